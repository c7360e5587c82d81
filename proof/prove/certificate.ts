/** Writes a proof down. docs/internals/formats.md gives the format, which proof/verify/ reads with code of its own. */

import { createHash } from 'node:crypto';
import { classOf } from '../../engine/game/graph-class.js';
import { show } from '../../engine/rational.js';
import type { Json } from '../../engine/rule/rule.js';
import { type Derivation, plug } from './derivation.js';
import { type Config, type Grammar, type History, type Partners, UPPER } from './grammar.js';
import type { Infimum } from './infimum.js';
import type { ProofAutomaton } from './proof-automaton.js';
import type { Witness } from './witness.js';

/** A certificate of a rule's ratio, as JSON. */
export type ProofCertificate = { format: 'edgeduel-proof' | 'edgeduel-potentials'; version: number } & Record<
  string,
  Json | undefined
>;

export function modelOf({ rule, model, isOrdinal }: ProofAutomaton): Record<string, Json | undefined> {
  return {
    graph: model.graph,
    weights: isOrdinal ? ['any'] : model.weights.map(show),
    maxDegree: model.maxDegree < Infinity ? model.maxDegree : undefined,
    disposal: rule.disposal !== false,
    denominator: rule.denominator,
    sees: rule.sees === 'all' ? undefined : rule.sees,
    real: rule.real,
  };
}

/** The labels, views and outcomes as both formats list them, and by effect the place of its outcome. */
export function listsOf({ states, labels, views, effects, isOrdinal }: ProofAutomaton): {
  lists: Record<string, Json>;
  outcomeOf: number[];
} {
  const outcomes: Json[] = [];
  const places = new Map<string, number>();
  const outcomeOf = effects.map(({ state, labels: after }) => {
    const edges = after.slice(0, -1).map(({ id }) => id);
    const key = `${state} ${edges}`;
    if (!places.has(key)) places.set(key, outcomes.push({ state: states[state], edges }) - 1);
    return places.get(key) as number;
  });
  const lists = {
    labels: labels.map(({ share, weight, state }) => ({ share, weight, state: states[state] })),
    views: views.map(({ state, edges, parent, hidden, ranks = [], hadHeavy }) => ({
      state: states[state],
      edges: edges.map(({ id }) => id),
      parent: parent < 0 ? undefined : parent,
      hidden: hidden || undefined,
      ranks: isOrdinal ? [...ranks] : undefined,
      hadHeavy: hadHeavy || undefined,
    })),
    outcomes,
  };
  return { lists, outcomeOf };
}

function tableOf(automaton: ProofAutomaton): Record<string, Json> {
  const { lists, outcomeOf } = listsOf(automaton);
  const transitions = automaton.meetings.u.map((_, meeting) => {
    const [u, v] = automaton.effectsIn(meeting);
    const row = [u.view.id, v.view.id, automaton.edgeOf(meeting).id, outcomeOf[u.id], outcomeOf[v.id]];
    return automaton.isOrdinal ? [...row, automaton.questionOf(meeting).weight] : row;
  });
  return { ...lists, transitions };
}

function namesOf({ automaton, symbols, partnersOf }: Grammar): string[] {
  const births = new Map<Partners | undefined, number>();
  for (const meeting of automaton.meetings.u.keys()) {
    const [u, v] = automaton.effectsIn(meeting);
    for (const upper of classOf(automaton.model.graph).isOneTree ? [u] : [u, v]) {
      if (!births.has(partnersOf.get(upper))) births.set(partnersOf.get(upper), births.size);
    }
  }
  const histories = new Map<History | undefined, string>([[undefined, '-']]);
  const historyName = (history: History): string => {
    const { earlier, side, label, partners, isMatched } = history;
    const name = earlier
      ? `${histories.get(earlier)}/${side === UPPER ? 'u' : 'l'}${label.id}`
      : `${births.get(partners)}${isMatched ? 'm' : ''}`;
    histories.set(history, name);
    return `F:${name}`;
  };
  const configName = ({ view, up, upAt, slots, isCovered, degree }: Config): string => {
    const edges = slots.map((history, at) => (at === upAt ? '^' : histories.get(history)));
    return `C:${view.id}:${histories.get(up)}:${edges}:${Number(isCovered)}:${degree}`;
  };
  return symbols.map((symbol) =>
    !symbol ? 'S' : 'view' in symbol ? configName(symbol) : historyName(symbol),
  );
}

function witnessOf(witness: Witness, names: readonly string[]): Json {
  const [inner, once] = 'tree' in witness ? [] : [witness.inner, plug(witness.loop, witness.inner)];
  const tree = 'tree' in witness ? witness.tree : plug(witness.outer, once as Derivation);
  const places = new Map<Derivation | undefined, number>();
  const steps: Json[] = [];
  for (const stack = [tree]; stack.length > 0; ) {
    const step = stack[stack.length - 1];
    const unplaced = step.body.find((part) => !places.has(part));
    if (unplaced) {
      stack.push(unplaced);
      continue;
    }
    places.set(stack.pop(), steps.length);
    steps.push({
      symbol: names[step.production.head],
      body: step.body.map((part) => places.get(part) as number),
    });
  }
  return { steps, pump: once && { inner: places.get(inner), outer: places.get(once) } };
}

export function certificateOf(
  grammar: Grammar,
  { ratio, potentials }: Infimum,
  witness: Witness,
): ProofCertificate {
  const { rule, isOrdinal } = grammar.automaton;
  const names = namesOf(grammar);
  const table = tableOf(grammar.automaton);
  return {
    format: 'edgeduel-proof',
    // The older version is written wherever it will do, so that older releases can check it.
    version: isOrdinal ? 3 : rule.real || rule.sees === 'load' ? 2 : 1,
    algorithm: rule.name,
    ratio: show(ratio),
    attained: 'tree' in witness,
    ...modelOf(grammar.automaton),
    fingerprint: createHash('sha256')
      .update(JSON.stringify(Object.values(table)))
      .digest('hex'),
    ...table,
    potentials: Object.fromEntries(names.map((name, symbol) => [name, String(potentials[symbol])])),
    witness: witnessOf(witness, names),
  };
}

/** One entry a line, so that a person can read the file and a diff shows what changed. */
export function certificateText(certificate: ProofCertificate): string {
  const lines = (items: string[], open: string, close: string): string =>
    `${open}\n    ${items.join(',\n    ')}\n  ${close}`;
  const fields = Object.entries(certificate).flatMap(([key, value]) => {
    if (value === undefined) return [];
    let text: string | undefined;
    if (Array.isArray(value) && value.length > 0 && key !== 'weights')
      text = lines(
        value.map((item) => JSON.stringify(item)),
        '[',
        ']',
      );
    if (key === 'potentials')
      text = lines(
        Object.entries(value as object).map(([name, cost]) => `"${name}": "${cost}"`),
        '{',
        '}',
      );
    return `  "${key}": ${text ?? JSON.stringify(value)}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
