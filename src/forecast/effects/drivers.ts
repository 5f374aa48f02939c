import { extraWorkingDays } from '../calendar.js';
import { DRIVERS } from '../constants.js';
import type { ShopRecord } from '../records.js';
import { holidaysOf } from './cycles.js';
import { fillUnlistedDays } from './unlisted-days.js';

/** Something that moves demand, as a number for each item and period that is 0 in ordinary ones. */
export interface Driver {
  readonly name: string;
  readonly source: 'column' | 'event' | 'holiday' | 'calendar' | 'dip';
  /** A flag is 0 or 1. A ratio is always positive, like a price, and counts by its logarithm. */
  readonly scale: 'flag' | 'ratio' | 'amount';
  /** The size of a large change, which a value of 1 stands for. */
  readonly step: number;
  /** By item and period. */
  readonly values: readonly Float32Array[];
}

function medianOf(values: Float64Array): number {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}

/** How a column is read depends on its first `known` periods alone. */
function columnDrivers(record: ShopRecord, index: number, known: number, length: number): Driver[] {
  const { foreknowledge, series, frequency } = record;
  const raw = series.map((_, item) => foreknowledge.driverValues(item, index, length));
  const seen = { count: 0, zeros: 0, ones: 0, negative: 0 };
  for (const own of raw) {
    for (const value of own.subarray(0, known)) {
      if (Number.isNaN(value)) continue;
      seen.count++;
      seen.zeros += Number(value === 0);
      seen.ones += Number(value === 1);
      seen.negative += Number(value < 0);
    }
  }
  const flag = seen.zeros + seen.ones === seen.count;
  // A discount that the calendar lists only while it is on has blanks where others have zeros.
  const listed = seen.count < 0.5 * soldPeriods(record, known);
  const isSwitch = flag || listed || seen.zeros >= DRIVERS.oftenZero * seen.count;
  const ratio = !isSwitch && seen.negative === 0 && seen.zeros <= 0.01 * seen.count;
  if (record.transactions && isSwitch && seen.zeros > 0) fillUnlistedDays(raw, series, known);
  let [squares, moved, least, most] = [0, 0, 0, 0];
  const values = raw.map((own) => {
    const numbers = ratio ? own.map((value) => (value > 0 ? Math.log(value) : NaN)) : own;
    const past = medianOf(numbers.subarray(0, known));
    const first = numbers.find((value) => !Number.isNaN(value)) ?? 0;
    const centre = isSwitch ? 0 : Number.isNaN(past) ? first : past;
    const centred = new Float32Array(length);
    let ordinary = NaN;
    for (let period = 0; period < length; period++) {
      if (Number.isNaN(numbers[period])) {
        if (Number.isNaN(ordinary) && !isSwitch)
          ordinary = medianOf(
            numbers.subarray(Math.max(0, period - DRIVERS.ordinary[frequency]), period),
          );
        centred[period] = ordinary - centre || 0;
        continue;
      }
      ordinary = NaN;
      const value = (centred[period] = numbers[period] - centre);
      if (period >= known) continue;
      squares += value * value;
      moved += Number(value !== 0);
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
    return centred;
  });
  const typical = isSwitch ? Math.sqrt(squares / moved) : 2 * Math.sqrt(squares / seen.count);
  const step = Math.max(typical || 0, ratio ? DRIVERS.leastLogStep : 0) || 1;
  const [low, high] = [Math.min(least, -step), Math.max(most, step)];
  for (const own of values) {
    for (let period = 0; period < length; period++) {
      own[period] =
        Math.max(DRIVERS.extrapolation * low, Math.min(DRIVERS.extrapolation * high, own[period])) /
        step;
    }
  }
  const scale = flag ? 'flag' : ratio ? 'ratio' : 'amount';
  const name = foreknowledge.driverNames[index];
  const driver: Driver = { name, source: 'column', scale, step, values };
  const reach = DRIVERS.dip[frequency];
  if (reach === 0 || !isSwitch) return [driver];
  const dips = values.map((own) => dipOf(own, reach));
  return [driver, { name, source: 'dip', scale, step: step / DRIVERS.dipSize, values: dips }];
}

/** A promotion's mean in the periods before each. One that is still on has no dip. */
function dipOf(values: Float32Array, reach: number): Float32Array {
  let total = 0;
  return values.map((value, period) => {
    const before = total / reach;
    total += value - (period >= reach ? values[period - reach] : 0);
    return value !== 0 ? 0 : DRIVERS.dipSize * before;
  });
}

function soldPeriods({ series }: ShopRecord, known: number): number {
  let count = 0;
  for (const { sales } of series) {
    for (let period = 0; period < known; period++) count += Number(sales[period] > 0);
  }
  return count;
}

function flagsAt(periods: readonly number[], length: number): Float32Array {
  const flags = new Float32Array(length);
  for (const period of periods) flags[period] = 1;
  return flags;
}

/** One flag for each of the events that the past has shown most often. */
function eventDrivers(record: ShopRecord, known: number, length: number): Driver[] {
  const { foreknowledge, series } = record;
  const entries = series.map((_, item) =>
    foreknowledge.entriesFor(item).filter(({ event }) => event),
  );
  const counts = new Map<string, number>();
  for (const { event, period } of entries.flat()) {
    if (period >= 0 && period < known) counts.set(event!, (counts.get(event!) ?? 0) + 1);
  }
  const names = [...counts.keys()].sort(
    (first, second) => counts.get(second)! - counts.get(first)!,
  );
  return names.slice(0, DRIVERS.mostEvents).map((name) => {
    const periods = entries.map((own) =>
      own.flatMap((entry) => (entry.event === name ? entry.period : [])),
    );
    const values = periods.map((own) => flagsAt(own, length));
    return { name, source: 'event', scale: 'flag', step: 1, values };
  });
}

/** The columns that were asked for, the calendar's events, and one flag for all public holidays. */
export function driversOf(record: ShopRecord, known: number, length: number): Driver[] {
  const drivers = [
    ...record.foreknowledge.driverNames.flatMap((_, at) =>
      columnDrivers(record, at, known, length),
    ),
    ...eventDrivers(record, known, length),
  ];
  if (record.frequency === 'month' && known >= DRIVERS.workingDaysFrom) {
    const step = DRIVERS.workingDaysStep;
    const days = Float32Array.from(
      { length },
      (_, month) => extraWorkingDays(record, month) / step,
    );
    const values = record.series.map(() => days);
    drivers.push({ name: 'working days', source: 'calendar', scale: 'amount', step, values });
  }
  const daysOff = holidaysOf(record).flatMap(({ dayOff, period }) => (dayOff ? period : []));
  if (daysOff.length === 0 || record.frequency !== 'day') return drivers;
  const flags = flagsAt(daysOff, length);
  const values = record.series.map(() => flags);
  return [
    ...drivers,
    { name: 'public holiday', source: 'holiday', scale: 'flag', step: 1, values },
  ];
}
