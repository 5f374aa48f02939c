import { PERIODS_IN_YEAR, WEEKS, type Calendar } from './calendar.js';
import { tellsDemand, type Series } from './records.js';

// Runs of periods without a sale that are too long to be chance: the item was not on sale.

/** Minus the log of the chance below which a run is not put down to chance. */
const TELLING = 11;
/** The periods with a sale, on one side of a run, that show how often the item sells. */
const COMPARED = 20;
/** A season is off only in a silence of at least this many weeks. */
const OFF_SEASON_WEEKS = 8;

/** Fewer zeros in a row than this may always be a holiday. */
export const LEAST_ZEROS = 3;

interface Run {
  readonly first: number;
  readonly end: number;
  readonly zeros: number;
  readonly step: number;
}

/** Minus the log of the chance of no sale in a period, going by the sales from `from` on. */
function evidenceOfZero(series: Series, from: number, step: number, end: number): number {
  let [sold, periods, units] = [0, 0, 0];
  for (let period = from; period >= 0 && period < end && sold < COMPARED; period += step) {
    if (!tellsDemand(series, period)) continue;
    periods++;
    if (series.sales[period] > 0) sold++;
    units += series.sales[period];
  }
  // An item that sold in every period, and a lot, is less likely to miss one than the count shows.
  const busy =
    sold === COMPARED && periods === sold ? Math.min(TELLING / 3, units / periods / 2) : 0;
  return Math.max(busy, -Math.log(1 - sold / (periods + 2)));
}

/**
 * Whether the item's sales on either side make it implausible that `zeros` periods sold nothing.
 * The run goes from `first` to before `end`, in steps of 1, or of 7 for one weekday.
 */
function isTelling(series: Series, run: Run, known: number): boolean {
  const { first, end, zeros, step } = run;
  if (zeros < LEAST_ZEROS) return false;
  const from = (period: number, towards: number): boolean =>
    period < 0 ||
    period >= known ||
    zeros * evidenceOfZero(series, period, towards, known) >= TELLING;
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
    if (end - first >= LEAST_ZEROS * step) visit({ first, end, zeros, step });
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

export interface Silences {
  /** By past period: 1 in a run without sales that is too long to be chance. */
  readonly offSale: Uint8Array;
  /** By period, past and coming: 1 at a time of year at which the item does not sell. */
  readonly offSeason: Uint8Array | undefined;
}

/** An item's silences in the first `known` periods, and the seasons that they show up to `length`. */
export function silencesOf(
  { frequency }: Calendar,
  series: Series,
  known: number,
  length: number,
): Silences {
  const offSale = new Uint8Array(known);
  const long = new Uint8Array(known);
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
    if ((end - first) * WEEKS[frequency] < OFF_SEASON_WEEKS) return;
    if (!isTelling(series, { first, end, zeros: end - first, step: 1 }, known)) return;
    long.fill(1, first, end);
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
  return {
    offSale,
    offSeason:
      offSeason.includes(1, known) || offSeason.includes(1, Math.max(0, known - year))
        ? offSeason
        : undefined,
  };
}
