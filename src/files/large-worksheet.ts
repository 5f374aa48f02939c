// SheetJS builds an object for every cell, which a sheet of a million rows cannot afford. This
// reads such a sheet's values as its XML goes by. SheetJS still reads the rest of the workbook.

import { withMerges, type Cell, type Sheet } from './cells.js';
import { UNCALCULATED } from './workbook-numbers.js';

/** What the cells of all sheets refer to. */
export interface SharedParts {
  text(index: number): string;
  format(style: number): string;
  number(value: number, format: string): Cell;
  /** The workbook asks to be computed when it is opened. */
  readonly recomputes: boolean;
}

type Decoder = (value: string) => Cell;

const CHUNK_BYTES = 1 << 16;
// A row's start with its attributes; or a cell with its column, other attributes, and then its
// plain value or else its whole content.
const ROW_OR_CELL =
  /<(?:\w+:)?(?:row\b([^<>]*)>|c\b(?: r="([A-Z]{1,3})\d+")?([^<>/]*)(?:\/>|><v>([^<]*)<\/v><\/c>|>(.*?)(?:<\/(?:\w+:)?c>|$)))/gs;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const UTF8 = new TextDecoder();
const [R, O, W, CLOSE] = new TextEncoder().encode('row>');

/** The place of the next "row>", or −1. It looks for the w, which is the rarest of those letters. */
function rowTagAfter(xml: Uint8Array, from: number): number {
  for (let at = xml.indexOf(W, from + 2); at >= 0; at = xml.indexOf(W, at + 1)) {
    if (xml[at + 1] === CLOSE && xml[at - 1] === O && xml[at - 2] === R) return at - 2;
  }
  return -1;
}

export function scanWorksheet(xml: Uint8Array, shared: SharedParts): Sheet {
  let [most, end] = [1, 0];
  for (let at = rowTagAfter(xml, 0); at >= 0; at = rowTagAfter(xml, at + 4))
    [most, end] = [most + 1, at];
  const results =
    UTF8.decode(xml.subarray(0, 1e6)).match(/(?<=(<\/f>|<f [^<>]{0,99}\/>)<v>)[^<]*/g) ?? [];
  const pending = shared.recomputes && results.every((result) => result === '0');
  const merges = Array.from(
    UTF8.decode(xml.subarray(end)).matchAll(/mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"/g),
    ([, letters, first, last]) => ({
      column: columnIndex(letters),
      first: Number(first),
      last: Number(last),
    }),
  );
  return withMerges(
    { most, forEach: (visit, count = most) => scan(xml, shared, pending, visit, count) },
    merges,
  );
}

/** Visits the first `count` rows that have a value. */
function scan(
  xml: Uint8Array,
  shared: SharedParts,
  pending: boolean,
  visit: (cells: Cell[], line: number) => void,
  count: number,
): void {
  const pattern = new RegExp(ROW_OR_CELL);
  const decoders = new Map<string, Decoder>();
  let cells: Cell[] = [];
  let [line, column, visited] = [0, -1, 0];
  const finishRow = (): void => {
    if (cells.length > 0 && visited++ < count) visit(cells, line);
    [cells, column] = [[], -1];
  };
  for (let start = 0; start < xml.length && visited < count;) {
    const end = rowTagAfter(xml, start + CHUNK_BYTES) + 1 || xml.length;
    const chunk = UTF8.decode(xml.subarray(start, end + 3));
    start = end + 3;
    for (let match; (match = pattern.exec(chunk));) {
      if (match[1] !== undefined) {
        finishRow();
        line = Number(attribute(match[1], 'r') ?? line + 1);
        continue;
      }
      let [letters, attributes]: (string | undefined)[] = [match[2], match[3]];
      if (!letters) {
        letters = attribute(attributes, 'r')?.match(/^[A-Z]{1,3}/)?.[0];
        attributes = attributes.replace(/\sr=\S+/, '');
      }
      column = letters ? columnIndex(letters) : column + 1;
      if (!decoders.has(attributes)) decoders.set(attributes, decoderOf(attributes, shared));
      const value = match[4] ?? valueIn(match[5] ?? '', attributes, pending);
      if (value === '') continue;
      while (cells.length < column) cells.push('');
      cells[column] = decoders.get(attributes)!(value);
    }
  }
  finishRow();
}

function columnIndex(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = 26 * number + letters.charCodeAt(at) - 64;
  return number - 1;
}

function attribute(attributes: string, name: string): string | undefined {
  return RegExp(`\\s${name}=["']([^"']*)`).exec(attributes)?.[1];
}

/** A cell's value or its runs of text, without its formula and its phonetic guides. */
function valueIn(content: string, attributes: string, pending: boolean): string {
  const plain = /^<is><t>([^<]*)<\/t><\/is>$/.exec(content);
  if (plain) return plain[1];
  const runs = content
    .replace(/<(\w+:)?rPh\b.*rPh>/s, '')
    .matchAll(/<(?:\w+:)?[tv](?: [^<>/]*)?>(.*?)(?:<\/(?:\w+:)?[tv]>|$)/gs);
  const value = Array.from(runs, (run) => run[1]).join('');
  const uncalculated =
    (value === '' ? !attributes.includes('str') : pending && value === '0') &&
    /<(\w+:)?f\b/.test(content);
  return uncalculated ? UNCALCULATED : value;
}

function decoderOf(attributes: string, shared: SharedParts): Decoder {
  const type = attribute(attributes, 't') ?? 'n';
  if (type === 's') return (value) => shared.text(Number(value));
  if (type === 'b') return (value) => String(value === '1' || value === 'true');
  if (type !== 'n') return unescaped;
  const format = shared.format(Number(attribute(attributes, 's') ?? 0));
  return (value) => (Number.isNaN(Number(value)) ? value : shared.number(Number(value), format));
}

export function unescaped(text: string): string {
  if (!/[&<]|_x/.test(text)) return text;
  const escapes =
    /<!\[CDATA\[(.*?)(?:\]\]>|$)|&#(x[\da-f]{1,5}|\d{1,6});|&(\w{2,4});|_(x[\da-f]{4})_/gis;
  return text.replace(escapes, (whole, literal, point, name, unit) => {
    if (point ?? unit) return String.fromCodePoint(Number(`0${point ?? unit}`));
    return literal ?? ENTITIES[name] ?? whole;
  });
}
