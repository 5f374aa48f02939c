import { readFileSync } from 'node:fs';

/** A page's fenced blocks. One is a file if a name follows its language, or is its first comment. */
export function blocksOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```(\w*)(?: (\S+))?\n([^]*?)^```$/gm)].map(
    ({ 1: language, 2: name, 3: code, index }) => ({
      language,
      code,
      file: name ?? /^(?:\/\/|#) ([\w.-]+\.\w+)\n/.exec(code)?.[1],
      line: text.slice(0, index).split('\n').length,
    }),
  );
}
