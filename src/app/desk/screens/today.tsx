import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { groupBy, sum } from '../../../model/arithmetic.js';
import { recordedOrdersOf } from '../../../plan/purchasing/purchase-orders.js';
import type { Attention } from '../../../plan/results.js';
import { money, units } from '../../../report/sales/numbers.js';
import { bySupplier, thingsToCheck } from '../../../report/sales/orders-words.js';
import { budgetText } from '../../../report/sales/week-words.js';
import { counted } from '../../../report/text.js';
import { NumberField, TextField } from '../../parts/fields.js';
import { Notice } from '../../parts/notices.js';
import { Figures, Heading, Section } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { linkTo } from '../../route.js';
import { unconfirmed } from '../load/files.js';
import { BUDGET, EXAMPLE, ORDER_DATE } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { copyText, day, longDay, withoutFlags } from '../words.js';
import {
  about,
  hasPrices,
  itemColumn,
  searchText,
  SUPPLIER,
  supplierName,
  worth,
} from './columns.js';
import { saveCopy } from './settings.js';

const total = (list: readonly Attention[]): number => sum(list.map((own) => own.money ?? 0));

function Due({ week, plan }: PlannedShop): JSX.Element {
  const placed = groupBy(recordedOrdersOf(week, plan.recorded), ({ supplier }) => supplier);
  const rows = bySupplier(week)
    .map(({ supplier: terms, items }) => ({
      terms,
      name: terms?.supplier ?? null,
      lines: items.filter(({ order }) => order > 0).length,
      value: terms?.value ?? week.value,
      first: items.find(({ due }) => due),
    }))
    .filter(({ first, name }) => first || placed.has(name))
    .sort((one, other) => other.value - one.value);
  const standing = ({ name, lines, terms }: (typeof rows)[0]): JSX.Element => {
    if (placed.has(name)) return <span>Recorded as {placed.get(name)!.at(-1)!.number}</span>;
    if (terms?.missingValue)
      return <span class="doubtful">{money(terms.missingValue)} below its minimum</span>;
    const isWaiting = terms?.belowMinimum?.decision === 'waiting';
    return (
      <span class="faint">
        {lines > 0 ? 'Ready to check' : isWaiting ? 'Waits to reach its minimum' : 'Nothing needed'}
      </span>
    );
  };
  const later = week.upcoming.map(
    (own) =>
      `${supplierName(week, own.supplier)} on ${day(own.date)}${own.value > 0 ? ` (about ${about(own.value)})` : ''}`,
  );
  return (
    <Section title="Due today">
      <Table
        label="Suppliers that are due"
        empty="No order is due. You can order early from any supplier."
        rows={rows}
        keyOf={({ name }) => name ?? ''}
        columns={[
          {
            title: 'Supplier',
            cell: ({ name }) => (
              <a href={linkTo('order', name ?? '')}>{supplierName(week, name)}</a>
            ),
          },
          { title: 'Order', kind: 'long', cell: standing },
          { title: 'Arrives', kind: 'date', minor: true, cell: ({ first }) => day(first?.arrival) },
          { title: 'Lines', minor: hasPrices(week), cell: ({ lines }) => lines },
          hasPrices(week) && { title: 'Value', cell: ({ value }) => worth(value) },
        ]}
      />
      {later.length > 0 && <p class="faint">Later this week: {later.join(', ')}.</p>}
    </Section>
  );
}

function Checks({ week, plan }: PlannedShop): JSX.Element | null {
  const points = useMemo(() => thingsToCheck(week), [week]);
  const ofFiles = Object.values(plan.readings).flatMap(({ remarks }) =>
    remarks.flatMap(({ level, answers, text }) => (level === 'warning' && !answers[0] ? text : [])),
  );
  const warnings = [...plan.warnings, ...ofFiles];
  if (points.length + warnings.length === 0) return null;
  return (
    <Section title="Worth a look">
      <ul class="points">
        {points.map(({ subject, text }) => (
          <li>
            <b>{subject}.</b> {withoutFlags(text)}
          </li>
        ))}
        {warnings.map((text) => (
          <li>{withoutFlags(text)}</li>
        ))}
      </ul>
    </Section>
  );
}

export function Today({ shop }: { shop: PlannedShop }): JSX.Element {
  const { week, plan, stored } = shop;
  const [short, overdue] = useMemo(
    () => ['runs-out', 'overdue'].map((own) => week.attention.filter(({ kind }) => kind === own)),
    [week],
  );
  const isPriced = hasPrices(week);
  const lines = week.items.filter(({ order }) => order > 0).length;
  const { budget } = week;
  const doubts = Object.values(plan.readings).flatMap(({ remarks }) =>
    remarks.filter(({ level, answers }) => level === 'warning' && answers.length > 0),
  );
  const isExample = shop.get(EXAMPLE);
  return (
    <>
      <Heading
        title={longDay(week.orderDate)}
        lead={
          isExample ? 'This shop and its sales are made up. Change whatever you like.' : stored.name
        }
      >
        <TextField
          label="Order on"
          type="date"
          value={week.orderDate}
          onChange={(date) => void shop.set('the date of the order', [ORDER_DATE, date])}
        />
        {(isPriced || budget) && (
          <NumberField
            label="Budget"
            placeholder="No limit"
            value={shop.get<number>(BUDGET)}
            onChange={(value) => void shop.set('the budget', [BUDGET, value])}
          />
        )}
      </Heading>
      {!isExample && (doubts.length > 0 || unconfirmed(shop).length > 0) && (
        <Notice
          text={
            doubts.length > 0
              ? `Your files have ${counted(doubts.length, 'thing')} to check.`
              : 'You have not yet checked how all your files were read.'
          }
        >
          <a href={linkTo('files')}>See the files</a>
        </Notice>
      )}
      <Figures
        of={[
          {
            label: 'To order',
            value: isPriced ? money(week.value) : counted(lines, 'line'),
            note: isPriced && counted(lines, 'line'),
          },
          budget && {
            label: 'Left of the budget',
            value: money(Math.max(0, budget.limit - budget.spent - week.value)),
            note:
              budget.lines > 0
                ? `After cutting ${counted(budget.lines, 'line')}`
                : `Of ${money(budget.limit)}`,
            tone: budget.lines > 0 && 'doubtful',
          },
          {
            label: 'Running out',
            value: counted(short.length, 'item'),
            note: total(short) > 0 && `${money(total(short))} at risk`,
            tone: short.length > 0 && 'bad',
          },
          {
            label: 'Overdue',
            value: counted(overdue.length, 'line'),
            note: total(overdue) > 0 && `Worth ${money(total(overdue))}`,
            tone: overdue.length > 0 && 'doubtful',
          },
        ]}
      />
      {!!budget?.lines && <p class="faint">{budgetText(week).join(' ')}</p>}
      <Due {...shop} />
      <Section
        title="Running out"
        note={
          short.length > 0 &&
          `These run out before a delivery can come. The most ${isPriced ? 'money' : 'units'} at risk first.`
        }
      >
        <Table<Attention>
          label="Items that run out"
          empty="Nothing is expected to run out before its next delivery."
          rows={short}
          keyOf={({ item }) => item}
          textOf={searchText}
          columns={[
            itemColumn(),
            SUPPLIER,
            {
              title: 'Runs out',
              kind: 'date',
              cell: ({ date }) => (date! > week.orderDate ? day(date) : 'Now'),
            },
            {
              title: 'Last safe order',
              kind: 'date',
              minor: true,
              cell: ({ orderBy }) => day(orderBy),
            },
            { title: 'Units missed', minor: isPriced, cell: (own) => about(own.units) },
            isPriced && {
              title: 'At risk',
              cell: (own) => [
                worth(own.money),
                own.measure && <small>{own.measure === 'value' ? 'at cost' : 'margin'}</small>,
              ],
            },
          ]}
        />
      </Section>
      {overdue.length > 0 && (
        <Section
          title="Overdue"
          note={
            <>
              Chase them, and then <a href={linkTo('open')}>receive, re-date or cancel them</a>.
            </>
          }
        >
          <Table<Attention>
            label="Overdue lines"
            rows={overdue}
            keyOf={(own) => overdue.indexOf(own)}
            textOf={searchText}
            columns={[
              itemColumn(),
              SUPPLIER,
              { title: 'Was due', kind: 'date', cell: ({ date }) => day(date) },
              { title: 'Units', minor: isPriced, cell: (own) => units(own.units) },
              isPriced && { title: 'Value', cell: (own) => worth(own.money) },
            ]}
          />
        </Section>
      )}
      <Checks {...shop} />
      <section>
        <Notice text={`A browser may clear its storage. ${copyText(stored)}`}>
          <button onClick={() => saveCopy(shop)}>Save a copy</button>
        </Notice>
      </section>
    </>
  );
}
