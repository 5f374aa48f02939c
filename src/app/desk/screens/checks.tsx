import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { daysBetween } from '../../../files/days.js';
import { DAYS_IN } from '../../../model/history.js';
import { thingsToCheck } from '../../../report/sales/orders-words.js';
import { counted } from '../../../report/text.js';
import { Notice } from '../../parts/notices.js';
import { Section } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import { unconfirmed } from '../load/files.js';
import type { PlannedShop } from '../shop/week.js';
import { day, today, withDays, withoutFlags } from '../words.js';

function warningsOfFiles({ plan }: PlannedShop, canBeAnswered: boolean): string[] {
  return Object.values(plan.readings)
    .flatMap(({ remarks }) => remarks)
    .filter(({ level, answers }) => level === 'warning' && answers.length > 0 === canBeAnswered)
    .map(({ text }) => text);
}

/** What would make all of the orders wrong. It stands above them. */
export function Doubts(shop: PlannedShop): JSX.Element {
  const { orderDate, frequency } = shop.week;
  const doubts = warningsOfFiles(shop, true).length;
  const notices = [
    daysBetween(orderDate, today()) >= DAYS_IN[frequency] &&
      `These orders are dated ${day(orderDate)}, which is past. Add newer exports, or change the date.`,
    !shop.files.stock &&
      'Your stock is taken to be 0. Add a stock export, or type your counts into an order.',
    doubts > 0
      ? `Your files have ${counted(doubts, 'thing')} to check.`
      : unconfirmed(shop).length > 0 && 'You have not yet checked how all your files were read.',
  ].filter(Boolean);
  return (
    <>
      {notices.length > 0 && (
        <Notice text={notices.join('\n')} needsALook>
          <a href={linkTo('files')}>See the files</a>
        </Notice>
      )}
    </>
  );
}

/** The items whose order needs a look, and then the warnings about files. */
export function Checks(shop: PlannedShop): JSX.Element | null {
  const points = useMemo(() => thingsToCheck(shop.week), [shop.week]);
  const warnings = [...shop.plan.warnings, ...warningsOfFiles(shop, false)];
  if (points.length + warnings.length === 0) return null;
  return (
    <Section title="Worth a look">
      <ul class="points">
        {points.map(({ subject, text, item }) => (
          <li>
            <b>{item === undefined ? subject : <a href={linkTo('item', item)}>{subject}</a>}.</b>{' '}
            {withDays(withoutFlags(text))}
          </li>
        ))}
        {warnings.map((text) => (
          <li>{withDays(withoutFlags(text))}</li>
        ))}
      </ul>
    </Section>
  );
}
