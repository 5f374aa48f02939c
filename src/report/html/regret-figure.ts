import type { Comparison } from '../../sim/results.js';
import { agentStyle } from './colours.js';
import { figure, Quantity } from './figure.js';
import { lineChart } from './line-chart.js';
import { amount } from './numbers.js';
import { section, type Content } from './page.js';

/** Each agent's curve of regret with its band. Nothing if regret was not asked for. */
export function regretFigure({ agents, episodes, warmUp }: Comparison): Content {
  const first = agents[0]?.regret;
  if (!first) return null;
  const { against, periods } = first;
  const others = agents.filter(({ label }) => label !== against);
  const lines = (others.length > 0 ? others : agents).map(({ label, regret }) => {
    const { mean, low, high } = regret!;
    const points = periods.map((x, at) => ({
      x,
      y: mean[at],
      low: low[at] ?? NaN,
      high: high[at] ?? NaN,
    }));
    return { label, points, ...agentStyle(label) };
  });
  const xLabel = warmUp > 0 ? 'Period after the warm-up' : 'Period';
  const yLabel = `Cost so far above ${against}`;
  const band = episodes > 1 ? ' A band is the 95% interval of the mean.' : '';
  const parts = ['', ', low', ', high'];
  return section(
    'Regret over time',
    figure({
      ...lineChart({ title: 'Regret', xLabel, yLabel, including: [0], lines }),
      caption: `Each agent's cost so far, less that of ${against} on the same demand. Where a curve is flat, the agent loses nothing more.${band}`,
      table: {
        header: [xLabel, ...lines.flatMap(({ label }) => parts.map((part) => label + part))],
        rows: periods.map((period, at) => [
          period,
          ...lines.flatMap(({ points: { [at]: point } }) =>
            [point.y, point.low, point.high].map(
              (cost) => new Quantity(cost, (value) => amount(value, 4)),
            ),
          ),
        ]),
        textColumns: [],
      },
    }),
  );
}
