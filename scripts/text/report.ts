import type { ReportResult } from '../../commands/report/command.js';
import { unlessLong, withDecimal } from '../../engine/rational.js';
import { count } from './phrases.js';

export function reportText({
  out,
  algorithm,
  edgeCount,
  opt,
  ratio,
  illegal,
  interrupted,
}: ReportResult): string {
  const edges = `${interrupted ? 'the first ' : ''}${count(edgeCount, 'edge')}`;
  if (algorithm === undefined)
    return `Drew ${edges} in ${out}. OPT is ${unlessLong(opt)}. To see shares, add --algorithm NAME.`;
  const ending = illegal
    ? `It makes an illegal move. ${illegal.message}`
    : `The final ratio is ${withDecimal(ratio as string)}.`;
  return `Drew ${algorithm} on ${edges} in ${out}. ${ending}`;
}
