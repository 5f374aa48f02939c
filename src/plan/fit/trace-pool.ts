import { fitRecord } from '../../forecast/assessment.js';
import { ShopRecord } from '../../forecast/records.js';
import { tracesOf, type Traces } from '../../forecast/trace.js';
import type { PlannedShop, Progress } from '../plan.js';

/** The items' last periods as recorded, with the demand behind their sell-outs, to be drawn. */
export function tracePool({ history, days = history }: PlannedShop, progress?: Progress): Traces {
  const { length } = days.dates;
  return tracesOf(fitRecord(new ShopRecord(days), length, 0, progress), length);
}
