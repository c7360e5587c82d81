import { defineCommand } from '../command.js';
import { PARAM, parseParams } from '../flags.js';
import { verifyText } from '../text/verify.js';

export default defineCommand({
  usage: 'verify <file>',
  summary: 'check a certificate from prove or bound',
  positionals: { file: { type: 'string', demandOption: true, describe: 'the certificate' } },
  flags: {
    algorithm: { type: 'string', describe: "also check that a proof's table is this rule's" },
    ...PARAM,
  },
  examples: [['edgeduel verify proof.json --algorithm forest-eighths', 'check the proof, and whose it is']],
  async run({ file, algorithm, param }, context) {
    const { verify } = await import('../../api/verify.js');
    const result = await verify({ ...context, file, algorithm, params: parseParams(param) });
    return { result, text: () => verifyText(result, file), exitCode: result.valid ? 0 : 1 };
  },
});
