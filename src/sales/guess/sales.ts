import { isFlag, MEASURE_NAMES } from '../apply/grid.js';
import { layoutOf } from '../apply/layout.js';
import { withoutOverlap } from '../apply/overlap.js';
import type { Subject } from '../apply/wide-layouts.js';
import { STOCK_LEVELS, type Reading } from '../reading/reading.js';
import { findColumn, used } from '../table/names.js';
import type { Column, Table } from '../table/table.js';
import { guessDateColumns } from './date-columns.js';
import { guessOrderFields, guessRows } from './dated-rows.js';
import { guessDates } from './dates.js';
import { listUnused, type GuessRequest } from './draft.js';
import { guessFromFigures, guessOverlap } from './figures.js';
import { guessDecimal } from './formats.js';
import { hasItemColumns } from './item-candidates.js';
import { guessItemColumns } from './item-columns.js';
import { guessLongFlags, guessLongTable, type RowsWithKeys } from './long-table.js';
import { has, moveUse } from './measures.js';

/**
 * Proposes a reading of a table of sales, or of one that says what was in stock. It keeps all that
 * is given, and adds to the table's doubts whatever else a part could be.
 */
export function guessSales(table: Table, given: Reading, request: GuessRequest): Reading {
  const { subject, drivers = [] } = request;
  const reading = structuredClone(given);
  const driverColumns = drivers.flatMap((name) => findColumn(table, name) ?? []);
  for (const column of driverColumns) {
    // A driver has no other use, except as a part of the calendar.
    if (!/^(date|year|month|week|day|closed|open)$/.test(column.role))
      Object.assign(column, { role: 'driver', exact: true });
  }
  guessOrderFields(table, reading);
  const periods = guessDates(table, reading, request.period);
  const rows = periods ? undefined : guessRows(table, reading, request);
  let itemColumns: Column[] | undefined;
  if (!rows) guessDateColumns(table, reading, periods!, request);
  else if (isWide(table, reading, rows, subject))
    itemColumns = guessItemColumns(table, reading, rows, subject);
  else (subject === 'sales' ? guessLongTable : guessLongFlags)(table, reading, rows);
  if (rows) listUnused(table, reading, itemColumns);
  if (table.doubts.some(({ level }) => level === 'question')) return reading;

  const levels = STOCK_LEVELS.filter((use) => has(reading, use));
  if (
    levels.length === 1 &&
    reading.stockIs &&
    (reading.stockIs === 'closing') !== (levels[0] === 'closing')
  ) {
    moveUse(reading, levels[0], reading.stockIs === 'closing' ? 'closing' : 'stock');
  }
  let layout = layoutOf(table, reading, subject, rows?.dated);
  if (subject !== 'sales') return reading;
  const amounts = MEASURE_NAMES.filter((measure) => !isFlag(measure)).map((measure) =>
    layout.tracks.flatMap((track) => (track.measure === measure && track.column) || []),
  );
  guessDecimal(table, reading, [...amounts, ...driverColumns.map((column) => [column])]);
  guessOverlap(table, reading, layout);
  if (reading.overlap !== given.overlap) layout = withoutOverlap(table, layout);
  guessFromFigures(table, reading, layout);
  if (rows) listUnused(table, reading, itemColumns);
  return reading;
}

function isWide(table: Table, reading: Reading, rows: RowsWithKeys, subject: Subject): boolean {
  if (used(table, reading, 'sales').length > 1) return true;
  return reading.shape
    ? reading.shape === 'items as columns'
    : hasItemColumns(table, rows, reading, subject);
}
