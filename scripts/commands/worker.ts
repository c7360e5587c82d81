import { defineCommand } from '../command.js';
import { WORKERS } from '../flags.js';
import { count } from '../text/phrases.js';

export default defineCommand({
  usage: 'worker',
  summary: 'serve searches from another machine, through Redis',
  flags: {
    redis: { type: 'string', demandOption: true, describe: 'the Redis URL that the search is given' },
    algorithm: { type: 'string', array: true, describe: 'rule files to serve, besides the built-in rules' },
    ...WORKERS,
    memory: { type: 'number', describe: "MB for each search's table of positions; default 1024" },
  },
  examples: [
    ['edgeduel worker --redis redis://host:6379', 'serve the built-in rules'],
    ['edgeduel worker --redis redis://host:6379 --algorithm rule.ts', 'and one of your own'],
  ],
  async run({ redis, algorithm, workers, memory }, context) {
    const { worker } = await import('../../api/worker.js');
    const result = await worker({
      ...context,
      ...{ redis, algorithm, workers, memory },
      onReady: (ready) =>
        console.error(
          `Serving searches on ${ready.redis} with ${count(ready.workers, 'thread')}. Ctrl-C stops.`,
        ),
    });
    const text = `Served ${count(result.tasks, 'task')} of ${count(result.searches, 'search', 'searches')}.`;
    return { result, text: () => text };
  },
});
