/** Works through a printed proof by potentials, as a referee would. */
import assert from 'node:assert/strict';
import { checkSum, entries, highest, number, same, written } from './markdown.js';
import { loadAfter, PrintedRule, readList } from './rule.js';

const ZERO = number(0);
const keyOf = ([old, fate]) => `${old.label} → ${fate.label}`;
const lossOf = ([old, fate]) => old.share.sub(fate.share).mul(old.weight);
const split = (entry) => (entry.includes(': ') ? entry.split(': ') : ['unlisted', entry]);

class Referee {
  constructor(page) {
    this.page = page;
    this.rule = new PrintedRule(page);
    this.steps = this.rule.moves.flatMap(({ steps }) => steps);
    this.phi = new Map(
      page.rows('kind', 'φ, free').map((row) => {
        const covers = [['free', row['φ, free']], ...entries(row['φ, covered']).map(split)];
        return [row.kind, new Map(covers.map(([cover, value]) => [cover, number(value)]))];
      }),
    );
    this.psi = new Map(
      page.rows('edge').map((row) => [row.edge, [row['ψ, outside M'], row['ψ, in M']].map(number)]),
    );
    this.charges = new Map(
      page.rows('change', 't, in M').map((row) => [row.change, [row['t, outside M'], row['t, in M']]]),
    );
    this.t = new Map();
    const [, due = 1, terms] = /^> ALG ≥ Φ = (?:([\d/]+)·)?(?:\|M\||w\(M\)) \+ Σ φ\(v\)(.*)\.$/m.exec(
      page.text,
    );
    this.due = number(due);
    this.surplus = number(/([\d/]+)·T/.exec(terms)?.[1] ?? Number(terms.includes('T')));
    assert.equal(terms.includes('ψ'), this.psi.size > 0);
    assert.ok(this.due.equals(number(page.find(/ALG ≥ ([\d/]+)·OPT/)).mul(this.rule.units)));
    assert.ok(page.isAcyclic || this.surplus.equals(0));
    for (const values of [...this.phi.values(), ...this.psi.values()])
      for (const value of values.values()) assert.ok(value.gte(0));
    assert.deepEqual([...this.phi.get('new')].map(String), ['free,0']);
  }

  /** What the step's edge at this place is called in the kind afterwards. The arriving edge is last. */
  coverAfter({ after, fates, edge }, at) {
    const { rule } = this;
    const all = [...fates, fates.length === 0 && after.edges.length === 1 ? after.edges[0] : edge];
    if (!rule.hasLists || !rule.isListed(all[at])) return 'unlisted';
    const place = all.slice(0, at).filter((fate) => rule.isListed(fate)).length;
    return `by ${rule.nameOf(all[at], place)}`;
  }

  rise({ before, after }, cover, next) {
    return [
      this.phi.get(after.name).get(next) ?? assert.fail(`${after.name} ${next}`),
      this.phi.get(before.name).get(cover).neg(),
    ];
  }

  /** For each entry of the kind, what the page must call it, the terms of φ, and any change of its edge in M. */
  coverings(step, isWanted = () => true) {
    const { before, fates, changes } = step;
    return [...this.phi.get(before.name).keys()].flatMap((cover) => {
      if (!cover.startsWith('by')) return [{ name: cover, terms: this.rise(step, cover, cover) }];
      const places = [...before.edges.keys()].filter(
        (at) => `by ${this.rule.nameOf(before.edges[at], at)}` === cover,
      );
      assert.ok(places.length > 0, cover);
      return places.flatMap((at) => {
        const change = changes.find(([, fate]) => fate === fates[at]);
        if (!isWanted(change)) return [];
        const name = change ? `${cover} → ${fates[at].label}` : cover;
        return [{ name, change, terms: this.rise(step, cover, this.coverAfter(step, at)) }];
      });
    });
  }

  checkSums(printed, coverings) {
    same(
      printed.map(([name]) => name),
      coverings.map(({ name }) => name),
    );
    return coverings.map(({ name, terms }) => checkSum(printed.find(([cover]) => cover === name)[1], terms));
  }

  checkChanges() {
    const { page, rule } = this;
    const changes = new Map(
      this.steps.flatMap((step) => step.changes.map((change) => [keyOf(change), change])),
    );
    same(this.charges.keys(), changes.keys());
    const far = page
      .rows('change', 'far end')
      .map((row) => ({ row, ...rule.readStep(row['far end'], [row.change], true) }));
    for (const step of far) assert.ok(changes.has(keyOf(step.changes[0])));
    for (const [key, change] of changes) {
      const printed = this.charges.get(key);
      if (rule.isSplit) {
        const [was, is] = change.map(({ label }) => this.psi.get(label) ?? [ZERO, ZERO]);
        this.t.set(
          key,
          printed.map((sum, inM) => checkSum(sum, [lossOf(change), is[inM], was[inM].neg()])),
        );
        assert.ok(this.t.get(key)[0].lte(0));
        continue;
      }
      const steps = far.filter((step) => keyOf(step.changes[0]) === key);
      const holders = [...rule.kinds.values()].flatMap(({ name, edges }) =>
        edges.flatMap((edge, at) =>
          edge.label === change[0].label ? [`${name} ${rule.nameOf(edge, at)}`] : [],
        ),
      );
      same(
        steps.map(({ before, listed }) => `${before.name} ${listed.split(' → ')[0]}`),
        holders,
      );
      const rises = [[], []];
      for (const step of steps) {
        rule.checkStep(step);
        const all = this.coverings(step, (inM) => !inM || printed[1] !== '—');
        const [outside, inside] = [all.filter((one) => !one.change), all.filter((one) => one.change)];
        rises[0].push(...this.checkSums(entries(step.row['that edge is outside M']).map(split), outside));
        rises[1].push(
          ...this.checkSums(
            entries(step.row['it is in M']).map((sum) => [inside[0].name, sum]),
            inside,
          ),
        );
      }
      this.t.set(key, rises.filter((list) => list.length > 0).map(highest));
      assert.deepEqual(
        printed.filter((cell) => cell !== '—'),
        this.t.get(key).map(written),
      );
    }
    return far;
  }

  /** A and B. */
  checkStep(row, step) {
    const { isSplit } = this.rule;
    assert.equal(row.end, step.text);
    assert.equal(row['e gets'] ?? (isSplit && step.edge.label), step.edge.label);
    if (!isSplit) assert.equal(row['older edges'] ?? '—', step.listed);
    const t = (change, inM) => this.t.get(keyOf(change))[Number(inM)] ?? assert.fail(keyOf(change));
    const charged = (cover, inM) => {
      if (!isSplit) return step.changes.map((change) => t(change, change === inM));
      return cover === 'free' || step.changes.length === 0
        ? []
        : [highest([ZERO, ...step.changes.map((change) => t(change, true))])];
    };
    const coverings = this.coverings(step).map(({ name, terms, change }) => ({
      name,
      terms: [...terms, ...charged(name, change)],
    }));
    const firsts = coverings.filter(({ name }, at) => coverings.findIndex((one) => one.name === name) === at);
    const most = highest(
      this.checkSums([['free', row['stays free']], ...entries(row['stays covered']).map(split)], firsts),
    );
    assert.equal(row.A, written(most));
    const arriving = this.coverAfter(step, step.fates.length);
    return [most, checkSum(row.B, [...this.rise(step, 'free', arriving), ...charged('free')])];
  }

  checkMoves() {
    const { page, rule } = this;
    const [steps, cases] = [page.rows('step'), page.rows('move', 'steps')];
    assert.equal(cases.length, rule.moves.length);
    same(
      steps.map(({ step }) => step),
      cases.flatMap((row) => row.steps.split(', ')),
    );
    if (!this.due.equals(1))
      page.says(`and at most ${written(this.due)}${page.has('written w') ? '·w(e)' : ''} + B(u)`);
    for (const [at, { edge, steps: ends }] of rule.moves.entries()) {
      const row = cases[at];
      assert.equal(row.move, String(at + 1));
      const [u, v] = row.steps.split(', ').map((name, side) =>
        this.checkStep(
          steps.find(({ step }) => step === name),
          ends[side],
        ),
      );
      const losses = rule.isSplit
        ? []
        : ends.flatMap(({ changes }) => changes.map((change) => lossOf(change).neg()));
      const gain = checkSum(row.ΔALG, [edge.share.mul(edge.weight), ...losses]);
      const older = ends.filter(({ before }) =>
        rule.isOrdinal ? before.past === 'heavy' : before.name !== 'new',
      );
      const trees = (1 - older.length) * (rule.isOrdinal ? Number(edge.weight) : 1);
      const rest = (inM) => [
        ...(this.psi.size > 0 ? [this.psi.get(edge.label)?.[inM] ?? ZERO] : []),
        ...(this.surplus.gt(0) ? [this.surplus.mul(trees)] : []),
      ];
      const costs = [
        checkSum(row['ΔΦ, if e ∉ M'], [u[0], v[0], ...rest(0)]),
        checkSum(row['ΔΦ, if e ∈ M'], [this.due.mul(edge.weight), u[1], v[1], ...rest(1)]),
      ];
      assert.ok(highest(costs).lte(gain), `move ${row.move}`);
      assert.equal(row[''] === '•', highest(costs).equals(gain));
    }
  }

  /** Each row of the table has every step of its kind and every change of its edges, and its bound is the least that holds. */
  checkHoldings(rows) {
    const { rule } = this;
    const reached = new Map(rows.map(({ row }) => [row, ZERO]));
    const featuresOf = (row) =>
      ['state', 'degree', 'past'].map((feature) => (row[feature] === '—' ? undefined : row[feature])).join();
    const labelsOf = (edges) =>
      `${edges
        .filter((edge) => rule.isListed(edge))
        .map(({ label }) => label)
        .sort()}`;
    const listOf = ({ edges }) => (edges === '—' ? [] : readList(edges));
    const changes = this.steps.flatMap((step) => step.changes);
    assert.equal(rows[0].row, 'new');
    for (const row of rows) {
      const edges = listOf(row);
      const next = (kind, fates, edge) => {
        const labels = labelsOf(edge ? [...fates, edge] : fates);
        const found = rows
          .slice(1)
          .find((one) => featuresOf(one) === featuresOf(kind) && labelsOf(listOf(one)) === labels);
        const load = loadAfter(
          number(row['load ≤']),
          edge,
          fates.map((fate, at) => [edges[at], fate]),
        );
        if (found !== row || load.gt(number(row['load ≤'])))
          reached.set(found.row, highest([reached.get(found.row), load]));
        return found.row;
      };
      const arrivals = this.steps
        .filter(
          ({ before }) =>
            (before.name === 'new') === (row.row === 'new') && featuresOf(before) === featuresOf(row),
        )
        .map(({ after, edge, changes }) => {
          const fates = edges.map((old) => changes.find(([from]) => from.label === old.label)?.[1] ?? old);
          return [edge, next(after, fates, edge)];
        })
        .filter(([edge, name]) => edge.share.gt(0) || name !== row.row);
      same(
        entries(row['an edge arrives']),
        arrivals.map(([edge, name]) => `${edge.label}: ${name}`),
      );
      const far = edges.flatMap((old, at) =>
        changes
          .filter(([from]) => from.label === old.label)
          .map((change) => `${keyOf(change)}: ${next(row, edges.with(at, change[1]))}`),
      );
      same(entries(row['an edge changes']), far);
    }
    for (const row of rows) assert.equal(row['load ≤'], written(reached.get(row.row)));
    return [...reached.values()];
  }

  checkLoads(far) {
    const { page, rule } = this;
    const bounds = new Map(page.rows('kind', 'load ≤').map((row) => [row.kind, number(row['load ≤'])]));
    for (const { before, after, edge, changes } of bounds.size > 0 ? [...this.steps, ...far] : [])
      assert.ok(loadAfter(bounds.get(before.name), edge, changes).lte(bounds.get(after.name)));
    const isSum =
      rule.hasLists &&
      this.steps.every(({ edge, fates }) =>
        [edge, ...fates].every((one) => rule.isListed(one) || one.share.equals(0)),
      );
    const loadOf = ({ name, load, edges }) =>
      isSum
        ? edges.reduce((sum, { share }) => sum.add(share), ZERO)
        : (bounds.get(name) ?? number(name === 'new' ? 0 : load));
    const loads = rule.isSplit ? this.checkHoldings(page.rows('row')) : [...rule.kinds.values()].map(loadOf);
    assert.ok(highest(loads).lte(rule.units));
    assert.equal(
      page.find(/(?:load|is) above (\d+)[,.] ?(?:and no move|so the rule|\n)/),
      written(rule.units),
    );
  }
}

/** Throws unless the page proves its theorem. */
export function checkPotentialsPage(page) {
  const referee = new Referee(page);
  referee.rule.checkWhole();
  const far = referee.checkChanges();
  referee.checkMoves();
  referee.checkLoads(far);
}
