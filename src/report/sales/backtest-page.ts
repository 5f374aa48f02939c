import * as Plot from '@observablehq/plot';
import type { AgentBacktest, Backtest } from '../../plan/backtest/results.js';
import { leftAxis } from '../html/axes.js';
import { agentStyle } from '../html/colours.js';
import { figure } from '../html/figure.js';
import { tick } from '../html/numbers.js';
import { html, section, type Content, type Markup } from '../html/page.js';
import { percent } from '../text.js';
import { closingNote, costFormat, everyAgent } from './backtest-text.js';
import { DATE_AXIS, itemSketch, sketchKey } from './history-figure.js';
import { itemName, moneyFormat, units } from './numbers.js';
import { cardTable, shopPage, type PageContext } from './shop-page.js';
import { buyersName, savingSentence, standings } from './standings.js';

function savingsFigure(result: Backtest): Markup {
  const { dates, baseline } = result;
  const agents = everyAgent(result);
  const money = costFormat(result);
  const lines = agents.map((own) => {
    let saved = 0;
    const points = own.netCostByPeriod.map((cost, at) => ({
      date: new Date(dates[at]),
      saved: (saved += baseline.netCostByPeriod[at] - cost),
    }));
    const { colour } = agentStyle(own.label);
    return { label: buyersName(own), colour, symbol: 'line' as const, points };
  });
  return figure({
    title: 'Savings against an average of recent sales',
    caption: 'Added up from the first period. A line that rises costs less than the average does.',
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
      header: ['Date', ...agents.map((own) => `Cost: ${buyersName(own)}`)],
      rows: dates.map((date, at) => [date, ...agents.map((own) => money(own.netCostByPeriod[at]))]),
    },
  });
}

function costParts(result: Backtest): Content {
  const money = costFormat(result);
  const parts: Record<string, (own: AgentBacktest) => number> = {
    Buying: ({ orderingCost }) => orderingCost,
    Holding: ({ holdingCost }) => holdingCost,
    'Lost sales': ({ shortageCost }) => shortageCost,
    ...(closingNote(result) && { 'Left at the end': ({ closingValue }) => -closingValue }),
  };
  return cardTable({
    header: ['', ...Object.keys(parts)],
    rows: everyAgent(result).map((own) => [
      buyersName(own),
      ...Object.values(parts).map((part) => money(part(own))),
    ]),
  });
}

function items(
  best: AgentBacktest,
  { baseline, priced }: Backtest,
  { traces }: PageContext,
): Content {
  const money = moneyFormat(baseline.items.reduce((most, own) => Math.max(most, own.netCost), 0));
  const compared = best !== baseline;
  const rows = best.items
    .map((own, at) => ({ own, at, before: baseline.items[at].netCost }))
    .sort((first, second) =>
      priced ? second.before - first.before : second.own.demand - first.own.demand,
    )
    .map(({ own, at, before }) => [
      itemSketch(traces.items[at], itemName(own)),
      priced ? money(own.netCost) : units(own.meanStock),
      ...(compared && priced ? [money(before), money(before - own.netCost)] : []),
      percent(own.fillRateFromFirstDelivery),
      units(own.waste),
    ]);
  const comparison = compared && priced ? ['With an average', 'Saving'] : [];
  const header = ['Item', priced ? 'Cost' : 'Mean stock', ...comparison, 'Demand met', 'Waste'];
  return section(
    `${buyersName(best)}, item by item`,
    sketchKey(traces),
    cardTable({ header, rows }),
  );
}

/** The finding, the standings and the savings of the one agent that played, for the desk. */
export function backtestSummary(result: Backtest): Content {
  const finding = html`<p class="finding">${savingSentence(result, result.agents[0])}</p>`;
  return [finding, standings(result), result.priced && savingsFigure(result)];
}

export function backtestPage(result: Backtest, context: PageContext): string {
  const { baseline } = result;
  const [best = baseline] = everyAgent(result)
    .filter(({ saving }) => saving)
    .sort((first, second) => first.netCost - second.netCost);
  const body = [
    standings(result),
    result.priced && best !== baseline && section('Savings', savingsFigure(result)),
    result.priced && section('Where the cost comes from', costParts(result)),
    items(best, result, context),
  ];
  return shopPage('Backtest of', savingSentence(result, best), body, context);
}
