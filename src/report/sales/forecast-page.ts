import type { ForecastDrawing } from '../../plan/fit/forecast-pool.js';
import { GREYS, HEAT } from '../html/colours.js';
import {
  folded,
  html,
  note,
  page,
  reproduce,
  section,
  type Content,
  type Markup,
} from '../html/page.js';
import { MISSING } from '../text.js';
import { forecastSpan, totalsTable, type Forecasts } from './forecast-text.js';
import { itemName, units } from './numbers.js';
import { asSentence, foldedTable, pointList, type PageContext } from './shop-page.js';
import { SHOP_STYLE } from './shop-style.js';

const [WIDTH, HEIGHT, LEFT, BELOW] = [440, 110, 44, 18];
const [SOLD, MEAN, BAND] = [GREYS[2], HEAT[5], HEAT[2]];
/** Charts in view at first, and in each folded group after them. */
const GROUP = 40;
const DAY = 86_400_000;

// prettier-ignore
const STYLE = html`<style>
  .forecasts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 340px), 1fr)); gap: 16px 24px; }
  .forecasts svg { display: block; width: 100%; font-size: 11px; fill: var(--faint); }
</style>`;

/** Plain paths, since a full chart for each of thousands of items would be too heavy to open. */
function chart({ sales, means, bands }: ForecastDrawing, first: string, days: number): Markup {
  const count = sales.length + means.length;
  const top = Math.ceil(Math.max(1, ...sales.filter(Number.isFinite), ...bands.flat(), ...means));
  const x = (place: number): number =>
    Math.round(10 * (LEFT + ((WIDTH - LEFT) * place) / count)) / 10;
  const y = (value: number): number =>
    Math.round(10 * (HEIGHT - ((HEIGHT - 8) * value) / top)) / 10;
  const past = sales.map((own, at) =>
    own >= 0 ? `${sales[at - 1] >= 0 ? 'L' : 'M'}${x(at + 0.5)} ${y(own)}h0` : '',
  );
  const [from, to] = [0, 1].map((side) => (at: number) => x(sales.length + at + side));
  const band = bands.map(
    ([low, high], at) => `M${from(at)} ${y(low)}V${y(high)}H${to(at)}V${y(low)}z`,
  );
  const mean = means.map((own, at) => `${at > 0 ? 'L' : 'M'}${from(at)} ${y(own)}H${to(at)}`);
  const ticks = [-2, -1, 0].flatMap((years) => {
    const place = sales.length + (years * 364) / days;
    const date = new Date(Date.parse(first) + years * 365.25 * DAY).toISOString().slice(0, 7);
    const anchor = x(place) > WIDTH - 25 ? 'end' : 'middle';
    // prettier-ignore
    return place < -0.5 ? [] : html`<path stroke="${GREYS[0]}" d="M${x(place)} 4V${HEIGHT + 4}"/><text x="${x(place)}" y="${HEIGHT + 15}" text-anchor="${anchor}">${date}</text>`;
  });
  // prettier-ignore
  return html`<svg role="img" viewBox="0 0 ${WIDTH} ${HEIGHT + BELOW}"><title>Sales, and then a forecast that starts at ${units(means[0])}</title>${ticks}<path stroke="${GREYS[1]}" d="M${LEFT} ${HEIGHT}H${WIDTH}"/><text x="${LEFT - 5}" y="12" text-anchor="end">${top.toLocaleString('en-US', { notation: 'compact' })}</text><text x="${LEFT - 5}" y="${HEIGHT}" text-anchor="end">0</text><path fill="${BAND}" d="${band.join('')}"/><path fill="none" stroke="${SOLD}" stroke-linecap="round" stroke-linejoin="round" d="${past.join('')}"/><path fill="none" stroke="${MEAN}" stroke-width="1.8" d="${mean.join('')}"/></svg>`;
}

export function forecastPage(
  forecasts: Forecasts,
  drawings: readonly ForecastDrawing[],
  { path, origin, credit }: Pick<PageContext, 'path' | 'origin' | 'credit'>,
): string {
  const { items, dates, frequency, warnings } = forecasts;
  const step = frequency === 'month' ? 'month' : 'week';
  const key = (colour: string, label: string): Markup =>
    html`<i class="swatch" style="background:${colour}"></i>${label}`;
  const groups: Content[] = [];
  for (let first = 0; first < items.length; first += GROUP) {
    const charts = items
      .slice(first, first + GROUP)
      .map(
        (own, at) =>
          html`<div>
            <b>${itemName(own) || MISSING}</b
            >${chart(drawings[first + at], dates[0], step === 'week' ? 7 : 364 / 12)}
          </div>`,
      );
    const grid = html`<div class="forecasts">${charts}</div>`;
    const summary = `Items ${first + 1} to ${first + charts.length} of ${items.length}`;
    groups.push(first === 0 ? grid : folded(summary, grid));
  }
  return page({
    title: `Forecast for ${path}`,
    finding: `Demand in ${forecastSpan(forecasts)}.`,
    body: [
      SHOP_STYLE,
      STYLE,
      pointList('About the files', warnings.map(asSentence)),
      section(
        `Units by ${step}`,
        note(
          html`Each item on its own scale: ${key(SOLD, 'sales')}, ${key(MEAN, 'the mean forecast')}
          and ${key(BAND, 'the range that holds demand 8 times in 10')}.`,
        ),
        groups,
      ),
      section(
        'Totals',
        note('The total stays at or below each figure with that chance.'),
        foldedTable(totalsTable(forecasts)),
      ),
      reproduce(origin, {}, credit && note(credit)),
    ],
  });
}
