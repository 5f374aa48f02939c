import { folded, html, table, type Content, type Markup, type Table } from './page.js';
import { drawChart, type Chart } from './svg.js';

/** In pixels: the page's column, and a phone's. */
export const WIDE = 760;
export const NARROW = 350;

export interface Figure extends Chart {
  readonly caption: Content;
  /** The numbers that are drawn. */
  readonly table: Table;
  /** Draws it once, at this width, for a page with hundreds of figures. Default: wide and narrow. */
  readonly width?: number;
}

function fileName(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['figure'];
  return `${words.slice(0, 12).join('-')}.svg`;
}

/** A plot as inline SVG, with its caption, its numbers and a button that saves it. */
export function figure(content: Figure): Markup {
  const { title, caption, width } = content;
  return html`<figure>
    <div class="wide">${drawChart(content, width ?? WIDE)}</div>
    ${width === undefined && html`<div class="narrow">${drawChart(content, NARROW)}</div>`}
    <figcaption>${caption}</figcaption>
    <div class="tools">
      ${folded('Show the numbers', table(content.table))}
      <button type="button" data-file="${fileName(title)}" hidden>Save as SVG</button>
    </div>
  </figure>`;
}
