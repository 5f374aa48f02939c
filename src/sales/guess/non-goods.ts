import { listed } from '../../files/messages.js';
import type { Layout } from '../apply/grid.js';
import type { ItemRecord } from '../apply/records.js';
import { warn, type Column, type Table } from '../table/table.js';
import { wordsOf } from '../words/vocabulary.js';

// Each pattern is for a whole name, as `wordsOf` writes it, without an amount or a remark at its end.
const NOT_GOODS = RegExp(
  `^(${[
    'tips?|gratuity|trinkgeld|propina|gorjeta|pourboire|mancia|fooi',
    '((standard|express|free|flat rate|next day|dotcom) )?(shipping|delivery|postage|carriage|freight)( (and )?(charges?|fees?|costs?|income|handling|packing|protection|standard|express))?',
    '(\\w+ )?package protection|versand(kosten)?|portokosten|(gastos de )?envio|frete|frais de (port|livraison)|livraison|(spese di )?spedizione|verzendkosten|доставка',
    '(\\w+ )?(fees?|surcharge|commission|discounts?)|(service|bank|card) charges?|rabatt|descuento|desconto|remise|sconto|korting',
    'adjustments?|adjust bad debt|manual|rounding|custom amount|down payment|(sales )?tax|vat|donation|(bottle )?deposit|pfand',
    '(e )?gift (cards?|vouchers?|certificates?)|gutschein',
  ].join('|')})$`,
);
/** A till writes these where nothing was rung up. In another table they could be codes. */
const PLACEHOLDER = /^(none|null|n a|unknown|error|blank|not set|)$/;

/** Leaves out the items that no supplier could deliver, such as tips and shipping. */
export function withoutNonGoods(
  table: Table,
  layout: Layout,
  items: readonly ItemRecord[],
): readonly ItemRecord[] {
  const isCharge = (name: string): boolean =>
    name.length < 40 &&
    NOT_GOODS.test(wordsOf(name.replace(/ \(.*\)$/, '')).replace(/( (eur|\d+))+$/, ''));
  const isPlaceholder = (name: string): boolean =>
    name === 'NONE' ||
    (layout.shape === 'receipt lines' &&
      /^[ -~]{1,9}$/.test(name) &&
      PLACEHOLDER.test(wordsOf(name)));
  const key = layout.keys.findLast(({ role }) => !['place', 'variant'].includes(role));
  const flagged = new Set(layout.items.filter((name) => isCharge(name) || name === 'NONE'));
  if (key && layout.shape !== 'items as columns') {
    // A code such as "POST" is told by the description beside it.
    const descriptions = table.columns.filter(
      (column) => column !== key && /^item(Name)?$/.test(column.role),
    );
    for (const column of [key, ...descriptions]) {
      const test = (name: string): boolean =>
        isCharge(name) || (column === key && isPlaceholder(name));
      for (const name of itemsAlways(layout, column, test)) flagged.add(name);
    }
  }
  const goods = items.filter(({ item }) => !flagged.has(item));
  if (goods.length === 0 || goods.length === items.length) return items;
  const names = items.flatMap(({ item }) => (flagged.has(item) ? item : []));
  warn(
    table,
    `left out, as they do not look like goods: ${listed(names, 30)}. To keep them, give --all-items.`,
  );
  return goods;
}

/** The items whose every cell in this column passes the test. Empty cells do not count. */
function itemsAlways(
  { items, tracks }: Layout,
  column: Column,
  test: (text: string) => boolean,
): string[] {
  const passes = column.values.map((text) => text !== '' && test(text));
  if (!passes.includes(true)) return [];
  const sales = tracks.find(({ measure }) => measure === 'sales')!;
  const verdicts: boolean[] = [];
  column.codes.forEach((code, row) => {
    const item = sales.item(row);
    if (item >= 0 && column.values[code] !== '')
      verdicts[item] = passes[code] && verdicts[item] !== false;
  });
  return items.filter((_, item) => verdicts[item]);
}
