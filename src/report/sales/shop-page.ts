import type { Traces } from '../../forecast/trace.js';
import {
  folded,
  html,
  page,
  reproduce,
  section,
  table,
  type Content,
  type Origin,
  type Table,
} from '../html/page.js';
import { counted } from '../text.js';
import { shopFigure, SKETCH_STYLE, sketchKey } from './history-figure.js';

/** Rows in view at first, and in each folded table after them. */
const FIRST_ROWS = 40;
const FOLDED_ROWS = 200;

export interface PageContext {
  /** The sales file. */
  readonly path: string;
  readonly traces: Traces;
  readonly warnings: readonly string[];
  readonly origin: Origin;
}

/** A row for every item. Folded rows cost a browser nothing, and its search still finds them. */
export function itemTable(traces: Traces, { header, rows }: Table): Content {
  const parts: Content[] = [sketchKey(traces), table({ header, rows: rows.slice(0, FIRST_ROWS) })];
  for (let first = FIRST_ROWS; first < rows.length; first += FOLDED_ROWS) {
    const some = rows.slice(first, first + FOLDED_ROWS);
    const summary = `Items ${first + 1} to ${first + some.length} of ${rows.length}`;
    parts.push(folded(summary, table({ header, rows: some })));
  }
  return parts;
}

/** What the pages of a backtest and of a recommendation share. */
export function shopPage(
  title: string,
  finding: Content,
  body: Content,
  context: PageContext,
): string {
  const { path, traces, warnings, origin } = context;
  const list = html`<ul>
    ${warnings.map((text) => html`<li>${text}</li>`)}
  </ul>`;
  return page({
    title: `${title} ${path}`,
    finding,
    body: [
      SKETCH_STYLE,
      body,
      section('Sales and demand', shopFigure(traces)),
      warnings.length > 0 &&
        section(`${counted(warnings.length, 'warning')} about the input`, list),
      reproduce(origin),
    ],
  });
}
