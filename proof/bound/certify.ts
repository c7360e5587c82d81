/** Turns multipliers, exact or rounded, into a certificate that the checker accepts. */
import { Fraction, gcd, show } from '../../engine/rational.js';
import type { BoundCertificate, BoundModel, FamilyInstance } from '../verify/bound-format.js';
import { Prefix, withLeaves } from './family.js';
import type { Multipliers } from './recover.js';
import type { BoundSpace } from './space.js';

/** The multipliers of one instance, in whole weights. */
interface InstanceTerms {
  score: bigint;
  loads: Map<number, bigint>;
}

/** The certificate of the bound 1, which needs no instance. */
export function trivialCertificate(model: BoundModel): BoundCertificate {
  const proof = model.denominator === undefined ? { instances: [] } : { strategy: [] };
  return { format: 'edgeduel-bound', version: 1, ratio: '1', ...model, ...proof };
}

function addLoad({ loads }: InstanceTerms, vertex: number, amount: bigint): void {
  if (amount > 0n) loads.set(vertex, (loads.get(vertex) ?? 0n) + amount);
}

/** The terms of each instance that matters, each before its extensions. An ending with leaves becomes an instance. */
function termsOf(space: BoundSpace, multipliers: Multipliers): Map<Prefix, InstanceTerms> {
  const all = new Map<Prefix, InstanceTerms>();
  const termsAt = (prefix: Prefix): InstanceTerms => {
    if (!all.has(prefix)) {
      if (prefix.parent?.parent) termsAt(prefix.parent);
      all.set(prefix, { score: 0n, loads: new Map() });
    }
    return all.get(prefix) as InstanceTerms;
  };
  for (const [{ prefix, ending, vertex }, multiplier] of multipliers) {
    if (vertex !== undefined) addLoad(termsAt(prefix), vertex, multiplier);
    if (!ending) continue;
    const { leaves } = ending;
    const terms = termsAt(
      leaves.length === 0 ? prefix : new Prefix(withLeaves(prefix.edges, leaves), prefix),
    );
    terms.score += multiplier;
    for (const leaf of leaves) addLoad(terms, leaf.vertex, multiplier * space.whole[leaf.weight]);
  }
  return all;
}

/** Raises load multipliers wherever rounding has left an edge uncovered. That weakens the bound, and keeps it true. */
function cover(space: BoundSpace, all: Map<Prefix, InstanceTerms>): void {
  const handed = new Map<Prefix, bigint[]>();
  for (const [prefix, terms] of [...all].reverse()) {
    const parent = prefix.parent as Prefix;
    const earlier = handed.get(parent) ?? parent.edges.map(() => 0n);
    handed.set(parent, earlier);
    for (let at = prefix.edges.length - 1; at >= 0; at--) {
      const { u, v, weight } = prefix.edges[at];
      const paid = (terms.loads.get(u) ?? 0n) + (terms.loads.get(v) ?? 0n);
      const coefficient = terms.score * space.whole[weight] - paid + (handed.get(prefix)?.[at] ?? 0n);
      if (at >= earlier.length) addLoad(terms, u, coefficient);
      else if (coefficient > 0n || !space.disposal) earlier[at] += coefficient;
    }
  }
}

export function certify(space: BoundSpace, multipliers: Multipliers): BoundCertificate {
  const all = termsOf(space, multipliers);
  cover(space, all);
  let [capacity, demand, divisor] = [0n, 0n, 0n];
  for (const [{ ending }, multiplier] of multipliers) demand += multiplier * (ending?.opt ?? 0n);
  const extensions = new Map<Prefix | undefined, Prefix[]>();
  for (const [prefix, { score, loads }] of all) {
    extensions.set(prefix.parent, [...(extensions.get(prefix.parent) ?? []), prefix]);
    divisor = gcd(divisor, score * space.scale);
    for (const load of loads.values()) {
      capacity += load;
      divisor = gcd(divisor, load);
    }
  }

  if (capacity >= demand) return trivialCertificate(space.model);

  const instances: FamilyInstance[] = [];
  const write = (prefix: Prefix, known: number, earlier?: number): void => {
    const { score, loads } = all.get(prefix) as InstanceTerms;
    const next = extensions.get(prefix) ?? [];
    const isListed = score > 0n || loads.size > 0 || next.length > 1;
    const sorted = [...loads].sort(([a], [b]) => a - b);
    if (isListed) {
      instances.push({
        ...(earlier !== undefined && { extends: earlier }),
        edges: prefix.edges.slice(known).map((edge) => space.json(edge)),
        ...(score > 0n && { multiplier: String((score * space.scale) / divisor) }),
        ...(loads.size > 0 && { loads: sorted.map(([vertex, load]) => [vertex, String(load / divisor)]) }),
      });
    }
    const from = isListed ? instances.length - 1 : earlier;
    for (const child of next) write(child, isListed ? prefix.edges.length : known, from);
  };
  for (const prefix of all.keys()) if (!prefix.parent?.parent) write(prefix, 0);
  const ratio = show(new Fraction(capacity, demand));
  return { ...trivialCertificate(space.model), ratio, instances };
}
