/**
 * Most rule files are plain JavaScript with one import and one export. Those need no compiler, which would take
 * longer to start than a small search takes to run. Whatever is in doubt is left to the compiler.
 */
import { compileFunction } from 'node:vm';

const COMMENTS = String.raw`(?:\s|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const IMPORT = new RegExp(String.raw`^(${COMMENTS})import\s*\{([\w\s,]*)\}\s*from\s*(['"])edgeduel\3;?`);
const EXPORT = /^export default (?!(?:async |abstract )?(?:function|class|interface)\b)/gm;
/** Words that mean something only in a module, or that may load another file. */
const MODULE_WORDS = /\b(?:import|require|module|exports|await|arguments|__dirname|__filename)\b/;
/** `f<T>(x)` is a call in TypeScript, and two comparisons in JavaScript. */
const TYPE_ARGUMENTS = /<[\s\S]*[^=]>\s*[(`]/;

/** A function that runs the file and gives its default export, or undefined if the file is not plain. */
export function compilePlain(source: string, file: string, edgeduel: object): (() => unknown) | undefined {
  const [head = '', , list = ''] = IMPORT.exec(source) ?? [];
  const names = list.split(',').flatMap((name) => name.trim() || []);
  const body = source.slice(head.length);
  const isPlain =
    names.every((name) => name in edgeduel) &&
    body.match(EXPORT)?.length === 1 &&
    !MODULE_WORDS.test(body) &&
    !(file.endsWith('ts') && TYPE_ARGUMENTS.test(body));
  if (!isPlain) return undefined;
  // The line breaks stay, so that a stack trace points at the right line.
  const code = `'use strict';${head.replace(/[^\n]/g, '')}${body.replace(EXPORT, ';exports.default = ')}`;
  try {
    const run = compileFunction(code, ['exports', ...names], { filename: file });
    return (): unknown => {
      const exports: { default?: unknown } = {};
      run(exports, ...names.map((name) => Reflect.get(edgeduel, name)));
      return exports.default;
    };
  } catch {
    return undefined;
  }
}
