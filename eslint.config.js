import javascript from '@eslint/js';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.js';

// Each folder may import only the folders before it, or fewer where `narrower` says so.
const folders = [
  ...['model', 'solve', 'env', 'files', 'agents', 'host', 'sim', 'verify'],
  ...['sales', 'forecast', 'plan', 'report', 'library', 'cli'],
];
const narrower = {
  solve: ['model'],
  env: ['model'],
  files: ['model'],
  agents: ['model', 'solve', 'env'],
  sales: ['model', 'files'],
  forecast: ['model'],
};
const browserSafe = ['model', 'solve', 'env', 'agents', 'forecast'];

function importRules(folder) {
  const earlier = folders.slice(0, folders.indexOf(folder));
  const allowed = [folder, ...(narrower[folder] ?? earlier)];
  const from = (names) => `^(\\.\\./)+(${names.join('|')})(/|\\.js$)`;
  const patterns = [
    {
      regex: from(['index', ...folders.filter((name) => !allowed.includes(name))]),
      message: 'Imports run one way: see docs/code-map.md.',
    },
  ];
  if (folder === 'report') {
    const message = 'Reports take only types from the folders that compute results.';
    patterns.push({ regex: from(earlier.slice(1)), allowTypeImports: true, message });
  }
  if (browserSafe.includes(folder)) {
    patterns.push({ regex: '^node:', message: 'This folder also runs in a browser.' });
  }
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['dist', '.*', 'test/fixtures'] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { console: false, process: false, URL: false, performance: false },
    },
  },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { fractile: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'fractile/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  folders.map(importRules),
);
