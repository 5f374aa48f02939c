import type { Assessment } from '../../forecast/assessment.js';
import type { Effect } from '../../forecast/effects/summary.js';
import { MISSING, percent, plainText, textTable } from '../text.js';
import { itemName, units } from './numbers.js';

function calibrationText({ calibration, heldOutFrom }: Assessment): string {
  if (calibration.every(({ covered }) => covered === null)) {
    return 'Too few periods show demand in full to check the percentiles.';
  }
  const table = textTable(
    ['Percentile', ...calibration.map(({ percentile }) => percent(percentile, 0))],
    [['Demand stayed within it', ...calibration.map(({ covered }) => percent(covered))]],
  );
  const hidden = calibration.some(({ covered }) => covered === null);
  const dash = hidden ? '\nA dash means that the shelf was seldom stocked that high.' : '';
  return `Calibration from ${heldOutFrom} on, each period forecast from those before it:\n\n${table}${dash}`;
}

/** To two digits, or to three near 1, where two would show no effect. */
function times(factor: number): string {
  return factor >= 100 ? factor.toFixed(0) : factor.toFixed(factor < 2 ? 2 : 1);
}

function effectText({ change, factor, interval, extremes }: Effect): string {
  const subject = change[0].toUpperCase() + change.slice(1);
  if (factor === null || interval === null) {
    return `${subject} has not occurred in the sales, so its effect is unknown.`;
  }
  const [low, high] = interval;
  const chance = low < 1 && high > 1 ? ', which may be chance' : '';
  const ends = extremes.map((end) => `${times(end.factor)} for ${end.item}`);
  const range = ends.length > 0 ? ` Items differ, from ${ends.join(' to ')}.` : '';
  return `${subject} multiplies demand by ${times(factor)} (${times(low)} to ${times(high)})${chance}.${range}`;
}

function effectsText({ effects }: Assessment): string[] {
  const lines = effects.map((effect) => `  ${plainText(effectText(effect))}`);
  return lines.length > 0 ? [['Effects, with 95% intervals:', ...lines].join('\n')] : [];
}

export function fitText(assessment: Assessment): string {
  const { items, frequency, lostDemand, lostShare } = assessment;
  const table = textTable(
    ['Item', 'Model', 'Mean sales', 'Mean demand', `Next ${frequency}`, 'Sold out', 'Lost', 'Note'],
    items.map((item) => [
      itemName(item),
      item.family ?? MISSING,
      units(item.meanSales),
      units(item.meanDemand),
      units(item.nextDemand),
      units(item.soldOut),
      percent(item.lostShare),
      item.thinHistory ? 'thin history' : '',
    ]),
    [0, 1, 7],
  );
  const lost =
    lostDemand > 0
      ? `Sell-outs lost about ${units(Math.round(lostDemand))} units, ${percent(lostShare)} of demand.`
      : 'No demand is known to have been lost to sell-outs.';
  return [table, lost, ...effectsText(assessment), calibrationText(assessment)].join('\n\n');
}
