import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { INK } from './colours.js';
import { drawLegend, FONT_SIZE, type LegendEntry } from './legend.js';
import { html, type Content, type Markup } from './page.js';

export interface Chart {
  /** What it shows, for screen readers and for the name of the saved file. */
  readonly title: string;
  /** Plot's options at this width, without its `title`, `caption` or `legend`, which are HTML. */
  readonly plot: (width: number) => Plot.PlotOptions;
  readonly legend?: readonly LegendEntry[];
}

const { document } = parseHTML('<!doctype html><html><body></body></html>');
const GEOMETRY = /^(d|transform|c?[xy][12]?|r|width|height)$/;

/** Tenths of a pixel are enough, and halve the size of a drawing. */
function rounded(geometry: string): string {
  return geometry.replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => `${+Number(number).toFixed(1)}`);
}

/** Written out here because linkedom leaves some text unescaped, and its output is not XML. */
function markupOf(node: Node): Content {
  if (node.nodeType !== node.ELEMENT_NODE) return node.textContent;
  const { localName, attributes, childNodes } = node as Element;
  if (localName === 'style') return null;
  const listed = Array.from(attributes, ({ name, value }) => {
    return html` ${name}="${GEOMETRY.test(name) ? rounded(value) : value}"`;
  });
  // prettier-ignore
  return childNodes.length === 0
    ? html`<${localName}${listed}/>`
    : html`<${localName}${listed}>${Array.from(childNodes, markupOf)}</${localName}>`;
}

/** One SVG element with its legend and a white backdrop, valid in a page and as a file. */
export function drawChart({ title, plot, legend = [] }: Chart, width: number, padding = 0): Markup {
  const drawing = Plot.plot({ marginTop: 28, marginBottom: 42, ...plot(width), width, document });
  const keys = drawLegend(legend, width - 8);
  const height = Number(drawing.getAttribute('height')) + keys.height + 4;
  const [outerWidth, outerHeight] = [width, height].map((size) => size + 2 * padding);
  return html`<svg
    xmlns="http://www.w3.org/2000/svg"
    role="img"
    aria-label="${title}"
    width="${outerWidth}"
    height="${outerHeight}"
    viewBox="${-padding} ${-padding} ${outerWidth} ${outerHeight}"
    color="${INK}"
    fill="currentColor"
    font-family="Helvetica, Arial, sans-serif"
    font-size="${FONT_SIZE}"
  >
    <rect
      x="${-padding}"
      y="${-padding}"
      width="${outerWidth}"
      height="${outerHeight}"
      fill="#fff"
    />
    <g aria-label="legend" transform="translate(4,4)">${keys.markup}</g>
    <g text-anchor="middle" transform="translate(0,${keys.height + 4})">
      ${Array.from(drawing.childNodes, markupOf)}
    </g>
  </svg>`;
}
