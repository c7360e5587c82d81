/** Rule files of each kind that no built-in rule shows. */
export const RULE_FILES = {
  'real.ts': `import { defineAlgorithm, load } from 'edgeduel';
    import table from './lib/table.json';
    const process = (left: number): number => left * table.part; // process.env is not meant
    export default defineAlgorithm({ name: 'real', graph: 'general', claim: 0.1,
      respond({ edge, u, v }) { edge.share = process(1 - Math.max(load(u), load(v))) / Math.SQRT2; } });`,
  'lib/table.json': '{ "part": 0.9 }',
  'global.mjs': `import { load } from 'edgeduel';
    const step = await Promise.resolve(1);
    export default ({ every = 2 }) => ({ name: 'global', graph: 'forest', scope: 'global', denominator: 2,
      respond(view) {
        view.state = (view.state ?? 0) + step;
        if (view.state % every === 0) for (const old of view.graph.edges) old.share = Math.min(old.share, 1);
        view.edge.share = Math.min(1, 2 - Math.max(load(view.u), load(view.v)));
      } });`,
  'degree.cjs': `const { load } = require('edgeduel');
    exports.default = { name: 'degree', graph: 'general', maxDegree: 3, denominator: 6,
      respond({ edge, u, v }) {
        edge.share = Math.min(3 - u.degree, 6 - load(u), 6 - load(v));
        u.state = 'seen';
      } };`,
  'overfull.mjs': `export default { name: 'overfull', graph: 'tree', denominator: 2, respond({ edge }) { edge.share = 1; } };`,
};
