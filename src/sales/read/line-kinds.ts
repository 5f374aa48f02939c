import { listed } from './messages.js';
import { label, warnAt, type Column, type Table } from './table.js';

const SALE = /^(sales?|sold|sell|issued?|out|outbound|verkauf|abgang|(waren)?ausgang)$/i;
const RETURN =
  /^((customer |sales )?returns?|returned|refund(ed)?|credit( note)?|retoure|rückgabe|gutschrift)$/i;
const CANCELLED = /^(cancell?ed|void(ed)?|storniert|storno)$/i;

type Adjust = (quantity: number, row: number) => number;

/**
 * Where a column says what kind each line is: how to turn a line's quantity into units sold.
 * Returns count against sales, and in a list of stock movements only sales count.
 */
export function byKindOfLine(table: Table, candidates: readonly Column[]): Adjust | undefined {
  const telling = (text: string): boolean =>
    [SALE, RETURN, CANCELLED].some((kind) => kind.test(text));
  const column = candidates.find(
    ({ role, values }) => role === 'kind' && values.length < 30 && values.some(telling),
  );
  if (!column) return undefined;
  const { values, codes } = column;
  const movements = values.some((text) => SALE.test(text));
  const adjusters = values.map((text): ((quantity: number) => number) | undefined => {
    if (SALE.test(text)) return (quantity) => quantity;
    if (RETURN.test(text)) return (quantity) => -Math.abs(quantity);
    // A negative cancellation undoes an earlier line; a positive one is that line, marked.
    if (CANCELLED.test(text)) return (quantity) => Math.min(quantity, 0);
    return movements && text !== '' ? undefined : (quantity) => quantity;
  });
  const others = values.filter((_, code) => !adjusters[code]);
  if (others.length > 0) {
    warnAt(
      table,
      undefined,
      `lines whose ${label(column)} is ${listed(others)} do not count as sales.`,
    );
  }
  table.notes.push(`${label(column)} tells sales from returns and other lines.`);
  return (quantity, row) => adjusters[codes[row]]?.(quantity) ?? 0;
}
