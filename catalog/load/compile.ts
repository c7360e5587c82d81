/** Runs esbuild on users' files, which it finds and reads as Node and tsc would. Nothing is evaluated here. */
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type {
  BuildFailure,
  BuildOptions,
  BuildResult,
  OnResolveArgs,
  PluginBuild,
  ResolveResult,
} from 'esbuild';
import { InputError, LimitError, messageOf } from '../../engine/errors.js';
import { isFile, isInstalled, isTypeScript, placeIn } from './source-file.js';

/** Marks a question that a plugin has put to esbuild itself, and must not answer. */
export const INNER = 'inner';

type Import = Pick<OnResolveArgs, 'path' | 'importer' | 'kind'>;

/**
 * The file that an import means. Where `n.ts` lies beside `n.js`, tsc takes the first even for `./n.js`, and Node
 * the second even for `./n`.
 */
export async function findImport(
  build: PluginBuild,
  { path, importer, kind }: Import,
): Promise<ResolveResult> {
  const options = { importer, kind, resolveDir: dirname(importer), pluginData: INNER };
  const found = await build.resolve(path.startsWith('file:') ? fileURLToPath(path) : path, options);
  const meant = isTypeScript(importer)
    ? found.path.replace(/\.([cm]?)js$/, '.$1ts')
    : found.path.replace(/\.ts$/, isTypeScript(path) ? '.ts' : '.js');
  const isOther = meant !== found.path && !isInstalled(meant) && isFile(meant);
  return isOther ? { ...found, path: realpathSync(meant) } : found;
}

function refusal({ errors: [{ text, location }] }: BuildFailure, folder: string): InputError {
  const isInFile = location && ['', 'file'].includes(location.namespace) && location.file !== '<stdin>';
  const place = isInFile ? `${placeIn(resolve(folder, location.file), location.line)}: ` : '';
  const hint =
    location?.suggestion && text.startsWith('No matching export')
      ? ` Did you mean "${location.suggestion}"?`
      : '';
  return new InputError(`${place}${text.replace(/\.?$/, '.')}${hint}`);
}

/** Bundles in memory. Paths in the result are relative to `folder`. A fault in the code is an InputError. */
export async function compile(folder: string, options: BuildOptions): Promise<BuildResult<{ write: false }>> {
  const esbuild: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  for (let isLastTry = false; ; isLastTry = true) {
    try {
      return await esbuild.build({
        absWorkingDir: folder,
        bundle: true,
        logLevel: 'silent',
        resolveExtensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json'],
        // Node runs every statement, whatever a comment or a package.json says of its effects.
        treeShaking: false,
        ignoreAnnotations: true,
        keepNames: true,
        ...options,
        write: false,
      });
    } catch (error) {
      if ((error as BuildFailure).errors?.length) throw refusal(error as BuildFailure, folder);
      // esbuild is a child process, which a Ctrl-C that this one outlives has ended for good.
      await esbuild.stop();
      if (!isLastTry) continue;
      throw new LimitError(
        `esbuild, which compiles the file, does not run (${messageOf(error).split('\n')[0]}). ` +
          'Raise ulimit -v and ulimit -u if they are set, or install edgeduel again with its optional dependencies.',
      );
    }
  }
}
