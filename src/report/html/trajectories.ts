import type { Comparison, Details, TracedPeriod } from '../../sim/results.js';
import { counted } from '../text.js';
import { agentName, agentStyle } from './colours.js';
import { figure } from './figure.js';
import { amount, given, tick } from './numbers.js';
import { html, type Markup, type Table } from './page.js';
import { contenders } from './standing.js';
import { switcher } from './switcher.js';
import { believedQuantile, hiddenDemand, mostHidden, trajectoryChart } from './trajectory-chart.js';

/** A longer episode is also shown by its start and its end, each `WINDOW` periods long. */
const LONGEST_ALONE = 60;
const WINDOW = 30;
/** Past this, the periods of a whole episode would run together. */
const LONGEST_WHOLE = 130;
/** Fewer episodes are shown where there would be more pictures than this. */
const MOST_PANELS = 30;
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
  const [sellOuts, waste] = [total(({ soldOut }) => Number(soldOut)), total(({ waste }) => waste)];
  const unseen = hiddenDemand(periods);
  const parts = [
    sellOuts > 0
      ? `sold out in ${sellOuts} of ${counted(periods.length, 'period')}`
      : 'never sold out',
    unseen > 0 && `never saw ${counted(unseen, 'unit')} of demand`,
    waste > 0 && `threw away ${counted(waste, 'unit')}`,
  ];
  return `${parts.filter(Boolean).join(', ')}, and paid ${amount(
    total(({ cost }) => cost),
    4,
  )}.`;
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
      options: agents.map(({ label }, place) => agentName(label, place)),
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
    const title = `${agents[place].label}, episode ${episode + 1}${part}`;
    return figure({
      ...trajectoryChart(title, periods, agentStyle(place).colour),
      caption: `${title}: ${outcome(periods)}`,
      table: periodTable(periods, comparison),
    });
  };
  return html`<p>
      While stock is left over, the shop sees demand exactly. When the shelf sells out, it learns
      only that demand was at least that high. The shading is the belief: how likely each demand
      looked beforehand, by the ${scenario.assumedDemand ? 'assumed' : "scenario's"} model and the
      sales so far. In any one episode, every agent meets the same demand.
    </p>
    ${switcher('trajectory', choices, panel)}`;
}
