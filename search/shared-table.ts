import { LimitError } from '../engine/errors.js';
import { tableThatFits } from './address-space.js';
import { digest } from './key.js';

const ENTRY_WORDS = 4;
/** Four entries, which is one cache line. */
const BUCKET_WORDS = 16;
const BUCKET_BYTES = 4 * BUCKET_WORDS;

/** Untouched pages cost nothing, so a large table is only as dear as the part in use. Under `ulimit -v` it may be smaller than asked for. */
export function allocateTable(megabytes: number): SharedArrayBuffer {
  const buckets = Math.max(1, Math.floor((tableThatFits(megabytes) * 2 ** 20) / BUCKET_BYTES));
  try {
    return new SharedArrayBuffer(buckets * BUCKET_BYTES);
  } catch {
    throw new LimitError(`there is no room for a table of ${megabytes} MB. Give a smaller --memory.`);
  }
}

export function bytesInUse(memory: SharedArrayBuffer, expectedEntries: number): number {
  return Math.min(memory.byteLength, Math.max(1024, Math.ceil(expectedEntries / 2)) * BUCKET_BYTES);
}

/**
 * A set of 96-bit keys that threads share without locks. When full it forgets. It holds no values: an entry torn
 * between two writers is just one more random key, no likelier to match than any other.
 */
export class SharedTable {
  private readonly words: Int32Array;
  private readonly buckets: number;
  private readonly salt: Int32Array;
  private readonly tag: number;

  /** Keys stored under another `purpose` never match, and give way first. So the memory needs no clearing. */
  constructor(memory: SharedArrayBuffer, purpose: string, expectedEntries: number) {
    this.words = new Int32Array(memory);
    this.buckets = bytesInUse(memory, expectedEntries) / BUCKET_BYTES;
    this.salt = digest(purpose);
    this.tag = (this.salt[0] >>> 8) | 1;
  }

  has(a: number, b: number, c: number): boolean {
    const { words, salt } = this;
    a ^= salt[0];
    b ^= salt[1];
    c ^= salt[2];
    const start = ((a >>> 1) % this.buckets) * BUCKET_WORDS;
    for (let at = start; at < start + BUCKET_WORDS; at += ENTRY_WORDS) {
      if (words[at] === a && words[at + 1] === b && words[at + 2] === c) return true;
    }
    return false;
  }

  /** `worth`, up to 255, says how much work the entry saves. The entry of least worth in its bucket makes room. */
  add(a: number, b: number, c: number, worth: number): void {
    const { words, salt, tag } = this;
    a ^= salt[0];
    const start = ((a >>> 1) % this.buckets) * BUCKET_WORDS;
    let victim = start;
    let least = 256;
    for (let at = start; at < start + BUCKET_WORDS && least >= 0; at += ENTRY_WORDS) {
      const held = words[at + 3] >>> 8 === tag ? words[at + 3] & 255 : -1;
      if (held < least) {
        least = held;
        victim = at;
      }
    }
    words[victim] = a;
    words[victim + 1] = b ^ salt[1];
    words[victim + 2] = c ^ salt[2];
    words[victim + 3] = (tag << 8) | Math.min(worth, 255);
  }

  /** How many entries fit. */
  get places(): number {
    return (this.buckets * BUCKET_WORDS) / ENTRY_WORDS;
  }

  /** The worth of the entry in a place, or 0 if it holds none of this purpose. */
  worthAt(place: number): number {
    const last = this.words[place * ENTRY_WORDS + 3];
    return last >>> 8 === this.tag ? last & 255 : 0;
  }

  /** One of the three words of the key in a place, as it was given to `add`. */
  keyAt(place: number, word: number): number {
    return this.words[place * ENTRY_WORDS + word] ^ this.salt[word];
  }
}
