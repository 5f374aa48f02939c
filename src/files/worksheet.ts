import type { Sheet } from './cells.js';
import { attribute, elements, textOf, unescaped } from './xml.js';

export interface NumberStyle {
  readonly date: boolean;
  /** A format such as 00000 shows a code with its leading zeros. */
  readonly digits: number;
}

/** What all sheets of a workbook refer to. */
interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  /** The day, counted from 1970, that a date of 0 stands for. */
  readonly epoch: number;
}

type Decoder = (value: string) => string;

const CHUNK_BYTES = 1 << 16;
// A row's start with its attributes; or a cell with its column, other attributes, and then its
// plain value or else its whole content.
const ROW_OR_CELL =
  /<(?:\w+:)?(?:row\b([^<>]*)>|c\b(?: r="([A-Z]{1,3})\d+")?([^<>/]*)(?:\/>|><v>([^<]*)<\/v><\/c>|>(.*?)(?:<\/(?:\w+:)?c>|$)))/gs;

export function worksheetRows(xml: Buffer, shared: Shared): Sheet {
  let most = 1;
  for (let at = xml.indexOf('row>'); at >= 0; at = xml.indexOf('row>', at + 4)) most++;
  return {
    most,
    forEach(visit, count = Infinity): void {
      if (count === Infinity) return scan(xml, shared, visit, most);
      // The header is searched for among the first rows, which should all be equally wide.
      const rows: [cells: string[], line: number][] = [];
      scan(xml, shared, (...row) => rows.push(row), count);
      const length = Math.max(0, ...rows.map(([cells]) => cells.length));
      for (const [cells, line] of rows)
        visit(
          Array.from({ length }, (_, column) => cells[column] ?? ''),
          line,
        );
    },
  };
}

/** Visits the first `count` rows that have a value. */
function scan(
  xml: Buffer,
  shared: Shared,
  visit: (cells: string[], line: number) => void,
  count: number,
): void {
  const pattern = new RegExp(ROW_OR_CELL);
  const decoders = new Map<string, Decoder>();
  let cells: string[] = [];
  let [line, column, visited] = [0, -1, 0];
  const finishRow = (): void => {
    if (cells.length > 0 && visited++ < count) visit(cells, line);
    [cells, column] = [[], -1];
  };
  for (let start = 0; start < xml.length && visited < count;) {
    const end = xml.indexOf('row>', start + CHUNK_BYTES) + 1 || xml.length;
    const chunk = xml.toString('utf8', start, end + 3);
    start = end + 3;
    for (let match; (match = pattern.exec(chunk));) {
      if (match[1] !== undefined) {
        finishRow();
        line = Number(/ r=["'](\d+)/.exec(match[1])?.[1] ?? line + 1);
        continue;
      }
      let [letters, attributes]: (string | undefined)[] = [match[2], match[3]];
      if (!letters) {
        letters = attribute(attributes, 'r')?.match(/^[A-Z]{1,3}/)?.[0];
        attributes = attributes.replace(/\sr=\S+/, '');
      }
      column = letters ? columnIndex(letters) : column + 1;
      if (!decoders.has(attributes)) decoders.set(attributes, decoderOf(attributes, shared));
      const value = match[4] ?? valueIn(match[5] ?? '', attributes);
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

function valueIn(content: string, attributes: string): string {
  if (content === '' || attributes.includes('inlineStr')) return content;
  const value = elements(content, 'v')[0]?.content ?? '';
  // A program that writes a formula leaves it to the spreadsheet to work out.
  const uncalculated = value === '' && !attributes.includes('str') && /<(\w+:)?f\b/.test(content);
  return uncalculated ? 'a formula without its result' : value;
}

function decoderOf(attributes: string, { strings, styles, epoch }: Shared): Decoder {
  const type = attribute(attributes, 't') ?? 'n';
  if (type === 's') return (value) => strings[Number(value)] ?? '';
  if (type === 'inlineStr') return textOf;
  if (type === 'b') return (value) => String(value === '1' || value === 'true');
  if (type !== 'n') return unescaped;
  const style = styles[Number(attribute(attributes, 's') ?? 0)];
  if (style?.date) return dateDecoder(epoch);
  const digits = style?.digits ?? 0;
  return (value) => {
    if (/^\d+$/.test(value)) return value.padStart(digits, '0');
    if (Number.isNaN(Number(value))) return value;
    // Formulas leave noise in the last digits, which a spreadsheet does not show.
    const number = Number(Number(value).toPrecision(15));
    return String(number).padStart(number >= 0 && number % 1 === 0 ? digits : 0, '0');
  };
}

/** A date is a count of days and has no time zone, so reading it as UTC keeps it as written. */
function dateDecoder(epoch: number): Decoder {
  let [lastValue, lastText] = ['', ''];
  return (value) => {
    if (value === lastValue) return lastText;
    const days = Number(value);
    if (!(days >= 0 && days < 2.9e6)) return value;
    const written = new Date(1000 * Math.round((days + epoch) * 86_400)).toISOString();
    const [date, time] = [written.slice(0, 10), written.slice(11, 19)];
    lastValue = value;
    return (lastText = days < 1 ? time : time === '00:00:00' ? date : `${date} ${time}`);
  };
}
