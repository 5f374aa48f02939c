// build-page.js [FOLDER] builds the page as static files in dist/page, or in FOLDER.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { bundledFiles } from './bundled-files.js';
import { noticesOf } from './notices.js';

const [outdir = 'dist/page'] = process.argv.slice(2);
const inputs = [];

/** Bundles an entry point. Gives the names of its script and its stylesheet. */
async function bundle(entry, options) {
  const { metafile } = await build({
    entryPoints: [`src/app/${entry}`],
    outdir,
    entryNames: '[name]-[hash]',
    bundle: true,
    format: 'esm',
    target: ['es2023', 'chrome120', 'firefox121', 'safari17'],
    minify: true,
    legalComments: 'none',
    loader: { '.woff2': 'file' },
    metafile: true,
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  const [script, { cssBundle = '' }] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint === `src/app/${entry}`,
  );
  return { script: basename(script), style: basename(cssBundle) };
}

rmSync(outdir, { recursive: true, force: true });
// The engine reads the names of classes and of their arguments.
const ofEngine = { minify: false, minifyWhitespace: true, minifySyntax: true };
const engine = await bundle('work/engine.ts', {
  ...ofEngine,
  splitting: true,
  define: bundledFiles(),
});
const sandbox = await bundle('work/sandbox.ts', { ...ofEngine, format: 'iife' });
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const main = await bundle('main.tsx', {
  splitting: true,
  // Only the engine opens tables, although the page shares modules that could.
  external: ['@e965/xlsx', 'chardet', 'hyparquet', 'hyparquet-compressors'],
  define: { BUILT: JSON.stringify({ engine: engine.script, sandbox: sandbox.script, version }) },
});

const template = readFileSync('src/app/index.html', 'utf8');
writeFileSync(
  `${outdir}/index.html`,
  template.replace('main.js', main.script).replace('main.css', main.style),
);
cpSync('src/app/icon.svg', `${outdir}/icon.svg`);
cpSync('LICENSE', `${outdir}/LICENSE.txt`);
writeFileSync(`${outdir}/THIRD-PARTY-NOTICES.txt`, noticesOf(inputs));

const files = readdirSync(outdir).sort();
const hash = createHash('sha256');
for (const file of files) hash.update(readFileSync(`${outdir}/${file}`));
await bundle('offline.ts', {
  entryNames: '[name]',
  format: 'iife',
  define: { RELEASE: JSON.stringify({ files, hash: hash.digest('hex').slice(0, 16) }) },
});
