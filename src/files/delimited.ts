import Papa from 'papaparse';
import type { Sheet } from './cells.js';
import { FILE_LIMITS } from './limits.js';
import { fault, plural } from './messages.js';

const SEPARATORS = ['\t', ';', ',', '|'];

/** Splits text by the separator that it declares, or else by the one that fits its rows. */
export function delimitedRows(content: string, path: string): Sheet {
  // The \r of a \r\n stays as a stray space, which spares a copy of the whole text.
  let text = /\r(?!\n)/.test(content) ? content.replace(/\r*\n|\r/g, '\n') : content;
  checkLineLengths(text, path);
  // A table that was pasted from a chat or a page comes between fences.
  if (text.startsWith('```')) text = text.replace(/^```.*/gm, '');
  const declared = /^\s*"?sep=(\\t|[^\n"])"?[,;\t \r]*(?=\n)/i.exec(text);
  if (declared) text = declared[0].replace(/[^\n]/g, '') + text.slice(declared[0].length);
  text = unwrapped(text);
  const separator = declared?.[1].replace('\\t', '\t') ?? guessSeparator(text);
  if (separator === ' ') text = text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ');
  text = tightenQuotes(text, separator);

  return {
    separator,
    most: 1 + linesIn(text, 0, text.length),
    forEach: (visit, count) => split(text, separator, path, visit, count),
  };
}

function linesIn(text: string, start: number, end: number): number {
  let lines = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1))
    lines++;
  return lines;
}

function checkLineLengths(text: string, path: string): void {
  const most = FILE_LIMITS.lineLength;
  for (let start = 0; start + most < text.length;) {
    const next = text.lastIndexOf('\n', start + most) + 1;
    if (next <= start) {
      const limit = plural(most, 'character');
      throw fault(path, undefined, `a line is longer than the limit of ${limit}. Give a table.`);
    }
    start = next;
  }
}

function headOf(text: string): string {
  const end = text.indexOf('\n', 100_000);
  return end < 0 ? text : text.slice(0, text.indexOf('\n', end + 100_000) + 1 || undefined);
}

/** A spreadsheet that took each line for one cell saves it back in quotes. */
function unwrapped(text: string): string {
  const lines = headOf(text).split(/\r?\n/, 20).filter(Boolean);
  const wrapped = (line: string): boolean =>
    /^"[^"]*"$/.test(line.replaceAll('""', '')) && /[,;\t]/.test(line);
  if (lines.length < 2 || !lines.every(wrapped)) return text;
  return text.replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

/** The parser sees a quote only straight after the separator. */
function tightenQuotes(text: string, separator: string): string {
  if (!SEPARATORS.includes(separator) || !text.includes(' "')) return text;
  const cell = new RegExp(`(^|[${separator}]) +("[^"\\n]*") *(?=[${separator}]|$)`, 'gm');
  return text.replace(cell, '$1$2');
}

function guessSeparator(text: string): string {
  const head = headOf(text);
  // The share of the rows that have the commonest number of cells, or any number above one.
  const fit = (delimiter: string): number => {
    const settings = { delimiter, newline: '\n', preview: 200, skipEmptyLines: 'greedy' } as const;
    const { data } = Papa.parse<string[]>(tightenQuotes(head, delimiter), settings);
    // A mark that stands only within quoted cells cuts them into pieces with one quote each.
    const cutsQuotes = (row: string[]): boolean =>
      row.some((cell) => /[,;\t|]"[^"]*$/.test(cell)) &&
      row.some((cell) => /^[^"]*"([,;\t|]|\s*$)/.test(cell));
    const lengths = data.flatMap((row) => (row.length > 1 && !cutsQuotes(row) ? row.length : []));
    const counts = new Map<number, number>();
    for (const length of lengths) counts.set(length, 1 + (counts.get(length) ?? 0));
    return (Math.max(0, ...counts.values()) / 4 + lengths.length) / Math.max(1, data.length);
  };
  const fits = SEPARATORS.map(fit);
  const best = Math.max(...fits);
  if (best < 0.5 && fit(' ') > 0.9) return ' ';
  // Commas come late in the list: decimal commas can divide every row as evenly.
  return best === 0 ? ',' : SEPARATORS[fits.findIndex((share) => share >= 0.8 * best)];
}

function split(
  text: string,
  delimiter: string,
  path: string,
  visit: (cells: string[], line: number) => void,
  count = Infinity,
): void {
  let line = 1;
  let visited = 0;
  let done = 0;
  const chunk = ({ data, errors, meta }: Papa.ParseResult<string[]>, parser: Papa.Parser): void => {
    const broken = errors.find((error) => error.type === 'Quotes')?.row;
    // Only a chunk with more lines than rows has a line break within a cell.
    const hasBreaks =
      linesIn(text, done, (done = meta.cursor)) > data.length || done >= text.length;
    for (let row = 0; row < data.length; row++) {
      const cells = data[row];
      const start = line++;
      if (hasBreaks) {
        for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      }
      if (row === broken) {
        const fix = 'Close it, or write a quote inside a quoted cell twice.';
        throw fault(path, start, `a quote is opened and not closed at the cell's end. ${fix}`);
      }
      if (cells.length === 1 && cells[0].trim() === '') continue;
      visit(cells, start);
      if (++visited >= count) return parser.abort();
    }
    // The parser recurses from chunk to chunk, and so holds on to each.
    data.length = 0;
  };
  // In chunks, so that the cells of a large file are never all in memory.
  const chunkSize = Math.max(1 << 17, Math.ceil(text.length / 500));
  const settings = { delimiter, newline: '\n', chunkSize, chunk, complete: () => undefined };
  Papa.parse<string[]>(text, settings as Papa.ParseConfig<string[]>);
}
