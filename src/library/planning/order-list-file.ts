import Papa from 'papaparse';
import { settleDates } from '../../files/date-order.js';
import { isoDate } from '../../files/days.js';
import { disk } from '../../files/disk.js';
import { fault, quoted } from '../../files/messages.js';
import { parseNumber } from '../../files/number-text.js';
import { checkOutputs, writeOutput } from '../../files/output.js';
import { decodeText, readBytes } from '../../files/text.js';
import type { OrderLine } from '../../model/purchasing.js';
import { toCsv } from '../../report/csv.js';
import { compact, wordsOf } from '../../sales/words/vocabulary.js';

// The saved shop's own list of orders, as a CSV file beside it. A buyer may edit it in a spreadsheet.

const COLUMNS = {
  number: 'text',
  supplier: 'text',
  item: 'text',
  quantity: 'number',
  price: 'number',
  ordered: 'date',
  due: 'date',
  received: 'number',
  receivedOn: 'date',
  cancelled: 'number',
  changed: 'truth',
  exportedOn: 'date',
} satisfies Record<keyof OrderLine, string>;

const FIELDS = Object.keys(COLUMNS) as (keyof OrderLine)[];
const WHAT = 'list of recorded orders';
const MOST_BYTES = 1e8;

export function orderListPath(shop: string): string {
  return shop.replace(/\.\w+$/, '.recorded.csv');
}

export function orderListCsv(lines: readonly OrderLine[]): string {
  const cell = (value: OrderLine[keyof OrderLine]): string | number | undefined =>
    typeof value === 'boolean' ? (value ? 'yes' : undefined) : value;
  return toCsv(
    FIELDS.map(wordsOf),
    lines.map((line) => FIELDS.map((field) => cell(line[field]))),
  );
}

/** Refuses a file that it could not write again without loss. */
export function readOrderList(
  bytes: Uint8Array,
  path = 'The list of recorded orders',
): OrderLine[] {
  const { data, meta } = Papa.parse<string[]>(
    decodeText(bytes, path, WHAT).replace(/\r\n?/g, '\n'),
  );
  const [names, ...rows] = data.map((row) => row.map((cell) => cell.trim()));
  const header = names.slice(0, names.findLastIndex(Boolean) + 1);
  const fields = header.map((name) => FIELDS.find((field) => compact(field) === compact(name)));
  if (fields.includes(undefined) || !fields.includes('item')) {
    const fix = `Give it the columns ${FIELDS.map(wordsOf).join(', ')}, or move it away.`;
    throw fault(path, 1, `these are not the columns of a shop's own list of orders. ${fix}`);
  }
  const isDate = (at: number): boolean => COLUMNS[fields[at]!] === 'date';
  const dates = rows.flatMap((row) => row.filter((_, at) => isDate(at)));
  const { days, trouble } = settleDates(dates);
  const dayOf = new Map(dates.map((text, at) => [text, trouble ? NaN : days[at]]));
  const hasComma = (text: string, at: number): boolean =>
    COLUMNS[fields[at]!] === 'number' && text.includes(',');
  const mark = meta.delimiter !== ',' && rows.some((row) => row.some(hasComma)) ? ',' : '.';
  const readers: Record<string, (text: string) => unknown> = {
    // The apostrophe kept a spreadsheet from running it as a formula.
    text: (text) => text.replace(/^'(?=\s*[=+\-@])/, ''),
    number(text) {
      const value = parseNumber(text, mark);
      return value >= 0 ? value : undefined;
    },
    date: (text) => (dayOf.get(text)! >= 0 ? isoDate(dayOf.get(text)!) : undefined),
    truth: (text) => !/^(no|false|0)$/i.test(text),
  };
  return rows.flatMap((row, index) => {
    const entries = row.flatMap((text, at) => {
      if (text === '') return [];
      const field = fields[at];
      const value = field && readers[COLUMNS[field]](text);
      if (value !== undefined) return [[field, value]];
      const wanted = !field
        ? 'no cell past the last column'
        : isDate(at)
          ? 'a date such as 2026-03-24'
          : 'a number of at least 0';
      throw fault(path, index + 2, `${quoted(text)} cannot be read. Give ${wanted}.`);
    });
    const line: OrderLine = Object.fromEntries(entries);
    if (entries.length === 0 || (line.item && line.quantity >= 0))
      return entries.length > 0 ? line : [];
    throw fault(
      path,
      index + 2,
      'this row lacks its item or its quantity. Add it, or remove the row.',
    );
  });
}

export function loadOrderList(shop: string): OrderLine[] {
  const path = orderListPath(shop);
  if (!disk().kindOf(path)) return [];
  return readOrderList(readBytes(path, { maxBytes: MOST_BYTES, what: WHAT }), path);
}

/** Reads, changes and replaces the list while no other run can. `inputs` are never written to. */
export function updateOrderList(
  shop: string,
  inputs: readonly string[],
  change: (lines: OrderLine[]) => OrderLine[],
): OrderLine[] {
  const path = orderListPath(shop);
  checkOutputs([path], inputs);
  return disk().exclusively(path, () => {
    const before = loadOrderList(shop);
    const after = change(before);
    const text = orderListCsv(after);
    if (text !== orderListCsv(before)) writeOutput(path, text);
    return after;
  });
}
