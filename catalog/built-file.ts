import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The folder that holds this package's package.json. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve('edgeduel/package.json'));
}

/** The compiled form of a source file. Threads start from it, also where the caller runs as TypeScript. */
export function builtFile(path: string): string {
  return join(packageRoot(), 'dist', path);
}
