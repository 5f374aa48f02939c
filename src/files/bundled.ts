import { basename, join, normalize } from 'pathe';
import { InputError, suggest } from '../model/errors.js';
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

/** The path behind a file's or a bundled name. The user's own file comes first. */
export function bundledOrFile(kind: 'scenarios' | 'suites', source: string): string {
  const bundled = bundledFiles(kind);
  const { kindOf } = disk();
  const present = kindOf(source);
  if (present === 'file') return source;
  if (bundled.has(source)) return bundled.get(source)!;
  if (present || /[./\\]/.test(source)) return source;
  const near = ['.yaml', '.yml', '.json'].map((ending) => source + ending).find(kindOf);
  const fix = near ? `Did you mean "${near}"?` : suggest(source, [...bundled.keys()]);
  throw new InputError(`There is no file or bundled ${kind.slice(0, -1)} "${source}". ${fix}`);
}

/** The path as given, or the package's own file if it is `examples/NAME` and the user has none. */
export function orBundledExample(path: string): string {
  if (!normalize(path).startsWith('examples/')) return path;
  const { packageFolder, kindOf } = disk();
  const bundled = join(packageFolder, path);
  return !kindOf(path) && kindOf(bundled) ? bundled : path;
}
