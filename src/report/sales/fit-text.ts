import type { Assessment } from '../../forecast/assessment.js';
import { MISSING, percent, textTable } from '../text.js';
import { units } from './numbers.js';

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

export function fitText(assessment: Assessment): string {
  const { items, frequency, lostDemand, lostShare } = assessment;
  const table = textTable(
    ['Item', 'Model', 'Mean sales', 'Mean demand', `Next ${frequency}`, 'Sold out', 'Lost', 'Note'],
    items.map((item) => [
      item.item,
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
  return [table, lost, calibrationText(assessment)].join('\n\n');
}
