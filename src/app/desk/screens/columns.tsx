import type { JSX } from 'preact';
import type { ItemOrder, Recommendation } from '../../../plan/results.js';
import { money, units } from '../../../report/sales/numbers.js';
import { NO_SUPPLIER } from '../../../report/sales/orders-words.js';
import { percent } from '../../../report/text.js';
import type { Column } from '../../parts/table.js';
import { linkTo } from '../../route.js';

interface Named {
  readonly item: string;
  readonly description?: string | null;
  readonly supplier?: string | null;
}

/** From here on a sell-out is as likely as not. */
const LIKELY = 0.5;

export function nameOf({ item, description }: Named): string {
  return description || item || 'The item';
}

export function searchText({ item, description, supplier }: Named): string {
  return `${item} ${description ?? ''} ${supplier ?? ''}`;
}

/** The item's name, over its code and a note. `onPhone` stands in for the columns that a phone leaves out. */
export function itemColumn<Row extends Named>(
  noteOf?: (row: Row) => string | null | undefined,
  onPhone?: (row: Row) => string,
): Column<Row> {
  return {
    title: 'Item',
    sortBy: nameOf,
    cell(row) {
      const small = [nameOf(row) !== row.item && row.item, noteOf?.(row)]
        .filter(Boolean)
        .join(' · ');
      return [
        <a href={linkTo('item', row.item)}>{nameOf(row)}</a>,
        <small title={small} data-on-phone={onPhone?.(row)}>
          {small}
        </small>,
      ];
    },
  };
}

export const SUPPLIER: Column<Named> = {
  title: 'Supplier',
  kind: 'text',
  minor: true,
  sortBy: ({ supplier }) => supplier ?? '',
  cell: ({ supplier }) => supplier ?? '–',
};

export const STOCK: Column<ItemOrder> = {
  title: 'In stock',
  sortBy: ({ stock }) => stock,
  cell: ({ stock, onOrder }) => [
    units(stock),
    onOrder > 0 && <small>+ {units(onOrder)} coming</small>,
  ],
};

export function chance({ sellOutChance, discontinued }: ItemOrder): string {
  if (discontinued) return '–';
  return sellOutChance > 0 && sellOutChance < 0.005 ? '<1%' : percent(sellOutChance, 0);
}

export const RISK: Column<ItemOrder> = {
  title: 'Risk of selling out',
  sortBy: ({ sellOutChance }) => sellOutChance,
  cell: (row) => (
    <span class={row.sellOutChance >= LIKELY && !row.discontinued ? 'bad' : undefined}>
      {chance(row)}
    </span>
  ),
};

/** Money is shown only where it follows from the user's own prices. */
export function hasPrices({ items }: Recommendation): boolean {
  return items.some(({ listPrice }) => listPrice > 0);
}

export function worth(value: number | null): string {
  return value ? money(value) : '–';
}

export function about(value: number): string {
  return units(Math.round(value));
}

export function supplierName({ suppliers }: Recommendation, supplier: string | null): string {
  return supplier ?? (suppliers.length > 0 ? NO_SUPPLIER : 'All items');
}

export function Missing({ what, back }: { what: string; back: string }): JSX.Element {
  return (
    <>
      <h1>There is no such {what}</h1>
      <p>
        It may have left your files. <a href={linkTo(back)}>See them all.</a>
      </p>
    </>
  );
}
