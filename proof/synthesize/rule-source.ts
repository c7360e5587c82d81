/** Writes a table as a rule file. It is this text that gets proved, so the file and the proof cannot drift apart. */
import { classOf } from '../../engine/game/graph-class.js';
import { type Fraction, ONE, show, toDouble } from '../../engine/rational.js';
import type { Solution } from './best-table.js';
import type { Holding } from './holdings.js';
import type { EndMove } from './safety-game.js';
import type { MoveEntry } from './table.js';

export interface Heading {
  name: string;
  /** The whole menu. The table covers the weights above 0. */
  weights: readonly Fraction[];
  claim?: string;
  /** The command that makes the file again. */
  command: string;
  isTyped: boolean;
}

/** What sets one kind of rule apart. Text between « and » is for TypeScript only. */
interface RuleTemplate {
  about: string;
  definitions: string;
  respond: string;
}

const nameOf = (holding: Holding | undefined): string => holding?.name ?? 'new';

/** The rows in the order of their keys, with numbers by value. */
function listRows({ table }: Solution, isWeighted: boolean, describe: (row: MoveEntry) => string): string {
  const lines = [...table.values()].map((row) => {
    const { u, v, weight } = row.arrival;
    return `  '${nameOf(u)} ${nameOf(v)}${isWeighted ? ` ${weight}` : ''}': ${describe(row)},`;
  });
  return lines.sort(new Intl.Collator('en', { numeric: true }).compare).join('\n');
}

function lookUp(table: string, rank: string): string {
  return `    const [atU, atV] = [u.state ?? 'new', v.state ?? 'new'];
    const straight = ${table}[\`\${atU} \${atV}${rank}\`];
    const found = straight ?? ${table}[\`\${atV} \${atU}${rank}\`];`;
}

function byLoad(solution: Solution): RuleTemplate {
  return {
    about: "A vertex's state is its load.",
    definitions: `/** The share of an arriving edge, by the loads at its ends. */
const SHARES«: Record<string, number | undefined>» = {
${listRows(solution, false, ({ move }) => String(move.firm))}
};`,
    respond: `${lookUp('SHARES', '')}
    if (found === undefined) return;
    edge.share = found;
    for (const end of [u, v]) end.state = (end.state ?? 0) + found;`,
  };
}

function melting(solution: Solution): RuleTemplate {
  const describe = ({ move: { firm, soft, u, v } }: MoveEntry): string =>
    `{ firm: ${firm}, soft: ${soft}, states: ['${u.next.name}', '${v.next.name}'], melt: [${u.relief.melt}, ${v.relief.melt}] }`;
  return {
    about: `A share has a firm part, which stays, and a soft part, which melts away as later edges arrive. An edge's
 * state is its soft part. A vertex's state, such as 3+1+2, is its firm load and then the soft parts, as it last
 * left them; their other ends may have melted them further.${
   solution.game.holdings.tracksBases ? " In brackets is the same edge's firm part." : ''
 }`,
    definitions: `«interface Move {
  firm: number;
  soft: number;
  states: string[];
  melt: number[];
}

»/** By the states of the two ends: the new share, their next states, and how much each older soft part there melts. */
const MOVES«: Record<string, Move | undefined>» = {
${listRows(solution, false, describe)}
};`,
    respond: `${lookUp('MOVES', '')}
    if (!found) return;
    for (const [side, end] of (straight ? [u, v] : [v, u]).entries()) {
      end.state = found.states[side];
      for (const old of end.edges) {
        const melted = Math.min(old.state, found.melt[side]);
        old.share -= melted;
        old.state = old.state - melted || undefined;
      }
    }
    edge.share = found.firm + found.soft;
    edge.state = found.soft || undefined;`,
  };
}

function weighted(solution: Solution, weights: readonly Fraction[]): RuleTemplate {
  const describeEnd = ({ next, relief: { melt, rise, loss, rest } }: EndMove): string =>
    `{ state: '${next.name}'${rise ? `, melt: [${melt.join(', ')}]` : ''}${loss ? `, keep: [${rest.firm.join(', ')}]` : ''} }`;
  const describe = ({ move: { firm, soft, u, v } }: MoveEntry): string =>
    `[${firm}, ${soft}, ${describeEnd(u)}, ${describeEnd(v)}]`;
  const menu = weights.filter((weight) => weight.gt(0)).map(toDouble);
  return {
    about: `An edge's rank is its place in WEIGHTS. A share has a firm part, which only a heavier edge cuts, and a soft
 * part, which melts away as later edges arrive. An edge that may still fall has its soft part as its state.
 * A vertex's state, such as 1,0,2+1@2, is its firm load by rank and then each soft part with its rank, as it
 * last left them; their other ends may have lowered them further.`,
    definitions: `«interface Change {
  state: string;
  melt?: number[];
  keep?: number[];
}

»const WEIGHTS = [${menu.join(', ')}];

/**
 * By the states of the two ends and the rank: the new firm and soft parts, and the change at each end.
 * By rank, \`melt\` is how much each older soft part melts, and \`keep\` is the most firm load that stays.
 */
const MOVES«: Record<string, [number, number, Change, Change] | undefined>» = {
${listRows(solution, true, describe)}
};

/** A weight that is not on the menu counts as the next one below, and is passed over if there is none. */
const rankOf = (weight«: number»)«: number» => WEIGHTS.findLastIndex((listed) => listed <= weight);

function setShare(edge«: ArrivingEdge», firm«: number», soft«: number»)«: void» {
  edge.share = firm + soft;${
    solution.game.holdings.disposal
      ? '\n  edge.state = soft > 0 || rankOf(edge.weight) < WEIGHTS.length - 1 ? soft : undefined;'
      : ''
  }
}

function apply(end«: End», { state, melt = [], keep = [] }«: Change»)«: void» {
  end.state = state;
  const room = WEIGHTS.map((_, rank) => keep[rank] ?? Infinity);
  for (const old of end.edges) {
    const rank = rankOf(old.weight);
    const firm = Math.min(old.share - old.state, room[rank]);
    room[rank] -= firm;
    setShare(old, firm, Math.max(0, old.state - (melt[rank] ?? 0)));
  }
}`,
    respond: `${lookUp('MOVES', ` \${rankOf(edge.weight)}`)}
    if (!found) return;
    const [firm, soft, first, second] = found;
    apply(straight ? u : v, first);
    apply(straight ? v : u, second);
    setShare(edge, firm, soft);`,
  };
}

export function ruleSource(solution: Solution, { name, weights, claim, command, isTyped }: Heading): string {
  const { holdings, hasJoins } = solution.game;
  const graph = hasJoins ? 'forest' : 'tree';
  const isWeighted = weights.some((weight) => !weight.equals(ONE));
  const kind = isWeighted ? weighted(solution, weights) : (holdings.disposal ? melting : byLoad)(solution);
  const fields = [
    "source: 'edgeduel synthesize'",
    `graph: '${graph}'`,
    ...(isWeighted ? [`weights: [${weights.map((weight) => `'${show(weight)}'`).join(', ')}]`] : []),
    ...(holdings.disposal ? [] : ['disposal: false']),
    `denominator: ${holdings.denominator}`,
    ...(claim ? [`claim: '${claim}'`] : []),
    "sees: 'marked'",
  ];
  const resolve = (text: string): string => text.replace(/«([^»]*)»/g, isTyped ? '$1' : '');
  const head = `/**
 * A rule for ${classOf(graph).plural} ${holdings.disposal ? 'with' : 'without'} disposal, in units of 1/${holdings.denominator}. Made by:
 *
 *     ${command}
 *
 * ${kind.about}
 */
«import type { ${isWeighted ? 'ArrivingEdge, End, ' : ''}LocalRule, View } from 'edgeduel';
»
${kind.definitions}

const rule«: LocalRule» = {
`;
  const tail = `${fields.map((field) => `  ${field},\n`).join('')}  respond({ edge, u, v }«: View»)«: void» {
${kind.respond}
  },
};

export default rule;
`;
  // The name is the user's text, so it goes in last, as a string literal.
  return `${resolve(head)}  name: ${JSON.stringify(name)},\n${resolve(tail)}`;
}
