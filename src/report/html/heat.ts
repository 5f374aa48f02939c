import * as Plot from '@observablehq/plot';

/** A column of a heat map: cell i spans `bottom` + i × `step` to one `step` higher. */
export interface HeatColumn {
  readonly x: number;
  readonly bottom: number;
  readonly step: number;
  /** Undefined where a cell is left blank. */
  readonly colours: readonly (string | undefined)[];
}

/**
 * A heat map as one path for each colour, in which a run of equal cells is one stroke as wide as
 * its column. An element for each cell would make the page ten times as large.
 */
export function heatMarks(columns: readonly HeatColumn[], columnWidth: number): Plot.Markish[] {
  const strokes = new Map<string, [number, number][]>();
  for (const { x, bottom, step, colours } of columns) {
    let start = 0;
    colours.forEach((colour, cell) => {
      if (colour !== colours[start]) start = cell;
      if (!colour || colour === colours[cell + 1]) return;
      if (!strokes.has(colour)) strokes.set(colour, []);
      strokes.get(colour)!.push([x, bottom + start * step], [x, bottom + (cell + 1) * step]);
      strokes.get(colour)!.push([x, NaN]);
    });
  }
  // The overlap closes the hairlines that rounding would leave between columns.
  const strokeWidth = Number((columnWidth + 0.4).toFixed(1));
  return [...strokes].map(([stroke, points]) =>
    Plot.line(points, { stroke, strokeWidth, strokeLinecap: 'butt' }),
  );
}
