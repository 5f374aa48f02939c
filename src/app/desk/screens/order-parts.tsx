import type { JSX } from 'preact';
import { sum } from '../../../model/arithmetic.js';
import { totalValue } from '../../../plan/orders/summary.js';
import type { ItemOrder, Recommendation } from '../../../plan/results.js';
import { money, units } from '../../../report/sales/numbers.js';
import { shortNote } from '../../../report/sales/orders-words.js';
import { counted } from '../../../report/text.js';
import { Notice } from '../../parts/notices.js';
import { Figures } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { withDraft, type PlannedShop } from '../shop/week.js';
import { day, stretch } from '../words.js';
import { about, hasPrices, itemColumn, RISK, searchText, worth } from './columns.js';
import { stockColumn } from './counted-stock.js';
import { recordedFor } from './sending.js';

interface Props {
  readonly shop: PlannedShop;
  /** One supplier's part of the week, and those of its items that can be ordered now. */
  readonly part: Recommendation;
  readonly rows: readonly ItemOrder[];
}

function breakNote({ price, listPrice, nextBreak, order }: ItemOrder): string | false {
  if (nextBreak) return `${money(nextBreak.price)} from ${units(nextBreak.quantity)}`;
  return order > 0 && price < listPrice && `down from ${money(listPrice)}`;
}

function likely({ demandInterval: [low, high], booked }: ItemOrder): string | false {
  return high > low && `likely ${about(low + booked)} to ${about(high + booked)}`;
}

/** Says so if the supplier is not due, and lets the buyer order early. */
export function Timing({ shop, part, rows }: Props): JSX.Element {
  const { week, draft } = shop;
  const { supplier } = part.items[0];
  const name = supplier ?? '';
  const isPlaced = recordedFor(shop, supplier).length > 0;
  const isEarly = draft.orderNow?.includes(name);
  const early = (list: readonly string[]): Promise<unknown> =>
    shop.kept.change(`when to order from ${name}`, (folder) =>
      withDraft(folder, week, [[['orderNow'], list.length > 0 ? list : null]]),
    );
  return (
    <>
      {rows.length < part.items.filter(({ discontinued }) => !discontinued).length && (
        <Notice
          text={`${rows.length > 0 ? 'Some items are not due until' : 'The next order is due on'} ${day(part.items.find(({ due, discontinued }) => !due && !discontinued)!.nextOrderDate)}.`}
        >
          {supplier && !isEarly && !isPlaced && (
            <button onClick={() => early([...(draft.orderNow ?? []), name])}>Order early</button>
          )}
        </Notice>
      )}
      {isEarly && (
        <Notice text="You are ordering early.">
          <button onClick={() => early(draft.orderNow!.filter((own) => own !== name))}>
            Wait until it is due
          </button>
        </Notice>
      )}
    </>
  );
}

export function Totals({ part, rows }: Omit<Props, 'shop'>): JSX.Element {
  const [terms] = part.suppliers;
  const [value, isPriced] = [totalValue(rows), hasPrices(part)];
  const ordered = rows.filter(({ order }) => order > 0);
  const lost = sum(rows.map(({ expectedLost }) => expectedLost));
  const lostMargin =
    rows.every(({ margin }) => margin !== null) &&
    sum(rows.map((own) => own.expectedLost * own.margin!));
  return (
    <Figures
      of={[
        isPriced
          ? { label: 'Total', value: money(value), note: counted(ordered.length, 'line') }
          : {
              label: 'Units',
              value: units(sum(ordered.map(({ order }) => order))),
              note: counted(ordered.length, 'line'),
            },
        terms?.minimumValue > 0 && {
          label: 'Supplier’s minimum',
          value: money(terms.minimumValue),
          note:
            terms.missingValue > 0
              ? `${money(terms.missingValue)} short`
              : value > 0
                ? 'Reached'
                : 'Waiting costs less than reaching it',
          tone: terms.missingValue > 0 && 'doubtful',
        },
        {
          label: 'Sales you may miss',
          value: lost > 0 && lost < 1 ? 'Under 1 unit' : counted(Math.round(lost), 'unit'),
          note: lostMargin ? `${money(lostMargin)} of margin` : 'Until the delivery after this',
        },
      ]}
    />
  );
}

export function Lines({
  shop,
  part,
  rows,
  entry,
}: Props & { entry: (row: ItemOrder) => JSX.Element }): JSX.Element {
  const isPriced = hasPrices(part);
  const stretchesDiffer = new Set(rows.map((own) => own.arrival + own.lastsUntil)).size > 1;
  return (
    <Table<ItemOrder>
      label="Order lines"
      rows={rows}
      keyOf={({ item }) => item}
      textOf={searchText}
      columns={[
        itemColumn(
          (own) =>
            [own.packSize > 1 && `packs of ${units(own.packSize)}`, shortNote(own)]
              .filter(Boolean)
              .join(' · '),
          (own) =>
            [`${units(own.stock)} left`, own.price > 0 && money(own.price), breakNote(own)]
              .filter(Boolean)
              .join(' · '),
        ),
        stockColumn(shop),
        {
          title: 'Should sell',
          minor: true,
          cell: (own) => [
            about(own.expectedDemand + own.booked),
            <small>{stretchesDiffer ? stretch(own) : likely(own)}</small>,
          ],
        },
        { title: 'Order', kind: 'entry', cell: entry },
        isPriced && {
          title: 'Price',
          minor: true,
          cell: (own) => [worth(own.price), <small>{breakNote(own)}</small>],
        },
        isPriced && { title: 'Value', minor: true, cell: (own) => worth(own.value) },
        { ...RISK, sortBy: undefined },
      ]}
    />
  );
}
