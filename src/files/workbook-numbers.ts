import { timeCell, withoutNoise, type Cell } from './cells.js';

/** A program that writes a formula may leave it to the spreadsheet to work out. */
export const UNCALCULATED = 'a formula without its result';

/** A workbook stores dates, and codes such as 00120, as numbers. Only their format tells. */
export function numberReader(countsFrom1904: boolean): (value: number, format: string) => Cell {
  // Spreadsheets count days from 1899-12-30, or on old Macs from 1904-01-01.
  const epoch = countsFrom1904 ? -24_107 : -25_569;
  const readers = new Map<string, (value: number) => Cell>();
  return (value, format) => {
    if (!readers.has(format)) readers.set(format, readerOf(format, epoch));
    return readers.get(format)!(value);
  };
}

function readerOf(format: string, epoch: number): (value: number) => Cell {
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, '');
  if (/[dmyh]/i.test(codes)) return dateReader(epoch);
  const digits = /^00+$/.test(codes) ? codes.length : 0;
  return (value) => {
    if (!Number.isInteger(value)) return withoutNoise(value);
    return digits > 0 && value >= 0 ? String(value).padStart(digits, '0') : value;
  };
}

/** A date is a count of days and has no time zone, so reading it as UTC keeps it as written. */
function dateReader(epoch: number): (days: number) => Cell {
  return (days) => {
    if (!(days >= 0 && days < 2.9e6)) return days;
    const time = 1000 * Math.round((days + epoch) * 86_400);
    return days < 1 ? new Date(time).toISOString().slice(11, 19) : timeCell(time);
  };
}
