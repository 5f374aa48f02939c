import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** The `define` that a bundle of src/browser.ts needs: the scenarios and suites, as text by path. */
export function bundledFiles() {
  const paths = ['scenarios', 'suites']
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
  const texts = paths.map((path) => [path, readFileSync(path, 'utf8')]);
  return { BUNDLED_FILES: JSON.stringify(Object.fromEntries(texts)) };
}
