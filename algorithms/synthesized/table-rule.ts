/**
 * Plays a table that `edgeduel synthesize` found.
 *
 * A share has a firm part and a soft part, and an edge that may still fall has its soft part as its state. A weight's
 * rank is its place in the rule's `weights`, and a rule without any has the one rank 0.
 *
 * A table's key is the state of one end (`new` if it has none), followed by the rank if there are weights. Its text
 * lists the moves, parted by `|`, for each state of the other end:
 *
 * - `LOAD SHARE`, where a vertex's state is its load.
 * - `STATE FIRM SOFT NEXT NEXT` otherwise, where the first NEXT is for the end in STATE. A NEXT is the end's next state.
 *   After `~` comes how far each older soft part there falls, and after `<` the most firm load that stays, both by rank.
 */
import { type ArrivingEdge, defineAlgorithm, type End, type LocalRule } from '../../engine/authoring.js';

type Facts = Omit<LocalRule, 'respond' | 'source' | 'sees'>;
type MoveTexts = Readonly<Record<string, string>>;

interface Change {
  state: string | number;
  melt: number[];
  keep: number[];
}

interface ListedMove {
  firm: number;
  soft: number;
  changes: Change[];
}

function readChange(text: string): Change {
  const after = (sign: string): number[] => text.split(sign)[1]?.split('<')[0].split(',').map(Number) ?? [];
  return { state: text.split(/[~<]/)[0], melt: after('~'), keep: after('<') };
}

function readMoves(table: MoveTexts): Map<string, ListedMove> {
  const moves = new Map<string, ListedMove>();
  for (const [key, row] of Object.entries(table)) {
    for (const text of row.split('|')) {
      const [state, firm, soft = 0, ...next] = text.trim().split(' ');
      const loaded = (load: string): Change => ({
        state: (Number(load) || 0) + Number(firm),
        melt: [],
        keep: [],
      });
      const changes = next.length > 0 ? next.map(readChange) : [state, key].map(loaded);
      moves.set(`${state} ${key}`, { firm: Number(firm), soft: Number(soft), changes });
    }
  }
  return moves;
}

export function tableRule(facts: Facts, table: MoveTexts): LocalRule {
  const weights = facts.weights?.map(Number);
  const topRank = weights ? weights.length - 1 : 0;
  // A weight that is not on the menu counts as the next one below, and finds no move if there is none.
  const rankOf = ({ weight }: ArrivingEdge): number =>
    weights?.findLastIndex((listed) => listed <= weight) ?? 0;
  // Read on first use, since every command loads all the built-in rules.
  let moves: Map<string, ListedMove> | undefined;

  function setShare(edge: ArrivingEdge, firm: number, soft: number): void {
    edge.share = firm + soft;
    edge.state = soft > 0 || rankOf(edge) < topRank ? soft : undefined;
  }

  function change(end: End, { state, melt, keep }: Change): void {
    end.state = state;
    const room = [...keep];
    for (const old of end.edges) {
      const rank = rankOf(old);
      room[rank] ??= Infinity;
      const firm = Math.min(old.share - old.state, room[rank]);
      room[rank] -= firm;
      setShare(old, firm, Math.max(0, old.state - (melt[rank] ?? 0)));
    }
  }

  return defineAlgorithm({
    ...facts,
    source: 'edgeduel synthesize',
    sees: 'marked',
    respond({ edge, u, v }): void {
      moves ??= readMoves(table);
      const rank = weights ? ` ${rankOf(edge)}` : '';
      for (const [first, second] of [
        [u, v],
        [v, u],
      ]) {
        const move = moves.get(`${first.state ?? 'new'} ${second.state ?? 'new'}${rank}`);
        if (!move) continue;
        change(first, move.changes[0]);
        change(second, move.changes[1]);
        setShare(edge, move.firm, move.soft);
        return;
      }
    },
  });
}
