import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import forestEighths from '../../algorithms/forest-eighths.js';
import { loadRule } from '../../catalog/load-rule.js';
import { type ModelOptions, parseModel } from '../../engine/game/model.js';
import type { LocalRule } from '../../engine/rule/rule.js';
import { verify } from '../../index.js';
import { proveRule } from '../../proof/prove/prove-rule.js';
import type { GrammarCertificate } from '../../proof/verify/proof-format.js';

const SAMPLE = fileURLToPath(new URL('fixtures/proof-v1.json', import.meta.url));
const eighths: GrammarCertificate = JSON.parse(readFileSync(SAMPLE, 'utf8'));

async function certify(algorithm: string | LocalRule, model: ModelOptions = {}): Promise<GrammarCertificate> {
  const { rule } = await loadRule({ algorithm });
  return JSON.parse(JSON.stringify((await proveRule(rule, parseModel(model, 'tree'))).certificate?.()));
}
const thirds = await certify('tree-thirds');
const greedy = await certify('greedy', { graph: 'forest' });

/** Forges a matching fingerprint, so that only the mathematics can reject the copy. */
function forged(original: GrammarCertificate, edit: (copy: GrammarCertificate) => unknown) {
  const copy = structuredClone(original);
  edit(copy);
  const table = JSON.stringify([copy.labels, copy.views, copy.outcomes, copy.transitions]);
  return { ...copy, fingerprint: createHash('sha256').update(table).digest('hex') };
}
const reasonFor = async (...args: Parameters<typeof forged>) =>
  (await verify({ certificate: forged(...args) })).reason ?? 'valid';

it('accepts the frozen sample of version 1, and knows whose it is', async () => {
  const stated = { valid: true, ratio: '5/8', attained: false, graph: 'tree' };
  expect(await verify({ file: SAMPLE })).toMatchObject(stated);
  expect(await verify({ file: SAMPLE, algorithm: 'forest-eighths' })).toMatchObject({
    ...stated,
    matches: 'forest-eighths',
  });
  expect(await reasonFor(eighths, () => {})).toBe('valid');
});

it('refuses a newer version', async () => {
  await expect(verify({ certificate: { ...eighths, version: 4 } })).rejects.toThrow(/newer/);
});

describe.each([
  ['attained', thirds],
  ['approached', eighths],
  ['on forests', greedy],
])('a certificate of a ratio %s', (_, original) => {
  const statedAs = (fields: Partial<GrammarCertificate>) =>
    reasonFor(original, (copy) => Object.assign(copy, fields));

  it('is rejected with another ratio, or with attained turned round', async () => {
    for (const ratio of ['67/100', '1', '3/2', '1/3', '0'])
      expect(await statedAs({ ratio })).not.toBe('valid');
    expect(await statedAs({ attained: !original.attained })).toMatch(/witness/);
  });

  it('is rejected for a wider model', async () => {
    expect(await statedAs({ weights: ['1', '2'] })).toMatch(/transition is missing/);
    if (original.graph === 'tree') expect(await statedAs({ graph: 'forest' })).not.toBe('valid');
  });

  it('is rejected without any one symbol, or with any one potential raised', async () => {
    for (const [name, cost] of Object.entries(original.potentials).filter(
      (_, at) => at < 20 || at % 9 === 0,
    )) {
      expect(await reasonFor(original, (copy) => delete copy.potentials[name])).toMatch(
        /symbol .* is missing/,
      );
      const potentials = { ...original.potentials, [name]: String(BigInt(cost) + 1n) };
      expect(await statedAs({ potentials })).toMatch(/break the inequality/);
    }
  });

  it('is rejected without any one transition', async () => {
    for (const row of original.transitions.keys()) {
      expect(await reasonFor(original, (copy) => copy.transitions.splice(row, 1))).not.toBe('valid');
    }
  });

  it('is rejected with any one transition altered', async () => {
    for (const row of original.transitions.keys()) {
      for (const column of [2, 3, 4]) {
        const certificate = forged(original, (copy) => {
          copy.transitions[row][column] ^= 1;
        });
        expect((await verify({ certificate, algorithm: original.algorithm })).valid).toBe(false);
        expect(
          (await verify({ certificate: { ...certificate, fingerprint: original.fingerprint } })).valid,
        ).toBe(false);
      }
    }
  });
});

it('rejects a lowered ratio even with potentials that prove it', async () => {
  const weaker = (copy: GrammarCertificate) => {
    copy.ratio = '0';
    for (const name of Object.keys(copy.potentials)) copy.potentials[name] = '0';
  };
  expect(await reasonFor(thirds, weaker)).toMatch(/does not attain/);
  expect(await reasonFor(eighths, weaker)).toMatch(/no loop that approaches/);
});

it('rejects a negative potential of S', async () => {
  expect(await reasonFor(thirds, (copy) => Object.assign(copy.potentials, { S: '-1' }))).toMatch(/negative/);
});

it('rejects "never attained" unless the potentials show it', async () => {
  const firstOnly: LocalRule = {
    name: 'first-only',
    graph: 'tree',
    denominator: 1,
    respond({ edge, u, v }) {
      if (edge.weight > 0 && !u.state && u.edges.length === 0) edge.share = 1;
      u.state = v.state = u.state || edge.weight > 0;
    },
  };
  const certificate = await certify(firstOnly, { weights: '0,1' });
  expect(certificate).toMatchObject({ ratio: '0', attained: false, potentials: { S: '0' } });
  expect(await reasonFor(certificate, () => {})).toBe('valid');
  const flatten = ({ potentials }: GrammarCertificate) => {
    for (const name of Object.keys(potentials)) potentials[name] = '0';
  };
  expect(await reasonFor(certificate, flatten)).toMatch(/leave room/);
});

it('rejects a witness that is no derivation, or whose pump is no loop', async () => {
  expect(await reasonFor(thirds, ({ witness }) => witness.steps.at(-1)?.body.push(0))).toMatch(
    /no production/,
  );
  expect(await reasonFor(thirds, ({ witness }) => witness.steps.pop())).toMatch(/whole tree/);
  expect(await reasonFor(thirds, ({ witness }) => witness.steps[0].body.push(0))).toMatch(/earlier/);
  const { inner, outer } = eighths.witness.pump as { inner: number; outer: number };
  for (const pump of [
    { inner: outer, outer: inner },
    { inner: 0, outer },
    { inner, outer: inner },
    { inner, outer: 9999 },
  ]) {
    expect(await reasonFor(eighths, ({ witness }) => Object.assign(witness, { pump }))).toMatch(/no loop/);
  }
});

it('rejects a table with an illegal move', async () => {
  expect(await reasonFor(thirds, (copy) => Object.assign(copy, { denominator: 2 }))).toMatch(/past 1/);
  expect(await reasonFor(thirds, (copy) => Object.assign(copy, { disposal: false }))).toMatch(
    /without disposal/,
  );
  expect(
    await reasonFor(thirds, (copy) => copy.outcomes.find(({ edges }) => edges.length === 2)?.edges.fill(0)),
  ).toMatch(/raises/);
});

it("rejects another rule's table", async () => {
  const algorithm: LocalRule = {
    ...forestEighths,
    respond(view) {
      forestEighths.respond(view);
      if (view.u.edges.length === 3) view.v.state = 'A';
    },
  };
  for (const other of [algorithm, 'tree-thirds', { ...forestEighths, disposal: false }]) {
    expect((await verify({ certificate: eighths, algorithm: other })).valid).toBe(false);
  }
});

it('calls a damaged certificate invalid, and never throws', async () => {
  const paths = (value: unknown, path: string[] = []): string[][] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, part]) => [[...path, key], ...paths(part, [...path, key])])
      : [];
  const places = paths(greedy).filter(([key]) => key !== 'version');
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.nat(20),
    fc.constantFrom(undefined, '1/0', '__proto__', 2 ** 53),
  );
  const property = fc.asyncProperty(fc.constantFrom(...places), junk, async (path, value) => {
    const certificate = forged(greedy, (copy) => {
      const owner = path.slice(0, -1).reduce((part, key) => part[key], copy as Record<string, never>);
      owner[path.at(-1) as string] = value as never;
    });
    const { valid, ratio, reason } = await verify({ certificate });
    expect(valid ? ratio : typeof reason).toBe(valid ? '1/2' : 'string');
  });
  await fc.assert(property, { numRuns: 400 });

  const deep = JSON.parse(`${'['.repeat(100_000)}${']'.repeat(100_000)}`);
  const nested = { ...greedy, labels: [{ share: 1, weight: 0, state: deep }] };
  for (const certificate of [
    null,
    7,
    [],
    {},
    { format: 'edgeduel-proof' },
    { format: 'edgeduel-bound' },
    nested,
  ]) {
    expect((await verify({ certificate })).valid).toBe(false);
  }
});
