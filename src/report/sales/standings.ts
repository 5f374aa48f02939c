import type { AgentBacktest, Backtest, StockLevels } from '../../plan/results.js';
import { between } from '../html/numbers.js';
import { html, note, type Content } from '../html/page.js';
import { counted, MISSING, percent } from '../text.js';
import {
  biasNote,
  closingNote,
  costFormat,
  everyAgent,
  newItemsNote,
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
  if (!saving) return `${span}, ${average} would have cost ${money(netCost)}.`;
  const { cost, share, costInterval } = saving;
  const orders = name === 'auto' ? 'these orders' : `the orders of ${label}`;
  const size = money(Math.abs(cost)) + (share === null ? '' : ` (${percent(Math.abs(share))})`);
  const unclear = costInterval && costInterval[0] < 0 && costInterval[1] > 0;
  const doubt = unclear ? ' The difference may be chance.' : '';
  return `${span}, ${orders} would have cost ${size} ${cost >= 0 ? 'less' : 'more'} than ${average}.${doubt}`;
}

function againstShop(result: Backtest, shopStock: StockLevels): Content {
  const money = costFormat(result);
  const rows = everyAgent(result).map((own) => [
    buyersName(own),
    ...stockCells(own.stockLevels!, money),
  ]);
  return [
    html`<h3>Compared with what the shop did</h3>`,
    cardTable({
      header: ['', ...stockHeader(result)],
      rows: [['The shop itself', ...stockCells(shopStock, money)], ...rows],
    }),
    note(SHOP_STOCK_NOTE),
  ];
}

/** Each way of ordering against the baseline and the shop, with what to bear in mind. */
export function standings(result: Backtest): Content {
  const { dates, shopStock } = result;
  const money = costFormat(result);
  const rows = everyAgent(result).map((own) => [
    buyersName(own),
    money(own.netCost),
    own.saving ? percent(own.saving.share) : MISSING,
    between(own.saving?.shareInterval ?? null, percent),
    percent(own.fillRateFromFirstDelivery),
    units(own.waste),
  ]);
  const notes = [
    `The sales from ${dates[0]} to ${dates.at(-1)} were replayed. Each order used only what was known on its date.`,
    "Demand met is counted from each item's first delivery on.",
    "The saving's likely range is a 95% interval, from how much it differs between items.",
    closingNote(result),
  ];
  return [
    cardTable({ header: ['', 'Cost', 'Saving', 'Likely range', 'Demand met', 'Waste'], rows }),
    note(notes.filter(Boolean).join(' ')),
    [biasNote(result), newItemsNote(result)].map(
      (text) => text && html`<p class="warning">${text}</p>`,
    ),
    shopStock && againstShop(result, shopStock),
  ];
}
