import { isDeepStrictEqual } from 'node:util';
import { Ambiguity, flagName, flagsOf, listed, plural, type Choice } from '../../files/messages.js';
import { InputError } from '../../model/errors.js';
import type { Sales } from './reading.js';

/** Following a choice can raise a further question, such as the decimal mark of the chosen column. */
const MOST_QUESTIONS = 3;
const MOST_READINGS = 9;

type Read = (choice: Choice) => Promise<Sales>;

interface Outcome {
  readonly choice: Choice;
  readonly result: Sales | InputError;
}

/**
 * Reads, and where that raises a question, tries every answer. If all give the same history, the
 * question does not matter. Otherwise the refusal shows what each gives, so that every flag that it
 * suggests is known to work.
 */
export async function readOrAsk(read: Read): Promise<Sales> {
  try {
    return await read({});
  } catch (question) {
    if (!(question instanceof Ambiguity)) throw question;
    const outcomes = await answers(read, question, {}, MOST_QUESTIONS);
    const [{ choice: tried, result: first }] = outcomes;
    const readings = outcomes
      .flatMap(({ choice, result }) =>
        result instanceof InputError ? [] : { choice, sales: result },
      )
      .filter(({ sales }) => sales.reading.items.some(({ totalSales }) => totalSales > 0));
    if (readings.length === 0) {
      throw first instanceof InputError && !tried.sheet ? first : new InputError(question.problem);
    }
    const { sales } = readings[0];
    const agree = readings.every((other) => isDeepStrictEqual(other.sales.history, sales.history));
    if (agree && readings.length > 1) return sales;
    const shown = readings.slice(0, MOST_READINGS);
    const flags = [...new Set(shown.flatMap(({ choice }) => Object.keys(choice)))].map(flagName);
    const lead = shown.length > 1 ? 'Choose a reading' : 'If this reading is right, confirm it';
    const lines = shown.map(
      (reading) => `  ${flagsOf(reading.choice)}\n      ${described(reading.sales)}`,
    );
    throw new InputError(
      [
        `${question.problem} ${lead} with ${flags.join(Object.keys(shown[0].choice).length > 1 ? ' and ' : ' or ')}:`,
        ...lines,
      ].join('\n'),
    );
  }
}

async function answers(
  read: Read,
  question: Ambiguity,
  earlier: Choice,
  depth: number,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const answer of question.choices) {
    const choice = { ...earlier, ...answer };
    try {
      outcomes.push({ choice, result: await read(choice) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof Ambiguity && depth > 1)
        outcomes.push(...(await answers(read, error, choice, depth - 1)));
      else outcomes.push({ choice, result: error });
    }
  }
  return outcomes;
}

function described({ history, reading: { items } }: Sales): string {
  const { dates, frequency, showsSellOuts } = history;
  const total = (field: 'totalSales' | 'soldOut'): number =>
    items.reduce((sum, item) => sum + item[field], 0);
  const names = listed(
    items.map(({ item }) => item),
    2,
  );
  const sellOuts = showsSellOuts ? `, with ${plural(total('soldOut'), 'sell-out')}` : '';
  return `${plural(total('totalSales'), 'unit')} of ${plural(items.length, 'item')} (${names}) in ${plural(dates.length, frequency)} from ${dates[0]}${sellOuts}`;
}
