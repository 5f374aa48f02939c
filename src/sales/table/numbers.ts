import { FILE_LIMITS } from '../../files/limits.js';
import { Ambiguity, quoted } from '../../files/messages.js';
import { isBlank, otherMark, parseNumber, type DecimalMark } from '../../files/number-text.js';
import { isNumeric, label, rowFault, type Column, type Table } from './table.js';
import { saysClosed } from './truth.js';

/** What the values of some columns say about their decimal mark. */
interface Evidence {
  /** How many values are numbers with this mark only. */
  readonly proofs: Record<DecimalMark, number>;
  /** Values such as 1.234, which are numbers either way. */
  readonly open: { column: Column; code: number }[];
  /** The largest number written in digits alone. */
  largestPlain: number;
}

/**
 * For each column, the number that each of its values stands for, NaN for a blank. The columns
 * hold one kind of thing, so they share a decimal mark.
 */
export function numbersOf(
  table: Table,
  columns: readonly Column[],
  given?: DecimalMark,
): Float64Array[] {
  const mark = given ?? decimalMark(table, columns);
  return columns.map((column) =>
    Float64Array.from(column.values, (text, code) => {
      if (isBlank(text) || saysClosed(text)) return NaN;
      const value = column.numberCells.has(text) ? Number(text) : parseNumber(text, mark);
      if (Math.abs(value) <= FILE_LIMITS.quantity) return value;
      const problem = !Number.isNaN(value)
        ? `is past the limit of ${FILE_LIMITS.quantity.toLocaleString('en-US')}. Correct it.`
        : Number.isNaN(parseNumber(text, otherMark(mark)))
          ? 'is not a number. Correct it, or leave the cell empty.'
          : `is not a number with the decimal mark "${mark}". Correct it, or check --decimal.`;
      throw rowFault(
        table,
        column.codes.indexOf(code),
        `${quoted(text)} in ${label(column)} ${problem}`,
      );
    }),
  );
}

function evidenceOf(columns: readonly Column[]): Evidence {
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

function decimalMark(table: Table, columns: readonly Column[]): DecimalMark {
  const { proofs, open, largestPlain } = evidenceOf(columns);
  if (proofs['.'] + proofs[','] > 0) return proofs[','] > proofs['.'] ? ',' : '.';
  if (open.length === 0 || table.separator === ',') return '.';
  const texts = open.map(({ column, code }) => column.values[code]);
  const written = texts[0].includes(',') ? ',' : '.';
  if (table.separator === undefined && written === '.') return '.';

  const amounts = table.columns.filter(
    (column) =>
      !columns.includes(column) && !/date|month|week|time|item|identifier/.test(column.role),
  );
  const others = evidenceOf(amounts.filter(isNumeric)).proofs;
  if (others['.'] > 0 !== others[','] > 0) return others['.'] > 0 ? '.' : ',';
  // Whole numbers beside them: a format that writes 950 would not write 1.2 as 1.200.
  if (largestPlain >= 0 && largestPlain < 1000) {
    if (texts.some((text) => text.endsWith('0'))) return otherMark(written);
    // Nor do sales jump between 950 and 1.234.
    if (largestPlain >= 100) return otherMark(written);
  }
  const [{ column, code }] = open;
  const [point, comma] = (['.', ','] as const).map((mark) => parseNumber(texts[0], mark));
  const problem = `${quoted(texts[0])} in ${label(column)} could be ${point} or ${comma}.`;
  throw new Ambiguity(rowFault(table, column.codes.indexOf(code), problem), [
    { decimal: '.' },
    { decimal: ',' },
  ]);
}
