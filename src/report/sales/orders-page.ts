import type { Trace } from '../../forecast/trace.js';
import type { Backtest } from '../../plan/backtest/results.js';
import type { ItemOrder, Recommendation } from '../../plan/results.js';
import { between } from '../html/numbers.js';
import { folded, html, note, section, table, type Content } from '../html/page.js';
import { counted, percent } from '../text.js';
import { itemSketch, sketchKey } from './history-figure.js';
import { itemName, money, units } from './numbers.js';
import {
  bySupplier,
  datesText,
  NO_SUPPLIER,
  PLAN_NOTE,
  planDates,
  shortNote,
  supplierText,
  thingsToCheck,
  type Point,
  type SupplierGroup,
  unlessReplaced,
} from './orders-words.js';
import {
  attentionPoints,
  budgetText,
  cashTable,
  delaysText,
  recordedText,
  upcomingText,
} from './week-words.js';
import { planTable } from './plan-table.js';
import { cardTable, foldedTable, pointList, shopPage, type PageContext } from './shop-page.js';
import { savingSentence, standings } from './standings.js';

const FIRST_POINTS = 8;

/** A figure, with a remark in small print under it. */
function over(figure: Content, remark: Content): Content {
  return [figure, remark && html`<small>${remark}</small>`];
}

const COLUMNS: Record<string, (item: ItemOrder) => Content> = {
  Order: ({ order, value }) =>
    over(html`<b class="order">${units(order)}</b>`, value > 0 && `worth ${money(value)}`),
  'Demand to cover': unlessReplaced(({ expectedDemand, demandInterval }) =>
    over(units(expectedDemand), between(demandInterval, units)),
  ),
  'Safety margin': unlessReplaced(({ safetyMargin, sellOutChance }) =>
    over(units(safetyMargin), `${percent(sellOutChance, 0)} sell-out risk`),
  ),
  Stock: ({ stock, onOrder }) => over(units(stock), `${units(onOrder)} on order`),
  'Left on arrival': ({ due, stockOnArrival }) => (due ? units(stockOnArrival) : '–'),
  'Should last until': ({ due, lastsUntil, arrival }) =>
    over(lastsUntil, due && html`arrives <time>${arrival}</time>`),
};

const HOW_TO_READ = html`<p>
    An order has to cover the demand from its arrival until the next order can arrive. The range
    under that demand holds it 8 times in 10. The safety margin is what should be left at the end,
    and the risk under it is the chance of selling out before then.
  </p>
  <p>
    The order is the demand to cover plus the safety margin, less what will be left of the stock and
    the open orders when it arrives. For an item that is not due, the figures are for the time from
    now until its next delivery.
  </p>`;

function findingOf({ items, orderDate, value }: Recommendation): Content {
  const date = html`<time>${orderDate}</time>`;
  const ordered = items.filter(({ order }) => order > 0);
  if (ordered.length === 0) return ['Nothing needs to be ordered on ', date, '.'];
  const total = ordered.reduce((sum, { order }) => sum + order, 0);
  const worth = value > 0 ? `, worth ${money(value)}` : '';
  const share = `${units(ordered.length)} of ${counted(items.length, 'item')}`;
  return [`Order ${counted(total, 'unit')} on `, date, `, for ${share}${worth}.`];
}

function supplierSection(
  { supplier, items }: SupplierGroup,
  traces: ReadonlyMap<string, Trace>,
  recommendation: Recommendation,
): Content {
  const rows = items
    .toSorted((first, second) => second.order - first.order)
    .map((item) => {
      const remark = shortNote(item);
      const name = itemSketch(traces.get(item.item)!, itemName(item));
      return [
        [name, remark && html`<small class="remark">${remark}</small>`],
        ...Object.values(COLUMNS).map((cell) => cell(item)),
      ];
    });
  return section(
    supplier ? (supplier.supplier ?? NO_SUPPLIER) : 'Orders, the largest first',
    supplier &&
      html`<p>${supplierText(supplier, items)} ${delaysText(supplier, recommendation)}</p>`,
    cardTable({ header: ['Item', ...Object.keys(COLUMNS)], rows }),
  );
}

/** `recent` is a backtest of the same orders, if the history is long enough for one. */
export function ordersPage(
  recommendation: Recommendation,
  recent: Backtest | null,
  context: PageContext,
): string {
  const traces = new Map(context.traces.items.map((trace) => [trace.item, trace]));
  const point = ({ subject, text }: Point): Content => html`<b>${subject}:</b> ${text}`;
  const attention = attentionPoints(recommendation).map(point);
  const cash = cashTable(recommendation);
  const { agent } = recommendation;
  const body = [
    pointList('Needs attention', attention.slice(0, FIRST_POINTS)),
    attention.length > FIRST_POINTS &&
      folded(
        `${attention.length - FIRST_POINTS} more need attention`,
        pointList('With less at stake', attention.slice(FIRST_POINTS)),
      ),
    pointList('Check before you order', thingsToCheck(recommendation).map(point)),
    html`<p>
      ${[datesText, recordedText, budgetText].flatMap((say) => say(recommendation)).join(' ')}
      ${agent !== 'auto' && `The orders follow the rule ${agent}.`}
    </p>`,
    folded('How to read the orders', [HOW_TO_READ, sketchKey(context.traces)]),
    bySupplier(recommendation).map((group) => supplierSection(group, traces, recommendation)),
    recommendation.upcoming.length > 0 &&
      section(
        'Later this week',
        upcomingText(recommendation).map((text) => html`<p>${text}</p>`),
        note(PLAN_NOTE),
      ),
    cash.rows.length > 0 && section('Cash by month', table(cash)),
    planDates(recommendation).length > 0 &&
      section('Expected orders', note(PLAN_NOTE), foldedTable(planTable(recommendation))),
    recent &&
      section(
        'How such orders would have done',
        html`<p>${savingSentence(recent, recent.agents[0])} Both started from empty shelves.</p>`,
        standings(recent),
      ),
  ];
  return shopPage('Orders from', findingOf(recommendation), body, context);
}
