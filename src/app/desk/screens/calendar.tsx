import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../../model/limits.js';
import { units } from '../../../report/sales/numbers.js';
import { Ask, Dialog, type Answers } from '../../parts/dialog.js';
import { numberIn } from '../../parts/fields.js';
import { Section } from '../../parts/screen.js';
import { Table } from '../../parts/table.js';
import { DECISIONS } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';
import { day, today } from '../words.js';

const CALENDAR = [...DECISIONS, 'calendar'];
const TITLES = { event: 'Add an event', booking: 'Add a booking', closure: 'Add closed days' };
type Kind = keyof typeof TITLES;

interface Row {
  readonly start: string;
  readonly end?: string;
  readonly item?: string;
  readonly event?: string;
  readonly booked?: number;
  readonly closed?: boolean;
  readonly demand?: number;
}

function rowOf(kind: Kind, answers: Answers): Row {
  const [start, end, event] = ['start', 'end', 'event'].map(answers);
  if (end && end < start) throw new Error('The last day is before the first.');
  const number = (name: string): number => {
    const value = numberIn(answers(name), { most: LIMITS.units });
    if (typeof value === 'string') throw new Error(value);
    return value;
  };
  return {
    ...{ start, ...(end > start && { end }), ...(event && { event }) },
    ...(kind === 'booking' && { booked: number('booked') }),
    ...(kind === 'closure' && { closed: true }),
    ...(answers('demand') && { demand: number('demand') }),
  };
}

function described({ event, booked, closed, demand }: Row): string {
  const parts = [
    event,
    booked !== undefined && `${units(booked)} booked`,
    closed && 'Closed',
    demand !== undefined && `${units(demand)} expected to sell`,
  ];
  return parts.filter(Boolean).join(': ');
}

/** The buyer's own events and bookings for an item, or events and closed days for the shop. */
export function Calendar({ shop, item }: { shop: Shop; item?: string }): JSX.Element {
  const [kind, setKind] = useState<Kind>();
  const all = shop.get<Row[]>(CALENDAR) ?? [];
  const save = (label: string, rows: readonly Row[]): void =>
    void shop.set(label, [CALENDAR, rows.length > 0 ? rows : null]);
  const add = (answers: Answers): void => {
    const row = { ...rowOf(kind!, answers), ...(item && { item }) };
    save(`added ${described(row)}`, [...all, row]);
  };
  const remove = (row: Row): void =>
    save(
      `removed ${described(row)}`,
      all.filter((own) => own !== row),
    );
  return (
    <Section title={item === undefined ? 'Events and closed days' : 'Events and bookings'}>
      <Table
        label="Your calendar entries"
        empty="You have added none."
        rows={all.filter((row) => row.item?.toString() === (item || undefined))}
        keyOf={(row) => all.indexOf(row)}
        columns={[
          { title: 'What', cell: described },
          { title: 'From', kind: 'date', cell: ({ start }) => day(start) },
          { title: 'To', kind: 'date', minor: true, cell: ({ start, end }) => day(end ?? start) },
          {
            title: 'Remove',
            kind: 'actions',
            cell: (row) => (
              <button class="quiet" onClick={() => remove(row)}>
                Remove
              </button>
            ),
          },
        ]}
      />
      <div class="row">
        {(['event', item === undefined ? 'closure' : 'booking'] as const).map((own) => (
          <button onClick={() => setKind(own)}>{TITLES[own]}</button>
        ))}
      </div>
      {kind && (
        <Dialog title={TITLES[kind]} actions={{ Add: add }} onClose={() => setKind(undefined)}>
          <div class="fields">
            {kind === 'event' && (
              <Ask
                name="event"
                label="Its name"
                hint="Past events of this name show its effect"
                required
              />
            )}
            {kind === 'event' && item && (
              <Ask
                name="demand"
                label="Sales you expect"
                hint={`In units a ${shop.plan?.frequency}, if you know better`}
              />
            )}
            {kind === 'booking' && (
              <Ask name="booked" label="Units booked" hint="On top of the usual sales" required />
            )}
            <Ask
              name="start"
              type="date"
              label={kind === 'booking' ? 'Needed on' : 'First day'}
              initial={shop.week?.orderDate ?? today()}
              required
            />
            {kind !== 'booking' && (
              <Ask name="end" type="date" label="Last day" hint="If it lasts longer" />
            )}
          </div>
        </Dialog>
      )}
    </Section>
  );
}
