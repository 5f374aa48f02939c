import { Ambiguity, flagsOf, quoted, type Choice } from '../files/messages.js';
import type { TableSource } from '../files/sheets.js';
import { InputError } from '../model/errors.js';
import { readOrAsk } from './reading/ambiguity.js';
import { giveawayWarnings, possibleDrivers } from './reading/driver-advice.js';
import { readDrivers, reserveDrivers } from './apply/drivers.js';
import { fillGrid } from './apply/grid.js';
import { markOutOfStock } from './apply/in-stock.js';
import { unfinishedPeriodWarning } from './reading/last-period.js';
import { withoutNonGoods } from './guess/non-goods.js';
import { openTables, warnOfSheets } from './table/open-table.js';
import type { SalesOptions } from './reading/options.js';
import {
  columnUses,
  driverAdvice,
  summarizeItems,
  summaryOf,
  usesOf,
  type Sales,
} from './reading/reading.js';
import { floorAtZero, historyOf, recordsOf } from './apply/records.js';
import { regroup } from './apply/regroup.js';
import { noSignOfSellOuts, sellOutsOf, withUnsoldReturns } from './apply/sell-outs.js';
import { hasDates, layoutOf } from './guess/layout.js';
import { copyOf, warn, type Table } from './table/table.js';

export type { SalesOptions } from './reading/options.js';
export type { ColumnUse, ItemSummary, Reading, Sales } from './reading/reading.js';

/**
 * Reads sales of any usual shape, from a file or from rows in memory. If they can be read in more
 * than one way, it throws an `InputError` that shows each reading with the options that choose it.
 */
export async function readSales(source: TableSource, options: SalesOptions = {}): Promise<Sales> {
  const { sheet, encoding, drivers = [] } = options;
  const { salesColumn, stockColumn, soldOutColumn, dateColumn } = options;
  const named = [salesColumn, stockColumn, soldOutColumn, dateColumn].flatMap(
    (names) => names ?? [],
  );
  const keep = [...drivers, ...named, ...named.flatMap((names) => names.split(','))];
  const request = { what: 'sales file', sheet, encoding, keep, fits: hasDates };
  const tables = await openTables(source, request);
  const [first, ...others] = tables;
  const sheets = others.map((table) => ({ sheet: table.sheet! }));
  if (others.length > 0)
    warnOfSheets(first, others, `To read another, give ${flagsOf(sheets[0])}.`);
  const read = async (choice: Choice): Promise<Sales> => {
    const table = tables.find((one) => one.sheet === choice.sheet) ?? first;
    try {
      return await salesIn(copyOf(table), { ...options, ...choice });
    } catch (error) {
      // The first sheet with dates may be a list of customers or a calendar.
      const answered = choice.sheet !== undefined || others.length === 0;
      if (answered || !(error instanceof InputError) || error instanceof Ambiguity) throw error;
      const problem = `${error.message} That is on the sheet ${quoted(first.sheet!)}, and another may hold the sales.`;
      throw new Ambiguity(new InputError(problem), sheets);
    }
  };
  return readOrAsk(read).catch((error: unknown) => {
    // Headers in a wrongly guessed code page are often the cause.
    const guess = first.warnings.find((warning) => warning.includes('--encoding'));
    throw guess && error instanceof InputError
      ? new InputError(`${error.message}\n${guess}`)
      : error;
  });
}

async function salesIn(table: Table, options: SalesOptions): Promise<Sales> {
  const { inStock, period, decimal } = options;
  reserveDrivers(table, options.drivers);
  const layout = layoutOf(table, options, 'sales');
  const keyColumns = layout.keys.map(({ name }) => name);
  const grid = withUnsoldReturns(table, fillGrid(table, layout, decimal));
  const sellOuts = sellOutsOf(table, layout, grid, options);
  const drivers = readDrivers(table, layout, options);
  let fine = recordsOf(table, layout, grid, sellOuts, drivers);
  if (inStock !== undefined) {
    table.warnings.push(
      ...(await markOutOfStock(inStock, fine, { ...options, preferred: keyColumns })),
    );
  }
  if (!options.allItems) fine = { ...fine, items: withoutNonGoods(table, layout, fine.items) };
  const records = period === undefined ? fine : regroup(table, fine, period);
  floorAtZero(table, records);
  if (records !== fine) floorAtZero({ ...table, notes: [] }, fine);

  const facts = {
    showsSellOuts: sellOuts !== undefined || inStock !== undefined,
    transactions: fine.transactions,
    ...(drivers.series.length > 0 && { drivers: drivers.series.map(({ name }) => name) }),
  };
  const history = historyOf(records, facts);
  const finer = records === fine ? undefined : historyOf(fine, facts);
  const problems = [
    unfinishedPeriodWarning(finer ?? history),
    ...giveawayWarnings(history),
    history.showsSellOuts ? undefined : noSignOfSellOuts(layout),
  ];
  for (const problem of problems) if (problem) warn(table, problem);

  const uses = usesOf(layout, drivers.columns);
  const unused = table.columns.filter((column) => !uses.has(column));
  const possible = options.drivers ? [] : possibleDrivers(layout, unused);
  if (possible.length > 0) table.notes.push(driverAdvice(possible));
  const reading = {
    warnings: table.warnings,
    notes: table.notes,
    shape: layout.shape,
    columns: columnUses(table, uses),
    keyColumns,
    items: summarizeItems(history, records),
    missingDrivers: drivers.missing,
    possibleDrivers: possible,
  };
  return {
    history,
    finer,
    reading: { summary: summaryOf(table.path, history, reading), ...reading },
  };
}
