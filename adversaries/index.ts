import type { Adversary, Params } from '../engine/authoring.js';
import caterpillar from './caterpillar.js';
import drift from './drift.js';
import fibonacci from './fibonacci.js';
import layers from './layers.js';
import linkedTriangles from './linked-triangles.js';
import ordinalFlat from './ordinal-flat.js';
import ordinalSteep from './ordinal-steep.js';
import random from './random.js';
import shiftingMatchings from './shifting-matchings.js';
import varadaraja from './varadaraja.js';

/** Every built-in adversary, as its file exports it: an adversary, or a function from parameters to one. */
export const ADVERSARIES: Readonly<Record<string, Adversary | ((params: Params) => Adversary)>> = {
  caterpillar,
  'ordinal-flat': ordinalFlat,
  'ordinal-steep': ordinalSteep,
  fibonacci,
  drift,
  'shifting-matchings': shiftingMatchings,
  layers,
  'linked-triangles': linkedTriangles,
  varadaraja,
  random,
};
