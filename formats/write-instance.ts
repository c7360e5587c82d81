import type { Instance } from '../engine/game/instance.js';
import { writeAtomically } from './files.js';

/** One edge a line, so that a person can read the file and a diff shows what changed. */
export function instanceText(instance: object): string {
  const fields = Object.entries(instance)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const isList = Array.isArray(value) && value.length > 0;
      const text = isList
        ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
        : JSON.stringify(value);
      return `  ${JSON.stringify(key)}: ${text}`;
    });
  return `{\n${fields.join(',\n')}\n}\n`;
}

export function writeInstance(path: string, instance: Instance): Promise<void> {
  return writeAtomically(path, instanceText(instance));
}
