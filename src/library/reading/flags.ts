// The flags that edit a reading, both ways: from options to a change, and from a change to what to type.
import { parse, stringify } from 'yaml';
import { changed, type Reading } from '../../sales/reading/reading.js';
import { checkedReading } from '../../sales/reading/schema.js';
import * as is from '../option-checks.js';

/** The options that name a shop's tables, and with them their readings. */
export const FILES = [
  'sales',
  'inStock',
  'items',
  'suppliers',
  'stock',
  'purchaseOrders',
  'calendar',
] as const;
export type FileName = (typeof FILES)[number];

export type Readings = Partial<Record<FileName, Reading>>;

/** By file, the options that give the columns of a use. */
const COLUMN_OPTIONS: Partial<Record<FileName, Record<string, string>>> = {
  sales: {
    date: 'dateColumn',
    item: 'itemColumn',
    sales: 'salesColumn',
    stock: 'stockColumn',
    soldOut: 'soldOutColumn',
  },
  stock: { onHand: 'onHandColumn', onOrder: 'onOrderColumns' },
};

/** The parts that have an option of their own name. The first four hold for every file. */
const SHARED = ['encoding', 'decimal', 'dateFormat', 'guessAgain'] as const;
const OF_SALES = [
  'firstDate',
  'stockIs',
  'allItems',
  'keepSlips',
  'keep',
  'drop',
  'units',
] as const;

/** Rules by column, from `Status=paid,sent`, a list of those, or an object. */
function rules<Value>(
  example: string,
  valuesOf: (texts: string[]) => Value | undefined,
): is.Check<Record<string, Value>> {
  return {
    wanted: `a column and its values, as in ${example}`,
    read(given) {
      if (typeof given === 'object' && !Array.isArray(given)) return given as Record<string, Value>;
      const texts = new Map<string, string[]>();
      for (const rule of [given].flat()) {
        const [, column, values] = /^([^=]+)=(.*)$/s.exec(`${rule}`) ?? [];
        if (!column) return undefined;
        texts.set(column.trim(), [...(texts.get(column.trim()) ?? []), ...values.split(',')]);
      }
      const entries = [...texts].map(([column, own]) => [column, valuesOf(own)] as const);
      return entries.every(([, values]) => values)
        ? Object.fromEntries(entries as [string, Value][])
        : undefined;
    },
  };
}

function sizesOf(texts: string[]): Record<string, number> | undefined {
  const sizes = texts.map((text) => /^(.*):\s*(\d*\.?\d+)\s*$/.exec(text));
  return sizes.every(Boolean)
    ? Object.fromEntries(sizes.map((size) => [size![1].trim(), Number(size![2])]))
    : undefined;
}

/** By file, a change to its reading: as an object, or as texts such as `stock.columns.onHand=Qty`. */
const anyParts: is.Check<Readings> = {
  wanted: 'a part of a reading and its value, as in header=3 or stock.columns.onHand=Qty',
  read(given) {
    if (typeof given === 'object' && !Array.isArray(given)) {
      return Object.keys(given!).every((file) => FILES.includes(file as FileName))
        ? (given as Readings)
        : undefined;
    }
    const readings: Readings = {};
    for (const text of [given].flat()) {
      const [, file = 'sales', part, use, value] =
        RegExp(`^(?:(${FILES.join('|')})\\.)?(\\w+)(?:\\.([^=]+))?=(.*)$`, 's').exec(`${text}`) ??
        [];
      if (!part) return undefined;
      let parsed: unknown = value;
      try {
        if (/^[[{]/.test(value)) parsed = parse(value, { schema: 'failsafe', logLevel: 'error' });
      } catch {
        return undefined;
      }
      const change = checkedReading({ [part]: use ? { [use]: parsed } : parsed }, `--read ${text}`);
      readings[file as FileName] = changed(readings[file as FileName] ?? {}, change);
    }
    return readings;
  },
};

export const READING_CHECKS = {
  dateFormat: is.text,
  decimal: is.decimalMark,
  stockIs: is.oneOf('opening', 'closing'),
  dateColumn: is.columns,
  itemColumn: is.columns,
  salesColumn: is.columns,
  stockColumn: is.columns,
  soldOutColumn: is.columns,
  onHandColumn: is.columns,
  onOrderColumns: is.names,
  firstDate: is.date,
  allItems: is.truth,
  keepSlips: is.truth,
  guessAgain: is.truth,
  sheet: is.columns,
  encoding: is.text,
  keep: rules('Status=paid,sent', (texts) => texts),
  drop: rules('Status=cancelled', (texts) => texts),
  returns: rules('Type=credit', (texts) => texts),
  units: rules('Unit=box:24,dozen:12', sizesOf),
  read: anyParts,
};

export type ReadingSettings = is.Checked<typeof READING_CHECKS>;

/** What the options change in a file's reading. */
export function changeFor(file: FileName, settings: ReadingSettings): Reading {
  const own = [
    ...SHARED,
    ...(file === 'sales' ? OF_SALES : file === 'inStock' ? OF_SALES.slice(0, 1) : []),
  ];
  const change: Record<string, unknown> = Object.fromEntries(
    own.map((part) => [part, settings[part]]),
  );
  if (file === 'sales') {
    const returns = Object.entries(settings.returns ?? {}).map(([column, values]) => [
      column,
      Object.fromEntries([values].flat().map((value) => [value, 'return'])),
    ]);
    Object.assign(change, {
      sheets: settings.sheet?.split(','),
      kinds: settings.returns && Object.fromEntries(returns),
    });
  }
  const columns = Object.entries(COLUMN_OPTIONS[file] ?? {}).flatMap(([use, option]) => {
    const names = settings[option as 'dateColumn']?.toString();
    return names ? { columns: { [use]: /^none$/i.test(names) ? [] : names.split(',') } } : [];
  });
  const parts = checkedReading(settings.read?.[file] ?? {}, `The option read.${file}`);
  return [...columns, parts].reduce<Reading>(changed, checkedReading(change, 'The options'));
}

/** A word as a shell needs it. */
function typed(word: string): string {
  if (/^[\p{L}\d_,./:=-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

export function flagWith(option: string, value: string): string {
  return `${is.flagOf(option)} ${typed(value)}`;
}

/** The flag that sets a part or a use in a file's reading, if it has one of its own. */
export function optionFor(file: FileName, name: string): string | undefined {
  // The shared flags would set the part for the sales too.
  const own: readonly string[] = file === 'sales' ? [...SHARED, ...OF_SALES] : ['guessAgain'];
  return (
    COLUMN_OPTIONS[file]?.[name] ??
    (own.includes(name) ? name : file === 'sales' && name === 'sheets' ? 'sheet' : undefined)
  );
}

/** The change as it is typed on the command line. */
export function flagsFor(file: FileName, change: Reading): string[] {
  const general = (path: string, value: unknown): string => {
    const plain =
      Array.isArray(value) && value.length === 1 && !/^[[{]/.test(value[0]) ? value[0] : value;
    const text =
      typeof plain === 'object'
        ? stringify(plain, { collectionStyle: 'flow', lineWidth: 0 }).trim()
        : plain;
    return flagWith('read', `${file === 'sales' ? '' : `${file}.`}${path}=${text}`);
  };
  const { columns = {}, ...parts } = change;
  const ofColumns = Object.entries(columns).map(([use, names]) => {
    const option = optionFor(file, use);
    return option ? flagWith(option, names.join() || 'none') : general(`columns.${use}`, names);
  });
  const ofParts = Object.entries(parts).flatMap(([part, value]) => {
    const option = optionFor(file, part);
    // The only kinds that an answer sets are returns.
    if (part === 'kinds')
      return Object.entries(change.kinds!).map(([column, kinds]) =>
        flagWith('returns', `${column}=${Object.keys(kinds)}`),
      );
    if (!option || value === false) return general(part, value);
    if (value === true) return is.flagOf(option);
    if (part === 'decimal') return flagWith(option, value === '.' ? 'point' : 'comma');
    if (typeof value !== 'object' || Array.isArray(value)) return flagWith(option, `${value}`);
    return Object.entries(value).map(([column, own]) => {
      const values = Array.isArray(own) ? own : Object.entries(own).map((size) => size.join(':'));
      const isPlain =
        !column.includes('=') && (Array.isArray(own) || !values.some((text) => text.includes(',')));
      return isPlain ? flagWith(option, `${column}=${values}`) : general(part, { [column]: own });
    });
  });
  return [...ofColumns, ...ofParts];
}
