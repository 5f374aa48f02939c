import { quoted, ReadingError } from '../../files/messages.js';
import type { TableSource } from '../../files/sheets.js';
import { InputError, suggest } from '../../model/errors.js';
import { remarkOf } from '../table/remarks.js';
import { misfit, partsThatFit, whatIsNew } from './changes.js';
import type { Reader } from './reader.js';
import { changed, type Reading, type Remark } from './reading.js';
import { OpenQuestion, shown, Trials, type Attempt, type FileReading } from './trials.js';

export interface Settled<Result> extends FileReading {
  readonly result: Result;
}

/**
 * Reads a source by its saved reading, with a change made to that and the rest guessed. Every answer
 * to a question is tried, so one that is offered is known to work, and a question whose answers all
 * come to the same is not asked.
 */
export async function settle<Result>(
  source: TableSource,
  reader: Reader<Result>,
  change: Reading = {},
  saved: Reading = {},
): Promise<Settled<Result>> {
  const trials = new Trials(source, reader);
  const { guessAgain, ...wanted } = change;
  let given = changed(saved, wanted);
  const unknown = Object.keys(given.columns ?? {}).find((use) => !reader.uses.includes(use));
  if (unknown) {
    throw new InputError(
      `A column of the ${reader.what} has no use ${quoted(unknown)}. ${suggest(unknown, reader.uses)}`,
    );
  }
  let first = await trials.attempt(given);
  if (first.error && saved.header !== undefined && wanted.header === undefined) {
    // A title of more or fewer lines is no reason to ask.
    const moved = await trials.attempt({ ...given, header: undefined });
    if (!moved.error || moved.reading.header !== saved.header)
      [given, first] = [{ ...given, header: undefined }, moved];
  }
  if (first.error && Object.keys(saved).length > 0) {
    const { table } = await trials.attempt(changed({ encoding: saved.encoding }, wanted));
    const looser = changed(partsThatFit(saved, first.table ?? table), wanted);
    const again = await trials.attempt(looser);
    if (!again.error && !guessAgain) {
      const text = misfit(saved, again.table!, first.error);
      const totals = again.result && reader.totals(again.result);
      throw new OpenQuestion(
        shown(again, [
          {
            level: 'question',
            text,
            answers: [{ change: { guessAgain: true }, totals }],
            parts: [],
          },
        ]),
      );
    }
    if (!again.error) [given, first] = [looser, again];
  }
  const question = first.question ?? sheetQuestion(first);
  const settled = question ? await trials.resolve(given, first, question) : first;
  if (settled.error) throw refusal(settled);
  const result = settled.result!;
  const warnings = await trials.withTotals(given, settled);
  const news = whatIsNew(saved, settled.reading, settled.table!);
  const remarks = [...settled.table!.remarks, ...news, ...warnings, ...settled.remarks];
  return { ...shown(settled, remarks), totals: reader.totals(result), result };
}

/** The first sheet with dates may be a list of customers or a calendar. */
function sheetQuestion({ error, table }: Attempt<unknown>): Remark | undefined {
  const others = table?.doubts.find(({ answers }) => answers[0]?.change.sheets);
  if (!error || !others) return undefined;
  const answers = others.answers.filter(({ change }) => change.sheets![0] !== '*');
  return {
    ...others,
    answers,
    level: 'question',
    text: `${error.message} That is on the sheet ${quoted(table!.sheet!)}, and another may be meant.`,
  };
}

/** An error is a question without answers. A page can still show the rows, to be corrected. */
function refusal(failed: Attempt<unknown>): InputError {
  const { error, table } = failed;
  if (!table) return error!;
  const parts = error instanceof ReadingError ? error.parts : [];
  // Headers in a wrongly guessed code page are often the cause, so its warning goes along.
  return new OpenQuestion(
    shown(failed, [remarkOf('question', error!.message, parts), ...table.remarks]),
  );
}
