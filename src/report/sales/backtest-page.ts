import * as Plot from '@observablehq/plot';
import type { AgentBacktest, Backtest } from '../../plan/results.js';
import { leftAxis } from '../html/axes.js';
import { agentName, agentStyle } from '../html/colours.js';
import { figure } from '../html/figure.js';
import { between, tick } from '../html/numbers.js';
import { html, section, table, type Content, type Markup } from '../html/page.js';
import { percent } from '../text.js';
import {
  agentTable,
  biasNote,
  everyAgent,
  intervalNote,
  newItemsNote,
  pairedNotes,
  replayedSpan,
} from './backtest-text.js';
import { DATE_AXIS, itemSketch } from './history-figure.js';
import { moneyFormat, units } from './numbers.js';
import { itemTable, shopPage, type PageContext } from './shop-page.js';

type Money = (value: number) => string;

function finding(
  { label, saving, totalCost }: AgentBacktest,
  baseline: string,
  money: Money,
): string {
  if (!saving) return `${label} would have cost ${money(totalCost)}.`;
  const { cost, share, shareInterval } = saving;
  const size =
    share === null
      ? money(Math.abs(cost))
      : `${percent(Math.abs(share))} (${money(Math.abs(cost))})`;
  const unclear = shareInterval && shareInterval[0] < 0 && shareInterval[1] > 0;
  const doubt = unclear
    ? ` That may be chance: the saving's interval is ${between(shareInterval, percent)}.`
    : '';
  return `${label} would have cost ${size} ${cost >= 0 ? 'less' : 'more'} than ${baseline}.${doubt}`;
}

function savingsFigure(result: Backtest, money: Money): Markup {
  const { dates, baseline } = result;
  const agents = everyAgent(result);
  const lines = agents.map(({ label, costByPeriod }, place) => {
    let saved = 0;
    const points = costByPeriod.map((cost, at) => ({
      date: new Date(dates[at]),
      saved: (saved += baseline.costByPeriod[at] - cost),
    }));
    return { label, colour: agentStyle(place).colour, symbol: 'line' as const, points };
  });
  return figure({
    title: `Savings against ${baseline.label}`,
    caption: `Added up from the first period. A line that rises costs less than ${baseline.label}.`,
    legend: lines,
    plot: () => ({
      height: 280,
      marginLeft: 60,
      x: DATE_AXIS,
      y: { ...leftAxis('Saved so far', tick), nice: true },
      marks: lines.map(({ points, colour }) =>
        Plot.line(points, {
          x: 'date',
          y: 'saved',
          stroke: colour,
          strokeWidth: 2,
          marker: points.length < 30,
        }),
      ),
    }),
    table: {
      header: ['Date', ...agents.map(({ label }) => `Cost of ${label}`)],
      rows: dates.map((date, at) => [
        date,
        ...agents.map(({ costByPeriod }) => money(costByPeriod[at])),
      ]),
    },
  });
}

function costParts(agents: readonly AgentBacktest[], money: Money): Markup {
  return table({
    header: ['Agent', 'Ordering', 'Holding', 'Lost sales'],
    rows: agents.map(({ label, orderingCost, holdingCost, shortageCost }, place) => [
      agentName(label, place),
      ...[orderingCost, holdingCost, shortageCost].map((cost) => money(cost)),
    ]),
  });
}

function items(best: AgentBacktest, baseline: AgentBacktest, { traces }: PageContext): Content {
  const money = moneyFormat(
    baseline.items.reduce((most, { totalCost }) => Math.max(most, totalCost), 0),
  );
  const compared = best !== baseline;
  const rows = best.items
    .map((own, at) => ({ own, at, before: baseline.items[at].totalCost }))
    .sort((a, b) => b.before - a.before)
    .map(({ own, at, before }) => [
      itemSketch(traces.items[at]),
      money(own.totalCost),
      ...(compared ? [money(before), money(before - own.totalCost)] : []),
      percent(own.fillRate),
      units(own.waste),
    ]);
  const header = [
    'Item',
    'Cost',
    ...(compared ? ['Baseline', 'Saving'] : []),
    'Fill rate',
    'Waste',
  ];
  return section(
    `Items under ${best.label}, the costliest first`,
    itemTable(traces, { header, rows }),
  );
}

/** Each agent against the baseline, with what to bear in mind. */
export function standings(result: Backtest): Content {
  const { header, rows } = agentTable(result);
  return [
    html`<p>
      ${replayedSpan(result)} Each agent saw only the past, and only the sales that its own stock
      allowed.
    </p>`,
    table({
      header,
      rows: rows.map(([label, ...cells], place) => [agentName(label, place), ...cells]),
    }),
    html`<p class="note">${[...pairedNotes(result), intervalNote(result)].join(' ')}</p>`,
    [biasNote(result), newItemsNote(result)].map(
      (text) => text && html`<p class="warning">${text}</p>`,
    ),
  ];
}

export function backtestPage(result: Backtest, context: PageContext): string {
  const { baseline } = result;
  const agents = everyAgent(result);
  const [best = baseline] = agents
    .filter(({ saving }) => saving)
    .sort((a, b) => a.totalCost - b.totalCost);
  const money = moneyFormat(Math.max(...agents.map(({ totalCost }) => totalCost)));
  const body = [
    standings(result),
    best !== baseline && section('Savings', savingsFigure(result, money)),
    section('Where the cost comes from', costParts(agents, money)),
    items(best, baseline, context),
  ];
  return shopPage('Backtest of', finding(best, baseline.label, money), body, context);
}
