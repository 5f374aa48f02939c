import type { SalesHistory } from '../sales/history.js';
import { readSales, type Reading } from '../sales/read-sales.js';
import type { SalesFlags } from './sales-flags.js';
import { note, warn } from './terminal.js';

/** Reads a sales file and tells the user, on standard error, how it was read. */
export async function loadSales(
  path: string,
  flags: SalesFlags,
): Promise<{ history: SalesHistory; reading: Reading }> {
  const { history, reading } = await readSales(path, flags);
  note(reading.summary);
  for (const warning of reading.warnings) warn(warning);
  if (flags.period && history.items.some(({ soldOut }) => soldOut.includes(1))) {
    warn(
      `a ${flags.period} counts as sold out if any part of it was. Where short sell-outs are frequent, that overstates demand: compare with "fractile fit" without --period.`,
    );
  }
  return { history, reading };
}
