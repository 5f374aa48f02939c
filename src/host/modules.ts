import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { extname, join } from 'node:path';
import { transform, type Loader, type OnLoadResult } from 'esbuild';
import { readText } from '../files/text.js';

/** The name under which a bundle imports `contextOf`. */
export const CONTEXT_OF = '__fractileContextOf';
export const COMPILER_OPTIONS = {
  experimentalDecorators: true,
  useDefineForClassFields: false,
} as const;

// Stand-ins that no real code contains, so that they can be replaced as plain text.
const OWN = '__fractileOwn';
const REQUIRE = '__fractileRequire';
const IMPORT = '__fractileImport';
const OWN_NAMES = {
  'import.meta': `${OWN}.meta`,
  __dirname: `${OWN}.meta.dirname`,
  __filename: `${OWN}.meta.filename`,
  require: REQUIRE,
  [IMPORT]: `${OWN}.import`,
};

/** An `import()` of anything but a plain name, or a pattern of TypeScript files, which are bundled. */
const COMPUTED_IMPORT =
  /(?<![.\w$#])import(?=\s*\((?!\s*(["'`])(?:[^"'`$]*|\.[^"'`]*\.ts)\1\s*[,)]))/g;
const LITERAL_REQUIRE = new RegExp(`${REQUIRE}(?=\\(\\s*"[^"]*"\\s*\\))`, 'g');
const ASKS_ITS_PLACE = /import\.meta|__dirname|__filename|\brequire\b|\bimport\s*\(/;
const DECORATOR = /(?:^|[(,{;])\s*@[\w$]/m;
const MODULE_SYNTAX = /(?:^|[;}])\s*(?:import[\s{*"']|export[\s{*])|import\.meta/m;
const SHARED_PACKAGE = /["'](?:fractile|inversify|reflect-metadata|rxjs)["'/]/;

/** Whether Node can load it as it is. A package that needs our own packages has to be bundled. */
function isPlainPackage(path: string, text: string): boolean {
  const [folder] = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path) ?? [];
  if (!folder || !/\.c?js$/.test(path) || MODULE_SYNTAX.test(text)) return false;
  const manifest = join(folder, 'package.json');
  const declared = existsSync(manifest) ? readFileSync(manifest, 'utf8') : '';
  return (
    !SHARED_PACKAGE.test(text + declared) &&
    !(/"type":\s*"module"/.test(declared) && !path.endsWith('.cjs'))
  );
}

/** Compiles a module so that whatever depends on its place asks for its own context. */
async function withOwnContext(path: string, text: string, loader: Loader): Promise<string> {
  // JavaScript runs a module that it imports even if it uses nothing from it.
  const importsNotUsedAsValues = /js$/.test(path) ? 'preserve' : 'remove';
  const { code } = await transform(text.replace(COMPUTED_IMPORT, IMPORT), {
    loader,
    sourcefile: path,
    sourcemap: 'inline',
    sourcesContent: false,
    define: OWN_NAMES,
    tsconfigRaw: { compilerOptions: { ...COMPILER_OPTIONS, importsNotUsedAsValues } },
  });
  return code
    .replaceAll(IMPORT, 'import')
    .replace(LITERAL_REQUIRE, 'require')
    .replaceAll(REQUIRE, `${OWN}.require`)
    .replaceAll(OWN, () => `${CONTEXT_OF}(${JSON.stringify(path)})`);
}

/** One module of a plug-in, made ready for the bundle. Undefined if it needs nothing. */
export async function loadModule(
  path: string,
  isEntry: boolean,
): Promise<OnLoadResult | undefined> {
  const quoted = JSON.stringify(path);
  const leftToNode = { contents: `module.exports = ${CONTEXT_OF}(${quoted}).require(${quoted});` };
  if (extname(path) === '.node') return leftToNode;
  if (!/\.[cm]?[jt]s$/i.test(path) && !isEntry) return undefined;
  const text = isEntry
    ? readText(path, { maxBytes: 2e7, what: 'agent file' })
    : readFileSync(path, 'utf8');
  if (!isEntry && isPlainPackage(path, text)) return leftToNode;
  // As TypeScript, JavaScript may have decorators.
  const isDecorated = DECORATOR.test(text) && SHARED_PACKAGE.test(text);
  if (!isEntry && !isDecorated && !ASKS_ITS_PLACE.test(text)) return undefined;
  const loader = isEntry || isDecorated || /ts$/.test(path) ? 'ts' : 'js';
  return { contents: await withOwnContext(path, text, loader), loader: 'js' };
}

/** The line of a module's own text behind a place in what `loadModule` made of it. */
export function originalLine(
  loaded: OnLoadResult | undefined,
  line: number,
  column: number,
): number {
  const [, map] = /base64,(\S+)\s*$/.exec(String(loaded?.contents)) ?? [];
  if (!map) return line;
  const entry = new SourceMap(JSON.parse(atob(map))).findEntry(line - 1, column);
  return 'originalLine' in entry ? entry.originalLine + 1 : line;
}
