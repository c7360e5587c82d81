/** Derives the productions from the table alone, as docs/internals/proofs.md defines them. */
import { type Birth, NEW, type RuleTable, type TableEffect } from './proof-table.js';

export interface CheckedProduction {
  head: string;
  body: string[];
  /** The label of the edge whose share counts for ALG here, and of the one whose weight joins the matching. */
  pays?: number;
  matches?: number;
}

/** The upper and the lower end of an edge. */
type CheckedSide = 'u' | 'l';

interface CheckedHistory {
  name: string;
  label: number;
  isMatched: boolean;
  changes: Record<CheckedSide, CheckedHistory[]>;
  holders: Record<CheckedSide, [CheckedVertex, number][]>;
}

/** A live edge at a vertex. A settled edge to a child has no history any more. */
interface CheckedSlot {
  history?: CheckedHistory;
  side: CheckedSide;
}

interface CheckedVertex {
  name: string;
  view: number;
  up?: CheckedHistory;
  slots: CheckedSlot[];
  isCovered: boolean;
  degree: number;
}

const OTHER = { u: 'l', l: 'u' } as const;

function listIn<T>(lists: Map<number, T[]>, key: number): T[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key) as T[];
}

/** Calls `emit` with every production that can be reached from a new vertex. Yields after each symbol. */
export function* deriveGrammar(
  table: RuleTable,
  emit: (production: CheckedProduction) => void,
): Generator<void> {
  const { views, maxDegree } = table.certificate;
  const vertices = new Map<string, CheckedVertex>();
  const histories = new Map<string, CheckedHistory>();
  // By view: the births that a lower end can take, and the vertices that could be such an end.
  const offers = new Map<number, [CheckedHistory, TableEffect][]>();
  const rootless = new Map<number, CheckedVertex[]>();
  const open = new Set<number>();

  function step(from: CheckedVertex, to: CheckedVertex, matches?: number): void {
    const body = from.name ? [from.name] : [];
    const slots: CheckedSlot[] = [];
    let { up } = to;
    for (const { history, side } of to.slots) {
      const closes = history !== undefined && side === 'u' && !table.changing.has(history.label);
      if (closes) body.push(`F:${history.name}`);
      if (side === 'l') up = history;
      if (!history || table.isSeen(history.label)) slots.push(closes ? { side } : { history, side });
    }
    const edges = slots.map(({ history, side }) => (side === 'l' ? '^' : (history?.name ?? '-')));
    const name = `C:${to.view}:${up?.name ?? '-'}:${edges}:${Number(to.isCovered)}:${to.degree}`;
    emit({ head: name, body, matches });
    if (!vertices.has(name)) vertices.set(name, { ...to, name, up, slots });
  }

  function historyNamed(
    name: string,
    label: number,
    isMatched: boolean,
    onNew: (made: CheckedHistory) => void,
  ): CheckedHistory {
    const known = histories.get(name);
    if (known) return known;
    const made = { name, label, isMatched, changes: { u: [], l: [] }, holders: { u: [], l: [] } };
    histories.set(name, made);
    onNew(made);
    return made;
  }

  function neighbourActs(vertex: CheckedVertex, at: number, history: CheckedHistory): void {
    const before = views[vertex.view];
    const view = table.viewWith({ ...before, edges: before.edges.with(at, history.label) });
    step(vertex, { ...vertex, view, slots: vertex.slots.with(at, { history, side: vertex.slots[at].side }) });
  }

  function arrive(
    vertex: CheckedVertex,
    side: CheckedSide,
    birth: CheckedHistory,
    effect: TableEffect,
  ): void {
    if (birth.isMatched && vertex.isCovered) return;
    const slots = vertex.slots.map((slot, at): CheckedSlot => {
      const [{ history: old, side: mine }, label] = [slot, effect.labels[at]];
      if (!old || old.label === label) return slot;
      const history = historyNamed(`${old.name}/${mine}${label}`, label, old.isMatched, (made) => {
        old.changes[mine].push(made);
        for (const [holder, place] of old.holders[OTHER[mine]]) neighbourActs(holder, place, made);
      });
      return { history, side: mine };
    });
    slots.push({ history: birth, side });
    const isCovered = vertex.isCovered || birth.isMatched;
    const degree = maxDegree === undefined ? 0 : vertex.degree + 1;
    const matches = side === 'u' && birth.isMatched ? birth.label : undefined;
    step(vertex, { ...vertex, view: effect.next, slots, isCovered, degree }, matches);
  }

  function born({ id, lowers }: Birth, isMatched: boolean): CheckedHistory {
    return historyNamed(
      `${id}${isMatched ? 'm' : ''}`,
      lowers[0].labels.at(-1) as number,
      isMatched,
      (made) => {
        for (const effect of lowers) {
          listIn(offers, effect.view).push([made, effect]);
          for (const vertex of listIn(rootless, effect.view)) arrive(vertex, 'l', made, effect);
        }
      },
    );
  }

  const nothing: CheckedVertex = { name: '', view: NEW, slots: [], isCovered: false, degree: 0 };
  step(nothing, nothing);
  // A Map's iterator also visits what is added while it runs.
  for (const vertex of vertices.values()) {
    const { name, view, up } = vertex;
    const body = [name];
    vertex.slots.forEach(({ history, side }, at) => {
      if (!history) return;
      if (side === 'u') body.push(`F:${history.name}`);
      history.holders[side].push([vertex, at]);
      for (const changed of history.changes[OTHER[side]]) neighbourActs(vertex, at, changed);
    });
    if (view !== NEW) emit({ head: up ? `F:${up.name}` : 'S', body, pays: up?.label });
    if (vertex.degree !== maxDegree) {
      open.add(view);
      if (!up) {
        listIn(rootless, view).push(vertex);
        for (const [birth, effect] of listIn(offers, view)) arrive(vertex, 'l', birth, effect);
      }
      for (const [effect, birth] of table.downs.get(view) ?? []) {
        arrive(vertex, 'u', born(birth, false), effect);
        if (!vertex.isCovered) arrive(vertex, 'u', born(birth, true), effect);
      }
    }
    yield;
  }
  table.requireAnswers(open);
}
