import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { GRAPH_CLASSES } from '../../engine/game/graph-class.js';
import { verify } from '../../index.js';
import { CERTIFICATE_KINDS } from '../../proof/verify/kinds.js';
import { ROOT } from '../support/cli.js';
import { certificateOf } from '../support/proved.js';

const folder = join(ROOT, 'test/proof');
const samples = readdirSync(folder, { recursive: true })
  .filter((file) => /fixtures.[\w-]+-v\d+\.json$/.test(file))
  .map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));

async function classesThatPass(certificate) {
  const verdicts = await Promise.all(
    GRAPH_CLASSES.map((graph) => verify({ certificate: { ...certificate, graph } })),
  );
  return GRAPH_CLASSES.filter((_, at) => verdicts[at].valid);
}

it.each(Object.entries(CERTIFICATE_KINDS))(
  'has a valid frozen sample of each version of %s, and reads no other',
  async (format, { versions }) => {
    for (const version of versions) {
      const certificate = samples.find((sample) => sample.format === format && sample.version === version);
      expect(await verify({ certificate })).toMatchObject({ valid: true, format });
      for (const other of [0, '1', undefined])
        expect((await verify({ certificate: { ...certificate, version: other } })).reason).toMatch(
          /at version/,
        );
      await expect(verify({ certificate: { ...certificate, version: versions.at(-1) + 1 } })).rejects.toThrow(
        /newer/,
      );
    }
  },
);

it.each(['lossless-proof.json', 'lossless-potentials.json'])(
  'reads the claim of lossless rounding in %s',
  async (name) => {
    const verdict = await verify({ file: join(folder, 'fixtures', name), algorithm: 'forest-eighths' });
    expect(verdict).toMatchObject({ valid: true, lossless: true });
  },
);

it('takes no property of every object for a format', async () => {
  expect((await verify({ certificate: { format: 'toString', version: 1 } })).reason).toMatch(/its format/);
});

it.each([
  [{ algorithm: 'tree-thirds' }, ['tree']],
  [{ algorithm: 'tree-thirds', method: 'potentials' }, ['tree']],
  [{ algorithm: 'greedy', graph: 'forest' }, ['forest']],
  [{ algorithm: 'greedy' }, GRAPH_CLASSES],
  [{ algorithm: 'four-sevenths' }, ['tree', 'forest']],
])('lets the certificate of %j be edited to the classes %j alone', async (options, classes) => {
  expect(await classesThatPass(await certificateOf(options))).toEqual(classes);
});

it('lets potentials with a surplus be edited to no class with cycles', async () => {
  const certificate = samples.find(({ format }) => format === 'edgeduel-potentials');
  expect(certificate.surplus).not.toBe('0');
  expect(await classesThatPass(certificate)).toEqual(['tree', 'forest']);
});

it('lets a bound on growing trees be edited to any class, since each holds them', async () => {
  for (const certificate of samples.filter(({ instances, lines, stages }) => instances || lines || stages))
    expect(await classesThatPass(certificate)).toEqual(GRAPH_CLASSES);
});
