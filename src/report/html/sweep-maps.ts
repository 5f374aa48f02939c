import { agentName, agentStyle, GREYS } from './colours.js';
import { figure, Quantity } from './figure.js';
import { gridChart, roundBreaks, shading, type GridCell } from './grid-chart.js';
import type { LegendEntry } from './legend.js';
import { given, tick } from './numbers.js';
import type { Markup } from './page.js';
import { sameCost } from './standing.js';
import { valueCell } from './sweep-lines.js';
import type { Measure } from './sweep-measures.js';
import { meanOf, outcomesBy, type Axis, type Series } from './sweep-series.js';
import { switcher } from './switcher.js';

/** Two varied fields to draw. Each cell is a mean over the `others`. */
export interface Plane {
  readonly across: Axis;
  readonly up: Axis;
  readonly others: readonly Axis[];
}

interface MapCell extends GridCell {
  readonly content: Quantity | string;
}

/** By column, then row. */
function gridOf(series: Series, value: Measure['value'], { across, up }: Plane): number[][] {
  const at = outcomesBy(series, [across, up]);
  return across.values.map((x) => up.values.map((y) => meanOf(at(x, y), value)));
}

function mapFigure(
  title: string,
  { across, up, others }: Plane,
  cells: readonly (readonly (MapCell | null)[])[],
  legend: readonly LegendEntry[],
): Markup {
  return figure({
    ...gridChart({
      title,
      across: { label: across.path, values: across.values },
      up: { label: up.path, values: up.values },
      cells,
      legend,
    }),
    caption: [
      `${title}.`,
      others.length > 0 && ` Means over ${others.map(({ path }) => path).join(', ')}.`,
      cells.flat().includes(null) && ' A blank cell has no result.',
    ],
    table: {
      header: [`${across.path} ↓ ${up.path} →`, ...up.values.map(given)],
      rows: cells.map((column, x) => [
        valueCell(across.values[x]),
        ...column.map((cell) => cell?.content ?? new Quantity(null, given)),
      ]),
    },
  });
}

/** A heat map for each agent, all on one scale, with a switch between them. */
export function agentMaps(agents: readonly Series[], measure: Measure, plane: Plane): Markup {
  const grids = agents.map((series) => gridOf(series, measure.value, plane));
  const { colourOf, legend } = shading(roundBreaks(grids.flat(2)), measure.tick ?? tick);
  const cell = (value: number): MapCell | null => {
    if (Number.isNaN(value)) return null;
    const content = new Quantity(value, measure.format);
    return { colour: colourOf(value), text: String(content), content };
  };
  const options = agents.map(({ label }) => agentName(label));
  const panel = ([at]: readonly number[]): Markup => {
    const cells = grids[at].map((column) => column.map(cell));
    const title = `${measure.label} for ${agents[at].label}`;
    return mapFigure(title, plane, cells, [{ label: `${title}:` }, ...legend]);
  };
  return switcher('map', [{ label: 'Agent', options }], panel, { printAll: true });
}

/** Which agent is the cheapest in each cell. */
export function winnerMap(agents: readonly Series[], plane: Plane): Markup {
  const grids = agents.map((series) => gridOf(series, ({ estimatedCost }) => estimatedCost, plane));
  const keys = agents.map(({ label }) => ({ label, colour: agentStyle(label).colour }));
  const tie = { label: 'a tie', colour: GREYS[0] };
  const used = new Set<LegendEntry>();
  const cells = grids[0].map((column, x) =>
    column.map((_, y): MapCell | null => {
      const costs = grids.map((grid) => grid[x][y]);
      const least = Math.min(...costs.filter(Number.isFinite));
      if (least === Infinity) return null;
      const [first, second] = keys.filter((_, at) => sameCost(costs[at], least));
      const key = second ? tie : first;
      used.add(key);
      return { colour: key.colour, text: key.label, content: key.label };
    }),
  );
  const legend = [...keys, tie].filter((key) => used.has(key));
  return mapFigure(
    `The cheapest of ${agents.map(({ label }) => label).join(', ')}`,
    plane,
    cells,
    legend,
  );
}
