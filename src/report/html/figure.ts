import { toCsv } from '../csv.js';
import { MISSING } from '../text.js';
import { folded, html, table, type Content, type Markup, type Table } from './page.js';
import { drawChart, type Chart } from './svg.js';

/** In pixels: the page's column, and a phone's. */
export const WIDE = 760;
export const NARROW = 350;
/** A white margin around a drawing in a file, so that it reads on a dark page too. */
const PADDING = 14;
const LONGEST_NAME = 60;

/** A number in a figure's table. The page shows it rounded, and the CSV file has it in full. */
export class Quantity {
  readonly value: number | null;

  constructor(
    value: number | null | undefined,
    private readonly format: (value: number) => string,
  ) {
    this.value = Number.isFinite(value) ? value! : null;
  }

  toString(): string {
    return this.value === null ? MISSING : this.format(this.value);
  }
}

export interface FigureTable extends Omit<Table, 'rows'> {
  readonly rows: readonly (readonly (Content | Quantity)[])[];
}

export interface Figure extends Chart {
  readonly caption: Content;
  /** The numbers that are drawn. */
  readonly table: FigureTable;
  /** Draws it once, at this width, for a page with hundreds of figures. Default: wide and narrow. */
  readonly width?: number;
}

function fileName(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['figure'];
  return [...words.join('-')].slice(0, LONGEST_NAME).join('');
}

/** A chart as the text of an SVG file. */
export function svgFile(chart: Chart): string {
  return `${drawChart(chart, WIDE, PADDING)}\n`;
}

function csvFile({ header, rows }: FigureTable): string {
  const cells = rows.map((row) =>
    row.map((cell) => (cell instanceof Quantity ? cell.value : String(cell))),
  );
  return toCsv(header.map(String), cells);
}

/** A plot as inline SVG, with its caption, its numbers and a button that saves it. */
export function figure(content: Figure): Markup {
  const { title, caption, width } = content;
  const name = fileName(title);
  const rows = content.table.rows.map((row) =>
    row.map((cell) => (cell instanceof Quantity ? String(cell) : cell)),
  );
  return html`<figure>
    <div class="wide">${drawChart(content, width ?? WIDE)}</div>
    ${width === undefined && html`<div class="narrow">${drawChart(content, NARROW)}</div>`}
    <figcaption>${caption}</figcaption>
    <div class="tools">
      ${folded('Show the numbers', table({ ...content.table, rows }))}
      <button type="button" data-file="${name}.svg" hidden>Save as SVG</button>
    </div>
  </figure>`.attaching(
    { name: `${name}.svg`, text: () => svgFile(content) },
    { name: `${name}.csv`, text: () => csvFile(content.table) },
  );
}
