import { defineCommand } from '../command.js';
import { listText } from '../text/list.js';

export default defineCommand({
  usage: 'list',
  summary: 'the built-in algorithms and adversaries',
  flags: {},
  async run() {
    const { list } = await import('../../api/list.js');
    const result = await list();
    return { result, text: () => listText(result) };
  },
});
