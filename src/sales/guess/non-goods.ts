import type { Layout } from '../apply/grid.js';
import type { Column, Table } from '../table/table.js';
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

/** The items that no supplier could deliver, such as tips and shipping. */
export function nonGoods(table: Table, layout: Layout): string[] {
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
    // A code such as "POST" is told by the description beside it. One that most lines lack is of something else.
    const descriptions = table.columns.filter(
      (column) => column !== key && /^item(Name)?$/.test(column.role) && filledShare(column) > 0.5,
    );
    for (const column of [key, ...descriptions]) {
      const test = (name: string): boolean =>
        isCharge(name) || (column === key && isPlaceholder(name));
      for (const name of itemsAlways(layout, column, test)) flagged.add(name);
    }
  }
  return flagged.size < layout.items.length ? [...flagged] : [];
}

function filledShare({ values, codes }: Column): number {
  const sample = codes.subarray(0, 2000);
  return sample.filter((code) => values[code] !== '').length / sample.length;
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
