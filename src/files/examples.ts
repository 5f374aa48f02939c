import { existsSync } from 'node:fs';
import { isAbsolute, join, normalize, sep } from 'node:path';
import { packageFolder } from './scenario/bundled.js';

/** The path as given, or the package's own file if it is `examples/NAME` and the user has none. */
export function orBundledExample(path: string): string {
  if (isAbsolute(path) || !normalize(path).startsWith(`examples${sep}`)) return path;
  const bundled = join(packageFolder(), path);
  return !existsSync(path) && existsSync(bundled) ? bundled : path;
}
