import { Ambiguity, listed, quoted } from '../../files/messages.js';
import { isMeasure, type Measure } from '../apply/grid.js';
import { isNone, type SalesOptions } from '../reading/options.js';
import { salesLabelOf } from './line-kinds.js';
import { flagValue, headerFault, label, type Column, type Table } from '../table/table.js';
import { compact, meaningOf } from '../words/vocabulary.js';

/** Where the dates are columns, an item may have several rows, labelled "Sales", "Stock" and so on. */
export interface RowLabels {
  readonly column: Column;
  /** By label. Rows with any other label, such as a price, are not used. */
  readonly measures: ReadonlyMap<string, Measure>;
}

const MOST_LABELS = 12;

/** The flags that otherwise name a column name a label here. */
export function rowLabelsOf(
  table: Table,
  columns: readonly Column[],
  options: SalesOptions,
): RowLabels | undefined {
  const few = columns.filter(({ values }) => values.length > 1 && values.length <= MOST_LABELS);
  const { salesColumn, stockColumn, soldOutColumn, stockIs, itemColumn } = options;
  const labelIn = ({ values }: Column, name?: string): string | undefined =>
    name === undefined ? undefined : values.find((text) => compact(text) === compact(name));
  // Items may be called "Sales North" and "Chicken stock", but then there is one row for each.
  const salesIn = (one: Column): string | undefined =>
    salesLabelOf(
      one,
      one.codes.length >= 2 * one.values.length &&
        columns.length > 1 &&
        !/item|place/.test(one.role),
    );
  const column = few.find((one) => labelIn(one, salesColumn)) ?? few.find(salesIn);
  if (!column && itemColumn === undefined) askWhichRows(table, columns, few);
  for (const name of [soldOutColumn, column && salesColumn]) {
    if (name === undefined || (column && labelIn(column, name))) continue;
    const fix = column
      ? `Choose from ${listed(column.values)}.`
      : 'Give the sell-outs as a second table, with --in-stock.';
    throw headerFault(
      table,
      `the dates are columns, and no row is labelled ${quoted(name)}. ${fix}`,
    );
  }
  if (!column) return undefined;
  const measures = new Map<string, Measure>();
  for (const text of isNone(stockColumn) ? [] : column.values) {
    const { role, exact } = meaningOf(text);
    const measure =
      text === labelIn(column, stockColumn) ? 'stock' : exact && isMeasure(role) && role;
    if (measure && measure !== 'sales')
      measures.set(text, measure === 'stock' && stockIs === 'closing' ? stockIs : measure);
  }
  if (soldOutColumn !== undefined) measures.set(labelIn(column, soldOutColumn)!, 'soldOut');
  measures.set(labelIn(column, salesColumn) ?? salesIn(column)!, 'sales');
  return { column, measures };
}

/** An item that is named once above a few rows, whose labels say nothing that is known. */
function askWhichRows(table: Table, columns: readonly Column[], few: readonly Column[]): void {
  for (const labels of few.filter(({ role }) => role === 'unknown')) {
    const count = labels.values.length;
    const item = columns.find(
      ({ role, values, codes }) =>
        !/place|group/.test(role) &&
        codes.length > count &&
        codes.every(
          (code, row) =>
            labels.codes[row] === row % count && (values[code] === '') === row % count > 0,
        ),
    );
    if (!item) continue;
    const problem = `each item has ${count} rows, and ${label(labels)} does not say which of ${listed(labels.values)} holds the units sold.`;
    throw new Ambiguity(headerFault(table, problem), [
      ...labels.values.slice(0, 5).map((text) => ({ salesColumn: text })),
      { itemColumn: flagValue(table, item, labels) },
    ]);
  }
}
