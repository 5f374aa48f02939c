import type { PurchaseOrder } from '../../plan/purchasing/purchase-orders.js';
import type { Contact } from '../../plan/results.js';
import { html, type Content } from '../html/page.js';
import { money } from '../sales/numbers.js';
import {
  columnsOf,
  contactLines,
  deliveryText,
  totalLabel,
  type Column,
} from './document-parts.js';

// prettier-ignore
const STYLE = html`<style>
  @page { margin: 16mm; }
  body { font: 10.5pt/1.4 system-ui, sans-serif; color: #111; background: #fff; margin: 0 auto;
    max-width: 190mm; padding: 24px; }
  @media print { body { padding: 0; max-width: none; } }
  header { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline;
    gap: 0 24px; border-bottom: 2px solid #111; padding-bottom: 6px; }
  h1 { font-size: 18pt; margin: 0; }
  header p { font-size: 13pt; margin: 0; }
  dl { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 12px 20px;
    margin: 20px 0 28px; }
  dt, th { font-size: 8.5pt; font-weight: 600; color: #555; }
  dd { margin: 0; overflow-wrap: anywhere; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 5px 0 5px 14px; text-align: right; vertical-align: top; white-space: nowrap; }
  th:first-child, td:first-child { padding-left: 0; }
  .text { text-align: left; white-space: normal; overflow-wrap: break-word; }
  thead th { border-bottom: 1px solid #111; }
  td { border-bottom: 1px solid #ddd; }
  tr { break-inside: avoid; }
  .total td { border: 0; border-top: 1px solid #111; font-weight: 700; }
</style>`;

const PRICE = new Intl.NumberFormat('en-US', {
  minimumFractionDigits: 2,
  maximumFractionDigits: 5,
});
const COUNT = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 });

function shown(value: string | number | null, { kind }: Column): Content {
  if (typeof value !== 'number') return value;
  return (kind === 'money' ? PRICE : COUNT).format(value);
}

function fact(name: string, lines: readonly string[]): Content {
  const parts = lines.map((line) => html`<dd>${line}</dd>`);
  return (
    lines.length > 0 &&
    html`<div>
      <dt>${name}</dt>
      ${parts}
    </div>`
  );
}

/** A page to print or attach. It has no script, and needs no other file. */
export function purchaseOrderPage(order: PurchaseOrder): string {
  const columns = columnsOf(order);
  const align = ({ kind }: Column): string => (kind === 'text' ? 'text' : '');
  const party = (name: string, contact: Contact): Content => fact(name, contactLines(contact));
  // prettier-ignore
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>Purchase order ${order.number}</title>
        ${STYLE}
      </head>
      <body>
        <main>
          <header><h1>Purchase order</h1><p>${order.number}</p></header>
          <dl>
            ${party('To', order.to)} ${party('From, and deliver to', order.from)}
            ${fact('Order date', [order.date])} ${fact('Delivery date', [deliveryText(order)])}
          </dl>
          <table>
            <thead><tr>${columns.map((own) => html`<th class="${align(own)}">${own.header}</th>`)}</tr></thead>
            <tbody>
              ${order.lines.map((line) => html`<tr>${columns.map((own) => html`<td class="${align(own)}">${shown(own.cell(line), own)}</td>`)}</tr>`)}
              ${order.total > 0 && html`<tr class="total"><td colspan="${columns.length - 1}">${totalLabel(order)}</td><td>${money(order.total)}</td></tr>`}
            </tbody>
          </table>
        </main>
      </body>
    </html>`.toString();
}
