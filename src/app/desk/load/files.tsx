import type { JSX } from 'preact';
import type { FileName } from '../../../library/reading/flags.js';
import { Ask, Form, type Answers } from '../../parts/dialog.js';
import { numberIn, type Range } from '../../parts/fields.js';
import { DropZone, FileButton } from '../../parts/file-picker.js';
import { Problem } from '../../parts/notices.js';
import { Heading, Section } from '../../parts/screen.js';
import { goTo } from '../../route.js';
import type { Folder } from '../../store/database.js';
import { shopOf, withFiles, withSettings, type Setting } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';
import { withoutFlags } from '../words.js';
import { KINDS } from './exports.js';
import { FileCard } from './file-card.js';
import type { Intake } from './intake.js';

/** The files whose roles have never been saved. */
export function unconfirmed({ files }: Shop): FileName[] {
  return (Object.keys(files) as FileName[]).filter((kind) => !files[kind]!.reading.columns);
}

/** Keeps the readings that the buyer has seen, so that next week's files are read alike. */
function confirmed({ plan }: Shop, folder: Folder): Folder {
  return withFiles(folder, (files) => {
    const entries = Object.entries(files).map(([kind, file]) => [
      kind,
      { ...file, reading: plan!.readings[kind as FileName]?.reading ?? file.reading },
    ]);
    return Object.fromEntries(entries);
  });
}

async function goOn(shop: Shop, settings: readonly Setting[] = []): Promise<void> {
  const edit = (folder: Folder): Folder => withSettings(confirmed(shop, folder), settings);
  const asSaved = JSON.stringify(shopOf(edit(shop.folder)).files()) === JSON.stringify(shop.files);
  const isDone = asSaved && settings.length === 0;
  if (isDone || (await shop.kept.change('how the files are read', edit))) goTo('today');
}

function FirstQuestions({ shop }: { shop: Shop }): JSX.Element {
  const period = shop.plan!.frequency ?? 'day';
  const isDaily = period === 'day';
  const save = (answers: Answers): void => {
    const number = (name: string, what: string, range: Range): number => {
      const value = numberIn(answers(name), range);
      if (typeof value === 'string') throw new Error(`${what}: ${value}`);
      return value;
    };
    void goOn(shop, [
      [
        ['options', 'orderEvery'],
        number('every', 'How often you order', { whole: true, least: 1, most: 365 }),
      ],
      [['options', 'leadTime'], number('wait', 'The delivery time', { whole: true, most: 365 })],
      [
        ['options', 'serviceLevel'],
        number('level', 'How sure you want to be', { least: 50, most: 99.9 }) / 100,
      ],
      [
        ['options', 'shelfLife'],
        answers('life') ? number('life', 'How long goods keep', { whole: true, least: 1 }) : null,
      ],
    ]);
  };
  return (
    <Section
      title="A few questions"
      note="They hold for every item that your files say nothing about. You can change them later, also for one item."
    >
      <Form actions={{ 'Work out my first order': save }}>
        <div class="fields">
          <Ask
            name="every"
            label="How often do you order?"
            hint={`Every so many ${period}s`}
            initial={isDaily ? 7 : 1}
          />
          <Ask
            name="wait"
            label="How long does a delivery take?"
            hint={`In ${period}s`}
            initial={isDaily ? 2 : 1}
          />
          <Ask
            name="level"
            label="How sure should it be to last?"
            hint="In percent. At 95, one order in twenty runs out"
            initial={95}
          />
          <Ask
            name="life"
            label="How long do goods keep?"
            hint={`In ${period}s. Empty if nothing spoils`}
          />
        </div>
      </Form>
    </Section>
  );
}

export function Files({ shop, intake }: { shop: Shop; intake: Intake }): JSX.Element {
  const { plan, files, isCurrent, get } = shop;
  const kinds = (Object.keys(KINDS) as FileName[]).filter((kind) => files[kind]);
  const hasTarget = ['serviceLevel', 'fillRate', 'shortage'].some((name) => get(['options', name]));
  const needsTerms =
    !hasTarget && !!plan?.failure && !!files.sales && kinds.every((kind) => plan.readings[kind]);
  const failure = files.sales
    ? plan?.failure
    : 'The shop has no sales yet. Add a file of what was sold, and when.';
  // The file with a question comes first.
  kinds.sort((one, other) => Number(other === plan?.asks) - Number(one === plan?.asks));
  return (
    <>
      <Heading
        title="Files"
        lead="Check each file’s totals, and the role above each column. Next week’s files are read the same way."
      >
        {plan?.result && (
          <button class="main" disabled={!isCurrent} onClick={() => goOn(shop)}>
            Looks right, go to the orders
          </button>
        )}
      </Heading>
      {isCurrent && failure && !needsTerms && <Problem text={withoutFlags(failure)} />}
      <DropZone isOver={intake.isOver}>
        <div class="row">
          <FileButton label="Add or replace files" onFiles={intake.take} />
          <span class="faint">Or drop this week’s exports anywhere. Your decisions are kept.</span>
        </div>
      </DropZone>
      {needsTerms && <FirstQuestions shop={shop} />}
      {kinds.map((kind) => (
        <FileCard key={kind} shop={shop} kind={kind} intake={intake} />
      ))}
    </>
  );
}
