import { plural } from '../files/messages.js';
import { InputError } from '../model/errors.js';
import type { PlannedShop } from '../plan/plan.js';
import { poolsFor } from '../plan/work/pools.js';
import { machine } from '../model/machine.js';

/** What a run keeps for each item, beyond one row of results. */
export interface Extent {
  /** The orders of a backtest, over all its agents and periods. */
  readonly orders?: number;
  /** The periods of a plan. */
  readonly planned?: number;
  readonly report?: boolean;
  readonly workbook?: boolean;
  readonly editable?: boolean;
}

/** Bytes for each item, with the text that is made of the results. */
const BYTES = {
  item: 4_500,
  editable: 4_000,
  order: 60,
  planned: 450,
  report: 25_000,
  workbook: 4_000,
};
/** Bytes for each item of the pool that is being fitted and played. */
const POOLED = 25_000;
/** The share of the free heap that a run may plan to fill. */
const USABLE = 0.9;

/** Refuses a run that would not fit in memory, before any time is spent on it. */
export function checkMemory(shop: PlannedShop, extent: Extent): void {
  const memory = machine().memory?.();
  if (!memory) return;
  const { orders = 0, planned = 0, report = false, workbook = false, editable = false } = extent;
  const { length } = shop.history.items;
  const pooled = poolsFor(shop).reduce((most, pool) => Math.max(most, pool.length), 0);
  const needed =
    POOLED * pooled +
    length *
      (BYTES.item +
        BYTES.order * orders +
        BYTES.planned * planned +
        BYTES.editable * Number(editable) +
        BYTES.report * Number(report) +
        BYTES.workbook * Number(workbook));
  const { used, free, total } = memory;
  const available = USABLE * Math.max(0, Math.min(free, total));
  if (needed <= available) return;
  const megabytes = (bytes: number): string =>
    `${Math.ceil(bytes / 1e6).toLocaleString('en-US')} MB`;
  const fixes = [
    'Split the items over several files',
    orders > 0 && 'replay fewer periods with --from',
    planned > 0 && 'shorten --plan',
    report && 'leave out --report',
    needed < total &&
      `allow more with NODE_OPTIONS=--max-old-space-size=${Math.ceil((2 * needed + used) / 1e6)}`,
  ];
  throw new InputError(
    `Planning ${plural(length, 'item')} would need about ${megabytes(needed)} of memory, and ${megabytes(available)} are available. ${fixes.filter(Boolean).join(', or ')}.`,
  );
}
