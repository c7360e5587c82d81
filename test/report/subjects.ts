import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import greedy from '../../algorithms/greedy.js';
import treeThirds from '../../algorithms/tree-thirds.js';
import { defineAlgorithm } from '../../engine/authoring.js';
import type { EdgeJson } from '../../engine/game/instance.js';
import { type ReportSubject, writeReport } from '../../report/write-report.js';
import { folderWith } from '../support/cli.js';

export const edgesOf = (text: string) => text.split(' ').map((edge) => edge.split('-') as EdgeJson);

/** Shares 1→1/3, 2/3→1/3 and 2/3. The first and last edges are the one optimal matching. */
export const PATH = { rule: treeThirds, graph: 'tree', edges: edgesOf('a-b a-c c-d'), claim: '2/3' } as const;

export const AWKWARD_NAMES = ['</script><b>', 'a_b%$\\', '"; x', '<!-- &lt; \\N', '{#~^}', "]]> $& --x `'"];

export const AWKWARD: ReportSubject = {
  rule: { ...greedy, name: AWKWARD_NAMES[0] },
  summary: AWKWARD_NAMES.join(' '),
  edges: AWKWARD_NAMES.slice(1).map((name, index) => [AWKWARD_NAMES[index], name]),
};

export const ILLEGAL: ReportSubject = {
  rule: defineAlgorithm({
    name: 'glutton',
    graph: 'tree',
    denominator: 2,
    respond({ edge }) {
      edge.share = 1;
    },
  }),
  edges: edgesOf('a-b a-c a-d a-e'),
};

export const FAMILY: ReportSubject = {
  summary: 'No rule beats 2/3.',
  family: [
    { edges: edgesOf('a-b'), multiplier: '1/3' },
    { edges: edgesOf('a-b b-c a-d'), multiplier: '2/3' },
  ],
};

export const CYCLES: ReportSubject = { edges: edgesOf('a-b b-c c-a c-d d-e e-a x-y') };

export const SIXTY: ReportSubject = {
  ...PATH,
  edges: Array.from({ length: 60 }, (_, index) => [((index * index + 7) % 61) % (index + 1), index + 1]),
};

export async function drawn(subject: ReportSubject, extension: string) {
  const folder = folderWith();
  const path = join(folder, `picture.${extension}`);
  const warnings: string[] = [];
  await writeReport(path, subject, { onWarning: (message) => warnings.push(message) });
  return { folder, path, warnings, text: readFileSync(path, 'utf8') };
}

/** The content of each text element, by a strict XML parser. With `group`, only inside a `g` of that class. */
export function textsOf(svg: string, group?: string) {
  const parser = new SaxesParser();
  const classes: string[] = [];
  const texts: string[] = [];
  let isInside = false;
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'g') classes.push(attributes.class ?? '');
    if (name !== 'text' || (group && !classes.at(-1)?.split(' ').includes(group))) return;
    isInside = true;
    texts.push('');
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'g') classes.pop();
    if (name === 'text') isInside = false;
  });
  parser.on('text', (text) => {
    if (isInside) texts[texts.length - 1] += text;
  });
  parser.write(svg).close();
  return texts;
}
