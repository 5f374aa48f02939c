import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { sum } from '../../../model/arithmetic.js';
import type { Attention, Recommendation } from '../../../plan/results.js';
import { money } from '../../../report/sales/numbers.js';
import { budgetText } from '../../../report/sales/week-words.js';
import { counted } from '../../../report/text.js';
import { NumberField, TextField } from '../../parts/fields.js';
import { Notice } from '../../parts/notices.js';
import { Figures, Heading, Section } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { linkTo } from '../../route.js';
import { BUDGET, EXAMPLE, ORDER_DATE } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { copyText, day, longDay } from '../words.js';
import { Checks, Doubts } from './checks.js';
import {
  about,
  hasPrices,
  itemColumn,
  searchText,
  SUPPLIER,
  supplierName,
  worth,
} from './columns.js';
import { Due } from './due.js';
import { OpenLines } from './open-lines.js';
import { linesFigure } from './open-orders.js';
import { saveCopy } from './settings.js';

function RunningOut({ week, rows }: { week: Recommendation; rows: Attention[] }): JSX.Element {
  const isPriced = hasPrices(week);
  const waiting = new Set(week.suppliers.flatMap(({ supplier, due }) => (due ? [] : supplier)));
  return (
    <Table<Attention>
      label="Items that run out"
      empty="Nothing is expected to run out before its next delivery."
      rows={rows}
      keyOf={({ item }) => item}
      textOf={searchText}
      columns={[
        itemColumn(),
        week.suppliers.length > 0 && {
          ...SUPPLIER,
          cell: ({ supplier }) => [
            <a href={linkTo('order', supplier ?? '')}>{supplierName(week, supplier)}</a>,
            waiting.has(supplier) && <small>Not due today</small>,
          ],
        },
        {
          title: 'Runs out',
          kind: 'date',
          cell: ({ date }) => (date! > week.orderDate ? day(date) : 'Now'),
        },
        {
          title: 'Last safe order',
          kind: 'date',
          minor: true,
          cell: ({ orderBy }) => [day(orderBy), orderBy! < week.orderDate && <small>Past</small>],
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
  );
}

export function Today({ shop }: { shop: PlannedShop }): JSX.Element {
  const { week, stored } = shop;
  const [short, overdue] = useMemo(
    () => [
      week.attention.filter(({ kind }) => kind === 'runs-out'),
      week.openOrders
        .filter((line) => line.overdue > 0)
        .sort((one, other) => (other.value ?? 0) - (one.value ?? 0)),
    ],
    [week],
  );
  const atRisk = sum(short.map((own) => own.money ?? 0));
  const isPriced = hasPrices(week);
  const lines = week.items.filter(({ order }) => order > 0).length;
  const { budget } = week;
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
      {!isExample && <Doubts {...shop} />}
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
          !!shop.files.stock && {
            label: 'Running out',
            value: counted(short.length, 'item'),
            note: atRisk > 0 && `${money(atRisk)} at risk`,
            tone: short.length > 0 && 'bad',
          },
          linesFigure('Overdue', overdue),
        ]}
      />
      {!!budget?.lines && <p class="faint">{budgetText(week).join(' ')}</p>}
      <Due {...shop} />
      {shop.files.stock && (
        <Section
          title="Running out"
          note={
            short.length > 0 &&
            `These run out before a delivery can come. The most ${isPriced ? 'money' : 'units'} at risk first.`
          }
        >
          <RunningOut week={week} rows={short} />
        </Section>
      )}
      {overdue.length > 0 && (
        <Section title="Overdue" note="Chase them, and then receive, re-date or cancel them.">
          <OpenLines shop={shop} label="Overdue lines" rows={overdue} />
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
