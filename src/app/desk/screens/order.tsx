import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { LIMITS } from '../../../model/limits.js';
import { totalValue } from '../../../plan/orders/summary.js';
import type { ItemOrder, Recommendation } from '../../../plan/results.js';
import { money } from '../../../report/sales/numbers.js';
import { budgetText, delaysText } from '../../../report/sales/week-words.js';
import { Ask, Dialog } from '../../parts/dialog.js';
import { Entry, numberIn } from '../../parts/fields.js';
import { Heading, Section } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import { BUDGET } from '../shop/shop-file.js';
import { revised, withDraft, type PlannedShop, type Quantities } from '../shop/week.js';
import { day } from '../words.js';
import { hasPrices, Missing, nameOf, supplierName } from './columns.js';
import { ItemTable } from './items.js';
import { Lines, Timing, Totals } from './order-parts.js';
import { isJustSent, recordedFor, RecordedOrders, Sending } from './sending.js';

const quantityIn = (text: string): number | string => numberIn(text || '0', { most: LIMITS.units });

function without(quantities: Quantities = {}, item: string): Quantities | undefined {
  const others = Object.entries(quantities).filter(([own]) => own !== item);
  return others.length > 0 ? Object.fromEntries(others) : undefined;
}

/** One supplier's part of the week, to be cut on its own. */
function partOf(week: Recommendation, supplier: string | null): Recommendation {
  const own = <Row extends { supplier: string | null }>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.supplier === supplier);
  return {
    ...week,
    items: own(week.items),
    suppliers: own(week.suppliers),
    openOrders: [],
    recordedValue: 0,
  };
}

function datesOf(rows: readonly ItemOrder[], orderDate: string): string {
  if (rows.length === 0) return '';
  const [arrivals, ends] = (['arrival', 'lastsUntil'] as const).map((field) =>
    [...new Set(rows.map((own) => own[field]))].sort(),
  );
  const lasts = ends.length === 1 ? ` and last until ${day(ends[0])}` : '';
  return `Order on ${day(orderDate)}, to arrive ${arrivals.length > 1 ? 'from' : 'on'} ${day(arrivals[0])}${lasts}.`;
}

export function Order({ shop, name }: { shop: PlannedShop; name: string }): JSX.Element {
  const supplier = name || null;
  const { plan, draft } = shop;
  /** Quantities that are being typed or saved. The figures follow them at once. */
  const [typed, setTyped] = useState<Quantities>();
  const [isCutting, setCutting] = useState(false);
  const [cut, setCut] = useState<{ text: string; value: number }>();
  const week = useMemo(
    () =>
      typed
        ? revised(plan.result!, { ...draft.quantities, ...typed }, shop.get(BUDGET))
        : shop.week,
    [typed, shop.week],
  );
  const part = useMemo(() => partOf(week, supplier), [week]);
  const isSent = isJustSent(shop, supplier);
  // In the order of the suggestion, so that no row moves while it is edited.
  const rows = useMemo(
    () =>
      part.items
        .filter(({ due, discontinued }) => due && !discontinued && !isSent)
        .sort((one, other) => Number(other.suggested > 0) - Number(one.suggested > 0)),
    [part, isSent],
  );
  if (part.items.length === 0) return <Missing what="supplier" back="suppliers" />;

  const [terms] = part.suppliers;
  const value = totalValue(rows);
  const isPriced = hasPrices(part);
  const wanted = new Map(Object.entries(draft.quantities ?? {}));
  const save = (
    label: string,
    quantities: readonly (readonly [string, number | null])[],
  ): Promise<unknown> =>
    shop.kept.change(label, (folder) =>
      withDraft(
        folder,
        week,
        quantities.map(([item, own]) => [['quantities', item], own]),
      ),
    );
  const entry = (row: ItemOrder): JSX.Element => {
    const onType = (text: string | null): void => {
      const quantity = text === null ? null : quantityIn(text);
      setTyped((now) =>
        typeof quantity === 'number' ? { ...now, [row.item]: quantity } : without(now, row.item),
      );
    };
    const onCommit = (text: string): string | void => {
      const quantity = quantityIn(text);
      if (typeof quantity === 'string') return 'Not a quantity';
      void save(`the quantity of ${nameOf(row)}`, [[row.item, quantity]]).then(() =>
        setTyped((now) => (now?.[row.item] === quantity ? without(now, row.item) : now)),
      );
    };
    return (
      <Entry
        isNumber
        label={`Quantity of ${nameOf(row)}`}
        value={String(row.order)}
        {...{ onType, onCommit }}
      />
    );
  };
  const cutTo = (text: string): void => {
    const budget = numberIn(text, {});
    if (typeof budget === 'string') throw new Error(budget);
    const after = revised(
      { ...part, items: part.items.map((own) => ({ ...own, suggested: own.order })) },
      {},
      budget,
    );
    setCut({ text: budgetText(after).join(' '), value: after.value });
    // Every line is fixed, or the shop's own budget would hand the money back to those it had cut.
    const lines = after.items.filter(
      ({ item, suggested }, at) =>
        suggested > 0 || part.items[at].suggested > 0 || wanted.has(item),
    );
    if (after.value < value)
      void save(
        `the cut to ${money(budget)}`,
        lines.map(({ item, order }) => [item, order]),
      );
  };
  const isOverruled = rows.some(
    ({ item, order }) => order < (typed?.[item] ?? wanted.get(item) ?? 0),
  );
  return (
    <>
      <Heading
        title={supplierName(week, supplier)}
        lead={
          <>
            {datesOf(rows, week.orderDate)} {terms && delaysText(terms, week)}{' '}
            {supplier && <a href={linkTo('supplier', name)}>See its terms.</a>}
          </>
        }
      >
        {rows.length > 0 ? (
          <Sending shop={shop} supplier={supplier} week={week} />
        ) : (
          <a class="button" href={linkTo('today')}>
            Back to today
          </a>
        )}
      </Heading>
      <RecordedOrders shop={shop} supplier={supplier} />
      {!isSent && <Timing shop={shop} part={part} rows={rows} />}
      {rows.length > 0 && (
        <>
          <Totals part={part} rows={rows} />
          <div class="row">
            {isPriced && (
              <button disabled={value === 0} onClick={() => setCutting(true)}>
                Cut to a budget
              </button>
            )}
            <button
              disabled={!rows.some(({ item }) => wanted.has(item))}
              onClick={() =>
                save(
                  'the suggested quantities',
                  rows.map(({ item }) => [item, null]),
                )
              }
            >
              Put back the suggestion
            </button>
            <span class={isOverruled ? 'doubtful' : 'faint'} role="status">
              {isOverruled
                ? 'The shop’s budget does not cover what you typed. Raise it under Today.'
                : cut?.value === value
                  ? cut.text
                  : !!week.budget?.lines &&
                    'The shop’s budget is used up, so more of one item means less of others.'}
            </span>
          </div>
          <Lines shop={shop} part={part} rows={rows} entry={entry} />
        </>
      )}
      {rows.length === 0 && recordedFor(shop, supplier).length === 0 && (
        <Section title="Until the next delivery">
          <ItemTable rows={part.items} />
        </Section>
      )}
      {rows.length > 0 && !week.company.name && (
        <p class="faint">
          The purchase order does not say who it is from.{' '}
          <a href={linkTo('shop')}>Add your name and address.</a>
        </p>
      )}
      {isCutting && (
        <Dialog
          title="Cut this order to a budget"
          actions={{ Cut: (answers) => cutTo(answers('budget')) }}
          onClose={() => setCutting(false)}
        >
          <p>
            It comes to {money(value)}. The units that earn most for their price are kept, in whole
            packs.
          </p>
          <Ask name="budget" label="Spend at most" required />
        </Dialog>
      )}
    </>
  );
}
