import { PERIODS_IN_YEAR, WEEKS, type Calendar } from '../calendar.js';
import { SILENCE } from '../constants.js';
import { tellsDemand, type Series } from '../records.js';

// Runs of periods without a sale that are too long to be chance: the item was not on sale.

/** Marks an off-season that has been seen to its end, and is not just expected. */
export const SEASON_OVER = 2;

interface Run {
  readonly first: number;
  readonly end: number;
  readonly zeros: number;
  readonly step: number;
}

/** Minus the log of the chance of no sale in a period, going by the sales from `from` on. */
function evidenceOfZero(series: Series, from: number, step: number, end: number): number {
  let [sold, periods, units] = [0, 0, 0];
  for (let period = from; period >= 0 && period < end && sold < SILENCE.compared; period += step) {
    if (!tellsDemand(series, period)) continue;
    periods++;
    if (series.sales[period] > 0) sold++;
    units += series.sales[period];
  }
  if (sold < SILENCE.leastSales) return 0;
  // An item that sold in every period, and a lot, is less likely to miss one than the count shows.
  const busy =
    sold === SILENCE.compared && periods === sold
      ? Math.min(SILENCE.run / 3, units / periods / 2)
      : 0;
  return Math.max(busy, -Math.log(1 - sold / (periods + 2)));
}

/**
 * Whether the item's sales on either side make it implausible that `zeros` periods sold nothing.
 * The run goes from `first` to before `end`, in steps of 1, or of 7 for one weekday.
 */
function isTelling(series: Series, run: Run, known: number): boolean {
  const { first, end, zeros, step } = run;
  if (zeros < SILENCE.leastZeros) return false;
  const from = (period: number, towards: number): boolean =>
    period < 0 ||
    period >= known ||
    zeros * evidenceOfZero(series, period, towards, known) >= SILENCE.run;
  return (first >= step || end < known) && from(first - step, -step) && from(end, step);
}

/** Calls `visit` for each run of periods without a sale that may be long enough to matter. */
function forEachRun(
  series: Series,
  first: number,
  step: number,
  known: number,
  visit: (run: Run) => void,
): void {
  for (let end = first, zeros = 0; end < known + step; end += step) {
    if (end < known && !(series.sales[end] > 0)) {
      zeros += Number(tellsDemand(series, end));
      continue;
    }
    if (end - first >= SILENCE.leastZeros * step) visit({ first, end, zeros, step });
    [first, zeros] = [end + step, 0];
  }
}

/** The periods since an item last sold in which it could have, if they are too many for chance. */
export function presentSilence(series: Series, known: number): number {
  let [first, zeros] = [known, 0];
  for (; first > 0 && !(series.sales[first - 1] > 0); first--) {
    zeros += Number(tellsDemand(series, first - 1));
  }
  return isTelling(series, { first, end: known, zeros, step: 1 }, known) ? zeros : 0;
}

interface Runs {
  /** By past period: 1 in a run without sales that is too long to be chance. */
  readonly offSale: Uint8Array;
  /** By period, past and coming: 1 or more at a time of year at which the item does not sell. */
  readonly offSeason: Uint8Array | undefined;
}

/** An item's silences in the first `known` periods, and the seasons that they show up to `length`. */
export function runsOf(
  { frequency }: Calendar,
  series: Series,
  known: number,
  length: number,
): Runs {
  const offSale = new Uint8Array(known);
  const long = new Uint8Array(known);
  const longRuns: Run[] = [];
  let [returns, idle] = [0, 0];
  const markIfTelling = (run: Run): void => {
    if (!isTelling(series, run, known)) return;
    for (let period = run.first; period < run.end; period += run.step) offSale[period] = 1;
  };
  forEachRun(series, 0, 1, known, (run) => {
    markIfTelling(run);
    // Out of season a file may have zeros, empty shelves or no lines at all.
    const { first, end } = run;
    idle += end - first;
    if ((end - first) * WEEKS[frequency] < SILENCE.offSeasonWeeks) return;
    if (!isTelling(series, { first, end, zeros: end - first, step: 1 }, known)) return;
    long.fill(1, first, end);
    if (first > 0) longRuns.push(run);
    if (first > 0 && end < known) returns++;
  });
  // A store may shut on Sundays for a summer. Only an item that mostly sells can show that.
  if (frequency === 'day' && idle < known / 2) {
    for (let day = 0; day < 7; day++) forEachRun(series, day, 7, known, markIfTelling);
  }
  if (returns === 0) return { offSale, offSeason: undefined };

  // The two latest years that show a time of year must both have been silent at it.
  const year =
    frequency === 'day' ? 365.25 : frequency === 'week' ? 365.25 / 7 : PERIODS_IN_YEAR.month;
  const launch = series.sales.findIndex((sales) => sales > 0);
  const offSeason = Uint8Array.from({ length }, (_, period) => {
    const latest = Math.ceil((period - known + 1) / year - 0.5 / year);
    const [last, before] = [0, 1].map((more) =>
      Math.round(period - (Math.max(1, latest) + more) * year),
    );
    if (period < known && last < launch) return long[period];
    return last >= launch && long[last] === 1 && (before < 0 ? long[0] : long[before]) ? 1 : 0;
  });
  // A season that ends a few days sooner than the last must not count as a fall in demand.
  for (const { first, end } of longRuns) {
    const expected = offSeason.subarray(first, end).reduce((total, off) => total + off, 0);
    const lastExpected = first + offSeason.subarray(first, end).lastIndexOf(1);
    if (2 * expected > end - first) offSeason.fill(SEASON_OVER, first, lastExpected + 1);
  }
  if (!offSeason.subarray(Math.max(0, known - year)).some((off) => off > 0))
    return { offSale, offSeason: undefined };
  // The zeros just before a season's first sale show how slowly it starts.
  const opening = Math.round(SILENCE.openingWeeks / WEEKS[frequency]);
  for (let end = opening; end < known; end++)
    if (offSeason[end - 1 - opening] && long[end - 1] && !long[end])
      offSale.fill(0, end - opening, end);
  return { offSale, offSeason };
}
