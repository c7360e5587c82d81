import { defineCommand } from '../command.js';
import { DENOMINATOR, DISPOSAL, PARAM, parseParams } from '../flags.js';
import { checkText } from '../text/check.js';

export default defineCommand({
  usage: 'check [paths..]',
  summary: 'replay saved instances and compare with what they record',
  positionals: {
    paths: { type: 'string', array: true, describe: 'instance files and folders; by default "instances"' },
  },
  flags: {
    algorithm: { type: 'string', describe: 'play only this built-in name or rule file' },
    update: { type: 'boolean', describe: 'save what is found now as what is expected' },
    ...PARAM,
    ...DISPOSAL,
    ...DENOMINATOR,
  },
  examples: [
    ['edgeduel check', 'replay everything under instances/'],
    ['edgeduel check --algorithm rule.ts --update', "record a rule's results on those instances"],
  ],
  async run(args, context) {
    const { check } = await import('../../api/check.js');
    const result = await check({
      paths: args.paths?.length ? args.paths : undefined,
      algorithm: args.algorithm,
      params: parseParams(args.param),
      disposal: args.disposal,
      denominator: args.denominator,
      update: args.update,
      ...context,
    });
    return { result, text: () => checkText(result), exitCode: result.passed ? 0 : 1 };
  },
});
