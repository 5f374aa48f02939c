import type { JSX } from 'preact';
import type { ItemOrder } from '../../../plan/results.js';
import { units } from '../../../report/sales/numbers.js';
import { shortNote } from '../../../report/sales/orders-words.js';
import { Heading } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import type { PlannedShop } from '../shop/week.js';
import { day } from '../words.js';
import { itemColumn, RISK, searchText, STOCK, SUPPLIER } from './columns.js';

export function ItemTable(props: {
  rows: readonly ItemOrder[];
  bySupplier?: boolean;
}): JSX.Element {
  return (
    <Table<ItemOrder>
      label="Items"
      rows={props.rows}
      keyOf={({ item }) => item}
      textOf={searchText}
      columns={[
        itemColumn((own) => shortNote({ ...own, due: true })),
        !!props.bySupplier && SUPPLIER,
        STOCK,
        {
          title: 'Next order',
          kind: 'date',
          minor: true,
          cell: (own) => (own.discontinued ? '–' : own.due ? 'Today' : day(own.nextOrderDate)),
          sortBy: (own) => (own.due ? '' : own.nextOrderDate),
        },
        {
          title: 'To order',
          minor: true,
          cell: ({ order }) => (order > 0 ? units(order) : '–'),
          sortBy: ({ order }) => order,
        },
        RISK,
      ]}
    />
  );
}

export function Items({ shop: { week } }: { shop: PlannedShop }): JSX.Element {
  return (
    <>
      <Heading title="Items" lead="Open one for its history, its forecast and its terms." />
      <ItemTable rows={week.items} bySupplier={week.suppliers.length > 0} />
    </>
  );
}
