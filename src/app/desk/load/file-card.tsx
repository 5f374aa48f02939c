import type { JSX } from 'preact';
import type { FileName } from '../../../library/reading/flags.js';
import { capitalised } from '../../../report/text.js';
import { changed, type Reading, type Remark } from '../../../sales/reading/reading.js';
import type { FileReading } from '../../../sales/reading/trials.js';
import { FileButton } from '../../parts/file-picker.js';
import { withFiles } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';
import { withoutFlags } from '../words.js';
import { Corrections } from './corrections.js';
import { KINDS } from './exports.js';
import type { Intake } from './intake.js';
import { changeText, otherJob, useName } from './reading-words.js';

/** A wide table may have a column for each of thousands of items. */
const MOST_COLUMNS = 60;
const ALSO_ITEM = '+item';

export type Correct = (label: string, change: Reading) => void;

/** The file's own first rows, under the role of each column. */
function Rows(props: {
  read: FileReading;
  uses: readonly string[];
  correct: Correct;
}): JSX.Element {
  const { reading, headers, rows, name } = props.read;
  const { columns = {}, unused = [] } = reading;
  const shown = headers.slice(0, MOST_COLUMNS);
  const role = (header: string, at: number): JSX.Element => {
    const names = [header, `${at + 1}`];
    const own =
      header && headers.indexOf(header) === headers.lastIndexOf(header) ? header : names[1];
    const use =
      Object.keys(columns).find((key) => columns[key].some((other) => names.includes(other))) ?? '';
    const job = use ? 'Not used' : otherJob(reading, names);
    const choose = (next: string): void => {
      const others = (columns[use] ?? []).filter((other) => !names.includes(other));
      const change = !next
        ? { columns: use ? { [use]: others } : {}, unused: [...unused, own] }
        : { columns: next === ALSO_ITEM ? { item: [...columns.item, own] } : { [next]: [own] } };
      props.correct(`the role of ${header}`, change);
    };
    return (
      <th>
        <select
          aria-label={`Role of ${header || `column ${at + 1}`}`}
          class={use || job !== 'Not used' ? 'used' : undefined}
          value={use || (job === 'Not used' ? '' : job)}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          <option value="">Not used</option>
          {job !== 'Not used' && <option disabled>{job}</option>}
          {props.uses.map((other) => (
            <option value={other}>{useName(other)}</option>
          ))}
          {use !== 'item' && columns.item?.length > 0 && (
            <option value={ALSO_ITEM}>Part of the item, as a size</option>
          )}
        </select>
        {header || `Column ${at + 1}`}
      </th>
    );
  };
  return (
    <div class="frame" role="group" aria-label={`The first rows of ${name}`}>
      <table class="rows">
        <thead>
          <tr>{shown.map(role)}</tr>
        </thead>
        <tbody>
          {rows.map(({ cells }) => (
            <tr>
              {shown.map((_, at) => (
                <td>{cells[at]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Doubt({ remark, answer }: { remark: Remark; answer: Correct }): JSX.Element {
  const { level, text, answers } = remark;
  const isQuestion = level === 'question';
  return (
    <div class={isQuestion ? 'notice question' : 'notice'} role={isQuestion ? 'alert' : undefined}>
      <p>
        {isQuestion && <b>Please settle this. </b>}
        {withoutFlags(text)}
        {isQuestion && answers.length === 0 && ' Correct the roles below, or replace the file.'}
      </p>
      {answers.length > 0 && (
        <div class="answers">
          {answers.map(({ change, totals, confirms }) => (
            <button onClick={() => answer(changeText(change), change)}>
              {confirms && !isQuestion ? 'That is right' : changeText(change)}
              {totals && <small>{capitalised(totals)}</small>}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

export function FileCard({
  shop,
  kind,
  intake,
}: {
  shop: Shop;
  kind: FileName;
  intake: Intake;
}): JSX.Element {
  const { paths } = shop.files[kind]!;
  const read = shop.plan?.readings[kind];
  const correct: Correct = (label, { guessAgain, ...change }) =>
    void shop.kept.change(label, (folder) =>
      withFiles(folder, (files) => {
        const reading = changed(guessAgain ? read!.reading : files[kind]!.reading, change);
        return { ...files, [kind]: { ...files[kind], reading } };
      }),
    );
  const remove = (): void =>
    void shop.kept.change(`removed ${paths.join(', ')}`, (folder) =>
      withFiles(folder, (files) => ({ ...files, [kind]: undefined })),
    );
  const notes = read?.remarks.filter(({ level }) => level === 'note') ?? [];
  return (
    <section aria-label={KINDS[kind]}>
      <div class="heading">
        <div>
          <h2>
            {KINDS[kind]} <span class="faint">{paths.join(', ')}</span>
          </h2>
          <p class="totals">
            {read ? read.totals && `${capitalised(read.totals)}.` : 'Not read yet.'}
          </p>
        </div>
        <div class="row">
          <FileButton label="Replace" onFiles={(files) => intake.take(files, kind)} />
          <button class="quiet" onClick={remove}>
            Remove
          </button>
        </div>
      </div>
      {read?.remarks.map(
        (remark) => remark.level !== 'note' && <Doubt remark={remark} answer={correct} />,
      )}
      {read && <Rows read={read} uses={shop.plan!.uses[kind]} correct={correct} />}
      {notes.length > 0 && (
        <ul class="faint">
          {notes.map(({ text }) => (
            <li>{withoutFlags(text)}</li>
          ))}
        </ul>
      )}
      <Corrections shop={shop} kind={kind} correct={correct} />
    </section>
  );
}
