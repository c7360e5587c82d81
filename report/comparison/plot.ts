/** The worst ratio by the parameter, where the rows differ in just one, as a heat map for two, and otherwise by size. */
import { Fraction, toDouble, tryRational, withDecimal } from '../../engine/rational.js';
import { paramsText } from '../../engine/rule/params.js';
import { count } from '../../engine/verdict/scope.js';
import { type Axis, roundAxis } from '../view/axis.js';
import { COLOURS } from '../view/markup.js';
import { type Plot, type Series, seriesStroke } from '../view/plot.js';
import { printable, shownName } from '../words.js';
import { type ComparedRow, type Comparison, decimalOf, remarkOf } from './rows.js';

type ComparisonPlot = Omit<Plot, 'width' | 'height'>;

interface Curves {
  across: Axis;
  curves: Required<Pick<Series, 'name' | 'points'>>[];
}

function numberAxis(title: string, values: readonly number[]): Axis {
  return { ...roundAxis(values, { most: 10, least: values.every(Number.isInteger) ? 1 : 0 }), title };
}

function bySize({ rows }: Comparison): Curves {
  const curves = rows.map(({ algorithm, params, curve }) => ({
    name: `${algorithm} ${paramsText(params)}`.trim(),
    points: curve.map((ratio, index) => ({ x: index + 1, y: decimalOf(ratio) })),
  }));
  return { across: numberAxis('most edges', [1, 2, ...rows.map(({ curve }) => curve.length || 1)]), curves };
}

/** Unless all its values are numbers, they stand evenly spaced. */
function byParameter({ rows, maxEdges }: Comparison, name: string): Curves {
  const labels = rows.map(({ params }) => String(params[name]));
  const numbers = labels.flatMap((label) => tryRational(label) ?? []).map(toDouble);
  const isNumeric = numbers.length === rows.length && numbers.every(Number.isFinite);
  const pointsOf = (pick: (row: ComparedRow) => string | undefined): Series['points'] =>
    rows
      .flatMap((row, index) => {
        const ratio = pick(row);
        return ratio === undefined ? [] : { x: isNumeric ? numbers[index] : index, y: decimalOf(ratio) };
      })
      .sort((a, b) => a.x - b.x);
  const curves = [
    {
      name: `up to ${count(maxEdges, 'edge')}`,
      points: pointsOf((row) => (row.exact ? row.ratio : undefined)),
    },
    { name: 'all sizes, proved', points: pointsOf((row) => row.proved) },
  ].filter(({ points }) => points.length > 0);
  const title = shownName(name);
  const ticks = labels.map((label, value) => ({ value, text: shownName(label) }));
  return {
    across: isNumeric ? numberAxis(title, numbers) : { title, low: 0, high: rows.length - 1, ticks },
    curves,
  };
}

/** A cell for each value of a parameter, in rising order if all are numbers. */
function cellAxis(rows: readonly ComparedRow[], name: string): Axis & { placeOf(row: ComparedRow): number } {
  const labels = [...new Set(rows.map(({ params }) => String(params[name])))];
  if (labels.every((label) => tryRational(label)))
    labels.sort((a, b) => (tryRational(a) as Fraction).compare(tryRational(b) as Fraction));
  return {
    title: shownName(name),
    low: -0.5,
    high: labels.length - 0.5,
    ticks: labels.map((label, value) => ({ value, text: shownName(label) })),
    placeOf: ({ params }) => labels.indexOf(String(params[name])),
  };
}

/** It shows the figure that the rows are ranked by, since a mix of proved and searched ones would mislead. */
function heatMap({ rows, bestBy, maxEdges }: Comparison, names: readonly string[]): ComparisonPlot {
  const [across, up] = names.map((name) => cellAxis(rows, name));
  const cells = rows.map((row) => {
    const ratio = bestBy === 'proved' || row.exact ? row[bestBy] : undefined;
    const value = ratio === undefined ? undefined : decimalOf(ratio);
    const isLowerBound = bestBy === 'proved' && !row.tight;
    const tip = printable(
      `${paramsText(row.params)}: ${ratio ? withDecimal(ratio, isLowerBound ? 'down' : 'nearest') : remarkOf(row)}`,
    );
    return {
      x: across.placeOf(row),
      y: up.placeOf(row),
      value,
      text: (ratio && isLowerBound ? new Fraction(ratio).floor(3).valueOf() : value)?.toFixed(3),
      tip,
      isBest: row.best,
    };
  });
  const title =
    bestBy === 'proved' ? 'proved ratio, all sizes' : `worst ratio, up to ${count(maxEdges, 'edge')}`;
  const values = {
    ...roundAxis(
      cells.flatMap(({ value }) => value ?? []),
      { most: 6 },
    ),
    title,
  };
  return { across, up, series: [], heat: { cells, values }, textColour: COLOURS.ink };
}

/** The parameters in which the rows differ, if those tell every row from every other. */
function sweptNames({ rows }: Comparison): string[] {
  const swept = Object.keys(rows[0].params).filter((name) =>
    rows.some(({ params }) => params[name] !== rows[0].params[name]),
  );
  const settings = rows.map(({ params }) => JSON.stringify(swept.map((name) => String(params[name]))));
  return new Set(settings).size === rows.length ? swept : [];
}

export function comparisonPlot(comparison: Comparison): ComparisonPlot {
  const { bound } = comparison;
  const swept = sweptNames(comparison);
  if (swept.length === 2) return heatMap(comparison, swept);
  const { across, curves } = swept.length === 1 ? byParameter(comparison, swept[0]) : bySize(comparison);
  const reference = bound && {
    name: 'bound, all sizes',
    y: decimalOf(bound.ratio),
    stroke: { colour: COLOURS.muted, width: 1.8, dashes: [12, 5] },
  };
  const ratios = [...curves.flatMap(({ points }) => points), ...(reference ? [reference] : [])].map(
    ({ y }) => y,
  );
  return {
    across,
    up: { ...roundAxis(ratios, { most: 8, endsAtTicks: true }), title: 'worst ratio', hasGrid: true },
    series: curves.map(({ name, points }, index) => ({
      name: shownName(name),
      points,
      stroke: seriesStroke(index),
      hasDots: true,
    })),
    reference,
    textColour: COLOURS.ink,
  };
}
