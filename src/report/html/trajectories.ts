import { sum } from '../../model/arithmetic.js';
import type { Scenario } from '../../model/scenario.js';
import type { Comparison, Details, TracedPeriod } from '../../sim/results.js';
import { counted } from '../text.js';
import { agentName, agentStyle } from './colours.js';
import { figure, Quantity, type FigureTable } from './figure.js';
import { amount, given, tick } from './numbers.js';
import { orderFigure } from './order-chart.js';
import { html, section, type Markup } from './page.js';
import { contenders } from './standing.js';
import { switcher } from './switcher.js';
import {
  believedQuantile,
  hiddenDemand,
  holdsBelief,
  mostHidden,
  trajectoryChart,
} from './trajectory-chart.js';

/** A longer episode is also shown by its start and its end, each `WINDOW` periods long. */
const LONGEST_ALONE = 60;
const WINDOW = 30;
/** Past this, the periods of a whole episode would run together. */
const LONGEST_WHOLE = 130;
/** Fewer episodes are shown where there would be more pictures than this. */
const MOST_PANELS = 30;
const MOST_EPISODES = 3;

function periodTable(periods: readonly TracedPeriod[], { scenario }: Comparison): FigureTable {
  const columns: Record<string, (entry: TracedPeriod) => number | string> = {
    Period: ({ period }) => period,
    ...(holdsBelief(periods) && {
      'Belief, 5%': ({ belief }) => believedQuantile(belief, 0.05),
      'Belief, 95%': ({ belief }) => believedQuantile(belief, 0.95),
    }),
    Order: ({ order }) => order,
    ...(scenario.rush && { Rush: ({ rush = 0 }) => rush }),
    ...(scenario.leadTime > 0 && { Delivered: ({ delivered }) => delivered }),
    'On the shelf': ({ level }) => level,
    Demand: ({ demand }) => demand,
    'Sold out': ({ demand, level }) => (demand >= level ? 'yes' : 'no'),
    ...(scenario.shelfLife !== undefined && { Waste: ({ waste }) => waste }),
    Cost: ({ cost }) => cost,
  };
  const rows = periods.map((entry) =>
    Object.values(columns)
      .map((cell) => cell(entry))
      .map((value) => (typeof value === 'number' ? new Quantity(value, given) : value)),
  );
  return { header: Object.keys(columns), rows, textColumns: [] };
}

function outcome(periods: readonly TracedPeriod[], { discount = 1 }: Scenario): string {
  const sellOuts = periods.filter(({ demand, level }) => demand >= level).length;
  const waste = sum(periods.map((entry) => entry.waste));
  const paid = amount(sum(periods.map(({ cost }) => cost)), 4);
  const unseen = hiddenDemand(periods);
  const parts = [
    sellOuts > 0
      ? `sold out in ${sellOuts} of ${counted(periods.length, 'period')}`
      : 'never sold out',
    unseen > 0 && `never saw ${counted(unseen, 'unit')} of demand`,
    waste > 0 && `threw away ${counted(waste, 'unit')}`,
    `and paid ${paid}${discount < 1 ? ' before discounting' : ''}.`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** The runs of periods to choose among, as `slice` takes them. */
function spansOf(length: number): [start: number, end: number][] {
  const spans: [number, number][] = length <= LONGEST_WHOLE ? [[0, length]] : [];
  if (length > LONGEST_ALONE) spans.push([0, WINDOW], [length - WINDOW, length]);
  return spans;
}

/** The picture that explains censoring, with a switch between agents and episodes. */
export function trajectories(comparison: Comparison, traced: Details['trajectories']): Markup {
  const { agents, scenario } = comparison;
  const spans = spansOf(traced[0][0].length);
  const room = Math.max(1, Math.floor(MOST_PANELS / agents.length / spans.length));
  const count = Math.min(traced[0].length, MOST_EPISODES, room);
  const names = spans.map(([start, end]) => `${tick(start + 1)} to ${tick(end)}`);
  const first = agents.indexOf(contenders(agents, scenario)[0]);
  const choices = [
    {
      label: 'Agent',
      options: agents.map(({ label }) => agentName(label)),
      initial: first,
    },
    {
      label: 'Episode',
      options: Array.from({ length: count }, (_, episode) => episode + 1),
      initial: mostHidden(traced[first].slice(0, count)),
    },
    { label: 'Periods', options: names },
  ];
  const panel = ([place, episode, span]: readonly number[]): Markup => {
    const periods = traced[place][episode].slice(...spans[span]);
    const part = periods.length < scenario.horizon ? `, periods ${names[span]}` : '';
    const { label } = agents[place];
    const title = `${label}, episode ${episode + 1}${part}`;
    const { colour } = agentStyle(label);
    const shelf = figure({
      ...trajectoryChart(title, periods, colour, !scenario.backorders),
      caption: `${title}: ${outcome(periods, scenario)}`,
      table: periodTable(periods, comparison),
    });
    if (!scenario.supply && !scenario.rush) return shelf;
    return html`${shelf}${figure(orderFigure(title, traced[place][episode], periods, scenario, colour))}`;
  };
  const [heading, opening] = scenario.backorders
    ? [
        'Period by period',
        'Unmet demand waits, so the shop sees all of it. Stock below 0 is demand that is waiting.',
      ]
    : [
        'What a sell-out hides',
        'While stock is left over, the shop sees demand exactly. When the shelf sells out, it learns only that demand was at least that high.',
      ];
  return section(
    heading,
    html`<p>
      ${opening} The shading is the agent's own belief: how likely each demand looked to its
      forecaster beforehand. An agent that orders without a belief has none. In any one episode,
      every agent meets the same demand${scenario.supply && ' and the same supply'}.
    </p>`,
    switcher('trajectory', choices, panel),
  );
}
