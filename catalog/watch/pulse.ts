/** A few words of shared memory in which a thread says what user's code it is running, so that another can tell when it is stuck. */

/** Shares are noted for this many edges at each end. */
export const NOTED_EDGES = 8;
const LABEL_BYTES = 1024;

/** Indices into the words. */
export const AT = {
  /** Counts the calls into a user's code. */
  calls: 0,
  /** Above 0 during a call. */
  depth: 1,
  activity: 2,
  /** Set by the watcher to have the thread look at its own heap. */
  checkHeap: 3,
  /** Set by the thread if that heap is too large. */
  isTooLarge: 4,
  labelLength: 5,
  denominator: 6,
  /** The arrival's number in a game, or 0. */
  arrival: 7,
  /** For each end: its number of live edges, or -1 if it is new, and then their shares. */
  u: 8,
  v: 9 + NOTED_EDGES,
} as const;
const WORDS = 10 + 2 * NOTED_EDGES;

export const ACTIVITY = { load: 1, respond: 2, other: 3 } as const;

export class Pulse {
  readonly words: Int32Array;
  /** One number: the arriving edge's weight. */
  readonly weight: Float64Array;
  private readonly text: Buffer;
  private written = '';

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(4 * WORDS + 8 + LABEL_BYTES)) {
    this.words = new Int32Array(memory, 0, WORDS);
    this.weight = new Float64Array(memory, 4 * WORDS, 1);
    this.text = Buffer.from(memory, 4 * WORDS + 8, LABEL_BYTES);
  }

  /** Whose code ran last, in words for a message. Empty if no user's code has run. */
  get label(): string {
    return this.text.toString('utf8', 0, this.words[AT.labelLength]);
  }

  enter(label: string, activity: number): void {
    const { words } = this;
    if (label !== this.written) words[AT.labelLength] = this.text.write(label);
    this.written = label;
    words[AT.activity] = activity;
    words[AT.calls]++;
    Atomics.add(words, AT.depth, 1);
  }

  leave(): void {
    Atomics.sub(this.words, AT.depth, 1);
  }
}

/** The pulse of this thread. Until `isWatched`, nobody reads it. */
export const thisThread = {
  pulse: new Pulse(),
  isWatched: false,
  /** Its work is one of many that share the cores already, so it starts no threads only to be watched. */
  isPooled: false,
  maxHeapBytes: Infinity,
  userFiles: new Set<string>(),
};

export function reportTo(memory: SharedArrayBuffer, maxHeapBytes = Infinity): void {
  Object.assign(thisThread, { pulse: new Pulse(memory), isWatched: true, maxHeapBytes });
}
