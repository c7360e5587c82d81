/** What a reader needs beyond the proof for light and heavy edges. */
import { type Block, paragraph } from './document.js';

export const HEAVY_UNITS =
  'Here ALG and OPT count each heavy edge as 1 and each light one as 0. That is their limit, in units of the heavy weight, as a constant is added to every heavy edge, which changes no move.';

export function reduction(): Block[] {
  return [
    paragraph`The rule sees only the order of the weights. Fix a threshold, and call the edges above it heavy and the others light.
      $ALG$ is the integral, over all thresholds, of the shares of the heavy edges, and the weight of a matching is that of the number of
      its heavy edges. So it is enough to bound $ALG$ against any one matching where a heavy edge counts 1 and a light one 0, and these
      are the weights below. The moves cover every order of the true weights, ties included, that has the light edges below the heavy ones.
      Which of them are heavy makes no difference to what the rule does.`,
  ];
}
