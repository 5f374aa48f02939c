import type { JSX } from 'preact';
import { LIMITS } from '../../../model/limits.js';
import { tidy } from '../../../model/purchasing.js';
import { NumberField, TextField, Ticks, type Range } from '../../parts/fields.js';
import type { Path, Setting } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';

interface Term extends Range {
  readonly label: string;
  /** PERIOD stands for the day, week or month of the sales. */
  readonly hint?: string;
  readonly kind?: 'share' | 'text' | 'date' | 'weekdays';
}

const PERIODS = { hint: 'In PERIODs', whole: true, most: LIMITS.leadTime };
const SHARE = { kind: 'share', least: 1, most: 99.99 } as const;
const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
/** Each stands in place of the others. */
const TARGETS = ['serviceLevel', 'fillRate', 'shortage'];

const TERMS = {
  supplier: { label: 'Supplier', kind: 'text' },
  supplierCode: { label: 'Supplier’s code', kind: 'text' },
  replaces: {
    label: 'It replaces',
    kind: 'text',
    hint: 'An old item’s code',
  },
  orderCost: { label: 'Cost of a unit' },
  sellingPrice: { label: 'Selling price' },
  leadTime: { label: 'Delivery time', ...PERIODS },
  orderEvery: { label: 'Order every', ...PERIODS, least: 1 },
  shelfLife: { label: 'Keeps for', ...PERIODS, least: 1, most: LIMITS.horizon },
  packSize: { label: 'Units in a pack', least: 0.001, most: LIMITS.units },
  minimumOrder: { label: 'Smallest order', hint: 'In units', most: LIMITS.units },
  serviceLevel: { label: 'Chance that an order lasts', hint: 'In percent', ...SHARE },
  fillRate: { label: 'Or the demand to meet', hint: 'In percent', ...SHARE },
  shortage: { label: 'Or the cost of a lost sale', hint: 'Usually the selling price' },
  holding: { label: 'Cost of keeping a unit', hint: 'For one PERIOD' },
  expectedDemand: {
    label: 'Expected sales',
    hint: 'In a PERIOD, until its sales show better',
    most: LIMITS.units,
  },
  minimumValue: { label: 'Smallest order', hint: 'By value' },
  lastOrder: { label: 'Last order', kind: 'date', hint: 'Its cycle counts from here' },
  delay: {
    label: 'Usual delays',
    kind: 'text',
    hint: 'Some typical ones in PERIODs, such as 0 0 4',
  },
  orderDays: { label: 'Days to order on, if not any', kind: 'weekdays' },
  deliveryDays: { label: 'Days of delivery, if not any', kind: 'weekdays' },
  holidays: {
    label: 'Public holidays',
    kind: 'text',
    hint: 'A country or region, such as GB or DE-BY',
  },
  name: { label: 'Name', kind: 'text' },
  email: { label: 'Email', kind: 'text' },
  address: { label: 'Address', kind: 'text' },
  currency: { label: 'Currency', kind: 'text', hint: 'Such as EUR' },
} satisfies Record<string, Term>;

export const OVERRULES =
  'What you type here overrules your files, also next week. Empty a box to go back to them.';

interface Props {
  readonly shop: Shop;
  /** Where the buyer's own values are kept, and whose they are. */
  readonly path: Path;
  readonly whose: string;
  readonly names: readonly (keyof typeof TERMS)[];
  /** What holds where the buyer has said nothing. */
  readonly inForce?: object;
  /** Why a text will not do. */
  readonly check?: (name: string, text: string) => string | undefined;
}

/** Boxes for some terms. An empty one shows, faintly, what the files say. */
export function Terms({ shop, path, whose, names, inForce = {}, check }: Props): JSX.Element {
  const period = shop.plan?.frequency ?? 'day';
  const field = (name: keyof typeof TERMS): JSX.Element | null => {
    const { label, kind, hint: words, ...range }: Term = TERMS[name];
    const hint = words?.replace('PERIOD', period);
    const own = shop.get([...path, name]);
    const other = (inForce as Record<string, unknown>)[name] ?? undefined;
    const save = (value: unknown): void => {
      const rivals = value !== null && TARGETS.includes(name) ? TARGETS : [];
      const cleared = rivals
        .filter((rival) => rival !== name)
        .map((rival): Setting => [[...path, rival], null]);
      void shop.set(
        `${label.replace(/^Or /, '').toLowerCase()}, for ${whose}`,
        [[...path, name], value],
        ...cleared,
      );
    };
    if (kind === 'weekdays') {
      const isOn = (weekday: string, at: number): boolean =>
        own
          ? `${own}`.toLowerCase().includes(weekday.toLowerCase())
          : !!(other as number[])?.includes(at);
      const onChange = (days: string[]): void => save(days.join(' ').toLowerCase() || null);
      return period === 'day' ? (
        <Ticks
          label={label}
          options={WEEKDAYS.map((value) => ({ value }))}
          chosen={WEEKDAYS.filter(isOn)}
          onChange={onChange}
        />
      ) : null;
    }
    if (kind === 'text' || kind === 'date') {
      const text = (value: unknown): string => `${value ?? ''}`.trim().replace(/\s*\n\s*/g, ', ');
      const onChange = (value: string | null): string | void =>
        (value && check?.(name, value)) || save(value);
      return (
        <TextField
          {...{ label, hint, onChange }}
          type={kind === 'date' ? kind : undefined}
          value={text(own ?? (kind === 'date' ? other : ''))}
          placeholder={text(other)}
        />
      );
    }
    const scale = kind === 'share' ? 100 : 1;
    const scaled = (value: unknown): number | undefined =>
      typeof value === 'number' ? tidy(scale * value) : undefined;
    return (
      <NumberField
        {...{ label, hint, ...range }}
        value={scaled(own)}
        placeholder={scaled(other)?.toString()}
        onChange={(value) => save(value === null ? null : tidy(value / scale))}
      />
    );
  };
  return <div class="fields">{names.map(field)}</div>;
}
