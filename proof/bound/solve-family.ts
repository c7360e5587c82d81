import { Fraction, toDouble } from '../../engine/rational.js';
import type { BoundCertificate } from '../verify/bound-format.js';
import { certify, trivialCertificate } from './certify.js';
import type { Prefix } from './family.js';
import { type Program, programOf } from './program.js';
import { exactMultipliers, isAttained, roundedMultipliers } from './recover.js';
import type { FamilySolution, Solve } from './solver.js';
import type { BoundSpace } from './space.js';

export interface Found {
  certificate: BoundCertificate;
  /** True where an algorithm was found that reaches the ratio on everything that was asked about. */
  attained: boolean;
}

const LONGEST = 10n ** 1000n;

/** The certificate from exact multipliers where they are short enough and do as well as the solver says, or else from rounded ones. */
export function bestCertificate(
  space: BoundSpace,
  program: Program,
  solution: FamilySolution,
  most: bigint,
  least?: number,
): BoundCertificate {
  const exact = exactMultipliers(program, solution, most, least);
  const certificate = exact && certify(space, exact);
  if (certificate && toDouble(new Fraction(certificate.ratio)) < solution.bound + 1e-8) return certificate;
  return certify(space, roundedMultipliers(program, solution));
}

/** The best ratio that a fractional algorithm can keep on a family. */
export function solveFamily(
  space: BoundSpace,
  root: Prefix,
  solve: Solve,
  report: (message: string) => void,
): Found {
  const program = programOf(space, root);
  if (!program.rows.some((row) => row.ending))
    return { certificate: trivialCertificate(space.model), attained: true };
  report(`solving for ${program.owners.length.toLocaleString('en-US')} variables`);
  const solution = solve(program);
  report('recovering the exact value');
  const certificate = bestCertificate(space, program, solution, LONGEST);
  return { certificate, attained: isAttained(program, solution, new Fraction(certificate.ratio), LONGEST) };
}
