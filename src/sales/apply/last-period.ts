import type { SalesHistory } from '../../model/history.js';

const COMPARED = 8;

/** A warning if the last period sold far less than those before it, as when the export ends within it. */
export function unfinishedPeriodWarning({
  frequency,
  dates,
  closed,
  items,
}: SalesHistory): string | undefined {
  const last = dates.length - 1;
  // A day is compared with the same day of earlier weeks.
  const step = frequency === 'day' ? 7 : 1;
  const earlier = Array.from({ length: COMPARED }, (_, index) => last - step * (index + 1)).filter(
    (period) => period >= 0 && !closed[period],
  );
  // A sell-out is another cause of low sales.
  const current = items.filter(
    ({ start, sales, soldOut }) => sales[last - start] >= 0 && !soldOut[last - start],
  );
  if (earlier.length < 3 || closed[last]) return undefined;
  const totalIn = (period: number): number =>
    current.reduce((sum, { start, sales }) => sum + (sales[period - start] || 0), 0);
  const totals = earlier.map(totalIn);
  const [sold, usual] = [totalIn(last), median(totals)];
  const spread = 1.5 * median(totals.map((total) => Math.abs(total - usual)));
  const shortfall = usual - sold;
  const beyondChance = shortfall > 3 * Math.sqrt(usual) && sold < Math.min(...totals);
  if (!beyondChance || shortfall < Math.max(0.25 * usual, Math.min(0.5 * usual, 4 * spread)))
    return undefined;

  // One large item that stops selling does not make the period unfinished.
  const changes = current.map(
    ({ start, sales }) =>
      (sales[last - start] || 0) - median(earlier.map((period) => sales[period - start] || 0)),
  );
  const [fell, moved] = [
    changes.filter((change) => change < 0).length,
    changes.filter(Boolean).length,
  ];
  if (fell < (moved > 10 ? 0.6 : 0.8) * moved) return undefined;
  const which = fell === current.length ? 'every item' : 'most items';
  const share = Math.round((100 * sold) / usual);
  return (
    `the sales of ${which} collapsed in the last ${frequency}, ${dates[last]}, to ${share}% of the usual in all. ` +
    `If that ${frequency} is unfinished, remove it from the file, or the orders will be too low.`
  );
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
