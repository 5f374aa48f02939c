import Module, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

/** What Node tells a module about its own place. In a bundle, all would be told the same. */
export interface ModuleContext {
  readonly meta: Pick<ImportMeta, 'url' | 'filename' | 'dirname' | 'resolve'>;
  readonly require: NodeJS.Require;
  readonly import: (specifier: string, options?: object) => Promise<unknown>;
}

interface Compilable extends Module {
  _compile(source: string, filename: string): void;
}

const contexts = new Map<string, ModuleContext>();

/** `import()` finds packages from the file that it is written in, so it is compiled as that file. */
function importFrom(filename: string): ModuleContext['import'] {
  const module = new Module(filename) as Compilable;
  module._compile('module.exports = (name, options) => import(name, options);', filename);
  return module.exports;
}

/** A plug-in's bundle calls this wherever its module `filename` asks where it is. */
export function contextOf(filename: string): ModuleContext {
  let context = contexts.get(filename);
  if (!context) {
    const url = pathToFileURL(filename).href;
    const require = createRequire(filename);
    const resolve = (specifier: string): string => {
      if (/^\.{0,2}\/|^\w+:/.test(specifier)) return new URL(specifier, url).href;
      if (Module.isBuiltin(specifier)) return `node:${specifier}`;
      return pathToFileURL(require.resolve(specifier)).href;
    };
    const meta = { url, filename, dirname: dirname(filename), resolve };
    contexts.set(filename, (context = { meta, require, import: importFrom(filename) }));
  }
  return context;
}
