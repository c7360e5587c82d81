/** The rule that a proof by potentials prints: whether its table is whole and agrees with itself, and how it plays. */
import assert from 'node:assert/strict';
import { entries, number, rankings, ranksOf, readOrder, same } from './markdown.js';

export function readEdge(text) {
  const [, label, share, weight = 1, state, rank = 1, up = ''] =
    /^(([\d/]+)(?:×([\d/]+))?(?: \((\S+)\))?)(?: \[(\d+)\])?( up)?$/.exec(text);
  return { label, share: number(share), weight: number(weight), state, rank: Number(rank), up };
}

export const readList = (text) => (text === '{}' ? [] : text.slice(1, -1).split(', ').map(readEdge));

export class PrintedRule {
  constructor(page) {
    this.page = page;
    this.units = number(page.find(/in units of 1\/(\d+)/) ?? 1);
    if (this.units.gt(1)) page.says(`a load may be at most ${this.units}.`);
    this.isOrdinal = page.has('Fix a threshold');
    this.isOrdered = page.has('The list is in arrival order');
    this.weights = this.isOrdinal
      ? ['0', '1']
      : (page.find(/one of the weights (.*), written/)?.split(', ') ?? ['1']);
    const features = page.find(/“new”, or else (.*?)\./);
    this.hasLists = features.includes('the list');
    const numbered = page.rows('kind').filter((row) => !('φ, free' in row) && !('load ≤' in row));
    const only = this.hasLists ? 'edges' : features.slice('its '.length);
    this.kinds = new Map(
      page.rows('kind', 'φ, free').map(({ kind: name }) => {
        const row = name === 'new' ? {} : (numbered.find(({ kind }) => kind === name) ?? { [only]: name });
        return [name, { ...row, name, edges: readList(row.edges ?? '{}') }];
      }),
    );
    this.byKinds = new Map(
      page.rows('end', 'older edges').map((row) => [row.end, entries(row['older edges'])]),
    );
    this.isSplit = this.byKinds.size > 0;
    this.moves = page.rows('move', 'u').map((row, at) => {
      assert.equal(row.move, String(at + 1));
      const edge = readEdge(row['e gets']);
      const steps = ['u', 'v'].map((end) => {
        const changes = this.isSplit
          ? (this.byKinds.get(row[end]) ?? [])
          : entries(row[`older edges at ${end}`]);
        return { ...this.readStep(row[end], changes), edge };
      });
      return { edge, steps, order: row.order ?? 'any' };
    });
  }

  isListed({ share, state }) {
    return share.gt(0) && (state !== undefined || !this.page.has('a share above 0 and a state'));
  }

  nameOf(edge, at) {
    return this.isOrdered ? `no. ${at + 1}` : edge.label + edge.up;
  }

  /** `fates` has each listed edge afterwards, and `changes` each change as its two edges. */
  readStep(text, changes, isFar = false) {
    const [before, after] = text.split(' → ').map((name) => this.kinds.get(name) ?? assert.fail(name));
    const step = { text, before, after, listed: changes.join('; ') || '—' };
    const left = changes.map((change) => change.split(' → '));
    if (this.isSplit) return { ...step, fates: [], changes: left.map((pair) => pair.map(readEdge)) };
    const fates = before.edges.map((old, at) => {
      const found = left.findIndex(([name]) => name === this.nameOf(old, at));
      return found < 0 ? old : { ...readEdge(left.splice(found, 1)[0][1]), rank: old.rank, up: old.up };
    });
    assert.deepEqual(left, [], text);
    const pairs = fates.map((fate, at) => [before.edges[at], fate]);
    for (const [old, fate] of isFar ? [] : pairs)
      for (const [twin, other] of pairs)
        assert.ok(
          this.isOrdered || old.label + old.up !== twin.label + twin.up || fate.label === other.label,
        );
    return { ...step, fates, changes: pairs.filter(([old, fate]) => old !== fate) };
  }

  /** The kind afterwards is the one that the step's edges make. `ranks` are those of the older edges and the new one. */
  checkStep({ text, before, after, edge, fates, changes }, isUp = false, ranks = undefined) {
    for (const [old, fate] of changes)
      assert.ok(fate.share.lte(old.share) && fate.weight.equals(old.weight), text);
    if (this.hasLists) {
      const up = isUp && this.page.has('marked “up”') ? ' up' : '';
      const kept = [...fates, ...(edge ? [{ ...edge, up }] : [])]
        .map((fate, at) => ({ ...fate, rank: ranks?.[at] ?? fate.rank }))
        .filter((fate) => this.isListed(fate));
      const lists = [kept, after.edges].map((edges) => {
        const order = ranksOf(edges.map(({ rank }) => rank));
        const names = edges.map(({ label, up }, at) => `${label}${up} ${order[at]}`);
        return this.isOrdered ? names : names.sort();
      });
      assert.deepEqual(...lists, text);
    }
    if (after.load)
      assert.ok(loadAfter(number(before.load ?? 0), edge, changes).equals(number(after.load)), text);
    if (after.degree) assert.equal(Number(before.degree ?? 0) + (edge ? 1 : 0), Number(after.degree), text);
    if (after.past)
      assert.equal(after.past === 'heavy', before.past === 'heavy' || edge?.weight.equals(1) === true, text);
    if (!edge) assert.equal(after.state, before.state, text);
  }

  /** The one move for an arrival, with its steps at u and at v. */
  moveFor(u, v, weight, ranksAtU, ranksAtV) {
    const listed = (first, second) =>
      this.moves.filter(({ steps }) => steps[0].before === first && steps[1].before === second);
    const isMirror = listed(u, v).length === 0 && v.name !== 'new';
    const [first, second] = isMirror ? [ranksAtV, ranksAtU] : [ranksAtU, ranksAtV];
    const names = [
      ...first.slice(1).map((_, at) => `u${at + 1}`),
      ...second.slice(1).map((_, at) => `v${at + 1}`),
      'e',
    ];
    const ranks = `${ranksOf([...first.slice(0, -1), ...second])}`;
    const found = (isMirror ? listed(v, u) : listed(u, v)).filter(
      ({ edge, order }) =>
        edge.weight.equals(number(weight)) &&
        (order === 'any' || entries(order).some((one) => `${readOrder(one, names)}` === ranks)),
    );
    assert.equal(found.length, 1, `the moves from ${u.name} and ${v.name}`);
    return { move: found[0], steps: isMirror ? found[0].steps.toReversed() : found[0].steps };
  }

  /** Every arrival has one move, which leads to listed kinds, and every move is for some arrival. */
  checkWhole() {
    const [fresh, ...old] = [...this.kinds.values()].filter(
      ({ degree }) => Number(degree ?? 0) < this.page.maxDegree,
    );
    const pairs = [fresh, ...old].map((u) => [u, fresh]);
    if (!this.page.isTree) pairs.push(...old.flatMap((u) => old.map((v) => [u, v])));
    const used = new Set();
    for (const [u, v] of pairs) {
      for (const weight of this.weights) {
        for (const ranks of this.ordersFor(u, v, weight)) {
          const { move, steps } = this.moveFor(u, v, weight, ...ranks);
          used.add(move);
          for (const side of [0, 1])
            this.checkStep(
              steps[side],
              side === 1 && v === fresh,
              ranks[side].length > 0 ? ranks[side] : undefined,
            );
        }
      }
    }
    assert.equal(used.size, this.moves.length);
    const ends = this.moves.flatMap(({ steps }) => steps.filter(({ changes }) => changes.length > 0));
    if (this.isSplit)
      same(
        this.byKinds.keys(),
        ends.map(({ text }) => text),
      );
  }

  ordersFor(u, v, weight) {
    if (!this.isOrdinal || !this.isOrdered) return [[[], []]];
    const heavy = [...u.edges, ...v.edges, { weight }].map((edge) => Number(edge.weight));
    const keeps = ({ edges }, ranks) =>
      `${ranksOf(ranks.slice(0, -1))}` === `${edges.map(({ rank }) => rank - 1)}`;
    return rankings(heavy.length)
      .filter((ranks) =>
        ranks.every((rank, a) => ranks.every((other, b) => heavy[a] >= heavy[b] || rank < other)),
      )
      .map((ranks) => [[...ranks.slice(0, u.edges.length), ranks.at(-1)], ranks.slice(u.edges.length)])
      .filter(([atU, atV]) => keeps(u, atU) && keeps(v, atV));
  }

  /** The final shares, by the page alone. For all weights, every edge counts as heavy. */
  play(arrivals) {
    const vertices = new Map();
    const listedAt = (end) => end.edges.filter((edge) => this.isListed(edge.now));
    const nameAt = (end, edge) =>
      this.nameOf(
        { ...edge.now, up: edge.below === end && this.page.has('marked “up”') ? ' up' : '' },
        listedAt(end).indexOf(edge),
      );
    const edges = arrivals.map(([first, second, weight = 1]) => {
      const ends = [first, second].map(
        (name) =>
          vertices.get(name) ?? vertices.set(name, { kind: this.kinds.get('new'), edges: [] }).get(name),
      );
      if (ends[0].edges.length === 0 && ends[1].edges.length > 0) ends.reverse();
      const ranks = ends.map((end) => [...listedAt(end).map((edge) => edge.weight), weight]);
      const { move, steps } = this.moveFor(ends[0].kind, ends[1].kind, this.isOrdinal ? 1 : weight, ...ranks);
      const changed = ends.flatMap((end, side) =>
        listedAt(end).flatMap((edge) => {
          const change = entries(steps[side].listed).find((one) => one.startsWith(`${nameAt(end, edge)} → `));
          return change ? [[edge, edge.ends.find((other) => other !== end), change.split(' → ')[1]]] : [];
        }),
      );
      for (const [edge, far, label] of changed) {
        const row = this.page
          .rows('change', 'far end')
          .find(
            (one) =>
              one.change === `${nameAt(far, edge)} → ${label}` &&
              one['far end'].startsWith(`${far.kind.name} → `),
          );
        if (!this.isSplit) far.kind = this.kinds.get(row['far end'].split(' → ')[1]);
        edge.now = readEdge(label);
      }
      const edge = { ends, weight, now: move.edge, below: ends[1].edges.length === 0 && ends[1] };
      for (const [side, end] of ends.entries())
        Object.assign(end, { kind: steps[side].after, edges: [...end.edges, edge] });
      return edge;
    });
    return edges.map(({ now }) => now.share.div(this.units).toFraction());
  }
}

export const loadAfter = (load, edge, changes) =>
  changes.reduce((sum, [old, fate]) => sum.sub(old.share).add(fate.share), load.add(edge?.share ?? 0));
