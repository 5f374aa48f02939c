import { decimal, MISSING } from '../text.js';

const formats = new Map<number, Intl.NumberFormat>();

function placesFor(value: number, digits: number): number {
  const magnitude = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
  return Math.min(8, Math.max(0, digits - 1 - magnitude));
}

function toPlaces(value: number | null | undefined, places: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return MISSING;
  if (!formats.has(places)) {
    const options = { minimumFractionDigits: places, maximumFractionDigits: places };
    formats.set(places, new Intl.NumberFormat('en-US', options));
  }
  const rounded = Number(decimal(value, places));
  return rounded === 0 ? '0' : formats.get(places)!.format(rounded);
}

/** To so many significant digits, with thousands apart. Whole units are never rounded away. */
export function amount(value: number | null | undefined, digits = 5): string {
  return toPlaces(value, Number.isFinite(value) ? placesFor(value!, digits) : 0);
}

/** One number of decimals for a whole table, so that its columns line up. */
export function alike(values: readonly number[]): (value: number | null | undefined) => string {
  const [least] = extent(values.filter((value) => value !== 0).map(Math.abs));
  const places = Math.max(least < 1000 ? 2 : 0, placesFor(least, 4));
  return (value) => toPlaces(value, places);
}

/** A value that the user gave, without the noise of binary fractions. */
export function given(value: number | string | boolean): string {
  return String(typeof value === 'number' ? Number(value.toPrecision(10)) : value);
}

/** Gaps run from a thousandth of a percent to thousands, so the decimals follow the size. */
export function share(value: number | null | undefined): string {
  if (value === null || value === undefined) return MISSING;
  const size = Math.abs(100 * value);
  if (size < 0.0005) return '0%';
  return `${decimal(100 * value, size < 0.1 ? 3 : size < 10 ? 2 : size < 100 ? 1 : 0)}%`;
}

export function between(
  interval: readonly [number, number] | null,
  format: (value: number) => string = amount,
): string {
  return interval ? `${format(interval[0])} to ${format(interval[1])}` : MISSING;
}

/** For an axis: short enough for a narrow margin at any size. */
export function tick(value: number): string {
  const notation = Math.abs(value) >= 1e6 ? 'compact' : 'standard';
  return value.toLocaleString('en-US', { notation, maximumSignificantDigits: 6 });
}

export function percentTick(value: number): string {
  return `${tick(100 * value)}%`;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The least and the greatest, of more values than a call can take as arguments. */
export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((least, value) => Math.min(least, value), Infinity),
    values.reduce((most, value) => Math.max(most, value), -Infinity),
  ];
}
