/** Runs the page's copy of a rule with none of Node's globals, and holds it to the loaded rule on a few games. */
import { createContext, runInContext } from 'node:vm';
import { diceFrom } from '../../engine/dice.js';
import { messageOf } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import { Shape, ShapeError } from '../../engine/game/shape.js';
import type { Rule } from '../../engine/rule/rule.js';
import { Session } from './session.js';
import type { GameEdge, PageSetup, Standing, ThreadReply } from './setup.js';

const GAMES = 4;
const DRAWS = 16;
const PATIENCE = { timeout: 30_000 };

/** A random game within the model, of at most `draws` edges. */
export function randomGame(
  model: Pick<PageSetup, 'graph' | 'menu' | 'maxDegree'>,
  draws: number,
  seed: number,
): GameEdge[] {
  const { graph, maxDegree, menu = ['1', '2', '7/2'] } = model;
  const [dice, shape] = [diceFrom(seed), new Shape(graph, maxDegree)];
  const edges: GameEdge[] = [];
  for (let draw = 0; draw < draws; draw++) {
    const fresh = shape.names.length;
    const kind = fresh === 0 ? 0 : classOf(graph).isOneTree ? 2 : dice.below(4);
    const u = kind === 0 ? fresh : dice.below(fresh);
    const v = kind === 0 ? fresh + 1 : kind === 1 ? dice.below(fresh) : fresh;
    try {
      shape.add({ u, v });
      edges.push([u, v, menu[dice.below(menu.length)]]);
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
    }
  }
  return edges;
}

/** The words on an illegal move are left out, since only the loaded rule knows its file and line. */
const gist = ({ story, ...rest }: Standing): string => JSON.stringify([story.edges, story.steps, rest]);

/** Why `code` would not play as `rule` does, if that shows. */
export async function faultInTrialRun(
  code: string,
  rule: Rule,
  setup: PageSetup,
): Promise<string | undefined> {
  const replies: ThreadReply[] = [];
  const mute = new Proxy(console, { get: () => (): void => {} });
  const context = createContext({
    ...{ structuredClone, performance, TextEncoder, TextDecoder, URL, atob, btoa, crypto, setTimeout },
    console: mute,
    reportError: (error: unknown): Promise<never> => Promise.reject(error),
    postMessage: (reply: ThreadReply): number => replies.push(reply),
  });
  const session = new Session(rule, setup);
  try {
    await runInContext(code, context, PATIENCE);
  } catch (error) {
    return messageOf(error);
  }
  const games = Array.from({ length: GAMES }, (_, seed) => randomGame(setup, DRAWS, seed));
  for (const edges of [setup.start, ...games]) {
    const expected = session.play(edges);

    runInContext(`onmessage(${JSON.stringify({ data: { setup, edges } })})`, context, PATIENCE);
    const reply = replies.at(-1) as ThreadReply;
    if ('refusal' in reply) return reply.refusal;
    if ('standing' in reply && gist(reply.standing) !== gist(expected))
      return (
        reply.standing.story.illegal ??
        `without Node it answers the edges ${JSON.stringify(edges)} in another way`
      );
  }
  return undefined;
}
