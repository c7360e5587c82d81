import { InputError } from '../../engine/errors.js';
import { unlessLong } from '../../engine/rational.js';
import { describeScope } from '../../engine/verdict/scope.js';
import { writeAtomically } from '../../formats/files.js';
import { instanceText } from '../../formats/write-instance.js';
import { writeReport } from '../../report/write-report.js';
import { checkOptions, warnOfIdle } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { FILE_OPTIONS } from '../shared-options.js';
import { type BoundOptions, type BoundResult, COMMAND } from './command.js';

const DEFAULT_GROW_SECONDS = 10;

function methodOf(options: BoundOptions): BoundResult['method'] {
  const { grow, instance, adversary, denominator } = options;
  const refuse = (isWrong: boolean, message: string): void => {
    if (isWrong) throw new InputError(message);
  };
  const has = (...names: (keyof BoundOptions)[]): boolean =>
    names.some((name) => options[name] !== undefined);
  refuse(has('instance') && !instance?.length, '--instance needs a list of one or more files.');
  refuse(!grow && has('from', 'iterations'), '--from and --iterations are for growing a family. Add --grow.');
  refuse(has('size') && !has('adversary'), '--size goes with --adversary. Give both.');
  refuse(
    adversary === undefined && Object.keys(options.params ?? {}).length > 0,
    '--param is for an adversary. Add --adversary.',
  );
  refuse(
    denominator !== undefined && (grow || has('instance', 'adversary', 'report')),
    '--denominator finds a strategy, not a family. Use it without --grow, --instance, --adversary and --report.',
  );
  refuse(
    Boolean(options.ordinal) && !(options.allSizes && options.weights === 'any'),
    '--ordinal needs weights that are as close and as far apart as it likes. Add --all-sizes --weights any.',
  );
  if (options.allSizes) return options.disposal === false ? 'lines' : 'stages';
  refuse(
    options.weights === 'any',
    'only --all-sizes bounds over any weights. Add it, or give a menu such as 1,2,4.',
  );
  refuse(
    has('explain'),
    '--explain is for a bound over all sizes. Add --all-sizes, or draw the family with --report.',
  );
  if (grow) return 'grow';
  if (has('instance', 'adversary')) return 'family';
  refuse(
    !has('maxEdges'),
    'there is nothing to bound yet. Give --max-edges N, --all-sizes, --instance FILE…, --adversary NAME --size N, or --grow.',
  );
  return denominator === undefined ? 'exhaustive' : 'minimax';
}

/**
 * A ratio that no algorithm can beat, with a certificate that `verify` has accepted.
 *
 * @example
 * const result = await bound({ graph: 'tree', disposal: false, allSizes: true });
 * result.ratio; // '4/7'
 */
export async function bound(options: BoundOptions): Promise<BoundResult> {
  const { seed } = checkOptions(COMMAND, options);
  const method = methodOf(options);
  const { out, report, signal, onProgress, onWarning, iterations = Infinity } = options;
  const { time = method === 'grow' && iterations === Infinity ? DEFAULT_GROW_SECONDS : undefined } = options;
  checkOutputs(
    options,
    { out: 'certificate', report: 'picture', explain: 'explanation' },
    [options.instance].flat(),
  );
  if (options.instance === undefined) warnOfIdle(options, [...FILE_OPTIONS, 'order'], 'without --instance');
  if (method !== 'grow' && options.order !== 'random')
    warnOfIdle(options, ['seed'], 'without --grow or --order random');
  if (method !== 'minimax') warnOfIdle(options, ['workers'], 'without --denominator');
  if (options.allSizes) return (await import('./all-sizes.js')).boundAllSizes(options);

  const { parseWorkers } = await import('../../search/pool.js');
  const { boundInput } = await import('./input.js');
  const { boundByGame, boundByProgram } = await import('../../proof/bound/find-bound.js');
  const workers = parseWorkers(options.workers);
  const { model, sequences, instances } = await boundInput(options);
  const timing = { signal, time, onProgress, onWarning };
  const grow = method === 'grow' ? { instances, seed, iterations } : undefined;
  const { certificate, attained, stopped } = await (method === 'minimax'
    ? boundByGame(model, workers, timing)
    : boundByProgram({ model, sequences, grow }, timing));

  const { ratio } = certificate;
  if (stopped && ratio === '1') {
    // The file may hold an earlier bound, which is worth more than none.
    if (out !== undefined || report !== undefined)
      onWarning?.('the work stopped before any bound below 1, so nothing is saved.');
  } else {
    if (out !== undefined) await writeAtomically(out, instanceText(certificate));
    if (report !== undefined) {
      const { weightedInstances } = await import('../../proof/verify/bound-family.js');
      const summary = `On these ${describeScope({ ...model, disposal: undefined })}, no algorithm ${model.disposal ? 'with' : 'without'} disposal guarantees more than ${unlessLong(ratio, 'up')}.`;
      await writeReport(
        report,
        { summary, family: weightedInstances(certificate.instances ?? []) },
        { onWarning },
      );
    }
  }
  return {
    ratio,
    exact: attained && method !== 'family',
    attained,
    method,
    ...model,
    ...(grow && { seed, ...(await (await import('./known.js')).knownBeside(model, signal)) }),
    certificate,
    ...(stopped && signal?.aborted && { interrupted: true }),
  };
}
