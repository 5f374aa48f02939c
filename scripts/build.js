// Builds dist/lib, the library, which shares its dependencies with the program that imports it,
// and dist/bin, the command, which has them bundled because that starts three times as fast.
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const out = process.argv[2] ?? 'dist';
const workers = readdirSync('src').filter((folder) => existsSync(`src/${folder}/worker.ts`));
const entryPoints = {
  index: 'src/index.ts',
  verify: 'src/verify/index.ts',
  ...Object.fromEntries(workers.map((folder) => [`${folder}-worker`, `src/${folder}/worker.ts`])),
  'plug-in-host': 'src/host/plug-in-host.ts',
  'plug-in-context': 'src/host/module-context.ts',
  'plug-in-rxjs': 'src/host/shared-rxjs.ts',
  'plug-in-inversify': 'src/host/shared-inversify.ts',
};
const loadedOnDemand = [
  '@e965/xlsx',
  'hyparquet',
  'hyparquet-compressors',
  'chardet',
  'date-holidays',
];
const shared = { bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20' };

for (const folder of ['lib', 'bin']) rmSync(`${out}/${folder}`, { recursive: true, force: true });
await build({ ...shared, entryPoints, outdir: `${out}/lib`, packages: 'external' });
await build({
  ...shared,
  entryPoints: { ...entryPoints, cli: 'src/cli/main.ts' },
  outdir: `${out}/bin`,
  external: ['esbuild', 'tinypool', '@observablehq/plot', 'linkedom', ...loadedOnDemand],
  mainFields: ['module', 'main'],
  // Under Node it would resolve to CommonJS, which cannot be trimmed or re-exported by name.
  alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
  legalComments: 'eof',
  minifyWhitespace: true,
  minifySyntax: true,
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
chmodSync(`${out}/bin/cli.js`, 0o755);
