import type { AgentBacktest, Backtest, StockLevels } from '../../plan/backtest/results.js';
import { between } from '../html/numbers.js';
import { html, note, type Content } from '../html/page.js';
import { counted, MISSING, percent } from '../text.js';
import {
  biasNote,
  closingNote,
  costFormat,
  everyAgent,
  meanStockColumns,
  newItemsNote,
  UNPRICED_NOTE,
  SHOP_STOCK_NOTE,
  stockCells,
  stockHeader,
} from './backtest-text.js';
import { units } from './numbers.js';
import { cardTable } from './shop-page.js';

// A backtest in a buyer's words, for both pages.

const BUYERS_NAMES = new Map([
  ['auto', 'These orders'],
  ['moving-average', 'Average of recent sales'],
]);

export function buyersName({ name, label }: AgentBacktest): string {
  const settings = label.slice(name.length).replace(/^:(.*)/, ' ($1)');
  return BUYERS_NAMES.has(name) ? BUYERS_NAMES.get(name) + settings : label;
}

export function savingSentence(result: Backtest, played: AgentBacktest): string {
  const { saving, netCost, name, label } = played;
  const money = costFormat(result);
  const span = `Over the last ${counted(result.dates.length, result.frequency)}`;
  const average = 'ordering from an average of recent sales';
  const orders = name === 'auto' ? 'these orders' : `the orders of ${label}`;
  if (!result.priced) {
    const met = (own: AgentBacktest): string =>
      `would have met ${percent(own.fillRateFromFirstDelivery)} of demand with a mean stock of ${counted(Math.round(own.meanStock), 'unit')}`;
    const usual = `${average} ${met(result.baseline)}.`;
    return saving ? `${span}, ${orders} ${met(played)}, and ${usual}` : `${span}, ${usual}`;
  }
  if (!saving) return `${span}, ${average} would have cost ${money(netCost)}.`;
  const { cost, share, costInterval } = saving;
  const size = money(Math.abs(cost)) + (share === null ? '' : ` (${percent(Math.abs(share))})`);
  const unclear = costInterval && costInterval[0] < 0 && costInterval[1] > 0;
  const doubt = unclear ? ' The difference may be chance.' : '';
  return `${span}, ${orders} would have cost ${size} ${cost >= 0 ? 'less' : 'more'} than ${average}.${doubt}`;
}

function againstShop(result: Backtest, shopStock: StockLevels): Content {
  const rows = everyAgent(result).map((own) => [
    buyersName(own),
    ...stockCells(own.stockLevels!, result),
  ]);
  return [
    html`<h3>Compared with what the shop did</h3>`,
    cardTable({
      header: ['', ...stockHeader(result)],
      rows: [['The shop itself', ...stockCells(shopStock, result)], ...rows],
    }),
    note(SHOP_STOCK_NOTE),
  ];
}

/** Each way of ordering against the baseline and the shop, with what to bear in mind. */
export function standings(result: Backtest): Content {
  const { dates, shopStock } = result;
  const money = costFormat(result);
  const costs: Record<string, (own: AgentBacktest) => string> = {
    Cost: ({ netCost }) => money(netCost),
    Saving: ({ saving }) => (saving ? percent(saving.share) : MISSING),
    'Likely range': ({ saving }) => between(saving?.shareInterval ?? null, percent),
  };
  const columns: typeof costs = {
    ...(result.priced ? costs : meanStockColumns(result)),
    'Demand met': (own) => percent(own.fillRateFromFirstDelivery),
    Waste: ({ waste }) => units(waste),
  };
  const rows = everyAgent(result).map((own) => [
    buyersName(own),
    ...Object.values(columns).map((cell) => cell(own)),
  ]);
  const notes = [
    `The sales from ${dates[0]} to ${dates.at(-1)} were replayed. Each order used only what was known on its date.`,
    "Demand met is counted from each item's first delivery on.",
    result.priced
      ? "The saving's likely range is a 95% interval, from how much it differs between items."
      : UNPRICED_NOTE,
    closingNote(result),
  ];
  return [
    cardTable({ header: ['', ...Object.keys(columns)], rows }),
    note(notes.filter(Boolean).join(' ')),
    [biasNote(result), newItemsNote(result)].map(
      (text) => text && html`<p class="warning">${text}</p>`,
    ),
    shopStock && againstShop(result, shopStock),
  ];
}
