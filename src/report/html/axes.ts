import type * as Plot from '@observablehq/plot';
import { shortened, textWidth } from './legend.js';

/** Plot's options for one row to an agent, named on the left. Row `place` is at y = `place`. */
export function agentRows(
  labels: readonly string[],
  width: number,
  rowHeight = 30,
): Plot.PlotOptions {
  const names = labels.map((label) => shortened(label, 0.38 * width));
  return {
    height: labels.length * rowHeight + 52,
    marginTop: 10,
    marginLeft: Math.max(...names.map(textWidth)) + 14,
    marginRight: 24,
    y: {
      type: 'linear',
      domain: [labels.length - 0.5, -0.5],
      ticks: labels.map((_, place) => place),
      tickFormat: (place: number) => names[place],
      tickSize: 0,
      tickPadding: 10,
      label: null,
    },
  };
}

/** A horizontal axis with its label centred below, and ticks that keep apart. */
export function bottomAxis(label: string, format: (value: number) => string): Plot.ScaleOptions {
  return { label, labelAnchor: 'center', labelArrow: 'none', tickFormat: format, tickSpacing: 85 };
}

/** A vertical axis with its label on top, and a grid. */
export function leftAxis(label: string, format: (value: number) => string): Plot.ScaleOptions {
  return { label, labelArrow: 'none', tickFormat: format, tickSpacing: 45, grid: true };
}
