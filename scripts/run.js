// Runs a TypeScript file of the project, which Node 20 cannot do alone: run.js FILE [ARGUMENTS].
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [file] = process.argv.splice(2, 1);
const outfile = resolve(
  'dist/scripts',
  `${basename(resolve(file, '..'))}-${basename(file, '.ts')}.js`,
);
await build({
  entryPoints: [file],
  inject: ['src/host/node.ts'],
  // The source looks for its threads' files beside itself, and they are in the built library.
  define: { 'import.meta.url': JSON.stringify(pathToFileURL('dist/lib/index.js')) },
  outfile,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
});
await import(pathToFileURL(outfile).href);
