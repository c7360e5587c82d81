import { defineCommand } from '../command.js';
import { modelPhrase } from '../text/phrases.js';
import { table } from '../text/table.js';

export default defineCommand({
  usage: 'list',
  summary: 'the built-in algorithms',
  flags: {},
  async run() {
    const { list } = await import('../../api/list.js');
    const result = await list();
    const rows = result.algorithms.map((rule) => [
      rule.name,
      modelPhrase(rule),
      rule.claim ?? '',
      rule.source ?? '',
    ]);
    return { result, text: () => table([['algorithm', 'model', 'claim', 'source'], ...rows]) };
  },
});
