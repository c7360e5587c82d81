import type { Rule } from '../../engine/rule/rule.js';
import { pageScript, ruleScript, unfitForBrowser } from './bundle.js';
import { duelHtml } from './html.js';
import type { PageSetup } from './setup.js';
import { faultInTrialRun } from './trial-run.js';

/** The page for a loaded rule. `algorithm` is its name or path, and `scope` the model in words. */
export async function duelPage(
  algorithm: string,
  rule: Rule,
  setup: PageSetup,
  scope: string,
): Promise<string> {
  const [code, script] = await Promise.all([ruleScript(algorithm), pageScript()]);
  const fault = await faultInTrialRun(code, rule, setup);
  if (fault) throw unfitForBrowser(algorithm, fault);
  return duelHtml(setup, scope, code, script);
}
