/**
 * Checks a chain of lines, which bounds every algorithm without disposal at all sizes.
 * docs/internals/bounds.md has the argument.
 * Each line lies below G(l): the most c·OPT − ALG that the adversary can force below an unmatched vertex of load l.
 */
import { Fraction, ONE, show, tryRational, ZERO } from '../../engine/rational.js';
import type { BoundLine, BoundModel } from './bound-format.js';
import { Flaw } from './flaw.js';

/** What the rest of a line follows from. Only a `start` needs its slope. */
export type LineSource = Pick<BoundLine, 'from'> & { slope?: string };

interface DerivedLine {
  slope: Fraction;
  /** The coefficients of 1, of c, and of the start's intercept p. */
  intercept: Fraction[];
  /** How many edges the strategy may hang on the vertex itself. */
  edges: number;
}

const MOST_LINES = 1000;
const MOST_DIGITS = 10n ** 200n;

/** Hang a leaf. The average of "match it and stop" and "play on at both ends" in which the leaf's share cancels. */
function combine(leaf: DerivedLine, old: DerivedLine): DerivedLine {
  const sum = leaf.slope.add(old.slope);
  const matched = [ZERO, sum.sub(ONE), ZERO];
  return {
    slope: old.slope.div(sum),
    intercept: matched.map((term, at) => term.add(leaf.intercept[at]).add(old.intercept[at]).div(sum)),
    edges: old.edges + 1,
  };
}

/** The lines that follow from these sources, and the bound that the last one gives. Throws a Flaw if it gives none. */
export function deriveLines(
  sources: readonly LineSource[],
  maxDegree = Infinity,
): { lines: BoundLine[]; ratio: Fraction } {
  if (sources.length === 0 || sources.length > MOST_LINES)
    throw new Flaw(`a chain has from 1 to ${MOST_LINES} lines`);
  const lines: DerivedLine[] = [];
  let start: DerivedLine | undefined;
  for (const [index, { from, slope: written = '' }] of sources.entries()) {
    if (from === 'stop') lines.push({ slope: ZERO, intercept: [ZERO, ZERO, ZERO], edges: 0 });
    else if (from === 'leaf') lines.push({ slope: ONE, intercept: [ONE.neg(), ONE, ZERO], edges: 1 });
    else if (from === 'start') {
      const slope = tryRational(written);
      if (start || !slope || slope.lt(ZERO))
        throw new Flaw('a chain has at most one start, of a slope from 0');
      start = { slope, intercept: [ZERO, ZERO, ONE], edges: maxDegree - 1 };
      lines.push(start);
    } else {
      const [leaf, old] = from.map((at) => lines[at]);
      if (!leaf || !old) throw new Flaw(`line ${index} does not follow from earlier lines`);
      if (leaf.slope.add(old.slope).lt(ONE))
        throw new Flaw(`line ${index} combines slopes whose sum is below 1`);
      if (leaf.edges > maxDegree - 1) throw new Flaw(`line ${index} passes degree ${maxDegree} at its leaf`);
      lines.push(combine(leaf, old));
    }
    if ([lines[index].slope, ...lines[index].intercept].some(({ d }) => d > MOST_DIGITS))
      throw new Flaw(`line ${index} has numbers too long to check`);
  }

  const { slope, intercept, edges } = lines[lines.length - 1];
  const [constant, perC, perP] = intercept;
  if (start && !(slope.equals(start.slope) && perP.equals(ONE)))
    throw new Flaw('the last line is not the start, shifted');
  if (edges > (start?.edges ?? maxDegree)) throw new Flaw(`the last line passes degree ${maxDegree}`);
  if (perC.lte(ZERO)) throw new Flaw('the last line does not rise with c');
  return {
    lines: lines.map((line, index) => ({
      from: sources[index].from,
      slope: show(line.slope),
      intercept: line.intercept.map(show),
    })),
    ratio: constant.neg().div(perC),
  };
}

/** The bound that a certificate's lines prove. */
export function linesRatio(model: BoundModel, stated: readonly BoundLine[]): Fraction {
  if (model.disposal) throw new Flaw('a chain of lines binds only algorithms without disposal');
  if (model.maxEdges !== undefined) throw new Flaw('a chain of lines keeps to no number of edges');
  if (!model.weights.some((weight) => tryRational(weight)?.gt(ZERO)))
    throw new Flaw('the menu has no weight above 0');
  const { lines, ratio } = deriveLines(stated, model.maxDegree);
  for (const [index, { slope, intercept }] of lines.entries()) {
    const written = [stated[index].slope, ...stated[index].intercept];
    if ([slope, ...intercept].some((value, at) => !tryRational(written[at])?.equals(new Fraction(value))))
      throw new Flaw(`line ${index} has the slope ${slope} and the intercept [${intercept.join(', ')}]`);
  }
  return ratio;
}
