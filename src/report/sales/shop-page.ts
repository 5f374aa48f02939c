import type { Traces } from '../../forecast/trace.js';
import {
  folded,
  html,
  note,
  page,
  reproduce,
  section,
  table,
  type Content,
  type Origin,
  type Table,
} from '../html/page.js';
import { shopFigure } from './history-figure.js';
import { SHOP_STYLE } from './shop-style.js';

/** Rows in view at first, and in each folded table after them. */
const FIRST_ROWS = 40;
const FOLDED_ROWS = 200;

export interface PageContext {
  /** The sales file. */
  readonly path: string;
  readonly traces: Traces;
  readonly warnings: readonly string[];
  readonly origin: Origin;
  /** For data that is not the shop's own. */
  readonly credit?: string;
}

/** A row for every item. Folded rows cost a browser nothing, and its search still finds them. */
export function foldedTable({ header, rows }: Table): Content {
  const parts: Content[] = [table({ header, rows: rows.slice(0, FIRST_ROWS) })];
  for (let first = FIRST_ROWS; first < rows.length; first += FOLDED_ROWS) {
    const some = rows.slice(first, first + FOLDED_ROWS);
    const summary = `Items ${first + 1} to ${first + some.length} of ${rows.length}`;
    parts.push(folded(summary, table({ header, rows: some })));
  }
  return parts;
}

/** On a phone each row becomes a card, so every cell after the first carries its heading. */
export function cardTable({ header, rows }: Table): Content {
  const labelled = (cell: Content, column: number): Content =>
    column === 0 ? cell : [html`<span class="label">${header[column]}</span>`, cell];
  const cards = rows.map((row) => row.map(labelled));
  return html`<div class="cards">${foldedTable({ header, rows: cards })}</div>`;
}

/** Warnings are written to follow "Warning: ". One that starts with a file's name keeps its case. */
export function asSentence(warning: string): string {
  return warning.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

export function pointList(heading: string, points: readonly Content[]): Content {
  return (
    points.length > 0 &&
    html`<div class="warning">
      <b>${heading}</b>
      <ul>
        ${points.map((point) => html`<li>${point}</li>`)}
      </ul>
    </div>`
  );
}

/** What the pages of a backtest and of a recommendation share. */
export function shopPage(
  title: string,
  finding: Content,
  body: Content,
  { path, traces, origin, credit, warnings }: PageContext,
): string {
  return page({
    title: `${title} ${path}`,
    finding,
    body: [
      SHOP_STYLE,
      body,
      pointList('About the files', warnings.map(asSentence)),
      section('Sales and demand', shopFigure(traces)),
      reproduce(origin, {}, credit && note(credit)),
    ],
  });
}
