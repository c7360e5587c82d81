/** The proof of a bound over all sizes, for a person to read. Every inequality that it adds up is on the page. */
import { toArrivals } from '../engine/game/instance.js';
import { Fraction, ONE, show, unlessLong, ZERO } from '../engine/rational.js';
import { describeScope } from '../engine/verdict/scope.js';
import { edgesOf } from '../proof/verify/bound-family.js';
import {
  type BoundCertificate,
  type BoundLine,
  type BoundStage,
  hasAnyWeights,
} from '../proof/verify/bound-format.js';
import { type Block, type Document, line, paragraph, type RichText } from './explain/document.js';
import { arrivalText, endingsOf, onwardText, sumText } from './stage-endings.js';

/** The coefficient of each name. The constant has the empty name. */
type LinearForm = Map<string, Fraction>;
type Term = [name: string, coefficient: Fraction];

const math = (text: string): { math: string } => ({ math: text });

function addTo(sum: LinearForm, terms: Iterable<Term>, factor = ONE): LinearForm {
  for (const [name, value] of terms) sum.set(name, value.mul(factor).add(sum.get(name) ?? ZERO));
  return sum;
}

/** A stage's inequalities as a table, and their sum once the shares are gone. */
function stageBlocks(stages: readonly BoundStage[], index: number): { blocks: Block[]; total: LinearForm } {
  const { entry, instances } = stages[index];
  const weight = new Fraction(entry?.weight ?? 0);
  /** w·(s·p − θ) for a stage, below an edge of this weight and share. */
  const promise = (stage: number, above: Fraction, share: string): Term[] => [
    [share, above.mul(stages[stage].entry?.slope ?? 0)],
    [stages.length > 1 ? `θ(${stage})` : 'θ', above.neg()],
  ];
  const endings = endingsOf(stages[index]);
  const rows: RichText[][] = [];
  const sum: LinearForm = new Map([
    ['c', ZERO],
    ['', ZERO],
  ]);
  /** Each share's name, with the name that it had before. */
  const earlier = new Map<string, string | undefined>();
  /** After each instance, the name of the share of the edge above each vertex. */
  const names: (string | undefined)[][] = [];
  const fresh = (before?: string): string => {
    const name = `x(${earlier.size + 1})`;
    earlier.set(name, before);
    return name;
  };

  for (const [at, { extends: parent, loads = [], newest }] of instances.entries()) {
    const edges = toArrivals(edgesOf(instances, at));
    const shares = [...(parent === undefined ? [entry && 'p'] : names[parent])];
    const touching = (vertex: unknown): number[] =>
      [...edges.keys(), edges.length].filter(
        (v) => (v > 0 || entry) && (v === vertex || edges[v - 1]?.u === vertex),
      );
    // An earlier name still bounds a share from above, and only a load needs more than that.
    const hasRows = loads.length > 0 || newest || endings.some(({ instance }) => instance === at);
    for (let v = 0; v <= edges.length && hasRows; v++) {
      const isLoaded = loads.some(([vertex]) => touching(vertex).includes(v));
      if ((v > 0 || entry) && (isLoaded || !shares[v])) shares[v] = fresh(shares[v]);
    }
    names.push(shares);
    const share = (v: number): string => shares[v] as string;
    let heading: RichText = [
      ...(entry ? line`entry: $${share(0)}$; ` : []),
      ...edges.flatMap((edge, v) => line`${v > 0 ? '; ' : ''}${arrivalText(edge)}: $${share(v + 1)}$`),
    ];
    const add = (factor: Fraction | string, reason: string, left: Term[], right: Term[]): void => {
      const exact = new Fraction(factor);
      rows.push([heading, reason, math(show(exact)), math(`${sumText(left)} ≤ ${sumText(right)}`)]);
      addTo(addTo(sum, left, exact), right, exact.neg());
      heading = '';
    };
    for (const [vertex, factor] of loads)
      add(
        factor,
        `the load at ${vertex}`,
        touching(vertex).map((v) => [share(v), ONE]),
        [['', ONE]],
      );
    if (newest) add(newest, 'the newest edge', [['c', ONE]], [[share(edges.length), ONE]]);
    for (const ending of endings.filter(({ instance }) => instance === at)) {
      const gain: Term[] = [
        ['c', ending.matched],
        ...edges.map((edge, v): Term => [share(v + 1), edge.weight.neg()]),
      ];
      if (entry) gain.push(['p', weight], [share(0), weight.neg()]);
      for (const { edge, stage } of ending.exits)
        gain.push(...promise(stage, edges[edge].weight, share(edge + 1)));
      const matched = ending.matching.map((edge) => `${edges[edge].u}–${edges[edge].v}`).join(', ');
      const reason = `match ${matched || 'none'}; ${onwardText(ending, stages.length)}`;
      add(ending.multiplier, reason, gain, promise(index, weight, 'p'));
    }
  }

  const falls = [...earlier].flatMap(([name, before]) => (before ? [`${name} ≤ ${before}`] : []));
  const total: LinearForm = new Map([...sum].filter(([name]) => name !== 'p' && !earlier.has(name)));
  const blocks: Block[] = [
    { heading: stages.length > 1 ? `Stage ${index}` : 'The stage' },
    entry
      ? paragraph`The entry edge ends at vertex 0. It has the weight $${entry.weight}$, and the slope is $s = ${entry.slope}$.`
      : paragraph`This stage opens the game at vertex 0. It has no entry edge, and its endings raise the gap by at most 0.`,
    {
      table: {
        head: ['edge(weight): share', 'reason', 'factor', 'inequality'],
        rows: rows.map((cells) => ({ cells })),
      },
    },
    paragraph`Multiply each row by its factor, and add them up:`,
    { formula: `${sumText(sum)} ≤ 0` },
    ...(sumText(sum) === sumText(total)
      ? []
      : [
          paragraph`Shares are not negative, and never rise${falls.flatMap((fall, at) => [at > 0 ? ', ' : ': ', math(fall)])}.
            So the terms in shares sum to at least 0, which leaves $${sumText(total)} ≤ 0$.`,
        ]),
  ];
  return { blocks, total };
}

function stagesBlocks(certificate: BoundCertificate, stages: readonly BoundStage[]): Block[] {
  const parts = stages.map((_, index) => stageBlocks(stages, index));
  const total = parts.reduce((sum, part) => addTo(sum, part.total), new Map() as LinearForm);
  const weights = certificate.ordinal
    ? [
        paragraph`Let each edge be heavier than all before it. An ordinal algorithm gives the same shares for all such
          weights. If each is far heavier than all before, the newest edge alone decides the ratio, so *the newest edge
          has a share of at least* $c$. If they are all nearly 1, then in the limit the ratio $c$ holds with every weight
          counted as 1. That is how they are counted from here on.`,
      ]
    : [];
  const scaled = hasAnyWeights(certificate) && !certificate.ordinal;
  return [
    paragraph`Suppose that an algorithm has the ratio $c$. The adversary grows one tree, and builds a matching $M$ in it.
      The *gap* $c·w(M) − ALG$ starts at 0, and can never be above 0. A randomised algorithm's probabilities are shares,
      so it is covered too.`,
    ...weights,
    paragraph`Take a leaf that $M$ leaves free. Its edge, the *entry*, has a weight $w$ and a share $p$. Let $F$ be the most
      by which the adversary can raise the gap by playing below that leaf, counting only the entry and the edges below it.
      For a *slope* $s$ from 0 to 1, let $θ$ be the least number such that, at every such leaf of every game,`,
    { formula: 'F ≥ w·(s·p − θ).' },
    paragraph`Stopping gives $F ≥ 0$, so $θ$ is finite. The very first vertex counts as a leaf with $p = 0$, and there
      $F ≤ 0$, so $θ ≥ 0$. ${stages.length > 1 ? line`Stage $i$ has its own slope and entry weight, and so its own $θ(i)$. ` : ''}${scaled ? line`Weights can be scaled, so one $θ$ serves for every $w$.` : ''}`,
    paragraph`Now take a leaf at which that inequality is tight, or as nearly so as we like. The adversary hangs some edges
      there, puts some of them into $M$, and may play on below leaves that are still free. Such an *ending* gains $c$ times
      the weight that it matches, less weight times share for each new edge, plus what $ALG$ loses on the entry, plus
      $w·(s·p − θ)$ for each leaf that it plays on below, with that leaf's own values. If a leaf's share falls while it
      waits for its turn, the loss makes up for it, as $s ≤ 1$. The gain is at most $F$, so an ending's row says that the
      gain is at most the entry's $w·(s·p − θ)$. Each $x$ is a share once the edges beside it have arrived. A name
      that is carried over from fewer edges is the share as it was then, which can only understate the gain.`,
    ...parts.flatMap(({ blocks }) => blocks),
    { heading: 'Conclusion' },
    stages.length === 0
      ? paragraph`No stage was found, and no ratio is above 1.`
      : paragraph`${stages.length > 1 ? 'The stages sum to' : 'We have'} $${sumText(total)} ≤ 0$${[...total].some(([name, { n }]) => name.startsWith('θ') && n !== 0n) ? line`, and no $θ$ is negative` : ''}. So $c ≤ ${certificate.ratio}$.`,
  ];
}

/** The rows of a chain of lines: its number, the line, and the strategy that gives it. */
export function lineRows(lines: readonly BoundLine[]): string[][] {
  const how = { stop: 'stop', leaf: 'hang one leaf, and stop', start: 'true for a low enough p' };
  return lines.map(({ from, slope, intercept: [constant, perC, perP] }, index) => [
    String(index),
    sumText(Object.entries({ l: slope, p: perP, c: perC, '': constant })),
    typeof from === 'string'
      ? how[from]
      : `hang a leaf, then ${from[0]} there and ${from[1]} at the old vertex`,
  ]);
}

export function linesConclusion(lines: readonly BoundLine[], ratio: string): string {
  const start = lines.findIndex(({ from }) => from === 'start');
  return start < 0
    ? `For c above ${ratio} the last line makes G(0) > 0.`
    : `For c above ${ratio} the last line lies above line ${start}, so p drifts upwards until G(0) > 0.`;
}

function linesBlocks(lines: readonly BoundLine[], ratio: string): Block[] {
  const rows = lineRows(lines).map(([index, sum, how]) => ({ cells: [index, math(sum), how] }));
  return [
    paragraph`Let $G(l)$ be the most $c·OPT − ALG$ that the adversary can force below an unmatched vertex of load $l$. If
      $G(0) > 0$, no algorithm has the ratio $c$. Stopping gives $G ≥ 0$. A new leaf gets some share $x ≤ 1 − l$. The
      adversary may match it and stop, for $c − x ≥ l − 1 + c$, or play on at both ends, for $G(x) + G(l + x) − x$.`,
    paragraph`Say that $G(l) ≥ α·l + β$ is used at the leaf, and $G(l) ≥ γ·l + δ$ at the old vertex, with $α + γ ≥ 1$. Play on
      with the chance $1/(α + γ)$, and otherwise stop. On average $x$ cancels, which leaves`,
    { formula: 'G(l) ≥ (γ·l + (α + γ − 1)·c + β + δ)/(α + γ).' },
    { table: { head: ['line', line`$G(l)$ is at least`, 'strategy'], rows } },
    { paragraph: linesConclusion(lines, ratio) },
  ];
}

/** For a certificate that `bound --all-sizes` found. */
export function boundDocument(certificate: BoundCertificate): Document {
  const { lines, stages = [], ratio, ordinal } = certificate;
  return {
    command: 'bound',
    title: line`No ${ordinal ? 'ordinal ' : ''}algorithm beats $${unlessLong(ratio, 'up')}$ on ${describeScope(certificate)}`,
    blocks: lines ? linesBlocks(lines, ratio) : stagesBlocks(certificate, stages),
  };
}
