import { readFileSync } from 'node:fs';

/** A page's fenced blocks. One that opens with a comment holding only a file's name is that file. */
export function blocksOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    file: /^(?:\/\/|#) ([\w.-]+\.\w+)\n/.exec(code)?.[1],
    line: text.slice(0, index).split('\n').length,
  }));
}
