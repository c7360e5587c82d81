// A search launched from a script: node examples/search.mjs
import { fileURLToPath } from 'node:url';
import { search } from 'edgeduel';

const algorithm = fileURLToPath(new URL('halves.ts', import.meta.url));

for (const weights of [[1], [1, 4]]) {
  const { ratio, verdict, instance } = await search({
    algorithm,
    weights,
    maxEdges: 8,
    signal: AbortSignal.timeout(60_000),
  });
  console.log(`weights ${weights}: ${ratio}, ${verdict}, on ${JSON.stringify(instance.edges)}`);
}
