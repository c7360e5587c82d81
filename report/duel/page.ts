/** The controls of the page. Only a browser calls `startDuel`. */
import { messageOf } from '../../engine/errors.js';
import { parseNonNegative, show } from '../../engine/rational.js';
import type { PageEvent } from '../view/page-element.js';
import { PageBoard } from './board.js';
import { byId, download, patch, window } from './dom.js';
import { fromFragment, toFragment } from './link.js';
import { hintText, standingParts, tableRows } from './parts.js';
import { savedGame } from './saved-game.js';
import type { GameEdge, PageSetup, Standing, ThreadReply } from './setup.js';
import { Thread } from './thread.js';

const KEYS: Record<string, string> = { n: 'new', j: 'join', h: 'hint', z: 'undo', y: 'redo', Z: 'redo' };
/** The tables and the address wait for a pause in the play. Browsers limit how often an address may change. */
const PAUSE_MS = 350;

function tell(text: string, isTrouble = false): void {
  byId('notice').textContent = text;
  byId('notice').classList.toggle('alarm', isTrouble);
}

class Page {
  /** The edges that have been played, and after them those that redo would bring back. */
  private line: GameEdge[] = [];
  private standing: Standing | undefined;
  private suggested: GameEdge[] = [];
  /** Each action waits for the one before it, so that quick clicks are neither lost nor mixed up. */
  private queue: Promise<void> = Promise.resolve();
  private pause: ReturnType<typeof setTimeout> | undefined;
  private readonly referee: Thread;
  private readonly adviser: Thread;
  private readonly board: PageBoard;

  /** By the id of their button. */
  private readonly actions: Record<string, () => unknown> = {
    new: () => this.add(this.edges.length > 0 ? this.vertexCount : 0),
    join: () => this.board.toggleJoining(),
    undo: () => this.go(this.line, Math.max(0, this.edges.length - 1)),
    redo: () => this.go(this.line, this.edges.length + 1),
    restart: () => this.go(this.line, 0),
    hint: () => this.hint(),
    follow: () => this.suggested.length > 0 && this.go([...this.edges, ...this.suggested]),
    save: () => this.save(),
    share: () => this.share(),
    in: () => this.board.camera.zoom(1.3),
    out: () => this.board.camera.zoom(1 / 1.3),
    fit: () => this.board.camera.fit(),
  };

  constructor(
    private readonly setup: PageSetup,
    code: string,
  ) {
    const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    [this.referee, this.adviser] = [new Thread(url), new Thread(url)];
    this.board = new PageBoard(setup, { add: (u, v) => this.run(() => this.add(u, v)), guide: tell });
    for (const [id, action] of Object.entries(this.actions))
      byId(id).addEventListener('click', () => this.run(action));
    window.addEventListener('keydown', (event) => this.key(event));
    window.addEventListener('hashchange', () => this.run(() => this.open()));
  }

  run(action: () => unknown): void {
    this.queue = this.queue.then(async () => {
      try {
        await action();
      } catch (error) {
        tell(`Not played: ${messageOf(error).replace(/\.?$/, '.')}`, true);
      }
    });
  }

  /** Plays the game in the address, or else the one that the page starts with. */
  async open(): Promise<void> {
    const { hash } = window.location;
    try {
      await this.go(hash ? fromFragment(hash) : this.setup.start);
    } catch (error) {
      if (!hash) throw error;
      if (!this.standing) await this.go(this.setup.start);
      clearTimeout(this.pause);
      if (this.standing) patch(tableRows(this.standing));
      tell(`This link cannot be played: ${messageOf(error).replace(/\.?$/, '.')}`, true);
    }
  }

  private get edges(): GameEdge[] {
    return this.line.slice(0, this.standing?.story.edges.length ?? 0);
  }

  private get vertexCount(): number {
    return this.standing?.vertices.length ?? 1;
  }

  private get weight(): string {
    return show(parseNonNegative(byId('weight').value, 'the weight'));
  }

  private add(u: number, v = Math.max(u + 1, this.vertexCount)): Promise<void> {
    if (this.standing?.story.illegal) throw new Error('an illegal move has ended the game. Undo it first');
    const { weight } = this;
    return this.go([...this.edges, weight === '1' ? [u, v] : [u, v, weight]]);
  }

  private async go(line: GameEdge[], count = line.length): Promise<void> {
    const request = { setup: this.setup, edges: line.slice(0, count) };
    const reply = await new Promise<ThreadReply>((resolve) => this.referee.ask(request, resolve));
    if ('refusal' in reply) throw new Error(reply.refusal);
    if (!('standing' in reply)) return;
    const { standing } = reply;
    const { edges, illegal } = standing.story;
    this.standing = standing;
    this.line = illegal ? line.slice(0, edges.length) : line;
    this.adviser.stop();
    this.advise('', []);
    tell('');
    this.board.show(standing);
    for (const [id, markup] of Object.entries(standingParts(standing))) byId(id).innerHTML = markup;
    for (const id of ['undo', 'restart', 'save', 'share']) byId(id).disabled = edges.length === 0;
    byId('redo').disabled = edges.length === this.line.length;
    byId('hint').disabled = illegal !== undefined;
    byId('link').hidden = true;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      patch(tableRows(standing));
      if (edges.length > 0 || window.location.hash) window.history.replaceState(null, '', this.link());
    }, PAUSE_MS);
  }

  private advise(text: string, line: GameEdge[]): void {
    this.suggested = line;
    byId('advice').textContent = text;
    byId('hinted').hidden = text === '';
    byId('follow').hidden = line.length === 0;
    if (this.standing && line.length > 0) this.board.suggest(this.standing, line);
    else byId('suggestion').innerHTML = '';
  }

  private hint(): void {
    const { setup, edges, weight } = this;
    this.adviser.stop();
    this.advise('Looking…', []);
    this.adviser.ask({ setup, edges, hintWeight: weight }, (reply) => {
      if ('refusal' in reply) this.advise(`There is no hint: ${reply.refusal}`, []);
      if ('hint' in reply) this.advise(hintText(reply.hint, setup.menu !== undefined), reply.hint.line);
    });
  }

  private link(): string {
    return window.location.href.split('#')[0] + toFragment(this.edges);
  }

  private save(): void {
    if (!this.standing) return;
    const instance = savedGame(this.setup, this.edges, this.standing, window.location.href);
    const name = `${
      this.setup.name
        .replace(/[^\w-]+/g, '-')
        .replace(/^-+/, '')
        .slice(0, 60) || 'rule'
    }-game.json`;
    download(name, `${JSON.stringify(instance, null, 2)}\n`);
    tell(`Saved as ${name}. Replay it with: edgeduel check ${name}`);
  }

  /** The clipboard may be closed to the page, or wait for leave, so the link is shown too. */
  private share(): void {
    const field = byId('link');
    Object.assign(field, { hidden: false, value: this.link() });
    field.select();
    const use = 'Its part from # on opens this game on any copy of the page.';
    tell(`Copy the link. ${use}`);
    window.navigator.clipboard?.writeText(field.value).then(
      () => tell(`The link is copied. ${use}`),
      () => {},
    );
  }

  private key(event: PageEvent): void {
    if (event.key === 'Escape') this.board.join(undefined);
    const id = KEYS[event.key];
    const isChord = event.ctrlKey || event.metaKey;
    if (!id || event.altKey || event.target.closest('input, select') || byId(id).hidden) return;
    if (isChord && id !== 'undo' && id !== 'redo') return;
    event.preventDefault();
    this.run(() => byId(id).disabled || this.actions[id]());
  }
}

export function startDuel(): void {
  const { setup, code } = JSON.parse(byId('duel').textContent);
  const page = new Page(setup, code);
  page.run(() => page.open());
}
