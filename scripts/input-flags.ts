/** The flags of every command that reads a user's graph file. */
import { FORMATS, ORDERS, type ReadOptions } from '../formats/read-options.js';
import { SEED } from './flags.js';

export const INPUT = {
  format: { type: 'string', choices: FORMATS, describe: "the file's format; by default it is detected" },
  order: { type: 'string', choices: ORDERS, describe: 'the arrival order; by default that of the file' },
  unweighted: { type: 'boolean', describe: 'give every edge the weight 1' },
  bipartite: {
    type: 'boolean',
    describe: 'the two columns name different vertices, even where names are equal',
  },
  header: {
    type: 'boolean',
    describe: 'the first line holds names or counts; with --no-header it is an edge',
  },
  pick: { type: 'number', describe: 'which graph of a file that holds several, counted from 1' },
  columns: { type: 'string', describe: "a table's two ends and weight, by name or number, such as 2,3,cost" },
  encoding: { type: 'string', describe: 'the code page of a file that is not Unicode, such as windows-1251' },
  ...SEED,
} as const;

type InputArguments = Pick<ReadOptions, keyof typeof INPUT>;

export function inputOptions(args: InputArguments): InputArguments {
  const { format, order, unweighted, bipartite, header, pick, columns, encoding, seed } = args;
  return { format, order, unweighted, bipartite, header, pick, columns, encoding, seed };
}
