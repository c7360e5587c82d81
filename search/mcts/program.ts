/**
 * A program of moves on whole sets of vertices. It keeps one ordered set, and plays an opening, a round over and over,
 * and an ending. It is plain JSON, and can be built at any size.
 */
import type { FastDice } from './dice.js';

/**
 * What a part of the set is joined to: a `leaf` each, a new vertex for each group (`star`), the same `hubs` every
 * time, or one another, in a matching of `near`, `opposite` or `mirrored` places. With `none` no edge comes.
 */
const TARGETS = ['leaf', 'star', 'hubs', 'near', 'opposite', 'mirrored', 'none'] as const;
/** How the set is ordered before the part is taken from its front. With `departed`, those that last left stand in for it. */
const ORDERS = ['kept', 'reversed', 'dealt', 'emptiest', 'fullest', 'departed'] as const;
/** Afterwards the part stays or leaves, and the new vertices may join the set. */
const SEQUELS = ['stay', 'leave', 'replace', 'extend'] as const;

/** A move may leave its weight to the rule: the heaviest that the rule refuses, or the lightest that it takes. */
export type OfferedWeight = 'refused' | 'taken';

export interface SetMove {
  target: (typeof TARGETS)[number];
  order: (typeof ORDERS)[number];
  /** From 0, which is the least that can be taken, to 1. */
  part: number;
  /** How many leaves, centres, hubs or partners each vertex is joined to. */
  copies: number;
  /** The vertices in a star, or 0 for the whole part. */
  group: number;
  /** Whether the vertex of the set is listed second. */
  isFlipped: boolean;
  sequel: (typeof SEQUELS)[number];
  /** Added to the round's level. */
  level: number;
  /** Where the rule draws such a line, this takes the place of the level. */
  offer?: OfferedWeight;
}

/** A weight is given by its level: its place in the menu, or with any weights its logarithm to base 2. */
export interface BatchProgram {
  opening: SetMove[];
  round: SetMove[];
  ending: SetMove[];
  vertices: number;
  rounds: number;
  /** Which of those two grow to fill the limit on edges. */
  scales: 'vertices' | 'rounds' | 'both';
  /** That of the first round, and what each round adds. */
  level: number;
  climb: number;
  /** Above 0 each edge is slightly heavier than the last, and below 0 lighter, which is all that an ordinal rule needs. */
  tilt: number;
}

const SECTIONS = ['opening', 'round', 'ending'] as const;
/** The chance of each detail that most moves do without. */
const ODD = 0.3;
/** The chances, summed up, that a new program has one of the two common shapes of a hard instance. Its details are drawn as ever. */
const [LAYERED, THINNING] = [0.15, 0.45];
const MOST_MOVES = 4;
const MOST_OF_ANY_COUNT = 2000;

export const movesOf = ({ opening, round, ending }: BatchProgram): SetMove[] => [
  ...opening,
  ...round,
  ...ending,
];

export const isMatching = ({ target }: SetMove): boolean =>
  target === 'near' || target === 'opposite' || target === 'mirrored';

export const departs = ({ order, sequel }: SetMove): boolean =>
  order !== 'departed' && (sequel === 'leave' || sequel === 'replace');

/** Programs of one outline differ only in their numbers and details, so they compete for one place. */
export function outlineOf({ round, tilt }: BatchProgram): string {
  const moves = round.map(
    (move) => `${isMatching(move) ? 'matching' : move.target} ${move.sequel} ${move.copies > 1}`,
  );
  return `${moves.sort()} ${tilt > 0}`;
}

/** A matching needs an even number, so a program that has one counts its vertices in twos. */
export const unitOf = (program: BatchProgram): number => (movesOf(program).some(isMatching) ? 2 : 1);

export function partSize({ part }: SetMove, size: number, unit: number): number {
  return part === 1 ? size : Math.min(size, unit * Math.max(1, Math.round((part * size) / unit)));
}

/** The edges of a program if none is refused, or a number past `limit`. */
function edgeCount(program: BatchProgram, limit: number): number {
  const unit = unitOf(program);
  let [size, departed, edges] = [program.vertices, 0, 0];
  const count = (move: SetMove): void => {
    const { target, copies, group, sequel } = move;
    const part = partSize(move, move.order === 'departed' ? departed : size, unit);
    if (target !== 'none') edges += copies * (isMatching(move) ? part >> 1 : part);
    const centres = copies * Math.ceil(part / (group || part || 1));
    const made =
      target === 'leaf' ? part * copies : target === 'star' ? centres : target === 'none' ? part : 0;
    if (departs(move)) departed = part;
    size += (sequel === 'replace' || sequel === 'extend' ? made : 0) - (departs(move) ? part : 0);
    if (size + departed > 2 * limit) [size, departed, edges] = [0, 0, Infinity];
  };
  program.opening.forEach(count);
  for (let round = 0; round < program.rounds && size > 0 && edges <= limit; round++)
    program.round.forEach(count);
  program.ending.forEach(count);
  return edges;
}

/** The program at the largest size that has at most `limit` edges, if there is one. */
export function fitted(program: BatchProgram, limit: number): BatchProgram | undefined {
  const { scales, vertices, rounds } = program;
  const unit = unitOf(program);
  const at = (size: number): BatchProgram => ({
    ...program,
    vertices: scales === 'rounds' ? vertices : unit * size,
    rounds: { vertices: rounds, rounds: size, both: Math.ceil((rounds * unit * size) / vertices) }[scales],
  });
  let [low, high] = [0, limit + 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (edgeCount(at(middle), limit) <= limit) low = middle;
    else high = middle;
  }
  return low > 0 ? at(low) : undefined;
}

/** The ways to take a program to another size. More vertices often leave room for a few more rounds. */
export function rescaled(program: BatchProgram): BatchProgram[] {
  return [
    ...(['vertices', 'rounds', 'both'] as const).map((scales) => ({ ...program, scales })),
    { ...program, scales: 'vertices', rounds: Math.ceil(1.3 * program.rounds) },
  ];
}

/** Draws programs, and changes to them. */
export class ProgramMaker {
  /** `levels` is the length of the menu, or Infinity with any weights. */
  constructor(
    private readonly dice: FastDice,
    private readonly levels: number,
    private readonly isOneTree: boolean,
  ) {}

  program(): BatchProgram {
    const { dice } = this;
    const moves = (count: number): SetMove[] => Array.from({ length: count }, () => this.move());
    const leaves: SetMove = { ...this.move(ODD, 'leaf'), part: 1, copies: 1 };
    const roll = dice.fraction();
    const isLayered = roll < LAYERED;
    const isThinning = !isLayered && !this.isOneTree && roll < THINNING;
    const drawn = isThinning ? 'vertices' : this.pick(['vertices', 'vertices', 'rounds', 'both'] as const);
    const scales = this.isOneTree || isLayered ? 'rounds' : drawn;
    const rounds = dice.scale(12);
    return {
      opening: moves(Number(dice.chance(0.2))),
      round: isLayered
        ? this.layeredRound()
        : isThinning
          ? this.thinningRound()
          : moves(this.pick([1, 2, 2, 2, 3])),
      ending: isLayered || isThinning || dice.chance(0.6) ? [leaves] : [],
      vertices: this.isOneTree ? 1 : scales === 'both' ? rounds * dice.scale(2) : dice.scale(4),
      rounds,
      scales,
      // Four digits are finest just below a power of ten.
      level: this.levels === Infinity ? this.pick([0, 3]) : dice.chance(0.5) ? 0 : dice.below(this.levels),
      climb: this.levels > 1 && dice.chance(0.6) ? 1.5 * dice.fraction() : 0,
      tilt: this.levels > 1 ? this.pick([0, 0, 1]) : 0,
    };
  }

  /** With one change, or now and then a few. Where `isFine`, most are to its numbers. */
  varied(from: BatchProgram, isFine: boolean): BatchProgram {
    const program = { ...from };
    for (const section of SECTIONS) program[section] = from[section].map((move) => ({ ...move }));
    do this.change(program, isFine && this.dice.chance(0.7));
    while (this.dice.chance(0.35));
    return program;
  }

  private change(program: BatchProgram, isNumber: boolean): void {
    const { dice } = this;
    const move = this.pick(movesOf(program));
    const isWeighted = this.levels > 1;
    const roll = isNumber
      ? dice.below(4) + (isWeighted && dice.chance(0.5) ? 12 : 0)
      : dice.below(isWeighted ? 20 : 12);
    if (roll < 2) {
      const count = program.scales === 'rounds' ? 'vertices' : 'rounds';
      program[count] = this.recounted(program[count]);
    } else if (roll < 4) {
      const partial = movesOf(program).filter(({ part }) => part < 1);
      const chosen = partial.length > 0 && dice.chance(0.8) ? this.pick(partial) : move;
      chosen.part = Math.max(0, Math.min(1, chosen.part + this.nudge() / 4));
    } else if (roll < 8) {
      const field = this.pick(['target', 'order', 'order', 'part', 'isFlipped', 'sequel', 'level'] as const);
      Object.assign(move, { [field]: this.move(0.9)[field] });
    } else if (roll === 8) {
      if (move.target === 'star' && dice.chance(0.5)) move.group = this.recounted(move.group + 1) - 1;
      else move.copies = this.recounted(move.copies);
    } else if (roll === 9) {
      const field = this.pick(['vertices', 'scales', 'tilt', 'level', 'climb'] as const);
      Object.assign(program, { [field]: this.program()[field] });
    } else if (roll < 12) {
      const section = program[this.pick(SECTIONS)];
      const isRemovable = section.length > Number(section === program.round);
      if (isRemovable && dice.chance(0.6)) section.splice(dice.below(section.length), 1);
      else if (section.length < MOST_MOVES)
        section.splice(dice.below(section.length + 1), 0, dice.chance(0.5) ? { ...move } : this.move());
    } else if (roll < 14) program.climb += this.nudge();
    else if (roll < 17) move.level += this.nudge();
    else if (roll > 17) move.offer = this.move(0.9, move.target).offer;
    else if (dice.chance(0.5)) program.level += this.nudge();
    else program.tilt = this.pick([0, -1, 1, program.tilt / 2, program.tilt * 2]);
  }

  /** The whole set is filled, and a part of it leaves with leaves. */
  private thinningRound(): SetMove[] {
    const target = this.pick(TARGETS.filter((one) => one !== 'none'));
    return [
      { ...this.move(ODD, target), part: 1, copies: this.dice.scale(3), sequel: 'stay' },
      { ...this.move(ODD, 'leaf'), part: this.part(), sequel: 'leave' },
    ];
  }

  /** The whole set is joined to a new layer, which takes its place, and then gets leaves. */
  private layeredRound(): SetMove[] {
    const layer = this.move(ODD, this.isOneTree ? 'leaf' : 'star');
    return [
      { ...layer, order: 'kept', part: 1, group: 0, copies: this.dice.scale(3), sequel: 'replace' },
      { ...this.move(ODD, 'leaf'), order: 'departed', part: 1, sequel: 'stay' },
    ];
  }

  private part(): number {
    const drawn = this.dice.fraction() / 2;
    return this.pick([0, 1 / 2, 1 / 3, drawn, drawn]);
  }

  private move(odd: number = ODD, target: SetMove['target'] = this.target()): SetMove {
    const { dice } = this;
    const isPartial = dice.chance(target === 'none' ? 0.9 : 0.35);
    return {
      target,
      order: dice.chance(odd) ? this.pick(ORDERS) : 'kept',
      part: !isPartial ? 1 : this.part(),
      copies: target === 'hubs' || dice.chance(target === 'leaf' ? odd / 2 : odd) ? dice.scale(4) : 1,
      group: dice.chance(0.5) ? 0 : 1 + dice.scale(4),
      isFlipped: dice.chance(odd),
      sequel: isPartial && dice.chance(0.6) ? 'leave' : dice.chance(0.5) ? 'stay' : this.pick(SEQUELS),
      level: this.levels > 1 && dice.chance(odd) ? this.nudge() : 0,
      ...(this.levels > 1 &&
        dice.chance(0.6) && { offer: dice.chance(target === 'leaf' ? 0.8 : 0.15) ? 'refused' : 'taken' }),
    };
  }

  private target(): SetMove['target'] {
    if (this.isOneTree) return this.pick(['leaf', 'leaf', 'none'] as const);
    return this.dice.chance(0.25) ? 'leaf' : this.pick(TARGETS);
  }

  /** Up to 2 either way, with each halving about as likely as the next. On a menu a small one would change nothing. */
  private nudge(): number {
    const { dice } = this;
    const halvings = (this.levels === Infinity && dice.chance(0.3) ? 11 : 5) * dice.fraction();
    return (dice.chance(0.5) ? 1 : -1) * (2 / (1 << halvings)) * (1 - dice.fraction() / 2);
  }

  private recounted(count: number): number {
    const { dice } = this;
    const changed = count + (dice.chance(0.5) ? 1 : -1) * dice.scale(Math.ceil(count / 2));
    return Math.max(1, Math.min(MOST_OF_ANY_COUNT, changed));
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.dice.below(choices.length)];
  }
}
