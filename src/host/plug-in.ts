import { SourceMap } from 'node:module';
import { isAbsolute, relative } from 'node:path';
import { AgentError, InputError, messageOf } from '../model/errors.js';
import type { OwnCode, PlugIn } from '../agents/requests/plug-ins.js';

/** The shorter of the relative and the absolute path. */
export function shown(path: string): string {
  const near = relative('.', path);
  return near.startsWith('..') || isAbsolute(near) ? path : near;
}

/** What stack traces call a plug-in's code. */
const SOURCE_NAME = 'fractile-plug-in';

/** The file, with the line where the error was thrown if that is in the plug-in. */
export function placeOf({ file, bundle }: PlugIn, error: unknown): string {
  if (!bundle) return file;
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const lines = new SourceMap(JSON.parse(bundle.map));
  for (const [, line, column] of stack.matchAll(new RegExp(`${SOURCE_NAME}:(\\d+):(\\d+)`, 'g'))) {
    const entry = lines.findEntry(Number(line) - 1, Number(column) - 1);
    if (!('originalLine' in entry) || entry.originalSource.includes('node_modules')) continue;
    const source = decodeURI(entry.originalSource).replace(/^(\.\.\/)+/, '');
    const inner = file.replaceAll('\\', '/').endsWith(source) ? '' : `, in ${source}`;
    return `${file}${inner}, line ${entry.originalLine + 1}`;
  }
  return file;
}

/** Runs the module and returns its default export. Each `copy` has its own module-level state. */
export async function loadPlugIn(plugIn: PlugIn, copy = 0): Promise<OwnCode> {
  const { file, bundle } = plugIn;
  const source = `${bundle!.code}\n// ${copy} ${JSON.stringify(file)}\n//# sourceURL=${SOURCE_NAME}`;
  let loaded: { default?: { default?: unknown } };
  try {
    loaded = await import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
  } catch (error) {
    const [, missing] = /does not provide an export named '(.*)'/.exec(messageOf(error)) ?? [];
    if (missing) {
      throw new InputError(
        `${file} imports "${missing}" from a package that has no such export. Check the name.`,
      );
    }
    throw new AgentError(
      `${placeOf(plugIn, error)} failed while it was loaded: ${messageOf(error)}`,
    );
  }
  const exported = loaded.default?.default ?? loaded.default;
  if (typeof exported === 'function') return exported as OwnCode;
  const found =
    exported === undefined
      ? 'has no default export'
      : 'has a default export that is neither a class nor a function';
  const example =
    plugIn.kind === 'agent'
      ? '(situation) => 3'
      : 'class { observe(observation) { … } forecast(ahead) { … } }';
  throw new InputError(`${file} ${found}. Write, for example, "export default ${example}".`);
}
