// The steps of reading know nothing of flags. This words their remarks and questions with them.
import { listed, plural, ReadingError } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import { UNUSED } from '../../sales/apply/uses.js';
import type { Sales } from '../../sales/read-sales.js';
import type { Reading, Remark } from '../../sales/reading/reading.js';
import { PARTS } from '../../sales/reading/schema.js';
import { OpenQuestion } from '../../sales/reading/trials.js';
import { flagOf } from '../option-checks.js';
import { flagsFor, flagWith, optionFor, type FileName } from './flags.js';

/** How a sentence goes on after "To", for the parts and uses that a remark may point at. */
const AIMS: Record<string, string> = {
  date: 'name the column of dates',
  item: 'name the columns of the items',
  sales: 'name the units sold',
  stock: 'name a column of stock',
  onHand: 'name the stock on hand',
  onOrder: 'name other columns, soonest first, or none',
  dateFormat: 'set the order of day and month',
  decimal: 'set the decimal mark',
  encoding: 'set the code page',
  sheets: 'choose the sheets',
  keep: 'read only some of the lines',
  drop: 'leave lines out',
  units: 'set the sizes yourself',
};

const EXAMPLES: Record<string, string> = {
  keep: ' COLUMN=A,B',
  drop: ' COLUMN=A,B',
  units: ' COLUMN=box:24',
};

/** Hints at options that are no parts of a reading. */
const HINTS: Record<string, string> = {
  inStock: 'If a second table shows sell-outs, give it with --in-stock.',
  period: 'Leave out --period.',
  drivers: 'See --drivers.',
};

function hintFor(file: FileName, part: string, text: string): string {
  const example = /such as (\S+)\.$/.exec(text)?.[1];
  if (part === 'firstDate') {
    return example
      ? `Give it as in --first-date ${example}.`
      : 'If they are only numbered, give --first-date too.';
  }
  if (Object.hasOwn(HINTS, part)) return HINTS[part];
  const option =
    optionFor(file, part) ?? (/^(dateFormat|decimal|encoding)$/.test(part) ? part : undefined);
  const path = `${file === 'sales' ? '' : `${file}.`}${PARTS.includes(part as keyof Reading) ? '' : 'columns.'}${part}`;
  const flag = option ? flagOf(option) + (EXAMPLES[part] ?? '') : `--read ${path}=…`;
  const also = file === 'sales' && part === 'stock' ? ' or --sold-out-column' : '';
  return `To ${AIMS[part] ?? 'change that'}, give ${flag}${also}.`;
}

/** A note, a warning or a question, with the flags that answer it. */
export function remarkText(file: FileName, { level, text, answers, parts }: Remark): string {
  const hints = parts.map((part) => hintFor(file, part, text));
  const flags = answers.map(({ change }) => flagsFor(file, change).join(' '));
  if (level === 'question' && answers.length > 0) {
    const names = [
      ...new Set(
        answers.flatMap(({ change }) => flagsFor(file, change).map((flag) => flag.split(' ')[0])),
      ),
    ];
    const lead = answers.length > 1 ? 'Choose a reading' : 'If this reading is right, confirm it';
    const lines = answers.map(
      ({ totals }, at) => `  ${flags[at]}${totals ? `\n      ${totals}` : ''}`,
    );
    const together = flagsFor(file, answers[0].change).length > 1;
    return [
      `${text} ${lead} with ${names.join(together ? ' and ' : ' or ')}:`,
      ...lines,
      ...hints,
    ].join('\n');
  }
  const untried = flags.filter((_, at) => !answers[at].totals);
  const offers = answers.flatMap(({ totals, confirms }, at) =>
    confirms
      ? `If that is right, give ${flags[at]}.`
      : totals
        ? `For ${totals}, give ${flags[at]}.`
        : [],
  );
  return [
    text,
    ...offers,
    ...(untried.length > 0 ? [`To change that, give ${untried.join(' or ')}.`] : []),
    ...hints,
  ].join(' ');
}

/** An error of reading in the words of the command line. A question keeps its data, as `question`. */
export function worded(file: FileName, error: unknown): unknown {
  if (error instanceof ReadingError) {
    return new InputError(
      [error.message, ...error.parts.map((part) => hintFor(file, part, error.message))].join(' '),
    );
  }
  if (!(error instanceof OpenQuestion)) return error;
  const message = error.file.remarks
    .flatMap((remark) => (remark.level === 'note' ? [] : remarkText(file, remark)))
    .join('\n');
  return Object.assign(new InputError(message), { question: { file, ...error.file } });
}

export function driverAdvice(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  return [
    `Demand may depend on ${listed(names)}. To learn how, give ${flagWith('drivers', names.slice(0, 10).join())}.`,
  ];
}

/** How the sales were read, in one line. */
export function summaryOf(
  path: string,
  { history, items, columns, shape, possibleDrivers }: Sales,
): string {
  const { dates, frequency, closed, showsSellOuts } = history;
  const total = (field: 'soldOut' | 'gaps'): number => sum(items.map((item) => item[field]));
  const shut = closed.filter(Boolean).length;
  const uses = [...new Set(columns.flatMap(({ use }) => (use === UNUSED ? [] : use)))].map(
    (use) => {
      const names = columns.filter((other) => other.use === use).map(({ column }) => column);
      return `${use}: ${names.length > 3 ? `${names[0]} … ${names.at(-1)}` : names.join(', ')}`;
    },
  );
  const facts = [
    plural(items.length, 'item'),
    `${plural(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}${shut > 0 ? ` (${shut} closed)` : ''}`,
    ...(total('gaps') > 0 ? [plural(total('gaps'), 'gap')] : []),
    showsSellOuts ? plural(total('soldOut'), 'sell-out') : 'no sign of sell-outs',
  ];
  return [
    `Read ${path} (${[shape, ...uses].join('; ')}): ${facts.join(', ')}.`,
    ...driverAdvice(possibleDrivers),
  ].join(' ');
}
