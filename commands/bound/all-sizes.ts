/** `bound --all-sizes`. */
import { InputError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import { parseModel } from '../../engine/game/model.js';
import { show, unlessLong } from '../../engine/rational.js';
import { prepareRule } from '../../engine/rule/prepare.js';
import { describeScope } from '../../engine/verdict/scope.js';
import { writeAtomically } from '../../formats/files.js';
import { instanceText } from '../../formats/write-instance.js';
import { checked } from '../../proof/bound/checked.js';
import { solveAllSizes } from '../../proof/priced/all-sizes.js';
import { type BoundModel, LINES_VERSION } from '../../proof/verify/bound-format.js';
import { writeReport } from '../../report/write-report.js';
import { flagOf, warnOfIdle } from '../options.js';
import { ONE_EDGE, pricedRule } from '../report/price.js';
import type { BoundOptions, BoundResult } from './command.js';

const OTHER_METHODS = ['maxEdges', 'denominator', 'instance', 'adversary', 'grow'] as const;

interface Drawable {
  result: BoundResult;
  draw(path: string, summary: string): Promise<void>;
}

function modelOf(options: BoundOptions): BoundModel {
  const { disposal = true, ordinal } = options;
  const other = OTHER_METHODS.find((name) => options[name] !== undefined && options[name] !== false);
  if (other) throw new InputError(`--all-sizes and ${flagOf(other)} are two methods. Give one of them.`);
  const isAny = options.weights === 'any';
  const {
    graph,
    weights: menu,
    maxDegree,
  } = parseModel(isAny ? { ...options, weights: 1 } : options, 'tree');
  const weights = isAny ? ['any'] : menu.map(show);
  if (classOf(graph).hasCycles || (!disposal && weights.join() !== '1')) {
    throw new InputError(
      `--all-sizes covers ${disposal ? '' : 'without disposal only unweighted '}trees and forests. Its bound holds in wider models too, where --grow may find a lower one.`,
    );
  }
  if (menu.every(({ n }) => n === 0n)) throw new InputError('every weight is 0. Give --weights one above 0.');
  return {
    graph,
    disposal,
    weights,
    ...(maxDegree < Infinity && { maxDegree }),
    ...(ordinal && { ordinal }),
  };
}

function byLines(model: BoundModel, options: BoundOptions): Drawable {
  const { graph, maxDegree } = model;
  warnOfIdle(options, ['time'], 'with --all-sizes and --no-disposal');
  const { chain, price } = solveAllSizes(graph, maxDegree ?? Infinity);
  const ratio = show(chain.ratio);
  const certificate = checked({
    format: 'edgeduel-bound',
    version: LINES_VERSION,
    ratio,
    ...model,
    lines: chain.lines,
  });
  const exact = price.claim === ratio;
  return {
    result: { ratio, exact, attained: exact, reached: price.claim, method: 'lines', ...model, certificate },
    draw(path, bound): Promise<void> {
      const summary = `${bound} This price reaches ${unlessLong(price.claim, 'down')}.`;
      const rule = prepareRule(pricedRule('the best price found', { ...price, graph, maxDegree }));
      return writeReport(
        path,
        { rule, graph, edges: ONE_EDGE, claim: price.claim, scope: model, summary },
        options,
      );
    },
  };
}

async function byStages(model: BoundModel, options: BoundOptions): Promise<Drawable> {
  const { findStages } = await import('../../proof/bound/find-stages.js');
  const certificate = await findStages(model, options);
  const { ratio, stages = [] } = certificate;
  const interrupted = options.signal?.aborted && { interrupted: true as const };
  return {
    result: { ratio, exact: false, attained: false, method: 'stages', ...model, certificate, ...interrupted },
    async draw(path, summary): Promise<void> {
      if (stages.length === 0)
        return options.onWarning?.(`${path} is not written: there is no stage to draw.`);
      const { stagePicture } = await import('../../report/stage-picture.js');
      const { boundDocument } = await import('../../report/bound-document.js');
      const { toHtmlSection } = await import('../../report/explain/html.js');
      const { savePicture } = await import('../../report/save.js');
      const rising = model.ordinal ? ' Each edge is a little heavier than all before it.' : '';
      const picture = stagePicture(stages, !model.ordinal && model.weights.join() !== '1', summary + rising);
      await savePicture(path, { ...picture, proof: toHtmlSection(boundDocument(certificate)) }, options);
    },
  };
}

export async function boundAllSizes(options: BoundOptions): Promise<BoundResult> {
  const { out, report, explain } = options;
  const model = modelOf(options);
  const write = explain !== undefined && (await import('../../report/explain/formats.js')).writerFor(explain);
  const { result, draw } = model.disposal ? await byStages(model, options) : byLines(model, options);
  const { certificate, ratio } = result;
  if (result.interrupted && ratio === '1') {
    // The files may hold an earlier bound, which is worth more than none.
    if (out ?? report ?? explain)
      options.onWarning?.('the work stopped before any bound below 1, so nothing is saved.');
    return result;
  }
  if (out !== undefined) await writeAtomically(out, instanceText(certificate));
  if (write) {
    const { boundDocument } = await import('../../report/bound-document.js');
    await writeAtomically(explain, write(boundDocument(certificate), options));
  }
  if (report !== undefined)
    await draw(
      report,
      `On ${describeScope(model)}, no ${model.ordinal ? 'ordinal ' : ''}algorithm guarantees more than ${unlessLong(ratio, 'up')}.`,
    );
  return result;
}
