import javascript from '@eslint/js';
import typescript from 'typescript-eslint';

// Each folder may import only the folders before it, less the exceptions below.
const folders = ['model', 'solve', 'env', 'sales', 'agents', 'sim', 'verify', 'report', 'cli'];
const onlyModel = ['solve', 'env', 'sales'];
const browserSafe = ['model', 'solve', 'env', 'agents'];

function importRules(folder) {
  const earlier = folders.slice(0, folders.indexOf(folder));
  const allowed = [folder, ...(onlyModel.includes(folder) ? ['model'] : earlier)];
  const from = (names) => `^(\\.\\./)+(${names.join('|')})(/|\\.js$)`;
  const patterns = [
    {
      regex: from(['index', ...folders.filter((name) => !allowed.includes(name))]),
      message: 'Imports run one way: see docs/code-map.md.',
    },
  ];
  if (folder === 'report') {
    const message = 'Reports take result types only.';
    patterns.push({ regex: from(earlier), allowTypeImports: true, message });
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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  folders.map(importRules),
);
