/** Works through a printed proof by a price, as a referee would. */
import assert from 'node:assert/strict';
import { entries, highest, number, same, written } from './markdown.js';

const [ZERO, ONE] = [number(0), number(1)];
const cross = (p, q, r) =>
  q[0]
    .sub(p[0])
    .mul(r[1].sub(p[1]))
    .sub(q[1].sub(p[1]).mul(r[0].sub(p[0])));
const sidesOf = (polygon) => polygon.map((corner, at) => [corner, polygon[(at + 1) % polygon.length]]);

function valueAt(curve, load) {
  const next = curve.findIndex(([at], index) => index > 0 && at.gte(load));
  const [[from, low], [to, high]] = [curve[next - 1], curve[next]];
  return low.add(high.sub(low).mul(load.sub(from)).div(to.sub(from)));
}

/** Convex polygons tile a rectangle if they lie in it, have its area, and each two have a side between them. */
function checkTiling(polygons, ranges) {
  for (const polygon of polygons) {
    for (const corner of polygon) {
      assert.ok(ranges.every(([low, high], side) => corner[side].gte(low) && corner[side].lte(high)));
      assert.ok(sidesOf(polygon).every(([p, q]) => cross(p, q, corner).gte(0)));
    }
  }
  const isBeyond = (one, other) =>
    sidesOf(one).some(([p, q]) => other.every((corner) => cross(p, q, corner).lte(0)));
  for (const one of polygons)
    for (const other of polygons) assert.ok(one === other || isBeyond(one, other) || isBeyond(other, one));
  const area = polygons.flatMap(sidesOf).reduce((sum, [p, q]) => sum.add(cross([ZERO, ZERO], p, q)), ZERO);
  assert.ok(area.equals(ranges.reduce((product, [low, high]) => product.mul(high.sub(low)), number(2))));
}

function checkRounding(polygons, rows, slack) {
  const rising = polygons
    .flatMap(sidesOf)
    .map((side) => side.sort((p, q) => p[0].compare(q[0])))
    .filter(([p, q]) => q[0].gt(p[0]) && q[1].gt(p[1]));
  same(
    rows.map(({ side }) => side),
    rising.map(([p, q]) => `${p.name} ${q.name}`),
  );
  for (const [p, q] of rising) {
    const row = rows.find(({ side }) => side === `${p.name} ${q.name}`);
    const [fixed, slope, bend] = row.slack
      .replace(/([+−]) /g, '$1')
      .replace(/·t²?/g, '')
      .split(' ')
      .map(number);
    const at = (t) => fixed.add(slope.mul(t)).add(bend.mul(t).mul(t));
    for (const t of [0, '1/2', 1].map(number))
      assert.ok(at(t).equals(slack([0, 1].map((side) => p[side].add(q[side].sub(p[side]).mul(t))))));
    const turn = slope.neg().div(bend.mul(2));
    const isInside = turn.gt(0) && turn.lt(1);
    assert.equal(row['least inside'], isInside ? written(at(turn)) : '—');
    assert.ok(!isInside || at(turn).gte(0));
  }
}

/** Throws unless the page proves its theorem. */
export function checkPricePage(page) {
  const c = number(page.find(/has the ratio c = ([\d/]+)/));
  page.says(`with c = ${written(c)} the edge`);
  page.says(`has the ratio ${written(c)}\n`);
  const surplus = number(page.find(/σ = ([\d/]+)/) ?? 0);
  assert.ok(page.isAcyclic || surplus.equals(0));
  const curves = [];
  for (const row of page.tables[0].rows) {
    curves[row.degree ?? 0] ??= [];
    curves[row.degree ?? 0].push([row['load ℓ'], row['g(ℓ)']].map(number));
  }
  for (const curve of curves) assert.ok(curve[0][0].equals(0) && curve.at(-1)[0].equals(1));
  const curveAt = (degree) =>
    degree === page.maxDegree
      ? [
          [ZERO, ZERO],
          [ONE, ZERO],
        ]
      : curves[Math.min(degree, curves.length - 1)];
  assert.ok(curveAt(0)[0][1].equals(0));
  const next = page.has('g′') ? 'g′' : 'g';
  const isLossless = page.has('A randomised algorithm can match');

  const leads = page.blocks.flatMap((block, at) => {
    const [, kind, u = 1, v = u] =
      /^\*\*A (first|leaf|join)(?: edge)?(?: at degrees? (\d+)(?: and (\d+))?)?/.exec(block) ?? [];
    return kind ? [{ at, degrees: { first: [0, 0], leaf: [+u, 0], join: [+u, +v] }[kind] }] : [];
  });
  const degrees = Array.from(
    { length: Math.min(page.maxDegree, Math.max(2, curves.length)) },
    (_, degree) => degree,
  );
  const pairs = degrees.flatMap((u) =>
    degrees.filter((v) => v === 0 || (v <= u && !page.isTree)).map((v) => `${u},${v}`),
  );
  same(
    leads.map((lead) => `${lead.degrees}`),
    pairs,
  );

  for (const [index, { at, degrees }] of leads.entries()) {
    const tables = page.tables.filter(
      (table) => table.at > at && table.at < (leads[index + 1]?.at ?? Infinity),
    );
    const rowsWith = (column) => tables.find(({ head }) => head.includes(column))?.rows ?? [];
    const older = degrees.filter((degree) => degree > 0).length;
    const prices = (loads) => degrees.map((degree, side) => valueAt(curveAt(degree), loads[side]));
    const lack = (loads) =>
      prices(loads).reduce((rest, price) => rest.sub(price), c.sub(older === 2 ? surplus : 0));
    const share = (loads) => highest([ZERO, lack(loads)]);
    const slack = (loads) => ONE.sub(loads[0]).mul(ONE.sub(loads[1])).sub(share(loads));

    const corners = rowsWith('x').map((row) => {
      const loads = Object.assign([row.a, row.b ?? 0].map(number), { name: row[''] });
      const [x, before] = [share(loads), prices(loads)];
      const full = highest(loads).add(x);
      const after = degrees.map((degree, side) => valueAt(curveAt(degree + 1), loads[side].add(x)));
      const rises = after.map((price, side) => highest([ZERO, price.sub(before[side])]));
      const budget = x.add(surplus.mul(older - 1));
      const expected = [
        ...(older === 2 ? [...loads, ...before] : [loads[0], before[0]]),
        ...[x, full, ...after],
      ].map(written);
      expected.push(`${written(rises[0])} + ${written(rises[1])} ≤ ${written(budget)}`);
      if (older === 2 && isLossless) expected.push(written(slack(loads).add(x)));
      assert.deepEqual(Object.values(row).slice(older === 2 ? 1 : 0), expected);
      assert.ok(full.lte(1) && rises[0].add(rises[1]).lte(budget) && (!isLossless || slack(loads).gte(0)));
      if (surplus.gt(0) && older === 2) assert.ok(highest(rises).lte(x));
      if (surplus.gt(0) && older === 1)
        assert.ok(after[1].lte(valueAt(curveAt(1), c)) && `${next}(b + x)` in row);
      return loads;
    });

    const cells = rowsWith('polygons').map((row) => ({
      ranges: [row.a, row.b].map((range) => range.split(' to ').map(number)),
      polygons: entries(row.polygons).map((names) =>
        names.split(' ').map((name) => corners.find((one) => one.name === name)),
      ),
    }));
    const segments = degrees.map((degree) => sidesOf(curveAt(degree).map(([load]) => load)).slice(0, -1));
    if (older === 2) {
      const wanted = segments[0].flatMap((a, first) =>
        segments[1].filter((_, second) => degrees[0] !== degrees[1] || second <= first).map((b) => [a, b]),
      );
      same(
        cells.map(({ ranges }) => `${ranges}`),
        wanted.map(String),
      );
      for (const { polygons, ranges } of cells) checkTiling(polygons, ranges);
      if (isLossless)
        checkRounding(
          cells.flatMap(({ polygons }) => polygons),
          rowsWith('side'),
          slack,
        );
    } else assert.deepEqual([corners[0][0], corners.at(-1)[0]].map(written), ['0', String(older)]);

    for (const piece of older === 2
      ? cells.flatMap(({ polygons }) => polygons)
      : sidesOf(corners).slice(0, -1)) {
      const keepsSide = (values, level) =>
        values.every((value) => value.lte(level)) || values.every((value) => value.gte(level));
      assert.ok(keepsSide(piece.map(lack), ZERO));
      for (const [side, degree] of degrees.entries()) {
        for (const [level] of curveAt(degree))
          assert.ok(
            keepsSide(
              piece.map((loads) => loads[side]),
              level,
            ),
          );
        for (const [level] of curveAt(degree + 1))
          assert.ok(
            keepsSide(
              piece.map((loads) => loads[side].add(share(loads))),
              level,
            ),
          );
      }
    }
  }
}
