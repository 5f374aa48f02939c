import type { Backtest, Recommendation } from '../../plan/results.js';
import { html, section } from '../html/page.js';
import { counted } from '../text.js';
import { standings } from './backtest-page.js';
import { itemSketch } from './history-figure.js';
import { cautionText, columnsNote, datesText, orderTable } from './orders-text.js';
import { itemTable, shopPage, type PageContext } from './shop-page.js';

/** `recent` is a backtest of the same agent, if the history is long enough for one. */
export function ordersPage(
  recommendation: Recommendation,
  recent: Backtest | null,
  context: PageContext,
): string {
  const { items, orderDate, agent } = recommendation;
  const { header, rows } = orderTable(recommendation);
  const ordered = items.filter(({ order }) => order > 0);
  const total = ordered.reduce((sum, { order }) => sum + order, 0);
  const doubtful = items.filter(({ caution }) => caution !== null).length;
  const largestFirst = items
    .map((item, at) => ({ item, at }))
    .sort((a, b) => b.item.order - a.item.order)
    .map(({ item, at }) => [
      [
        itemSketch(context.traces.items[at]),
        item.caution && html`<span class="note">${cautionText(item)}</span>`,
      ],
      html`<b>${rows[at][1]}</b>`,
      ...rows[at].slice(2),
    ]);
  const finding =
    total > 0
      ? `Order ${counted(total, 'unit')} on ${orderDate}, for ${ordered.length} of ${counted(items.length, 'item')}.`
      : `Nothing needs to be ordered on ${orderDate}.`;
  const body = [
    html`<p>${datesText(recommendation).join(' ')} The orders are those of the agent ${agent}.</p>`,
    doubtful > 0 &&
      html`<p class="warning">
        Check the note under ${counted(doubtful, 'item')} before you order.
      </p>`,
    section(
      'Orders, the largest first',
      html`<p>${columnsNote(recommendation)}</p>`,
      itemTable(context.traces, { header, rows: largestFirst }),
    ),
    recent && section('Recent savings, from empty shelves', standings(recent)),
  ];
  return shopPage('Orders from', finding, body, context);
}
