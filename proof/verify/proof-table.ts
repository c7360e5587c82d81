/** Checks that a certificate's table is a function and that all its moves are legal, and indexes it. */
import { classOf } from '../../engine/game/graph-class.js';
import { Alphabet, type ArrivalChoice, weightsIn } from './alphabet.js';
import { reject } from './flaw.js';
import { closeGaps } from './orders.js';
import { entry, type GrammarCertificate, type StatedView } from './proof-format.js';

/** What a transition does to one of its ends. All numbers are indices into the certificate's lists. */
export interface TableEffect {
  id: number;
  view: number;
  /** The older edges' new labels, and then the arriving edge's. */
  labels: number[];
  next: number;
}

/** The effects at a lower end that go with some effect at the upper end. */
export interface Birth {
  id: number;
  lowers: TableEffect[];
}

/** View 0 is that of a new vertex. */
export const NEW = 0;

const viewKey = ({ state, edges, parent, hidden, ranks = [] }: StatedView): string =>
  `${edges} ${ranks} ${parent} ${hidden ?? 0} ${JSON.stringify(state)}`;

export class RuleTable {
  /** The labels that some transition changes. The rest are settled. */
  readonly changing = new Set<number>();
  /** For each view, its effects as an upper end. */
  readonly downs = new Map<number, [TableEffect, Birth][]>();
  private readonly alphabet: Alphabet;
  private readonly viewIds = new Map<string, number>();
  private readonly effects = new Map<string, TableEffect>();
  private readonly checked = new Map<string, TableEffect>();
  private readonly questions = new Set<string>();
  private readonly lowersOf = new Map<TableEffect, Set<TableEffect>>();

  constructor(readonly certificate: GrammarCertificate) {
    const { labels, views, sees } = certificate;
    this.alphabet = new Alphabet(certificate);
    for (const { weight } of labels) entry(weightsIn(certificate), weight, 'weight');
    if (new Set(labels.map((label) => JSON.stringify(label))).size < labels.length)
      reject('a label is listed twice');
    if (viewKey(entry(views, NEW, 'view')) !== viewKey({ edges: [] }))
      reject('view 0 is not that of a new vertex');
    views.forEach((view, id) => {
      const isSound =
        view.edges.every((label) => this.isSeen(label)) && (view.parent ?? -1) < view.edges.length;
      if (!isSound || (view.hidden && !sees)) reject(`view ${id} is one that no rule can see`);
      if (this.viewIds.has(viewKey(view))) reject(`view ${id} is listed twice`);
      if (id !== NEW) this.viewIds.set(viewKey(view), id);
    });
  }

  /** What a transition answers, and the number of that among the questions between its views. */
  questionIn(row: number): [ArrivalChoice, number] {
    const { transitions, labels } = this.certificate;
    const [u, v, edge, , , order] = transitions[row];
    const { weight } = entry(labels, edge, 'label');
    const question = entry(this.alphabet.questions(u, v), order ?? weight, 'order');
    if (question.weight !== weight) reject(`transition ${row} gives a label of another weight`);
    return [question, order ?? weight];
  }

  add(row: number): void {
    const { transitions, graph } = this.certificate;
    const [u, v, edge, atU, atV] = transitions[row];
    const [asked, choice] = this.questionIn(row);
    const question = `${u} ${v} ${choice}`;
    if (this.questions.has(question)) reject(`transition ${row} answers a view for the second time`);
    if (v !== NEW && (u === NEW || classOf(graph).isOneTree))
      reject(`transition ${row} has its ends in an order that cannot arise`);
    this.questions.add(question);
    const ends = [
      this.effect(row, u, atU, edge, false, asked.ends?.[0]),
      this.effect(row, v, atV, edge, v === NEW, asked.ends?.[1]),
    ];
    this.alphabet.requireOrdinal(u, v, asked, [edge, atU, atV]);
    for (const [upper, lower] of classOf(graph).isOneTree ? [ends] : [ends, ends.toReversed()]) {
      this.lowersOf.set(upper, (this.lowersOf.get(upper) ?? new Set<TableEffect>()).add(lower));
    }
  }

  /** After the last `add`: numbers the births in the order in which the transitions first give them. */
  finish(): void {
    const births = new Map<string, Birth>();
    for (const [upper, set] of this.lowersOf) {
      const lowers = [...set].sort((a, b) => a.id - b.id);
      const key = lowers.map(({ id }) => id).join();
      const birth = births.get(key) ?? { id: births.size, lowers };
      births.set(key, birth);
      if (!this.downs.has(upper.view)) this.downs.set(upper.view, []);
      this.downs.get(upper.view)?.push([upper, birth]);
    }
  }

  /** Every arrival between two of these views must have a transition. */
  requireAnswers(open: ReadonlySet<number>): void {
    const { graph } = this.certificate;
    for (const u of open) {
      for (const v of classOf(graph).isOneTree || u === NEW ? [NEW] : open) {
        const missing = this.alphabet.questions(u, v).find((_, at) => !this.questions.has(`${u} ${v} ${at}`));
        if (missing)
          reject(`a transition is missing: ${this.alphabet.describe(missing)} between views ${u} and ${v}`);
      }
    }
  }

  /** Whether a rule is shown an edge with this label. */
  isSeen(label: number): boolean {
    const { share, state } = entry(this.certificate.labels, label, 'label');
    const { sees } = this.certificate;
    return share > 0 && (!sees || (sees === 'marked' && state !== undefined));
  }

  /** The view of an old vertex with these edges, once those that the rule is not shown have left. */
  viewWith({ state, edges, parent = -1, hidden = 0, ranks }: StatedView): number {
    const seen: StatedView = { state, edges: [], hidden };
    if (ranks) seen.ranks = closeGaps(ranks.filter((_, at) => this.isSeen(edges[at])));
    edges.forEach((label, at) => {
      if (!this.isSeen(label)) seen.hidden = (seen.hidden ?? 0) + this.certificate.labels[label].share;
      else if (at === parent) seen.parent = seen.edges.push(label) - 1;
      else seen.edges.push(label);
    });
    return this.viewIds.get(viewKey(seen)) ?? reject(`a view is missing: ${JSON.stringify(seen)}`);
  }

  private effect(
    row: number,
    view: number,
    outcome: number,
    edge: number,
    isParent: boolean,
    ranks?: number[],
  ): TableEffect {
    // Most transitions do to an end what an earlier one did.
    const asked = `${view} ${outcome} ${edge} ${isParent} ${ranks}`;
    const checked = this.checked.get(asked);
    if (checked) return checked;
    const { views, outcomes, labels: all, denominator, disposal } = this.certificate;
    const [before, after] = [entry(views, view, 'view'), entry(outcomes, outcome, 'outcome')];
    if (after.edges.length !== before.edges.length) reject(`transition ${row} adds or drops an older edge`);
    let load = (before.hidden ?? 0) + all[edge].share;
    before.edges.forEach((old, at) => {
      const [was, is] = [all[old], entry(all, after.edges[at], 'label')];
      if (is.weight !== was.weight) reject(`transition ${row} changes a weight`);
      if (is.share > was.share) reject(`transition ${row} raises a share`);
      if (is.share < was.share && !disposal) reject(`transition ${row} lowers a share without disposal`);
      if (is !== was) this.changing.add(old);
      load += is.share;
    });
    if (load > denominator) reject(`transition ${row} fills a vertex past 1`);
    const labels = [...after.edges, edge];
    const next = this.viewWith({
      state: after.state,
      edges: labels,
      parent: isParent ? 0 : before.parent,
      hidden: before.hidden,
      ranks,
    });
    const key = `${view} ${next} ${labels}`;
    const effect = this.effects.get(key) ?? { id: this.effects.size, view, labels, next };
    this.effects.set(key, effect);
    this.checked.set(asked, effect);
    return effect;
  }
}
