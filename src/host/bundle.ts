import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type BuildFailure, type Message, type OnLoadResult, type Plugin } from 'esbuild';
import type { PlugIn } from '../agents/requests/plug-ins.js';
import { InputError } from '../model/errors.js';
import { builtFile } from './built-file.js';
import { COMPILER_OPTIONS, CONTEXT_OF, loadModule, originalLine } from './modules.js';
import { shown } from './plug-in.js';

const SHARED: Record<string, string> = {
  fractile: 'index',
  rxjs: 'plug-in-rxjs',
  'rxjs/operators': 'plug-in-rxjs',
  inversify: 'plug-in-inversify',
  'reflect-metadata': 'plug-in-inversify',
};

/** A second copy of these packages would have classes and tokens that ours does not know. */
const sharePackages: Plugin = {
  name: 'share-packages',
  setup(bundler): void {
    const filter = new RegExp(`^(${Object.keys(SHARED).join('|')})$`);
    bundler.onResolve({ filter }, ({ path, kind }) => {
      const url = builtFile(SHARED[path]);
      return kind === 'require-call'
        ? { path: url, namespace: 'required' }
        : { path: url, external: true };
    });
    bundler.onResolve({ filter: /^file:/, namespace: 'required' }, () => ({ external: true }));
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `export * from ${JSON.stringify(path)};`,
    }));
  },
};

type Modules = Map<string, OnLoadResult | undefined>;

/** Keeps each module as it was loaded in `modules`, by path. */
function loadModules(entry: string, modules: Modules): Plugin {
  const load = async ({ path }: { path: string }): Promise<OnLoadResult | undefined> => {
    try {
      return modules.set(path, await loadModule(path, path === entry)).get(path);
    } catch (error) {
      const { errors } = error as Partial<BuildFailure>;
      if (errors) return { errors };
      throw error;
    }
  };
  return {
    name: 'load-modules',
    setup: (bundler) => bundler.onLoad({ filter: /./, namespace: 'file' }, load),
  };
}

function refusal({ location, text }: Message, file: string, modules: Modules): InputError {
  let place = file;
  if (location) {
    const path = resolve(location.file);
    const line = originalLine(modules.get(path), location.line, location.column);
    const isEntry = path === realpathSync.native(file);
    place = isEntry
      ? `${file}, line ${line}`
      : `${shown(path)}, line ${line} (imported by ${file})`;
  }
  const fix = text.startsWith('Could not resolve')
    ? 'Check the name, or install that package beside the agent.'
    : 'Correct the code there.';
  return new InputError(`${place}: ${text}. ${fix}`);
}

/** Compiles a plug-in and all that it imports into one module. It runs none of its code. */
export async function bundlePlugIn(file: string): Promise<Omit<PlugIn, 'kind'>> {
  // The bundler follows symbolic links, as Node does.
  const entry = realpathSync.native(file);
  const modules: Modules = new Map();
  const context = JSON.stringify(builtFile('plug-in-context'));
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [entry],
      outfile: 'plug-in.js',
      absWorkingDir: process.cwd(),
      bundle: true,
      write: false,
      metafile: true,
      sourcemap: 'external',
      sourcesContent: false,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      logLevel: 'silent',
      plugins: [sharePackages, loadModules(entry, modules)],
      tsconfigRaw: { compilerOptions: COMPILER_OPTIONS },
      banner: {
        js: `import { contextOf as ${CONTEXT_OF} } from ${context}; const { require } = ${CONTEXT_OF}(${JSON.stringify(entry)});`,
      },
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    const inputs = Object.keys(metafile.inputs).map((input) => resolve(input));
    return { file, inputs, bundle: { code, map } };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    throw first.detail instanceof InputError ? first.detail : refusal(first, file, modules);
  }
}
