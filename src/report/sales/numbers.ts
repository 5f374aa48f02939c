import { amount } from '../html/numbers.js';

const EXACT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3, signDisplay: 'negative' });

export function rounded(value: number, digits = 2): number {
  return Number(value.toFixed(digits)) + 0;
}

/** A count or a weight as it is, and an estimate to three digits. */
export function units(value: number): string {
  const near = rounded(value, 3);
  return Math.abs(value - near) < 1e-9
    ? EXACT.format(near)
    : amount(near, Math.abs(value) < 1 ? 2 : 3);
}

/** Costs down one column share their decimals, which follow the largest. */
export function moneyFormat(largest: number): (value: number) => string {
  const digits = largest >= 10_000 ? 0 : largest >= 1_000 ? 1 : 2;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat('en-US', { ...options, signDisplay: 'negative' }).format;
}

/** What an order is worth, to the cent. */
export const money = moneyFormat(0);

/** An item's code, with its name beside it where it has one. */
export function itemName({
  item,
  description,
}: {
  item: string;
  description?: string | null;
}): string {
  return description && description !== item ? `${item} ${description}` : item;
}
