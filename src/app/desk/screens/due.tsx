import type { JSX } from 'preact';
import { money } from '../../../report/sales/numbers.js';
import { bySupplier } from '../../../report/sales/orders-words.js';
import { Section } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { linkTo } from '../../route.js';
import type { PlannedShop } from '../shop/week.js';
import { day } from '../words.js';
import { about, hasPrices, supplierName, worth } from './columns.js';
import { isJustSent, recordedFor } from './sending.js';

/** The suppliers to order from, and how far each order has got. */
export function Due(shop: PlannedShop): JSX.Element {
  const { week } = shop;
  const rows = bySupplier(week)
    .map(({ supplier: terms, items }) => ({
      terms,
      name: terms?.supplier ?? null,
      lines: items.filter(({ order }) => order > 0).length,
      isCut: items.some(({ suggested }) => suggested > 0),
      value: terms?.value ?? week.value,
      arrival: items.find(({ due }) => due)?.arrival,
    }))
    .map((row) => {
      const isDone = row.lines === 0 || isJustSent(shop, row.name);
      const sent = isDone ? recordedFor(shop, row.name).at(-1) : undefined;
      return sent
        ? { ...row, sent, lines: sent.lines.length, value: sent.total, arrival: sent.lines[0].due }
        : { ...row, sent };
    })
    .filter(({ arrival }) => arrival)
    .sort((one, other) => other.value - one.value);
  const standing = ({ sent, lines, isCut, terms }: (typeof rows)[0]): JSX.Element => {
    if (sent) return <small>Recorded as {sent.number}</small>;
    if (terms?.missingValue)
      return <small class="doubtful">{money(terms.missingValue)} below its minimum</small>;
    if (lines > 0 || isCut) return <small>{lines > 0 ? 'Not sent yet' : 'Cut to nothing'}</small>;
    const isWaiting = terms?.belowMinimum?.decision === 'waiting';
    return <small>{isWaiting ? 'Waits to reach its minimum' : 'Nothing needed'}</small>;
  };
  const nextStep = ({ name, lines, sent }: (typeof rows)[0]): JSX.Element => {
    const step = lines > 0 && !sent ? 'Check' : 'Open';
    return (
      <a
        class={step === 'Check' ? 'button main' : 'button'}
        aria-label={`${step} the order: ${supplierName(week, name)}`}
        href={linkTo('order', name ?? '')}
      >
        {step}
      </a>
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
            cell: (row) => [
              <a href={linkTo('order', row.name ?? '')}>{supplierName(week, row.name)}</a>,
              standing(row),
            ],
          },
          { title: 'Arrives', kind: 'date', minor: true, cell: ({ arrival }) => day(arrival) },
          { title: 'Lines', minor: hasPrices(week), cell: ({ lines }) => lines },
          hasPrices(week) && { title: 'Value', cell: ({ value }) => worth(value) },
          { title: 'Next step', kind: 'actions', cell: nextStep },
        ]}
      />
      {later.length > 0 && <p class="faint">Later this week: {later.join(', ')}.</p>}
    </Section>
  );
}
