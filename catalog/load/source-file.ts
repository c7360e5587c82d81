/** A file of a user's code: its text, and what kind of module it is. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { compileFunction } from 'node:vm';
import { sha256 } from '../content-hash.js';

export interface SourceFile {
  text: string;
  /** Of its bytes. */
  hash: string;
}

/** What a CommonJS file is given. */
export const SCRIPT_NAMES = ['exports', 'require', 'module', '__filename', '__dirname'];

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
export const isInstalled = (path: string): boolean => path.split(sep).includes('node_modules');
export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path);

/** Windows PowerShell saves UTF-16. With no byte-order mark, it shows in the zero half of the first character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A `#!` line becomes a comment, since the text will not stay at the start of a file. */
export function readSource(path: string): SourceFile {
  const bytes = readFileSync(path);
  return { text: new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/^#!/, '//'), hash: sha256(bytes) };
}

/** Whether a file is CommonJS, which Node too decides by trying to compile it as that. */
export function isScript(path: string, text: string): boolean {
  const mayBe = path.endsWith('.cjs') || (/\.m?js$/.test(path) && /\b(exports|module|require)\b/.test(text));
  if (!mayBe) return false;
  try {
    compileFunction(text, SCRIPT_NAMES);
    return true;
  } catch {
    return false;
  }
}

/** A line of a file, for a message. */
export function placeIn(path: string, line: number): string {
  const near = relative('.', path);
  return `${near.startsWith('..') || isAbsolute(near) ? path : near}, line ${line}`;
}
