/** What `import … from 'edgeduel'` gives a rule or adversary file, wherever that file lies. */
export { ALGORITHMS as algorithms } from '../algorithms/index.js';
export * from '../engine/authoring.js';
