import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type ErrorCode } from 'yaml';
import { InputError, type FieldPath } from '../../model/errors.js';
import { readText } from '../text.js';

/** docs/limits.md lists these for users. */
const MOST_BYTES = 64e6;
const MOST_YAML_BYTES = 16e6;
const MOST_YAML_VALUES = 400_000;
const DEEPEST = 32;
const MOST_ALIASES = 10_000;

const FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  DUPLICATE_KEY: 'Keep one of the two.',
  MULTIPLE_DOCS: 'Keep one scenario in a file.',
};

/** A file's data, and the way back from a field to its line. */
export interface ScenarioDocument {
  readonly data: unknown;
  lineOf(path: FieldPath): number | undefined;
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

/** Before any parser runs, because they recurse. */
function checkNesting(text: string, path: string): void {
  let depth = 0;
  const tooDeep = (at: number): InputError =>
    new InputError(
      `${path}, line ${count(text.slice(0, at), /\n/g) + 1}: it is nested more than ${DEEPEST} levels deep. A scenario needs about six.`,
    );
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > DEEPEST) throw tooDeep(index);
  }
  const blocks = new RegExp(`^ *(?:[-?] +){${DEEPEST}}|^ {${8 * DEEPEST}}\\S`, 'm').exec(text);
  if (blocks) throw tooDeep(blocks.index);
}

/** JSON.parse is a hundred times as fast as a YAML parser, but is silent about repeated keys. */
function plainJson(text: string): unknown {
  try {
    const data: unknown = JSON.parse(text);
    const keys = /"\s*:/g;
    return count(text, keys) === count(JSON.stringify(data), keys) ? data : undefined;
  } catch {
    return undefined;
  }
}

function fitsYaml(text: string): boolean {
  return text.length <= MOST_YAML_BYTES && count(text, /[,\n]/g) <= MOST_YAML_VALUES;
}

function yamlDocument(text: string, path: string): ScenarioDocument {
  if (!fitsYaml(text)) {
    throw new InputError(
      `${path} is not valid JSON, and is past the limit for YAML of ${MOST_YAML_BYTES / 1e6} MB and ${MOST_YAML_VALUES} values. Save it as JSON, or move the matrix to a CSV file.`,
    );
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [fault] = document.errors;
  if (fault) {
    const cause = fault.message.split(/[;\n]/)[0];
    const fix = FIXES[fault.code] ?? 'Check the indentation, brackets and quotes there.';
    throw new InputError(
      `${path}, line ${lineCounter.linePos(fault.pos[0]).line}: ${cause}. ${fix}`,
    );
  }
  const lineOf = (fieldPath: FieldPath): number | undefined => {
    let node: unknown = document.contents;
    let offset: number | undefined;
    for (const part of fieldPath) {
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(part))
        : undefined;
      node = isSeq(node) ? node.items[Number(part)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0];
    }
    return offset === undefined ? undefined : lineCounter.linePos(offset).line;
  };
  try {
    return { data: document.toJS({ maxAliasCount: MOST_ALIASES }), lineOf };
  } catch (error) {
    const { message } = error as Error;
    const cause = /excessive/i.test(message)
      ? `its aliases expand to more than the limit of ${MOST_ALIASES} copies`
      : message;
    throw new InputError(`${path}: ${cause}. Write the values out.`);
  }
}

/**
 * Text that was pasted from a page or a word processor brings fences, other spaces and minuses.
 * Editors also let people put comment lines in JSON.
 */
export function unpasted(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \t]*(\/\/|```).*/gm, '')
    .replaceAll('\u00a0', ' ')
    .replace(/\u2212(?=\d)/g, '-');
}

export function readDocument(path: string, what = 'scenario'): ScenarioDocument {
  const text = unpasted(readText(path, { maxBytes: MOST_BYTES, what }));
  checkNesting(text, path);
  const data = plainJson(text);
  if (data === undefined) return yamlDocument(text, path);
  const lineOf = (field: FieldPath): number | undefined =>
    fitsYaml(text) ? yamlDocument(text, path).lineOf(field) : undefined;
  return { data, lineOf };
}
