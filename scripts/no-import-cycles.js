// An eslint rule. The usual plug-ins pass over imports of types, which tangle files just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const importsByFile = new Map();

function importsIn(file, text) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')),
      position: pos,
    }))
    .filter(({ target }) => existsSync(target));
}

/** The files on a chain of imports from `file` to `goal`, if there is one. */
function chain(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  if (!importsByFile.has(file))
    importsByFile.set(file, importsIn(file, readFileSync(file, 'utf8')));
  for (const { target } of importsByFile.get(file)) {
    const rest = chain(target, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  create: ({ filename, sourceCode, report, cwd }) => ({
    Program() {
      for (const { target, position } of importsIn(filename, sourceCode.text)) {
        const files = chain(target, filename, new Set())?.map((file) => relative(cwd, file));
        if (!files) continue;
        const message = `This import closes a cycle: ${files.join(' → ')}.`;
        report({ loc: sourceCode.getLocFromIndex(position), message });
      }
    },
  }),
};
