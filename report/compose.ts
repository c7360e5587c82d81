/** From what a command found to the picture of it. */

import type { GraphClass } from '../engine/game/graph-class.js';
import { type EdgeJson, toArrivals } from '../engine/game/instance.js';
import type { LongWork, Warnings } from '../engine/progress.js';
import { type Fraction, ONE, parseNonNegative, ratioOf } from '../engine/rational.js';
import type { Rule } from '../engine/rule/rule.js';
import { count, describeScope, roundingOf, type Scope } from '../engine/verdict/scope.js';
import { layOut } from './layout/lay-out.js';
import { checkReportSize, MAX_PICTURE_EDGES } from './limits.js';
import { pricePlotOf } from './price-plot.js';
import { type Recording, record } from './record.js';
import { hasRule } from './view/frame.js';
import type { Panel, Picture, Story } from './view/story.js';
import { briefFraction, levelOf, printable } from './words.js';

export interface GameSubject {
  /** In arrival order. The picture ends at the first edge that draws an illegal response. */
  edges: readonly EdgeJson[];
  /** Without a rule, the arrivals and the optimum are drawn alone. */
  rule?: Rule;
  graph?: GraphClass;
  /** What the command's verdict covers, for the title. */
  scope?: Partial<Scope>;
  /** The ratio that was judged, if any. */
  claim?: string;
  /** What the command found, as a sentence. The score of the game follows it. */
  summary?: string;
  /** What was proved, to stand above the picture in place of the usual title. */
  verdict?: string;
  /** Ready HTML, to go below the game on a page. */
  proof?: string;
  /** The worst ratio with at most 1, 2, … edges. */
  curve?: readonly string[];
  /** In an unrolled pattern, the indices of the edges that repeat. */
  repeats?: readonly number[];
}

export interface FamilySubject {
  family: readonly { edges: readonly EdgeJson[]; multiplier?: string }[];
  summary?: string;
}

function scoreSentences(story: Story, claim: string | undefined): string {
  if (story.illegal) return story.illegal;
  const last = story.steps.at(-1);
  if (!last) return 'There are no edges.';
  const after = `After ${count(story.steps.length, 'edge')},`;
  if (!hasRule(story)) return `${after} OPT is ${last.opt}.`;
  const score = `${after} ALG is ${last.alg}, OPT is ${last.opt} and the ratio is ${last.ratio}.`;
  const below = story.steps.findIndex((step) => step.isBelowClaim);
  if (!claim || below < 0) return score;
  return `${score} It falls below the claim of ${claim} at edge ${below + 1}.`;
}

export async function composeGame(
  subject: GameSubject,
  options: LongWork & { withDuals: boolean },
): Promise<{ picture: Picture; recording: Recording }> {
  const { edges, rule, graph, repeats } = subject;
  checkReportSize(edges.length);
  const claim = subject.claim === undefined ? undefined : parseNonNegative(subject.claim, 'the claim');
  const recording = await record(toArrivals(edges), { ...options, rule, graph, claim, repeats });
  const { story, interrupted } = recording;
  const { alg, opt } = recording;
  const claimed =
    claim && levelOf(claim, alg && story.steps.at(-1)?.isBelowClaim ? ratioOf(alg, opt) : undefined);
  const sentences = [
    subject.summary || (story.illegal && 'The rule makes an illegal move.'),
    interrupted && `Interrupted before the last of ${count(edges.length, 'edge')}.`,
    scoreSentences(story, claimed?.text),
  ];
  const scope = rule && graph && { graph, disposal: rule.disposal, ...roundingOf(rule), ...subject.scope };
  const picture = {
    title: printable(
      subject.verdict ??
        (rule ? `${rule.name}${scope ? ` on ${describeScope(scope)}` : ''}` : 'Arrivals and the optimum'),
    ),
    isVerdict: subject.verdict !== undefined || undefined,
    summary: printable(sentences.filter(Boolean).join(' ')),
    proof: subject.proof,
    panels: [{ story, layout: layOut(story) }],
    claim: claimed,
    curve: subject.curve?.map((ratio) => levelOf(parseNonNegative(ratio, 'a ratio of the curve'))),
    price: rule?.priced && pricePlotOf(rule.priced),
  };
  return { picture, recording };
}

/** The indices of the members that fit in one picture, those with the largest multipliers first. */
function heaviestThatFit(
  family: FamilySubject['family'],
  multipliers: readonly (Fraction | undefined)[],
): number[] {
  let room = MAX_PICTURE_EDGES;
  const fitting: number[] = [];
  for (const index of [...family.keys()].sort((a, b) =>
    (multipliers[b] ?? ONE).compare(multipliers[a] ?? ONE),
  )) {
    room -= family[index].edges.length;
    if (room < 0) break;
    fitting.push(index);
  }
  if (fitting.length === 0) checkReportSize(MAX_PICTURE_EDGES - room);
  return fitting.sort((a, b) => a - b);
}

export async function composeFamily(
  { family, summary }: FamilySubject,
  { onWarning }: Warnings,
): Promise<Picture> {
  const multipliers = family.map(({ multiplier }) =>
    multiplier === undefined ? undefined : parseNonNegative(multiplier, 'a multiplier'),
  );
  const panels: Panel[] = [];
  for (const index of heaviestThatFit(family, multipliers)) {
    const { story } = await record(toArrivals(family[index].edges));
    const multiplier = multipliers[index];
    const weighing = multiplier ? `multiplier ${briefFraction(multiplier)}, ` : '';
    story.caption = `Instance ${index + 1}: ${weighing}OPT ${story.steps.at(-1)?.opt ?? 0}`;
    panels.push({ story, layout: layOut(story) });
  }
  const sentences = summary ? [summary] : [];
  if (panels.length < family.length) {
    const part = `${panels.length} of ${count(family.length, 'instance')}, since it holds at most ${count(MAX_PICTURE_EDGES, 'edge')}.`;
    onWarning?.(`the picture shows only ${part}`);
    sentences.push(`The picture shows only ${part}`);
  }
  if (panels.length === 0) {
    const { story } = await record([]);
    panels.push({ story, layout: layOut(story) });
  }
  return {
    title: `A family of ${count(family.length, 'instance')}`,
    summary: printable(sentences.join(' ')),
    panels,
  };
}
