import stringWidth from 'string-width';
import type { AgentStyle } from './colours.js';
import { html, type Markup } from './page.js';

export const FONT_SIZE = 12;
const ROW_HEIGHT = 19;
const KEY_WIDTH = 22;
const SPACING = 14;

/** Paths about the origin. */
const KEYS = {
  circle: 'M-4,0a4,4 0 1 0 8,0a4,4 0 1 0-8,0',
  square: 'M-4,-4h8v8h-8z',
  triangle: 'M0,-5.5L5,3.5H-5z',
  diamond: 'M0,-6L3.6,0L0,6L-3.6,0z',
  cross: 'M-5,-1.7h3.3v-3.3h3.4v3.3h3.3v3.4h-3.3v3.3h-3.4v-3.3h-3.3z',
  star: 'M0,-6L1.4,-1.9H5.7L2.2,.7L3.5,4.9L0,2.3L-3.5,4.9L-2.2,.7L-5.7,-1.9H-1.4z',
  wye: 'M0,-2L3.5,-4L5.2,-1L1.7,1V5H-1.7V1L-5.2,-1L-3.5,-4z',
  ring: 'M-5,0a5,5 0 1 0 10,0a5,5 0 1 0-10,0m1.5,0a3.5,3.5 0 1 1 7,0a3.5,3.5 0 1 1-7,0',
  area: 'M-8,-6h16v12h-16z',
  line: 'M-9,-1h18v2h-18z',
  dashes: 'M-9,-1h4v2h-4zm7,0h4v2h-4zm7,0h4v2h-4z',
  down: 'M0,4L4,-3H-4z',
  tick: 'M-1,-6h2v12h-2z',
} satisfies Record<AgentStyle['symbol'], string> & Record<string, string>;

export interface LegendEntry {
  readonly label: string;
  /** Without one, the entry is a heading for those that follow. */
  readonly colour?: string;
  /** Default: `area`. */
  readonly symbol?: keyof typeof KEYS;
}

/** In ems. A character takes the width of the first pattern that it fits. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijlIJ.,:;' /|]/, 0.34],
  [/[frt()[\]!-]/, 0.42],
  [/[a-ln-vx-z\d_]/, 0.64],
  [/[A-LN-VX-Z]/, 0.79],
  [/[mMW%@…]/, 1],
];
const OTHER_WIDTH = 0.84;

/**
 * There is no browser to measure with. These are the widths of DejaVu Sans, rounded up, because it
 * is the widest font that commonly stands in for Helvetica.
 */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) {
    const [, width] = WIDTHS.find(([pattern]) => pattern.test(character)) ?? [];
    ems += width ?? OTHER_WIDTH * stringWidth(character);
  }
  return Math.ceil(FONT_SIZE * ems);
}

/** Cuts out the middle, because agents' labels often differ only at the end. */
export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = [...text];
  const keeping = (count: number): string =>
    `${letters.slice(0, count).join('')}…${letters.slice(-count).join('')}`;
  let count = Math.min(letters.length >> 1, Math.ceil(width / FONT_SIZE));
  while (count > 1 && textWidth(keeping(count)) > width) count--;
  return keeping(count);
}

/** Rows of keys, as part of the drawing. Plot's own legends are HTML, which a saved SVG would lose. */
export function drawLegend(
  entries: readonly LegendEntry[],
  width: number,
): { markup: Markup[]; height: number } {
  let left = 0;
  let row = 0;
  const markup = entries.map(({ label, colour, symbol = 'area' }) => {
    const indent = colour ? KEY_WIDTH : 0;
    const text = shortened(label, width - indent);
    const length = indent + textWidth(text);
    if (left > 0 && (!colour || left + length > width)) [left, row] = [0, row + 1];
    const place = `translate(${left + 9},${(row + 0.5) * ROW_HEIGHT})`;
    left += length + SPACING;
    const key = colour && html`<path d="${KEYS[symbol]}" fill="${colour}" />`;
    // prettier-ignore
    return html`<g transform="${place}">${key}<text x="${indent - 9}" y="4">${text}</text></g>`;
  });
  return { markup, height: entries.length > 0 ? (row + 1) * ROW_HEIGHT + 6 : 0 };
}
