import { basename, join, normalize } from 'pathe';
import { disk } from './disk.js';

/** The path of each YAML file in this folder of the package, by name. */
export function bundledFiles(kind: 'scenarios' | 'suites'): Map<string, string> {
  const folder = join(disk().packageFolder, kind);
  const files = disk()
    .list(folder)
    .filter((file) => file.endsWith('.yaml'));
  const names = files.map((file) => basename(file, '.yaml'));
  return new Map(names.sort().map((name) => [name, join(folder, `${name}.yaml`)]));
}

/** The path as given, or the package's own file if it is `examples/NAME` and the user has none. */
export function orBundledExample(path: string): string {
  if (!normalize(path).startsWith('examples/')) return path;
  const { packageFolder, kindOf } = disk();
  const bundled = join(packageFolder, path);
  return !kindOf(path) && kindOf(bundled) ? bundled : path;
}
