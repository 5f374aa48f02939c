import type { AgentBacktest, Backtest, Outcome, StockLevels } from '../../plan/backtest/results.js';
import { between } from '../html/numbers.js';
import { counted, MISSING, percent, plainText, textTable } from '../text.js';
import { itemName, moneyFormat, units } from './numbers.js';

/** The agents asked for, and the baseline after them if it was not. */
export function everyAgent({ agents, baseline }: Backtest): readonly AgentBacktest[] {
  return agents.includes(baseline) ? agents : [...agents, baseline];
}

/** One format for all the costs of a backtest. */
export function costFormat(result: Backtest): (cost: number) => string {
  return moneyFormat(Math.max(...everyAgent(result).map(({ totalCost }) => totalCost)));
}

function replayedSpan({ dates, frequency, baseline }: Backtest): string {
  const span = `${counted(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}`;
  return `Replayed ${span}, for ${counted(baseline.items.length, 'item')}.`;
}

export function biasNote({ soldOutPeriods, recordedPeriods, frequency }: Backtest): string | null {
  if (soldOutPeriods === 0) return null;
  const count = `${units(soldOutPeriods)} of ${counted(recordedPeriods, `item-${frequency}`)}`;
  return (
    `In ${count} (${percent(soldOutPeriods / recordedPeriods)}) the recorded sales were themselves cut by a sell-out. ` +
    'The replay takes them for demand, so it understates lost sales and overstates leftovers. ' +
    'That bias favours smaller orders.'
  );
}

export function newItemsNote({ newItems, dates, baseline }: Backtest): string | null {
  if (newItems.length === 0) return null;
  const names =
    newItems
      .slice(0, 5)
      .map((item) => plainText(itemName(baseline.items.find((own) => own.item === item)!)))
      .join(', ') + (newItems.length > 5 ? ', …' : '');
  return `With no sale before ${dates[0]} to go by, ${counted(newItems.length, 'item')} may never be stocked: ${names}.`;
}

export function closingNote(result: Backtest): string | null {
  return result.priced && everyAgent(result).some(({ closingValue }) => closingValue > 0)
    ? 'Stock and open orders left at the end are credited at their order cost.'
    : null;
}

export const SHOP_STOCK_NOTE =
  'Where the shop sold out, the replay knows no demand above its sales, so the other rows sell out less often than they would have.';

export const UNPRICED_NOTE =
  'A service level or a fill rate puts no price on a lost sale, so no saving is shown. For one, give holding and shortage costs.';

export function stockHeader({ frequency, priced }: Backtest): string[] {
  return ['Mean stock', ...(priced ? ['Holding cost'] : []), `Item-${frequency}s sold out`];
}

export function stockCells(levels: StockLevels, result: Backtest): string[] {
  const holding = result.priced ? [costFormat(result)(levels.holdingCost)] : [];
  return [units(levels.meanStock), ...holding, percent(levels.sellOutRate)];
}

/** What stands in the place of costs where they are not money. */
export function meanStockColumns(result: Backtest): Record<string, (own: Outcome) => string> {
  const money = moneyFormat(Math.max(...everyAgent(result).map((own) => own.meanStockValue)));
  return {
    'Mean stock': ({ meanStock }) => units(meanStock),
    ...(everyAgent(result).some(({ meanStockValue }) => meanStockValue > 0) && {
      'At cost': ({ meanStockValue }) => money(meanStockValue),
    }),
  };
}

function agentTable(result: Backtest): string {
  const agents = everyAgent(result);
  const money = costFormat(result);
  const waited = agents.some(
    (own) => percent(own.fillRate) !== percent(own.fillRateFromFirstDelivery),
  );
  const costs: Record<string, (agent: AgentBacktest) => string> = {
    Cost: ({ totalCost }) => money(totalCost),
    ...(closingNote(result) && { 'Net cost': ({ netCost }) => money(netCost) }),
    Saving: ({ saving }) => (saving ? percent(saving.share) : 'baseline'),
    '95% interval': ({ saving }) => (saving ? between(saving.shareInterval, percent) : MISSING),
  };
  const columns: typeof costs = {
    Agent: ({ label }) => label,
    ...(result.priced && costs),
    'Fill rate': ({ fillRate }) => percent(fillRate),
    ...(waited && { 'From first delivery': (own) => percent(own.fillRateFromFirstDelivery) }),
    ...(!result.priced && meanStockColumns(result)),
    Waste: ({ waste }) => units(waste),
  };
  const rows = agents.map((agent) => Object.values(columns).map((cell) => cell(agent)));
  return textTable(Object.keys(columns), rows);
}

function shopStockText(result: Backtest, shopStock: StockLevels): string {
  const rows = everyAgent(result).map((own) => [
    own.label,
    ...stockCells(own.stockLevels!, result),
  ]);
  const table = textTable(
    ['Stock', ...stockHeader(result)],
    [['the shop itself', ...stockCells(shopStock, result)], ...rows],
  );
  return `${table}\n${SHOP_STOCK_NOTE}`;
}

/** A sentence for each agent, on its fill rate and waste against the baseline's. */
function pairedNotes({ agents, baseline }: Backtest): string[] {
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

function intervalNote({ baseline }: Backtest): string {
  return baseline.items.length > 1
    ? `Intervals are 95%, from how the difference to ${baseline.label} varies between items.`
    : 'Intervals come from the differences between items, so one item gives none.';
}

export function backtestText(result: Backtest): string {
  const closing = closingNote(result);
  const notes = [
    ...(closing ? [`${closing} Savings are on that net cost.`] : []),
    ...(result.priced ? [] : [UNPRICED_NOTE]),
    ...pairedNotes(result),
    intervalNote(result),
  ];
  return [
    replayedSpan(result),
    agentTable(result),
    notes.join('\n'),
    result.shopStock && shopStockText(result, result.shopStock),
    biasNote(result)?.replaceAll('. ', '.\n'),
    newItemsNote(result),
  ]
    .filter(Boolean)
    .join('\n\n');
}
