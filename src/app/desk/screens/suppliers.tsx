import type { JSX } from 'preact';
import type { SupplierOrder } from '../../../plan/results.js';
import { NO_SUPPLIER } from '../../../report/sales/orders-words.js';
import { delaysText } from '../../../report/sales/week-words.js';
import { counted, percent } from '../../../report/text.js';
import { Heading, Section } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { linkTo } from '../../route.js';
import { DECISIONS } from '../shop/shop-file.js';
import type { PlannedShop } from '../shop/week.js';
import { day } from '../words.js';
import { Missing, worth } from './columns.js';
import { ItemTable } from './items.js';
import { OVERRULES, Terms } from './terms.js';

function OrderLink({ supplier, due }: SupplierOrder): JSX.Element {
  return (
    <a class="button" href={linkTo('order', supplier ?? '')}>
      {due ? 'Order' : 'Order early'}
    </a>
  );
}

export function Suppliers({ shop: { week } }: { shop: PlannedShop }): JSX.Element {
  return (
    <>
      <Heading
        title="Suppliers"
        lead="Open one to change its terms, or order from it before it is due."
      />
      <Table<SupplierOrder>
        label="Suppliers"
        empty="No item has a supplier yet. Name one on an item’s page, or add an items file."
        rows={week.suppliers}
        keyOf={({ supplier }) => supplier ?? ''}
        textOf={({ supplier }) => supplier ?? NO_SUPPLIER}
        columns={[
          {
            title: 'Supplier',
            sortBy: ({ supplier }) => supplier ?? '',
            cell: ({ supplier, email }) =>
              supplier
                ? [<a href={linkTo('supplier', supplier)}>{supplier}</a>, <small>{email}</small>]
                : NO_SUPPLIER,
          },
          {
            title: 'Next order',
            kind: 'date',
            sortBy: (own) => (own.due ? '' : own.nextOrderDate),
            cell: (own) => (own.due ? 'Today' : day(own.nextOrderDate)),
          },
          {
            title: 'Delivery time',
            minor: true,
            cell: ({ leadTime }) => (leadTime === null ? '–' : counted(leadTime, week.frequency)),
          },
          {
            title: 'Late',
            minor: true,
            cell: ({ delays }) =>
              delays
                ? [
                    percent(delays.lateShare, 0),
                    <small>up to {counted(delays.longest, week.frequency)}</small>,
                  ]
                : '–',
          },
          { title: 'Minimum', minor: true, cell: ({ minimumValue }) => worth(minimumValue) },
          { title: 'Order', kind: 'actions', cell: OrderLink },
        ]}
      />
    </>
  );
}

export function Supplier({ shop, name }: { shop: PlannedShop; name: string }): JSX.Element {
  const { week } = shop;
  const supplier = week.suppliers.find((own) => own.supplier === name);
  if (!supplier) return <Missing what="supplier" back="suppliers" />;
  const items = week.items.filter((own) => own.supplier === name);
  const { orderEvery, orderDays, deliveryDays } = items[0].terms ?? {};
  const shared = {
    shop,
    path: [...DECISIONS, 'suppliers', name],
    whose: name,
    inForce: { ...supplier, orderEvery, orderDays, deliveryDays },
  };
  const check = (term: string, text: string): string | undefined =>
    term === 'delay' && !/^\d{1,3}([ ,]+\d{1,3})*$/.test(text)
      ? 'Give whole numbers, with spaces between.'
      : undefined;
  const when = supplier.due ? 'It is due today.' : `It is due on ${day(supplier.nextOrderDate)}.`;
  return (
    <>
      <Heading
        title={name}
        lead={`${counted(items.length, 'item')}. ${when} ${delaysText(supplier, week)}`}
      >
        <a class="button" href={linkTo('order', name)}>
          {supplier.due ? 'See the order' : 'Order early'}
        </a>
      </Heading>
      <Section title="Terms" note={OVERRULES}>
        <Terms
          {...shared}
          check={check}
          names={[
            'leadTime',
            'orderEvery',
            'lastOrder',
            'minimumValue',
            'delay',
            'orderDays',
            'deliveryDays',
          ]}
        />
      </Section>
      <Section title="On its purchase orders">
        <Terms {...shared} names={['email', 'address']} />
      </Section>
      <Section title="Its items">
        <ItemTable rows={items} />
      </Section>
    </>
  );
}
