export type DecimalMark = '.' | ',';

const NO_VALUE =
  /^(|[-–—.?]+|n\.?\/?a\.?|nan|null|none|nil|<na>|#n\/?[av]|#н\/д|#n\/d|k\. ?a\.?|\\n|missing)$/i;

/** Whether a cell is empty, or holds what programs write for an empty one. */
export function isBlank(text: string): boolean {
  return text.length < 8 && NO_VALUE.test(text);
}

const PLAIN = /^-?\d{1,15}$/;
const DECIMAL = { '.': /^-?\d{1,15}\.\d+$/, ',': /^-?\d{1,15},\d+$/ };
const SIGNS =
  '(?:r|us|[acn])?\\p{Sc}|eur|usd|gbp|chf|(?:pln|czk|inr|kr\\.?)(?!\\d)|kč|zł|rs\\.|руб\\.?';
const CURRENCY = RegExp(`^(${SIGNS}) ?| ?(${SIGNS})$`, 'giu');
const UNIT =
  /(?<=\d) ?(x|pcs?|pieces?|units?|ea(ch)?|nos?|stk?|st(ü|ue)ck|und?|uds?|pz|szt|шт|kg|cups?|packs?|box(es)?|bottles?|cases?|cartons?|ctn|doz(en)?)\.?$/i;
const WRITTEN = {
  '.': /^(\d{1,3}(,\d{3})+|\d{1,2}(,\d\d)+,\d{3}|\d{1,3}([ '’]\d{3})+|\d*)(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^(\d{1,3}(\.\d{3})+|\d{1,3}([ '’]\d{3})+|\d*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The number in a cell, given the decimal mark. NaN if it holds anything else. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (PLAIN.test(text)) return Number(text);
  if (DECIMAL[mark].test(text)) return Number(mark === '.' ? text : text.replace(',', '.'));
  if (text.length > 40) return NaN;
  if (/[０-９]/.test(text)) return parseNumber(text.normalize('NFKC'), mark);
  // Accounts write a negative number in brackets, or with the sign behind it.
  const negative = /^[-−–] ?(.*)$|^\((.*)\)$|^(.*\d)-$/.exec(text.replace(CURRENCY, ''));
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, '');
  const digits = unsigned.replace(CURRENCY, '').replace(UNIT, '');
  if (!/^[.,]?\d/.test(digits) || /^0[.,]\d{3}/.exec(digits)?.[0][1] === otherMark(mark))
    return NaN;
  if (!WRITTEN[mark].test(digits)) return NaN;
  const value = Number(digits.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
  return negative ? -value : value;
}

/** Quicker than parsing, and the same with either decimal mark. NaN without a digit. */
export function signOf(text: string): number {
  if (!/[1-9]/.test(text)) return text.includes('0') ? 0 : NaN;
  return /^\D*[-−–(]|-$/.test(text) ? -1 : 1;
}

export function hasCurrency(text: string): boolean {
  return text.search(CURRENCY) >= 0;
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

export function isNumber(text: string): boolean {
  return !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ','));
}
