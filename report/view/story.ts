/**
 * What a picture is drawn from: plain JSON, with every number already put into words.
 * The files of this folder import nothing from outside it, because an HTML report runs them in the browser.
 */

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A rectangle, by its centre. */
export interface Box extends Point, Size {}

export interface StoryEdge {
  u: number;
  v: number;
  /** Absent where every weight is 1. */
  weight?: string;
  /** Part of a pattern that repeats. */
  repeats?: boolean;
}

/** New values, each with the number of its edge or vertex. */
export type Changes = [index: number, value: string][];

/** One arrival, as what it changed. Without a rule there is no share, ALG or ratio. */
export interface StoryStep {
  share?: string;
  lowers: Changes;
  /** The edges that enter or leave the optimal matching. */
  flips: number[];
  alg?: string;
  opt: string;
  ratio?: string;
  /** For the plot only: the ratio, or without a rule OPT as a part of its last value. */
  height: number;
  isBelowClaim?: boolean;
  duals?: { vertices: Changes; edges: Changes; fault?: string };
}

export interface Story {
  names: string[];
  edges: StoryEdge[];
  /** One for each edge, except one that drew an illegal response. */
  steps: StoryStep[];
  /** What broke when the last edge arrived. */
  illegal?: string;
  caption?: string;
}

export interface Layout extends Size {
  vertices: Box[];
  /** Each edge as a line through two or three points. */
  routes: Point[][];
  labels: Point[];
  /** Where each vertex's dual goes, if the story has duals. */
  duals?: Point[];
}

export interface Panel {
  story: Story;
  layout: Layout;
}

export interface Level {
  text: string;
  height: number;
}

export interface Stroke {
  colour: string;
  width: number;
  /** The lengths of a dash, a gap, and so on. */
  dashes?: number[];
}

/** `y` is the baseline. */
export interface PlotLabel extends Point {
  text: string;
  anchor: 'start' | 'middle' | 'end';
  colour: string;
  /** It reads upwards. */
  isTurned?: boolean;
  /** It may lie on a line, and clears a rim round itself. */
  hasHalo?: boolean;
}

/** A plot in pixels, in the order of painting. */
export interface PlotDrawing extends Size {
  cells?: (Box & { colour: string; tip?: string })[];
  lines: { points: Point[]; stroke: Stroke }[];
  /** One with a `ringWidth` is hollow. */
  dots: (Point & { radius: number; colour: string; ringWidth?: number; tip?: string })[];
  labels: PlotLabel[];
}

export interface Picture {
  /** Ready HTML, for below the game on a page. The other kinds of picture leave it out. */
  proof?: string;
  title: string;
  /** The title says what was proved. Every kind of picture then shows it first, and a page opens on the whole graph. */
  isVerdict?: true;
  summary: string;
  /** One game, or the members of a family. */
  panels: Panel[];
  claim?: Level;
  /** The worst ratio with at most 1, 2, … edges. */
  curve?: Level[];
  /** The price of a priced rule against the load. */
  price?: PlotDrawing;
}
