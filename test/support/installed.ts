import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { folderWith, ROOT } from './cli.js';

let tarball: Buffer | undefined;

function pack() {
  const folder = folderWith();
  const flags = ['--silent', '--ignore-scripts', '--pack-destination', folder];
  return readFileSync(join(folder, String(execFileSync('npm', ['pack', ...flags], { cwd: ROOT })).trim()));
}

/**
 * A project outside the repository that holds the packed files and their declared dependencies, and needs no
 * network. test/support/manual.ts has npm itself do the installing. `besides` are the project's own packages.
 */
export function installedProject(files: Record<string, string | Buffer> = {}, besides: string[] = []) {
  const cwd = folderWith(files);
  const modules = join(cwd, 'node_modules');
  const [home, bin] = [join(modules, 'edgeduel'), join(modules, '.bin')];
  for (const folder of [home, bin]) mkdirSync(folder, { recursive: true });
  tarball ??= pack();
  execFileSync('tar', ['xzf', '-', '--strip-components=1', '-C', home], { input: tarball });
  const manifest = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  for (const name of [...Object.keys(manifest.dependencies), ...besides]) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
  }
  const cli = join(home, manifest.bin.edgeduel);
  chmodSync(cli, 0o755);
  symlinkSync(cli, join(bin, 'edgeduel'));
  return { cwd, ...withQuickNpx(cwd) };
}

/** The real npx takes longer to start than most commands take to run. `tools` is first on the PATH of `env`. */
export function withQuickNpx(project: string, path = process.env.PATH) {
  const [tools, bin] = ['.tools', '.bin'].map((name) => join(project, 'node_modules', name));
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'npx'), `#!/bin/sh\nname=$1; shift; exec "${bin}/$name" "$@"\n`, { mode: 0o755 });
  return { tools, env: { NO_COLOR: '1', PATH: [tools, path].join(delimiter) } };
}
