import { dirname, resolve } from 'node:path';
import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import { isPath } from '../catalog/user-file.js';
import { InputError } from '../engine/errors.js';
import { type Expectation, edgeJson } from '../engine/instance.js';
import { type GraphClass, parseGraphClass } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import { ratioOf, show } from '../engine/rational.js';
import type { Illegal } from '../engine/referee.js';
import { Shape } from '../engine/shape.js';
import { claimFor } from '../engine/verdict.js';
import { type GraphSource, type InputGraph, type ReadOptions, readGraph } from '../formats/read-graph.js';
import { checkReportSize, type PictureKind, pictureKind } from '../report/limits.js';
import { auditRule } from './audit-rule.js';
import { checkOptions, READ_OPTIONS, RULE_OPTIONS, warnOfIdle } from './options.js';
import { checkOutputs, type OutputOptions } from './outputs.js';
import { explainShape } from './replay-input.js';
import { certifiedRuleIn, ONE_EDGE } from './report-price.js';

export interface ReportOptions extends Partial<RuleOptions>, ReadOptions, LongWork, OutputOptions {
  /** A graph file in any format, `-` for standard input, an instance, or a list of edges. */
  instance?: GraphSource;
  /** In place of `instance`, a path. */
  file?: string;
  /** The picture to write. Its extension chooses html, svg, tex or dot. */
  out: string;
  /** By default the first that the instance records. With none, the arrivals and the optimum are drawn alone. */
  algorithm?: RuleOptions['algorithm'];
  /** The class to play on. By default the one that the instance states, else the rule's own. */
  graph?: GraphClass;
  /** The ratio to plot against, in place of the rule's own. */
  claim?: string | number;
}

/** The score is that after the last legal arrival. Without a rule there is only `opt`. */
export interface ReportResult {
  out: string;
  kind: PictureKind;
  /** The name of the rule that was played. */
  algorithm?: string;
  /** The edges in the picture. */
  edgeCount: number;
  alg?: string;
  opt: string;
  ratio?: string;
  illegal?: Illegal;
  interrupted?: true;
}

/** The first rule that the instance records. Flags override the record's settings. */
async function recordedRule(
  options: ReportOptions,
  { origin, expect = [] }: InputGraph,
): Promise<LoadedRule | undefined> {
  const { file, instance = file, params = {}, disposal, denominator, claim, onWarning } = options;
  const record: Expectation | undefined = expect[0];
  if (!record) {
    if (Object.keys(params).length === 0 && (disposal ?? denominator ?? claim) === undefined)
      return undefined;
    throw new InputError(
      '--param, --claim, --denominator and --no-disposal belong to an algorithm. Name it with --algorithm.',
    );
  }
  if (expect.length > 1) {
    onWarning?.(
      `${origin} records ${expect.length} games. Drawing ${record.algorithm}; choose another with --algorithm.`,
    );
  }
  const folder = typeof instance === 'string' ? dirname(instance) : '.';
  try {
    return await loadRule({
      algorithm: isPath(record.algorithm) ? resolve(folder, record.algorithm) : record.algorithm,
      params: { ...record.params, ...params },
      disposal: disposal ?? record.disposal,
      denominator: denominator ?? record.denominator,
      onWarning,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${origin} records ${record.algorithm}: ${error.message} Or name a rule with --algorithm.`,
    );
  }
}

/** Draws a graph in its arrival order, with a rule's shares if there is a rule. */
export async function report(options: ReportOptions): Promise<ReportResult> {
  checkOptions('report', options, [
    ...RULE_OPTIONS,
    ...READ_OPTIONS,
    'order',
    'instance',
    'file',
    'out',
    'graph',
    'claim',
    'denominator',
    'force',
  ]);
  const { file, instance = file, out, signal, onProgress, onWarning } = options;
  if (instance === undefined) throw new InputError('there is nothing to draw. Give a file or an instance.');
  if (!out) throw new InputError('--out is missing. Name the picture, such as --out picture.html.');
  checkOutputs(options, { out: 'picture' }, [instance]);
  if (options.order !== 'random') warnOfIdle(options, ['seed'], 'without --order random');
  const certified =
    typeof instance === 'string' && options.algorithm === undefined && (await certifiedRuleIn(instance));
  if (certified) return report({ ...options, file: undefined, instance: ONE_EDGE, algorithm: certified });
  const asked = options.graph === undefined ? undefined : parseGraphClass(options.graph);
  const named = options.algorithm === undefined ? undefined : await loadRule(options as RuleOptions);
  const input = await readGraph(instance, options, named?.rule.graph);
  checkReportSize(input.arrivals.length, input.origin);
  const loaded = named ?? (await recordedRule(options, input));
  const rule = loaded?.rule;
  const graph = asked ?? input.graph ?? rule?.graph;
  const shape = new Shape((rule && graph) ?? 'general');
  try {
    for (const arrival of input.arrivals) shape.add(arrival);
  } catch (error) {
    throw rule ? explainShape(error, rule, input, asked) : error;
  }

  const weights = input.arrivals.map(({ weight }) => weight);
  const claim =
    rule && graph && claimFor(rule, { graph, weights, maxDegree: shape.largestDegree }, options.claim);
  const kind = pictureKind(out);
  const { composeGame } = await import('../report/compose.js');
  const { savePicture } = await import('../report/save.js');
  const { picture, recording } = await composeGame(
    { edges: input.arrivals.map(edgeJson), rule, graph, claim: claim && show(claim) },
    { withDuals: kind === 'html', signal, onProgress },
  );
  await auditRule(loaded);
  await savePicture(out, picture, { onWarning });
  const { story, alg, opt, illegal, interrupted } = recording;
  return {
    out,
    kind,
    edgeCount: story.edges.length,
    opt: show(opt),
    ...(rule && alg && { algorithm: rule.name, alg: show(alg), ratio: show(ratioOf(alg, opt)) }),
    ...(illegal && { illegal }),
    ...(interrupted && { interrupted }),
  };
}
