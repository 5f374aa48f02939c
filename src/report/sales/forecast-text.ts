import type { Frequency } from '../../model/history.js';
import type { ItemForecast } from '../../plan/fit/forecast-pool.js';
import { toCsv } from '../csv.js';
import { counted, textTable } from '../text.js';
import { itemName, units } from './numbers.js';

export interface Forecasts {
  readonly frequency: Frequency;
  readonly dates: readonly string[];
  readonly levels: readonly number[];
  readonly items: readonly ItemForecast[];
  readonly warnings: readonly string[];
}

const SHOWN = 40;

export function forecastSpan({ dates, frequency, items }: Forecasts): string {
  return `${counted(dates.length, frequency)} from ${dates[0]}, for ${counted(items.length, 'item')}`;
}

export function totalsTable({ frequency, levels, items }: Forecasts): {
  header: string[];
  rows: string[][];
} {
  const names = levels.map((level) => `${Number((100 * level).toPrecision(6))}%`);
  return {
    header: ['Item', `First ${frequency}`, 'Total', ...names],
    rows: items.map(({ means, total, ...named }) => [
      itemName(named),
      ...[means[0], total.mean, ...total.quantiles].map(units),
    ]),
  };
}

export function forecastText(forecasts: Forecasts): string {
  const { header, rows } = totalsTable(forecasts);
  const more = rows.length > SHOWN ? ` The first ${SHOWN} items are shown.` : '';
  return [
    `Demand in ${forecastSpan(forecasts)}.`,
    textTable(header, rows.slice(0, SHOWN)),
    `The total stays at or below each figure with that chance.${more} --csv writes every ${forecasts.frequency}, and --report draws them.`,
  ].join('\n\n');
}

export function forecastCsv({ dates, levels, items }: Forecasts): string {
  return toCsv(
    ['item', 'date', 'mean', ...levels.map((level) => `q${level}`)],
    items.flatMap(({ item, means, quantiles }) =>
      dates.map((date, at) => [
        item,
        date,
        Number(means[at].toFixed(4)),
        ...quantiles.map((own) => own[at]),
      ]),
    ),
  );
}
