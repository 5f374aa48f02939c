import { distance } from 'fastest-levenshtein';
import { basename, dirname, join } from 'pathe';
import { InputError, messageOf } from '../model/errors.js';
import { orBundledExample } from './bundled.js';
import { latin1 } from './bytes.js';
import { disk } from './disk.js';
import { decode, type Decoder } from './encodings.js';

export interface FileOptions {
  readonly maxBytes: number;
  /** What the file is to the user, such as "sales file". */
  readonly what: string;
}

/** A text file's content, without a byte-order mark: UTF-8, UTF-16 or Windows-1252. */
export function readText(path: string, options: FileOptions): string {
  return decodeText(readBytes(path, options), path, options.what);
}

/** A file in memory, with the name that messages call it. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function readBytes(
  source: string | NamedBytes,
  { maxBytes, what }: FileOptions,
): Uint8Array {
  const path = typeof source === 'string' ? source : source.name;
  let bytes: Uint8Array | undefined;
  try {
    bytes =
      typeof source === 'string' ? disk().read(orBundledExample(path), maxBytes) : source.bytes;
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(path, what, causeOf(error, path));
  }
  if (bytes && bytes.length <= maxBytes) return bytes;
  const limit = `${Number((maxBytes / 1e6).toPrecision(3))} MB`;
  throw unreadable(path, what, `it is larger than the limit of ${limit}. Give a smaller file.`);
}

export function unreadable(path: string, what: string, cause: string): InputError {
  // What has no name is called "the sales data" already.
  const file = /^the [\w -]+ (data|rows)$/.test(path) ? path : `the ${what} ${path}`;
  return new InputError(`Cannot read ${file}: ${cause}`);
}

function causeOf(error: unknown, path: string): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder. Name a file.';
  if (code === 'EACCES' || code === 'EPERM') return 'permission is denied. Check who may read it.';
  if (code === 'EBUSY') return 'another program has locked it. Close it there.';
  if (code !== 'ENOENT' && code !== 'ENOTDIR') return `${messageOf(error)}.`;
  const near = nearName(path);
  return `there is no such file. ${near ? `Did you mean ${near}?` : 'Check the name and folder.'}`;
}

function nearName(path: string): string | undefined {
  const wanted = basename(path).toLowerCase();
  const stem = (name: string): string => name.replace(/\.[^.]*$/, '');
  let nearest: string | undefined;
  let least = Math.min(3, Math.max(1, stem(wanted).length / 3)) + 0.1;
  for (const name of disk().list(dirname(path))) {
    const lower = name.toLowerCase();
    const apart = [wanted, stem(wanted)].includes(stem(lower)) ? 1 : distance(wanted, lower);
    if (apart < least && name !== basename(path)) [nearest, least] = [name, apart];
  }
  return nearest && join(dirname(path), nearest);
}

const OTHER_FORMATS: readonly (readonly [signature: string, cause: string])[] = [
  ['PK\x03\x04', 'it is a workbook or a zip archive, not text. Save or unpack it as text.'],
  ['\xd0\xcf\x11\xe0', 'it is a workbook, not text. Save it as text.'],
  ['\x1f\x8b', 'it is compressed with gzip. Unpack it first.'],
  ['%PDF-', 'it is a PDF. Export the data as text.'],
  ['{\\rtf', 'it is rich text. Save it as plain text.'],
  ['\xff\xfe\0\0', 'it is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'it is in UTF-32. Save it as UTF-8.'],
];

export function decodeText(
  bytes: Uint8Array,
  path: string,
  what: string,
  codePage?: string | Decoder,
): string {
  const start = latin1(bytes, 8);
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw unreadable(path, what, other[1]);
  let text = decode(bytes, codePage).replace(/^\ufeff+/, '');
  // Old Windows tools end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  text = text.slice(0, end);
  const head = text.slice(0, 4096);
  const controls = head.match(/[^\P{Cc}\t\n\r\f\v]/gu)?.length ?? 0;
  if (text.includes('\0') || controls > 8 + head.length / 20) {
    throw unreadable(path, what, 'it is binary, not text. Save it as plain text in UTF-8.');
  }
  if (!/\S/.test(text)) throw unreadable(path, what, 'it is empty. Check that it was saved.');
  return text;
}
