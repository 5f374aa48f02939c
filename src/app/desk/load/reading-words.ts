import type { Reading } from '../../../sales/reading/reading.js';
import { capitalised } from '../../../report/text.js';

/** A column's use in a buyer's words, where its name does not give them. */
const USES = new Map(
  Object.entries({
    sales: 'Units sold',
    returned: 'Returns',
    received: 'Units received',
    opening: 'Opening stock',
    closing: 'Closing stock',
    closed: 'Shop closed',
    open: 'Shop open',
    order: 'Order number',
    money: 'Takings',
    sign: 'In or out',
    label: 'Kind of line',
    onHand: 'In stock',
    orderCost: 'Cost of a unit',
    holding: 'Cost of keeping a unit',
    shortage: 'Cost of a lost sale',
    fixedCost: 'Cost of placing an order',
  }),
);
/** The parts of a reading that give a column a job by its values. */
const BY_VALUE = {
  keep: 'Rows to keep',
  drop: 'Rows to leave out',
  kinds: 'Kind of line',
  units: 'Unit',
};

export function useName(use: string): string {
  return (
    USES.get(use) ?? capitalised(use.replace(/[A-Z]|\d+/g, (part) => ` ${part.toLowerCase()}`))
  );
}

/** What a column that has no use of its own is to the reading. */
export function otherJob(reading: Reading, names: readonly string[]): string {
  const has = (part: object = {}): boolean => names.some((name) => Object.hasOwn(part, name));
  const [, job] = Object.entries(BY_VALUE).find(([part]) => has(reading[part as 'keep'])) ?? [];
  const isWide =
    reading.shape?.endsWith('as columns') && !names.some((name) => reading.unused?.includes(name));
  return job ?? (isWide ? 'Units sold' : 'Not used');
}

const quoted = (names: readonly string[]): string => names.map((name) => `“${name}”`).join(', ');
const byColumn = <Value>(
  rules: Record<string, Value>,
  say: (column: string, value: Value) => string,
): string =>
  Object.entries(rules)
    .map(([column, value]) => say(column, value))
    .join('; ');

export function dateFormatName(format: string): string {
  const [day, month, year] = [/d/i, /m/i, /y/i].map((letter) => format.search(letter));
  const order = year === 0 ? 'year first' : day >= 0 && day < month ? 'day first' : 'month first';
  return `${order}, as ${format}`;
}

const PARTS: { [Part in keyof Reading]: (value: NonNullable<Reading[Part]>) => string } = {
  columns: (uses) =>
    byColumn(uses, (use, names) =>
      names.length > 0
        ? `${useName(use)}: ${quoted(names)}`
        : `No column for ${useName(use).toLowerCase()}`,
    ),
  unused: (names) => `Do not use ${quoted(names)}`,
  sheets: (names) => (names[0] === '*' ? 'Read all the sheets' : `Read the sheet ${quoted(names)}`),
  header: (line) => (line > 0 ? `The headings are on line ${line}` : 'There are no headings'),
  dateFormat: (format) => `Dates are ${dateFormatName(format)}`,
  decimal: (mark) => `Decimals follow a ${mark === '.' ? 'point, as in 1.5' : 'comma, as in 1,5'}`,
  keep: (rules) =>
    byColumn(rules, (column, values) => `Read only rows where ${column} is ${quoted(values)}`),
  drop: (rules) =>
    byColumn(rules, (column, values) =>
      values.length > 0
        ? `Leave out rows where ${column} is ${quoted(values)}`
        : `Read every ${column}`,
    ),
  kinds: (rules) =>
    byColumn(rules, (_, kinds) =>
      byColumn(
        kinds,
        (value, kind) =>
          `“${value}” is ${{ sale: 'a sale', other: 'no sale', return: 'a return', cancelled: 'cancelled' }[kind]}`,
      ),
    ),
  units: (rules) =>
    byColumn(rules, (_, sizes) => byColumn(sizes, (value, size) => `“${value}” counts as ${size}`)),
  distinct: (names) =>
    names.length > 0 ? `Count lines with the same ${quoted(names)} once` : 'Count every line',
  stockIs: (when) => `Stock was counted at ${when}`,
  negative: (is) => `Sales are the ${is ? 'negative' : 'positive'} numbers`,
  gaps: (as) => `A day without a line ${as === 'zero' ? 'sold nothing' : 'is unknown'}`,
  overlap: (as) => (as === 'once' ? 'Count those days once' : 'Add the files’ sales up'),
  notGoods: (names) => (names.length > 0 ? `Leave out ${quoted(names)}` : 'They are all goods'),
  sums: (names) => (names.length > 0 ? `Leave out the sum ${quoted(names)}` : 'None is a sum'),
  allItems: () => 'They are all goods',
  keepSlips: () => 'They are right, so keep them',
  guessAgain: () => 'Read the file anew',
};

/** An answer to a question about a file, as the words on its button. */
export function changeText(change: Reading): string {
  const texts = Object.entries(change).map(([part, value]) => {
    const say = PARTS[part as keyof Reading] as ((value: unknown) => string) | undefined;
    return (
      say?.(value) ??
      `${useName(part)}: ${
        JSON.stringify(value)
          .replace(/["[\]{}]/g, ' ')
          .trim() || 'none'
      }`
    );
  });
  return texts.join('; ');
}
