// build.js [FOLDER] [--standalone] builds these folders in dist, or in FOLDER:
// lib, the library, which shares its dependencies with the program that imports it;
// browser, the library without Node, which a page can import as it is;
// bin, the command and the engine, which have them bundled because that starts three times as fast;
// python, the Python package's source, which hosts agents written in Python.
// With --standalone, bin needs no package but those in UNBUNDLED. The Python package carries that.
import { chmodSync, cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { bundledFiles } from './bundled-files.js';
import { noticesOf } from './notices.js';

/** They start programs or threads from files of their own. */
const UNBUNDLED = ['esbuild', 'tinypool'];
/** Large, and seldom needed. */
const LOADED_ON_DEMAND = [
  ...['@observablehq/plot', 'linkedom', 'date-holidays'],
  ...['@e965/xlsx', 'hyparquet', 'hyparquet-compressors', 'chardet'],
];

const { values, positionals } = parseArgs({
  options: { standalone: { type: 'boolean' } },
  allowPositionals: true,
});
const [out = 'dist'] = positionals;
const workers = readdirSync('src/host/workers').map((file) => file.replace('.ts', ''));
const entryPoints = {
  index: 'src/index.ts',
  verify: 'src/verification.ts',
  ...Object.fromEntries(workers.map((name) => [`${name}-worker`, `src/host/workers/${name}.ts`])),
  'plug-in-host': 'src/host/plug-in-host.ts',
  'plug-in-context': 'src/host/module-context.ts',
  'plug-in-rxjs': 'src/host/shared-rxjs.ts',
  'plug-in-inversify': 'src/host/shared-inversify.ts',
  'python-relay': 'src/host/remote/python-relay.ts',
};
const shared = { bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20' };

const bundled = {
  metafile: true,
  legalComments: 'eof',
  minifyWhitespace: true,
  minifySyntax: true,
};

for (const folder of ['lib', 'browser', 'bin', 'python']) {
  rmSync(`${out}/${folder}`, { recursive: true, force: true });
}
const bundles = [];
if (!values.standalone) {
  await build({ ...shared, entryPoints, outdir: `${out}/lib`, packages: 'external' });
  const browser = await build({
    ...shared,
    ...bundled,
    entryPoints: { index: 'src/browser.ts' },
    outdir: `${out}/browser`,
    platform: 'browser',
    target: 'es2023',
    define: bundledFiles(),
  });
  bundles.push(browser);
}
const command = await build({
  ...bundled,
  ...shared,
  entryPoints: { ...entryPoints, cli: 'src/cli/main.ts', engine: 'src/cli/engine/main.ts' },
  outdir: `${out}/bin`,
  external: values.standalone ? UNBUNDLED : [...UNBUNDLED, ...LOADED_ON_DEMAND],
  mainFields: ['module', 'main'],
  // Under Node it would resolve to CommonJS, which cannot be trimmed or re-exported by name.
  alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
bundles.push(command);
chmodSync(`${out}/bin/cli.js`, 0o755);
cpSync('python/src', `${out}/python`, {
  recursive: true,
  filter: (path) => !path.endsWith('__pycache__'),
});

const carried = values.standalone ? UNBUNDLED.map((name) => `node_modules/${name}`) : [];
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(`${out}/THIRD-PARTY-NOTICES.txt`, noticesOf([...inputs, ...carried]));
