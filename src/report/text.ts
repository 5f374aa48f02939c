import stringWidth from 'string-width';

/** Users' text with control and direction characters spelled out, so a terminal only shows it. */
export function plainText(text: string, keepLines = false): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) =>
      keepLines && character === '\n'
        ? character
        : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const MISSING = '–';

/** A fixed number of decimals, with a dash for what is not known and no negative zero. */
export function decimal(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return MISSING;
  return value.toFixed(digits).replace(/^-(?=[0.]*$)/, '');
}

export function percent(share: number | null | undefined, digits = 1): string {
  return share === null || share === undefined ? MISSING : `${decimal(100 * share, digits)}%`;
}

/** "1 period", "1,000 periods". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Measuring Unicode is slow, and most cells have none. */
function widthOf(cell: string): number {
  return /^[ -~®-ſ±–─≤≥]*$/.test(cell) ? cell.length : stringWidth(cell);
}

/** Aligned columns under a rule. `textColumns` lists those set left; numbers are set right. */
export function textTable(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns: readonly number[] = [0],
): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => plainText(cell)));
  const widths = header.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), 0),
  );
  cells.splice(
    1,
    0,
    widths.map((width) => '─'.repeat(width)),
  );
  const pad = (cell: string, column: number): string => {
    const space = ' '.repeat(widths[column] - widthOf(cell));
    return textColumns.includes(column) ? cell + space : space + cell;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
