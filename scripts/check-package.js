// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it there
// as the docs say: their TypeScript is type-checked and run, and their shell commands are run.
// check-package.js PAGE… follows only those pages.
import { execSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blocksOf } from './doc-blocks.js';

const top = mkdtempSync(join(tmpdir(), 'fractile-package-'));
const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const named = process.argv.slice(2);
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

function run(command, cwd) {
  console.log(`$ ${command}`);
  const PATH = [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const settings = { cwd, env: { ...process.env, PATH }, shell: 'bash', maxBuffer: 1 << 28 };
  try {
    return execSync(`set -eo pipefail\n${command}`, {
      ...settings,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch ({ stdout, stderr }) {
    console.error(`${stdout}${stderr}\nThat failed, in ${cwd}.`);
    process.exit(1);
  }
}

function install(name, source) {
  const folder = join(top, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  const tools = ['typescript', '@types/node', 'vitest'].map(
    (tool) => `'${tool}@${devDependencies[tool]}'`,
  );
  run(`npm install --no-audit --no-fund '${source}' ${tools.join(' ')}`, folder);
  run('npx fractile compare paper | grep "optimal  *120.721"', folder);
  const page = 'fetch(process.argv[1]).then((page) => page.text()).then(console.log)';
  run(
    `coproc fractile app --port 0 --no-open
    trap "kill $COPROC_PID" EXIT
    read -r _ _ _ address <&"\${COPROC[0]}"
    node -e '${page}' "$address" | grep '<title>Fractile'`,
    folder,
  );
  return folder;
}

function followPage(page, folder) {
  const sources = [];
  for (const { language, code, file, line } of blocksOf(page)) {
    if (language === 'sh') run(code.trim(), folder);
    if (language !== 'ts' && !file) continue;
    const name = file ?? `${page.replace(/\W/g, '-')}-${line}.ts`;
    writeFileSync(join(folder, name), code);
    if (language === 'ts') sources.push(name);
  }
  if (sources.length === 0) return;
  const options =
    '--strict --target es2022 --module nodenext --experimentalDecorators --types node --skipLibCheck';
  run(`tsc ${options} --rootDir . --outDir out ${sources.join(' ')}`, folder);
  for (const name of sources) {
    run(
      name.endsWith('.test.ts')
        ? `vitest run --exclude 'out/**' ${name}`
        : `node out/${name.replace(/ts$/, 'js')}`,
      folder,
    );
  }
}

const tarball = run(`npm pack --silent --pack-destination '${top}'`, resolve('.'))
  .trim()
  .split('\n')
  .at(-1);
const packed = install('packed', join(top, tarball));
for (const page of named.length > 0 ? named : pages) followPage(page, packed);
cpSync('examples', join(packed, 'examples'), { recursive: true });
run(
  'tsc --strict --noEmit --target es2022 --module nodenext --experimentalDecorators examples/*.ts',
  packed,
);
if (named.length === 0)
  followPage('README.md', install('cloned', `git+${pathToFileURL(resolve('.'))}`));
rmSync(top, { recursive: true });
