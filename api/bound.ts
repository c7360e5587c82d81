import type { AdversaryOptions } from '../catalog/load-adversary.js';
import { InputError } from '../engine/errors.js';
import { type ModelOptions, parseCount, parseSeed } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import type { Params } from '../engine/rule.js';
import { describeScope } from '../engine/scope.js';
import { writeAtomically } from '../formats/files.js';
import type { GraphSource, ReadOptions } from '../formats/read-graph.js';
import { instanceText } from '../formats/write-instance.js';
import type { BoundCertificate, BoundModel } from '../proof/verify/bound-format.js';
import { checkOptions, FILE_OPTIONS, MODEL_OPTIONS, READ_OPTIONS, warnOfIdle } from './options.js';
import { checkOutputs, type OutputOptions } from './outputs.js';
import { writeReport } from './write-report.js';

export interface BoundOptions extends ModelOptions, ReadOptions, LongWork, OutputOptions {
  /** False forbids lowering a share. Default true. */
  disposal?: boolean;
  /** Without disposal, on trees or forests: the bound over all sizes. */
  allSizes?: boolean;
  /** The most edges in an instance. Needed unless a family is given or grown, or with `allSizes`. */
  maxEdges?: number;
  /** Bounds only the algorithms whose shares are multiples of 1/denominator, by a two-player search. */
  denominator?: number;
  /** The sequences of a family. The adversary may stop after any edge. */
  instance?: string | readonly GraphSource[];
  /** A built-in name, a file or an adversary, whose `family(size)` gives the sequences. */
  adversary?: AdversaryOptions['adversary'];
  size?: number;
  /** The adversary's parameters. */
  params?: Params;
  /** Searches for a hard family, starting from any that is given. */
  grow?: boolean;
  /** With `grow`: an earlier certificate, or its path, to start from. Its model is the default. */
  from?: string | BoundCertificate;
  /** With `grow`: the number of rounds. With the same `seed`, the result is the same. */
  iterations?: number;
  /** Seconds after which the best bound so far is returned. For `grow` without `iterations`, 10 by default. */
  time?: number;
  /** Threads for `denominator`. By default one a core. */
  workers?: number;
  /** Where to save the certificate. */
  out?: string;
  /** Where to save a picture of the family or, with `allSizes`, of the price that meets the bound. */
  report?: string;
}

export interface BoundResult extends BoundModel {
  /** No algorithm of the model guarantees more. */
  ratio: string;
  /** True only if every instance of the model was covered, and some algorithm reaches `ratio` on all of them. */
  exact: boolean;
  /** True if some algorithm reaches `ratio` on all that was asked about: the given family, or else the model. */
  attained: boolean;
  method: 'exhaustive' | 'minimax' | 'family' | 'grow' | 'lines';
  /** With `allSizes`: the ratio of the best priced rule that was found. */
  reached?: string;
  /** With `grow`. */
  seed?: number;
  certificate: BoundCertificate;
  interrupted?: true;
}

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
  if (options.allSizes) return 'lines';
  if (grow) return 'grow';
  if (has('instance', 'adversary')) return 'family';
  refuse(
    !has('maxEdges'),
    'there is nothing to bound yet. Give --max-edges N, --all-sizes, --instance FILE…, --adversary NAME --size N, or --grow.',
  );
  return denominator === undefined ? 'exhaustive' : 'minimax';
}

/** A ratio that no algorithm can beat, with a certificate that `verify` has accepted. */
export async function bound(options: BoundOptions): Promise<BoundResult> {
  checkOptions('bound', options, [
    ...MODEL_OPTIONS,
    ...READ_OPTIONS,
    'order',
    'disposal',
    'allSizes',
    'maxEdges',
    'denominator',
    'instance',
    'adversary',
    'size',
    'params',
    'grow',
    'from',
    'iterations',
    'time',
    'workers',
    'out',
    'report',
    'force',
  ]);
  const method = methodOf(options);
  const { out, report, signal, onProgress, onWarning, seed = 1 } = options;
  parseSeed(seed);
  const iterations =
    options.iterations === undefined ? Infinity : parseCount(options.iterations, '--iterations', 1, 1e9);
  const { time = method === 'grow' && iterations === Infinity ? DEFAULT_GROW_SECONDS : undefined } = options;
  checkOutputs(options, { out: 'certificate', report: 'picture' }, [options.instance].flat());
  if (options.instance === undefined) warnOfIdle(options, [...FILE_OPTIONS, 'order'], 'without --instance');
  if (method !== 'grow' && options.order !== 'random')
    warnOfIdle(options, ['seed'], 'without --grow or --order random');
  if (method !== 'minimax') warnOfIdle(options, ['workers'], 'without --denominator');
  if (method === 'lines') return (await import('./bound-all-sizes.js')).boundAllSizes(options);

  const { parseWorkers } = await import('../search/pool.js');
  const { boundInput } = await import('./bound-input.js');
  const { boundByDuel, boundByProgram } = await import('../proof/bound/find-bound.js');
  const workers = parseWorkers(options.workers);
  const { model, sequences, instances } = await boundInput(options);
  const pace = { signal, time, onProgress, onWarning };
  const grow = method === 'grow' ? { instances, seed, iterations } : undefined;
  const { certificate, attained, stopped } = await (method === 'minimax'
    ? boundByDuel(model, workers, pace)
    : boundByProgram({ model, sequences, grow }, pace));

  const { ratio } = certificate;
  if (stopped && ratio === '1') {
    // The file may hold an earlier bound, which is worth more than none.
    if (out !== undefined || report !== undefined)
      onWarning?.('the work stopped before any bound below 1, so nothing is saved.');
  } else {
    if (out !== undefined) await writeAtomically(out, instanceText(certificate));
    if (report !== undefined) {
      const { weightedInstances } = await import('../proof/verify/bound-family.js');
      const summary = `On these ${describeScope({ ...model, disposal: undefined })}, no algorithm ${model.disposal ? 'with' : 'without'} disposal guarantees more than ${ratio}.`;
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
    ...(grow && { seed }),
    certificate,
    ...(stopped && signal?.aborted && { interrupted: true }),
  };
}
