import { stringify } from 'csv-stringify/sync';
import { paramsText } from '../../engine/rule/params.js';
import { describeScope } from '../../engine/verdict/scope.js';
import { type Comparison, decimalOf, remarkOf } from './rows.js';

/** A spreadsheet would take such a name for a formula, a number or a date. */
const asText = (text: string): string => (/^\s*[-=+@.\d＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);

/** Each ratio is there as a fraction and as a decimal, since a spreadsheet makes a date of 2/3. */
export function toCsv(comparison: Comparison): string {
  const { rows, maxEdges, bound } = comparison;
  const both = (ratio: string | undefined): (string | number)[] =>
    ratio ? [ratio, decimalOf(ratio)] : ['', ''];
  const sizes = Array.from({ length: maxEdges }, (_, index) => index);
  const header =
    'algorithm,params,ratio,ratio_decimal,exact,proved,proved_decimal,tight,bound,best,verdict,remark,model';
  return stringify([
    [...header.split(','), ...sizes.map((index) => `edges_${index + 1}`)],
    ...rows.map((row) => [
      asText(row.algorithm),
      asText(paramsText(row.params)),
      ...both(row.ratio),
      String(row.exact),
      ...both(row.proved),
      String(row.tight ?? ''),
      bound?.ratio,
      String(row.best ?? false),
      row.verdict,
      remarkOf(row),
      describeScope({ ...comparison, grid: row.grid }),
      ...sizes.map((index) => both(row.curve[index])[1]),
    ]),
  ]);
}
