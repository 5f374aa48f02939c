import { statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildFailure, type Plugin } from 'esbuild';
import { InputError } from '../model/errors.js';
import { readText } from '../files/text.js';
import { builtFile } from './built-file.js';
import type { PlugIn } from './plug-in.js';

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

/** The shorter of the relative and the absolute path. */
function shown(path: string): string {
  const near = relative('.', path);
  return near.startsWith('..') || isAbsolute(near) ? path : near;
}

/** Compiles a plug-in and all that it imports into one module. It runs none of its code. */
export async function bundlePlugIn(path: string): Promise<PlugIn> {
  const file = shown(path);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(
      `There is no agent file ${file}. Check the path, or start one with "fractile new agent NAME".`,
    );
  }
  const url = JSON.stringify(pathToFileURL(path).href);
  const source: Plugin = {
    name: 'source',
    // Read as the other files are, in any encoding. As TypeScript, JavaScript may have decorators.
    setup: (bundler) =>
      bundler.onLoad({ filter: /./, namespace: 'file' }, (module) =>
        module.path === path
          ? { contents: readText(path, { maxBytes: 2e7, what: 'agent file' }), loader: 'ts' }
          : undefined,
      ),
  };
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [path],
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
      plugins: [sharePackages, source],
      tsconfigRaw: {
        compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false },
      },
      define: { 'import.meta.url': url, 'import.meta.dirname': JSON.stringify(dirname(path)) },
      banner: {
        js: `import { createRequire as __requireFrom } from 'node:module'; const require = __requireFrom(${url});`,
      },
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    const inputs = Object.keys(metafile.inputs).map((input) => resolve(input));
    return { file, code, map, inputs };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    if (first.detail instanceof InputError) throw first.detail;
    const { location, text } = first;
    const place = location ? `${shown(resolve(location.file))}, line ${location.line}` : file;
    const via = place.startsWith(file) ? '' : ` (imported by ${file})`;
    const fix = text.startsWith('Could not resolve')
      ? 'Check the name, or install that package beside the agent.'
      : 'Correct the code there.';
    throw new InputError(`${place}${via}: ${text}. ${fix}`);
  }
}
