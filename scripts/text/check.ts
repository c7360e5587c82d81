import type { CheckedGame, CheckResult } from '../../commands/check/command.js';
import type { GameEnding } from '../../commands/expectation.js';
import { withDecimal } from '../../engine/rational.js';
import { paramsText } from '../../engine/rule/params.js';
import { count } from './phrases.js';

function outcomePhrase({ ratio, illegalAt }: GameEnding, other?: GameEnding): string {
  return ratio ? withDecimal(ratio, 'nearest', other?.ratio) : `an illegal move at edge ${illegalAt}`;
}

function gameLine({
  file,
  algorithm,
  params = {},
  disposal,
  denominator,
  status,
  expected,
  found,
  message,
}: CheckedGame): string {
  const who = `${`${algorithm} ${paramsText(params)}`.trimEnd()}${disposal === false ? ' without disposal' : ''}${denominator ? ` in units of 1/${denominator}` : ''}`;
  let what = algorithm ? `it is outside the graph class or degree limit of ${who}.` : 'it records no result.';
  if (found)
    what = `${who} gives ${outcomePhrase(found, expected)}${expected ? `, and gave ${outcomePhrase(expected, found)}` : ''}.`;
  return `  ${status.padEnd(10)}  ${file}: ${what}${message ? ` ${message}` : ''}`;
}

export function checkText({ games, compared, changed, updated, interrupted }: CheckResult): string {
  const files = new Set(games.filter(({ expected }) => expected).map(({ file }) => file));
  const having = (wanted: CheckedGame['status']): number =>
    games.filter(({ status }) => status === wanted).length;
  const news = [
    ...(having('changed') > 0 ? [`${having('changed')} changed`] : []),
    ...(having('failed') > 0 ? [`${count(having('failed'), 'game')} without a record failed`] : []),
    ...(updated.length > 0 ? [`${count(updated.length, 'file')} updated`] : []),
  ];
  const headline =
    `${interrupted ? 'Interrupted. ' : ''}Compared ${count(compared, 'result')} in ${count(files.size, 'instance')}: ` +
    `${news.join(', ') || 'all as recorded'}.`;
  const lines = games.filter(({ status }) => status !== 'same').map(gameLine);
  const advice = changed.length > 0 ? 'If this is as meant, record it with --update.' : '';
  return [headline, lines.join('\n'), advice].filter(Boolean).join('\n\n');
}
