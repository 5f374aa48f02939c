import type { Comparison, Details, TracedPeriod } from '../../sim/results.js';
import { counted } from '../text.js';
import { agentName, agentStyle } from './colours.js';
import { figure } from './figure.js';
import { given, tick } from './numbers.js';
import { html, type Markup, type Table } from './page.js';
import { contenders } from './standing.js';
import { switcher } from './switcher.js';
import { believedQuantile, trajectoryChart } from './trajectory-chart.js';

/** A longer episode is shown by its start and its end, each `WINDOW` periods long. */
const LONGEST_WHOLE = 60;
const WINDOW = 30;
/** Fewer episodes are shown where there would be more pictures than this. */
const MOST_PANELS = 40;
const MOST_EPISODES = 3;

function periodTable(periods: readonly TracedPeriod[], { scenario }: Comparison): Table {
  const columns: Record<string, (entry: TracedPeriod) => string> = {
    Period: ({ period }) => tick(period),
    'Belief, 5% to 95%': ({ belief }) =>
      `${believedQuantile(belief, 0.05)} to ${believedQuantile(belief, 0.95)}`,
    Order: ({ order }) => given(order),
    ...(scenario.leadTime > 0 && { Delivered: ({ delivered }) => given(delivered) }),
    'On the shelf': ({ level }) => given(level),
    Demand: ({ demand }) => given(demand),
    'Sold out': ({ soldOut }) => (soldOut ? 'yes' : 'no'),
    ...(scenario.shelfLife !== undefined && { Waste: ({ waste }) => given(waste) }),
    Cost: ({ cost }) => given(cost),
  };
  const rows = periods.map((entry) => Object.values(columns).map((cell) => cell(entry)));
  return { header: Object.keys(columns), rows, textColumns: [] };
}

function outcome(periods: readonly TracedPeriod[]): string {
  const total = (part: (entry: TracedPeriod) => number): number =>
    periods.reduce((sum, entry) => sum + part(entry), 0);
  const waste = total((entry) => entry.waste);
  const unseen = total(({ demand, sales }) => demand - sales);
  return (
    `sold out in ${total(({ soldOut }) => Number(soldOut))} of ` +
    `${counted(periods.length, 'period')}, never saw ${counted(unseen, 'unit')} of demand, ` +
    `${waste > 0 ? `threw away ${counted(waste, 'unit')}, ` : ''}` +
    `and paid ${tick(total(({ cost }) => cost))}.`
  );
}

/** The picture that explains censoring, with a switch between agents and episodes. */
export function trajectories(comparison: Comparison, traced: Details['trajectories']): Markup {
  const { agents, scenario } = comparison;
  const { length } = traced[0][0];
  const starts = length > LONGEST_WHOLE ? [0, length - WINDOW] : [0];
  const span = length > LONGEST_WHOLE ? WINDOW : length;
  const room = Math.max(1, Math.floor(MOST_PANELS / agents.length / starts.length));
  const episodes = traced[0].slice(0, Math.min(MOST_EPISODES, room));
  const spans = starts.map((start) => `${tick(start + 1)} to ${tick(start + span)}`);
  const choices = [
    {
      label: 'Agent',
      options: agents.map(({ label }, place) => agentName(label, place)),
      initial: agents.indexOf(contenders(agents)[0]),
    },
    { label: 'Episode', options: episodes.map((_, episode) => episode + 1) },
    { label: 'Periods', options: spans },
  ];
  const panel = ([place, episode, part]: readonly number[]): Markup => {
    const periods = traced[place][episode].slice(starts[part], starts[part] + span);
    const title = `${agents[place].label}, episode ${episode + 1}`;
    return figure({
      ...trajectoryChart(title, periods, agentStyle(place).colour),
      caption: `${title}${span < scenario.horizon ? `, periods ${spans[part]}` : ''}: ${outcome(periods)}`,
      table: periodTable(periods, comparison),
    });
  };
  return html`<p>
      While stock is left over, the shop sees demand exactly. When the shelf sells out, it learns
      only that demand was at least that high. The shading is what the
      ${scenario.assumedDemand ? 'assumed' : "scenario's"} model of demand makes of the sales so
      far. In any one episode, every agent meets the same demand.
    </p>
    ${switcher('trajectory', choices, panel)}`;
}
