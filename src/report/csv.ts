import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** CSV in which text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const options = { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, newline: '\n' };
  return `${Papa.unparse([header, ...rows], options)}\n`;
}
