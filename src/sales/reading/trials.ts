import type { TableSource } from '../../files/sheets.js';
import { InputError } from '../../model/errors.js';
import { cell, copyOf, type Table } from '../table/table.js';
import { openSource, type Opened, type Reader } from './reader.js';
import { changed, type Answer, type Reading, type Remark } from './reading.js';

/** How a file was read, or would be, as plain data for a person to check. */
export interface FileReading {
  /** The file's name in messages. */
  readonly name: string;
  readonly reading: Reading;
  readonly headers: readonly string[];
  /** The first rows as they are written. */
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly totals?: string;
  readonly remarks: readonly Remark[];
}

/** A doubt changes the totals, and only the user can settle it. It is the first of the remarks. */
export class OpenQuestion extends InputError {
  constructor(readonly file: FileReading) {
    super(file.remarks[0].text);
  }
}

/** Following an answer can raise a further question, such as the decimal mark of the chosen column. */
const MOST_QUESTIONS = 3;
const MOST_ANSWERS = 9;
/** The answers to warnings are tried until so many cells have been read for them. */
const TRIAL_CELLS = 2e6;
const ROWS_SHOWN = 5;

export interface Attempt<Result> {
  readonly table?: Table;
  readonly reading: Reading;
  readonly doubts: readonly Remark[];
  readonly remarks: readonly Remark[];
  readonly question?: Remark;
  readonly error?: InputError;
  readonly result?: Result;
}

interface Tried extends Answer {
  readonly fingerprint?: string;
  readonly error?: InputError;
}

export function shown(
  { table, reading }: Attempt<unknown>,
  remarks: readonly Remark[],
): FileReading {
  const { path, columns, lines } = table!;
  const rows = Array.from(lines.subarray(0, ROWS_SHOWN), (line, row) => ({
    line,
    cells: columns.map((column) => cell(column, row)),
  }));
  // Through JSON, so that a part that is undefined is left out.
  return {
    name: path,
    reading: JSON.parse(JSON.stringify(reading)),
    headers: columns.map(({ name }) => name),
    rows,
    remarks,
  };
}

/** Tries readings of one source, which it opens as seldom as it can. */
export class Trials<Result> {
  private last?: { readonly key: string; readonly opened: Opened };

  constructor(
    private readonly source: TableSource,
    private readonly reader: Reader<Result>,
  ) {}

  /** Guesses what is not given, and applies the reading unless that raised a question. */
  async attempt(given: Reading): Promise<Attempt<Result>> {
    let [table, draft]: (Table | undefined)[] = [];
    let outcome: Pick<Attempt<Result>, 'reading' | 'remarks' | 'result' | 'error'> = {
      reading: given,
      remarks: [],
    };
    const questionIn = (own?: Table): Remark | undefined =>
      own?.doubts.find(({ level }) => level === 'question');
    try {
      const opened = await this.open(given);
      table = opened.table;
      draft = copyOf(table);
      outcome = { ...outcome, reading: { ...given, ...opened.found } };
      outcome = {
        ...outcome,
        reading: { ...opened.found, ...this.reader.guess(draft, outcome.reading) },
      };
      if (!questionIn(draft)) {
        const applied = copyOf(table);
        outcome = {
          ...outcome,
          result: this.reader.apply(applied, outcome.reading),
          remarks: applied.remarks,
        };
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // What goes wrong after a question may come of the answer that the guess went on with.
      if (!questionIn(draft)) outcome = { ...outcome, error };
    }
    return {
      ...outcome,
      table,
      doubts: [...(table?.doubts ?? []), ...(draft?.doubts ?? [])],
      question: questionIn(draft),
    };
  }

  private async open(given: Reading): Promise<Opened> {
    const key = JSON.stringify([given.encoding, given.sheets, given.header]);
    if (this.last?.key !== key)
      this.last = { key, opened: await openSource(this.source, this.reader, given) };
    return this.last.opened;
  }

  private async tryAnswers(
    given: Reading,
    { answers, level }: Remark,
    depth: number,
    earlier: Reading = {},
  ): Promise<Tried[]> {
    const tried: Tried[] = [];
    for (const answer of answers) {
      if (tried.filter(({ totals }) => totals).length >= MOST_ANSWERS) break;
      const change = changed(earlier, answer.change);
      const { question, result, error } = await this.attempt(changed(given, change));
      if (question && depth > 1) {
        // A warning has room only for the likeliest answers to a further question.
        const next = question.answers.slice(0, level === 'warning' ? 2 : undefined);
        tried.push(
          ...(await this.tryAnswers(given, { ...question, answers: next }, depth - 1, change)),
        );
      } else if (result === undefined) tried.push({ change, error });
      else
        tried.push({
          change,
          totals: this.reader.totals(result),
          fingerprint: this.reader.fingerprint(result),
        });
    }
    return tried;
  }

  /** The one reading that all answers come to. If there is none, this asks. */
  async resolve(
    given: Reading,
    first: Attempt<Result>,
    question: Remark,
  ): Promise<Attempt<Result>> {
    const tried = await this.tryAnswers(given, question, MOST_QUESTIONS);
    const working = tried.filter(({ totals }) => totals).slice(0, MOST_ANSWERS);
    if (
      working.length > 1 &&
      working.every(({ fingerprint }) => fingerprint === working[0].fingerprint) &&
      question.parts.length === 0
    ) {
      return this.attempt(changed(given, working[0].change));
    }
    const error = first.error ?? (tried.every((own) => own.error) ? tried[0]?.error : undefined);
    if (error && working.length === 0) return { ...first, error };
    // An answer that only leads to further questions is still an answer.
    const offered =
      working.length > 0 ? working : question.answers.filter((_, at) => !tried[at]?.fingerprint);
    const answers = offered.map(({ change, totals }) => ({ change, totals }));
    throw new OpenQuestion(shown(first, [{ ...question, answers }, ...first.table!.remarks]));
  }

  /** The warnings of a guess with what each answer gives, without those that make no difference. */
  async withTotals(given: Reading, { doubts, table, result }: Attempt<Result>): Promise<Remark[]> {
    const warnings: Remark[] = [];
    let [cells, own] = [0, ''];
    for (const warning of doubts) {
      cells += warning.answers.length * table!.lines.length * table!.columns.length;
      if (warning.answers.length === 0 || cells > TRIAL_CELLS) {
        warnings.push(warning);
        continue;
      }
      own ||= this.reader.fingerprint(result!);
      const tried = await this.tryAnswers(given, warning, 2);
      const answers = tried.flatMap(({ change, totals, fingerprint, error }) =>
        error ? [] : { change, totals, confirms: fingerprint === own },
      );
      if (answers.length < tried.length || answers.some(({ confirms }) => !confirms))
        warnings.push({ ...warning, answers });
    }
    return warnings;
  }
}
