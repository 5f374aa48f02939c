import { FILE_LIMITS } from '../../files/limits.js';
import { quoted } from '../../files/messages.js';
import { isBlank, otherMark, parseNumber, type DecimalMark } from '../../files/number-text.js';
import { UNCALCULATED } from '../../files/workbook-numbers.js';
import { label, rowFault, type Column, type Table } from './table.js';
import { saysClosed } from './truth.js';

/** What the values of some columns say about their decimal mark. */
export interface Evidence {
  /** How many values are numbers with this mark only. */
  readonly proofs: Record<DecimalMark, number>;
  /** Values such as 1.234, which are numbers either way. */
  readonly open: { column: Column; code: number }[];
  /** The largest number written in digits alone. */
  largestPlain: number;
}

/**
 * For each column, the number that each of its values stands for, NaN for a blank. The columns
 * hold one kind of thing, so they share a decimal mark. The given one holds wherever a value
 * can be read in two ways.
 */
export function numbersOf(
  table: Table,
  columns: readonly Column[],
  given?: DecimalMark,
  most: number = FILE_LIMITS.quantity,
): Float64Array[] {
  const { proofs, open } = evidenceOf(columns);
  const mark = (open.length > 0 && given) || (proofs[','] > proofs['.'] ? ',' : '.');
  return columns.map((column) =>
    Float64Array.from(column.values, (text, code) => {
      if (isBlank(text) || saysClosed(text)) return NaN;
      const value = column.numberCells.has(text) ? Number(text) : parseNumber(text, mark);
      if (value <= most && value >= -FILE_LIMITS.quantity) return value;
      if (text === UNCALCULATED) {
        throw rowFault(
          table,
          column.codes.indexOf(code),
          `${label(column)} has ${text}, which is not a number. Open the workbook in a spreadsheet and save it, so that its formulas are computed.`,
        );
      }
      const problem = !Number.isNaN(value)
        ? `is past the limit of ${FILE_LIMITS.quantity.toLocaleString('en-US')}. Correct it.`
        : Number.isNaN(parseNumber(text, otherMark(mark)))
          ? 'is not a number. Correct it, or leave the cell empty.'
          : `is not a number with the decimal mark "${mark}". Correct it.`;
      throw rowFault(
        table,
        column.codes.indexOf(code),
        `${quoted(text)} in ${label(column)} ${problem}`,
        ...(problem.includes('decimal') ? ['decimal'] : []),
      );
    }),
  );
}

export function evidenceOf(columns: readonly Column[]): Evidence {
  const evidence: Evidence = { proofs: { '.': 0, ',': 0 }, open: [], largestPlain: -1 };
  for (const column of columns) {
    // The first values of a long column prove as much as all, if they prove anything.
    column.values.forEach((text, code) => {
      if (code > 10_000 && evidence.proofs['.'] + evidence.proofs[','] > 100) return;
      if (column.numberCells.has(text)) return;
      const point = parseNumber(text, '.');
      if (!/[.,]/.test(text)) {
        if (/^-?\d+$/.test(text)) evidence.largestPlain = Math.max(evidence.largestPlain, point);
        return;
      }
      const [byPoint, byComma] = [point, parseNumber(text, ',')].map(Number.isFinite);
      if (byPoint && byComma) evidence.open.push({ column, code });
      else if (byPoint || byComma) evidence.proofs[byPoint ? '.' : ',']++;
    });
  }
  return evidence;
}
