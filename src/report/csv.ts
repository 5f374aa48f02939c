import Papa from 'papaparse';
import { plainText } from './text.js';

export type Cell = string | number | boolean | null | undefined;

/**
 * Lines of CSV. Control characters are spelled out, and text that a spreadsheet would run as a
 * formula gets a leading apostrophe.
 */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  const plain = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? plainText(cell) : cell)),
  );
  return `${Papa.unparse(plain, { escapeFormulae: /^\s*[=+\-@]/, newline: '\n' })}\n`;
}

export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return csvLines([header, ...rows]);
}
