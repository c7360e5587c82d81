import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Fraction, toDouble, ZERO } from '../../../engine/rational.js';
import { algorithms, prove, verify } from '../../../index.js';
import { tieredFingerprint } from '../../../proof/verify/tiered.js';
import { folderWith, ROOT } from '../../support/cli.js';
import { certificateOf } from '../../support/proved.js';
import { generatedRates, tiered } from './plain.js';

const FIVE = { kind: 'matchings', rates: ['0.254', '0.387', '0.427', '0.351', 0], claim: '0.187' };
const near = (fraction) => toDouble(new Fraction(fraction));

it.each([
  ['tiered-matchings', 1, 0.17157],
  ['tiered-matchings', 2, 0.17157],
  ['tiered-matchings', 3, 0.1762],
  ['tiered-matchings', 5, 0.1874],
  ['tiered-matchings', 8, 0.1944],
  ['tiered-matchings', 16, 0.2022],
  ['tiered-matchings', 100, 0.2103],
  ['tiered-shares', 2, 0.25],
  ['tiered-shares', 100, 0.3702],
])('proves %s with k = %i at the best ratio of the theorem, %f', async (algorithm, k, best) => {
  const result = await prove({ algorithm, params: { k } });
  expect(result).toMatchObject({ method: 'tiered', verdict: 'holds', weights: ['any'], graph: 'general' });
  expect(Math.abs(near(result.atLeast) - best)).toBeLessThan(1e-4);
  expect([result.ratio, result.tolerance, result.leftOut]).toEqual([undefined, undefined, undefined]);
});

it.each([
  ['tiered-matchings', 0.2],
  ['tiered-shares', 0.37],
])('proves the claim of %s for each k, and by default that is above %f', async (algorithm, least) => {
  for (let k = 1; k <= 24; k++) expect((await prove({ algorithm, params: { k } })).verdict).toBe('holds');
  expect(near(algorithms[algorithm]({}).claim)).toBeGreaterThan(least);
  const file = join(ROOT, 'certificates/rules', `${algorithm}.json`);
  const { matches, atLeast } = await verify({ file, algorithm });
  expect([matches, near(atLeast) > least]).toEqual([algorithm, true]);
});

it('proves a threshold rule at exactly 1/(3 + 2·gamma + 1/gamma), however long that is', async () => {
  expect(await prove({ algorithm: 'feigenbaum', weights: 'any' })).toMatchObject({
    ...{ atLeast: '1/6', verdict: 'holds' },
    tolerance: '1/100000000000',
  });
  expect(near((await prove({ algorithm: 'mcgregor', weights: 'any' })).atLeast)).toBeCloseTo(
    3 - 2 * Math.SQRT2,
    8,
  );
  for (const gamma of ['1/3', '0.123456789123', '1/1000', '1000000']) {
    const claim = new Fraction(gamma).mul(2).add(3).add(new Fraction(gamma).inverse()).inverse().toFraction();
    const result = await prove({ algorithm: 'mcgregor', params: { gamma }, weights: 'any', claim });
    expect(result).toMatchObject({ atLeast: claim, verdict: 'holds' });
  }
});

it.each([[[0]], [[1, 1]], [['1e-30', '1e-12']], [['1/2']]])('proves 0 for the rates %j', async (rates) => {
  expect((await prove({ algorithm: tiered({ kind: 'matchings', rates }) })).atLeast).toBe('0');
});

it('proves a threshold rule for weight 1 unless it is asked for more, and any tiered rule on a menu', async () => {
  for (const options of [
    { algorithm: 'feigenbaum' },
    { algorithm: 'mcgregor' },
    { algorithm: tiered(FIVE), weights: 1 },
    { algorithm: tiered(FIVE), method: 'potentials' },
  ])
    expect(await prove(options)).toMatchObject({ weights: ['1'], narrowed: true, method: 'potentials' });
  const algorithm = tiered(FIVE);
  await expect(prove({ algorithm, weights: 'any', disposal: false })).rejects.toThrow(/needs disposal/);
  await expect(prove({ algorithm, weights: 'any', method: 'grammar' })).rejects.toThrow(/Leave out --method/);
});

/** Straight from the statement of the theorem. */
function isProof({ kind, rates, factors, beta, atLeast }) {
  const sum = (list) => list.reduce((total, one) => total.add(one), ZERO);
  const k = rates.length;
  return (
    [...rates, ...factors, atLeast].every((one) => ZERO.lte(one)) &&
    rates.every((rate) => ZERO.add(1).gte(rate)) &&
    factors.every((m, at) => (kind === 'shares' ? at === k - 1 || m === '0' : m === factors[k - 1 - at])) &&
    [...rates, 0].every((rate, n) =>
      sum(factors.slice(0, n))
        .add(sum(factors.slice(n)).mul(rate))
        .lte(sum(rates.slice(0, n)).add(beta)),
    ) &&
    sum(factors).sub(beta).sub(beta).div(k).gte(atLeast)
  );
}

it('takes an edited certificate only if it is still a proof, even with a fingerprint to match', async () => {
  const edits = fc.record({
    key: fc.constantFrom('rates', 'factors', 'both factors', 'beta', 'atLeast', 'kind'),
    at: fc.nat(),
    by: fc.constantFrom('1', '-1', '1/50', '-1/50', `1/${10n ** 30n}`, `-1/${10n ** 30n}`),
  });
  const seen = { true: 0, false: 0 };
  await fc.assert(
    fc.asyncProperty(
      generatedRates,
      fc.array(edits, { minLength: 20, maxLength: 20 }),
      async (data, list) => {
        const original = await certificateOf({ algorithm: tiered(data) });
        expect(isProof(original)).toBe(true);
        for (const { key, at, by } of list) {
          const certificate = structuredClone(original);
          const [k, moved] = [data.rates.length, (text) => new Fraction(text).add(by).toFraction()];
          if (key === 'kind') certificate.kind = data.kind === 'shares' ? 'matchings' : 'shares';
          else if (key === 'beta' || key === 'atLeast') certificate[key] = moved(original[key]);
          else if (key !== 'both factors') certificate[key][at % k] = moved(original[key][at % k]);
          else
            for (const one of [at % k, k - 1 - (at % k)])
              certificate.factors[one] = moved(original.factors[one]);
          certificate.fingerprint = tieredFingerprint(certificate);
          const { valid } = await verify({ certificate });
          expect(valid).toBe(isProof(certificate));
          seen[valid]++;
        }
      },
    ),
    { numRuns: 50 },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
});

it('refuses a certificate of another shape, or with rates that are not the ones it names', async () => {
  const certificate = await certificateOf({ algorithm: tiered(FIVE) });
  const { rates, factors } = certificate;
  for (const [edit, reason] of [
    [{ factors: factors.slice(1, -1) }, /one factor for each rate/],
    [{ rates: [], factors: [] }, /malformed at rates/],
    [{ beta: '1/0' }, /malformed at beta/],
    [{ disposal: false }, /malformed/],
    [{ rates: rates.with(4, '1/1000') }, /fingerprint/],
  ])
    expect((await verify({ certificate: { ...certificate, ...edit } })).reason).toMatch(reason);
});

it('takes no copy that plays otherwise for the rule', async () => {
  const rule = tiered(FIVE);
  const certificate = await certificateOf({ algorithm: rule });
  expect(await verify({ certificate, algorithm: { ...rule, name: 'copy', claim: '0.1' } })).toMatchObject({
    valid: true,
    matches: 'copy',
  });
  for (const change of [
    { respond() {} },
    { respond: new Proxy(rule.respond, { apply() {} }) },
    { respond() {}, tiered: certificate },
    { denominator: 10, odds: [2, 2, 2, 2, 2] },
    { denominator: 5, odds: [4, 1] },
    { denominator: undefined, odds: undefined },
    { ordinal: true },
    { sees: 'marked' },
    { disposal: false },
  ]) {
    const algorithm = { ...rule, ...change };
    expect((await verify({ certificate, algorithm })).reason).toMatch(/is not a tiered rule/);
    expect(await prove({ algorithm, maxSymbols: 2000 }).catch(() => ({}))).not.toMatchObject({
      method: 'tiered',
    });
  }
  for (const algorithm of [tiered({ ...FIVE, kind: 'shares' }), 'tiered-matchings'])
    expect((await verify({ certificate, algorithm })).reason).toMatch(/not the rates of/);
});

it.each([FIVE, { kind: 'shares', rates: ['0.1', '1/3', '0.45'] }])(
  'writes a proof that can be checked from the page',
  async (data) => {
    const explain = join(folderWith(), 'proof.md');
    const { atLeast } = await prove({ algorithm: tiered(data), explain });
    const page = readFileSync(explain, 'utf8').replaceAll('−', '-');
    const rows = [...page.matchAll(/^\| \d.*/gm)].map(([row]) =>
      row
        .split('|')
        .slice(2, -1)
        .map((cell) => new Fraction(cell.trim() || 0)),
    );
    const [beta] = /(?<=β = )[\d./]*\d/.exec(page);
    const [rates, factors] = [0, 1].map((column) => rows.slice(1).map((row) => row[column].toFraction()));
    expect(rates).toEqual(data.rates.map((rate) => new Fraction(rate).toFraction()));
    expect(isProof({ kind: data.kind, rates, factors, beta, atLeast })).toBe(true);
    for (const [n, [, , F, M, E]] of rows.entries())
      expect(
        M.add(
          rows
            .at(-1)[3]
            .sub(M)
            .mul(rates[n] ?? 0),
        ).sub(F),
      ).toEqual(E);
  },
);
