/** The page's two pieces of code, bundled for a browser: its controls, and the rule with the referee. */
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { sep } from 'node:path';
import type { BuildOptions, OnLoadResult, OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild';
import { builtFile } from '../../catalog/built-file.js';
import { compile, findImport, INNER } from '../../catalog/load/compile.js';
import { isInstalled, isTypeScript, placeIn, readSource } from '../../catalog/load/source-file.js';
import { isPath } from '../../catalog/user-file.js';
import { InputError } from '../../engine/errors.js';

/** What Node gives a file, and a page without a network does not. */
const NODE_ONLY = [
  'process',
  'Buffer',
  'global',
  'setImmediate',
  'fetch',
  '__dirname',
  '__filename',
  'import.meta',
];
const MARK = '__edgeduelLacks';
const COMPUTED_IMPORT = /(?<![\w$.])(import|require)\((?!"[^"]*"[,)])/;

const quoted = JSON.stringify;

async function bundled(contents: string, options: BuildOptions = {}): Promise<string> {
  const folder = builtFile('.');
  const { outputFiles } = await compile(folder, {
    stdin: { contents, resolveDir: folder },
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    minify: true,
    legalComments: 'eof',
    ...options,
  });
  return outputFiles[0].text;
}

export function pageScript(): Promise<string> {
  const contents = `import { startDuel } from ${quoted(builtFile('report/duel/page.js'))}; startDuel();`;
  return bundled(contents, { treeShaking: true, keepNames: false });
}

export function unfitForBrowser(algorithm: string, reason: string): InputError {
  return new InputError(
    `${algorithm} cannot run in a browser: ${reason.replace(/\.?$/, '.')} ` +
      'Keep the rule to plain JavaScript, import its data from a .json file, and pass settings with --param.',
  );
}

async function resolveImport(build: PluginBuild, asked: OnResolveArgs): Promise<OnResolveResult | undefined> {
  const { path, importer, kind, resolveDir } = asked;
  if (asked.pluginData === INNER || importer === '<stdin>') return undefined;
  if (path === 'edgeduel') return { path: builtFile('catalog/for-rule-files.js') };
  if (importer.startsWith(builtFile(sep))) return undefined;
  const plain = await build.resolve(path, { importer, kind, resolveDir, pluginData: INNER });
  if (isBuiltin(path) && plain.path === '') return { errors: [{ text: `it imports ${path}` }] };
  const meant = await findImport(build, asked);
  // esbuild heeds a tsconfig.json only for a file that it has found itself.
  return meant.path === plain.path ? undefined : { path: meant.path };
}

/** A package may ask for `process` and do without it, so only the user's own files are searched. */
async function loadFile(build: PluginBuild, path: string): Promise<OnLoadResult | undefined> {
  if (isInstalled(path) || path.startsWith(builtFile(sep))) return undefined;
  const { text } = readSource(path);
  if (!/\.[cm]?[jt]sx?$/.test(path)) return { contents: text, loader: 'default' };
  // esbuild knows the scopes: it leaves alone a comment, a string and a variable of the same name.
  const { code } = await build.esbuild.transform(text, {
    loader: isTypeScript(path) ? 'ts' : 'js',
    define: Object.fromEntries(
      NODE_ONLY.flatMap((name, index) => [name, `globalThis.${name}`].map((key) => [key, MARK + index])),
    ),
    minifyWhitespace: true,
  });
  const name = NODE_ONLY[Number(new RegExp(`${MARK}(\\d+)`).exec(code)?.[1])];
  const computed = COMPUTED_IMPORT.exec(code)?.[1];
  if (!name && !computed) return { contents: text, loader: 'default' };
  const use = new RegExp(name ? `\\b${name}\\b` : `\\b${computed}\\s*\\(`);
  const line =
    1 + text.split('\n').findIndex((written) => use.test(written.replace(/(\/\/|^\s*\/?\*).*/, '')));
  const deed = name ? `uses ${name}` : `calls ${computed} on a computed path`;
  return { errors: [{ text: `${placeIn(path, line || 1)}: it ${deed}`, location: { file: '<stdin>' } }] };
}

/** The script of a thread. `algorithm` is a built-in name or a path. */
export async function ruleScript(algorithm: string): Promise<string> {
  const exported = isPath(algorithm)
    ? `import exported from ${quoted(realpathSync(algorithm))};`
    : `import { ALGORITHMS } from ${quoted(builtFile('algorithms/index.js'))}; const exported = ALGORITHMS[${quoted(algorithm)}];`;
  const setup = (build: PluginBuild): void => {
    build.onResolve({ filter: /^/ }, (asked) => resolveImport(build, asked));
    build.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => loadFile(build, path));
  };
  try {
    const code = await bundled(
      `${exported} import { serve } from ${quoted(builtFile('report/duel/worker.js'))}; serve(globalThis, exported);`,
      isPath(algorithm) ? { plugins: [{ name: 'edgeduel', setup }] } : {},
    );
    // A page that is opened from a file cannot start a module as a thread, and a rule may await as it loads.
    return `(async () => {'use strict';\n${code}\n})().catch(reportError);`;
  } catch (error) {
    throw error instanceof InputError ? unfitForBrowser(algorithm, error.message) : error;
  }
}
