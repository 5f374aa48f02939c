import type { AgentBacktest, Backtest } from '../../plan/results.js';
import { between } from '../html/numbers.js';
import { counted, MISSING, percent, plainText, textTable } from '../text.js';
import { moneyFormat, units } from './numbers.js';

/** The agents asked for, and the baseline after them if it was not. */
export function everyAgent({ agents, baseline }: Backtest): readonly AgentBacktest[] {
  return agents.includes(baseline) ? agents : [...agents, baseline];
}

export function replayedSpan({ dates, frequency, baseline }: Backtest): string {
  const span = `${counted(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}`;
  return `Replayed ${span}, for ${counted(baseline.items.length, 'item')}.`;
}

export function biasNote({ soldOutPeriods, recordedPeriods, frequency }: Backtest): string | null {
  if (soldOutPeriods === 0) return null;
  const count = `${units(soldOutPeriods)} of ${counted(recordedPeriods, `item-${frequency}`)}`;
  return (
    `In ${count} (${percent(soldOutPeriods / recordedPeriods)}) the recorded sales were themselves cut by a sell-out. ` +
    'The replay takes them for demand, so it understates lost sales and overstates leftovers. ' +
    'That bias favours agents that order less.'
  );
}

export function newItemsNote({ newItems, dates }: Backtest): string | null {
  if (newItems.length === 0) return null;
  const names =
    newItems
      .slice(0, 5)
      .map((item) => plainText(item))
      .join(', ') + (newItems.length > 5 ? ', …' : '');
  return `With no sale before ${dates[0]} to go by, agents may never stock ${counted(newItems.length, 'item')}: ${names}.`;
}

export function agentTable(result: Backtest): { header: string[]; rows: string[][] } {
  const agents = everyAgent(result);
  const money = moneyFormat(Math.max(...agents.map(({ totalCost }) => totalCost)));
  return {
    header: ['Agent', 'Cost', 'Saving', '95% interval', 'Fill rate', 'Waste'],
    rows: agents.map(({ label, totalCost, saving, fillRate, waste }) => [
      label,
      money(totalCost),
      saving ? percent(saving.share) : 'baseline',
      saving ? between(saving.shareInterval, percent) : MISSING,
      percent(fillRate),
      units(waste),
    ]),
  };
}

/** A sentence for each agent, on its fill rate and waste against the baseline's. */
export function pairedNotes({ agents, baseline }: Backtest): string[] {
  const signed = (text: string): string => (text.startsWith('-') ? text : `+${text}`);
  const points = (share: number): string =>
    signed(percent(Math.max(-1, Math.min(1, share))).slice(0, -1));
  return agents.flatMap(({ label, saving, waste }) => {
    if (!saving?.fillRateInterval) return [];
    const wasted = between(saving.wasteInterval, (value) => signed(units(Math.round(value) + 0)));
    const spoils = waste + baseline.waste > 0 ? `, and waste by ${wasted} units` : '';
    return `${label} changes the fill rate by ${between(saving.fillRateInterval, points)} points${spoils}.`;
  });
}

export function intervalNote({ baseline }: Backtest): string {
  return baseline.items.length > 1
    ? `Intervals are 95%, paired with ${baseline.label} across items.`
    : 'Intervals are across items, so one item gives none.';
}

export function backtestText(result: Backtest): string {
  const { header, rows } = agentTable(result);
  const notes = [...pairedNotes(result), intervalNote(result)].join('\n');
  const bias = biasNote(result)?.replaceAll('. ', '.\n');
  return [replayedSpan(result), textTable(header, rows), notes, bias, newItemsNote(result)]
    .filter(Boolean)
    .join('\n\n');
}
