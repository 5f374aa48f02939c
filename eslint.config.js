import { builtinModules } from 'node:module';
import javascript from '@eslint/js';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.js';

const CORE = ['model', 'forecast', 'solve', 'env', 'agents', 'sim', 'verify'];
const ENGINE = [...CORE, 'files', 'sales', 'plan', 'report', 'library'];

/** What each folder may import, as in docs/code-map.md. */
const MAY_IMPORT = {
  model: [],
  forecast: ['model'],
  solve: ['model'],
  env: ['model'],
  agents: CORE.slice(0, 4),
  sim: CORE.slice(0, 5),
  verify: CORE,
  files: ['model'],
  sales: ['model', 'files'],
  plan: [...CORE, 'files', 'sales'],
  report: [...CORE, 'files', 'sales', 'plan'],
  library: ENGINE,
  host: ENGINE,
  cli: [...ENGINE, 'host'],
  app: [...ENGINE, 'browser'],
};
const USE_NODE = ['host', 'cli'];
const ENTRY_POINTS = ['index', 'verification', 'browser'];

/** For the files that lie `depth` folders below src, since only so many steps up leave their folder. */
function importRules([folder, allowed], depth) {
  const from = (names) => `^(\\.\\./){${depth}}(${names.join('|')})(/|\\.js$)`;
  const others = [...Object.keys(MAY_IMPORT), ...ENTRY_POINTS].filter((name) => name !== folder);
  const patterns = [
    {
      regex: from(others.filter((name) => !allowed.includes(name))),
      message: 'Imports run one way: see docs/code-map.md.',
    },
  ];
  if (folder === 'report') {
    const message = 'Reports take only types from the folders that compute results.';
    patterns.push({ regex: from(allowed.slice(1)), allowTypeImports: true, message });
  }
  const rules = { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] };
  if (!USE_NODE.includes(folder)) {
    const message = 'Only host and cli use Node. This folder also runs in a browser.';
    const modules = [...builtinModules, 'esbuild', 'tinypool'].join('|');
    patterns.push({ regex: `^(node:.*|${modules})$`, message });
    const globals = ['process', 'Buffer', 'require', 'global', 'setImmediate', '__dirname'];
    rules['no-restricted-globals'] = ['error', ...globals.map((name) => ({ name, message }))];
  }
  return { files: [`src/${folder}/${'*/'.repeat(depth - 1)}*.{ts,tsx}`], rules };
}

export default typescript.config(
  { ignores: ['dist', '.*', 'test/fixtures'] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['src/sales/{apply,table,words}/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/guess/', message: 'Applying a reading guesses nothing.' }] },
      ],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { console: false, process: false, URL: false, performance: false },
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { fractile: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'fractile/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  Object.entries(MAY_IMPORT).flatMap((entry) =>
    [1, 2, 3, 4].map((depth) => importRules(entry, depth)),
  ),
);
