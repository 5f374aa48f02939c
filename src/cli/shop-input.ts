import { sum } from '../model/arithmetic.js';
import { InputError } from '../model/errors.js';
import { counted } from '../report/text.js';
import type { SalesHistory } from '../sales/history.js';
import { readItemTerms, readStock, type ItemStock, type ItemTerms } from '../sales/item-tables.js';
import type { ItemPlan, Progress } from '../plan/plan.js';
import { checkOutputs } from '../files/output.js';
import { loadSales } from './sales-input.js';
import type { ShopFlags } from './shop-flags.js';
import { termsOf } from './shop-terms.js';
import { progressOf, warn } from './terminal.js';

export interface ShopInput {
  readonly history: SalesHistory;
  /** What the user has been warned of, for a report to repeat. */
  readonly warnings: readonly string[];
  /** Each item's terms and stock. `fallback` serves where there are no flags. */
  plans(fallback?: ShopFlags): ItemPlan[];
}

export function inputsOf(path: string, flags: ShopFlags): (string | undefined)[] {
  return [path, flags.inStock, flags.items, flags.stock];
}

function checkFlags({
  stock,
  onHandColumn,
  onOrderColumns,
  serviceLevel,
  shortage,
}: ShopFlags): void {
  if (stock === undefined && (onHandColumn ?? onOrderColumns) !== undefined) {
    const flag = onHandColumn === undefined ? '--on-order-columns' : '--on-hand-column';
    throw new InputError(`${flag} is about a stock file, and there is none. Add --stock FILE.`);
  }
  if (serviceLevel !== undefined && shortage !== undefined) {
    throw new InputError('--service-level stands in place of --shortage. Give one of the two.');
  }
}

/** No order is on its way for longer than the lead time. Any said to be arrives with the last. */
function withinLeadTime({ onHand, onOrder }: ItemStock, leadTime: number): ItemStock {
  const late = sum(onOrder.slice(leadTime));
  if (leadTime === 0) return { onHand: onHand + late, onOrder: [] };
  const due = onOrder.slice(0, leadTime);
  return { onHand, onOrder: late > 0 ? due.with(-1, due[leadTime - 1] + late) : due };
}

/** Reads the sales, items and stock files, after checking that no output would replace one. */
export async function loadShop(
  path: string,
  flags: ShopFlags,
  outputs: readonly (string | undefined)[],
): Promise<ShopInput> {
  checkFlags(flags);
  checkOutputs(outputs, inputsOf(path, flags));
  const { history, reading } = await loadSales(path, flags);
  const warnings = [...reading.warnings];
  const tell = (...texts: string[]): void => {
    texts.forEach(warn);
    warnings.push(...texts);
  };
  const items = history.items.map(({ item }) => item);
  const known = { items, keyColumns: reading.keyColumns, decimal: flags.decimal };
  let terms = new Map<string, ItemTerms>();
  let stock = new Map<string, ItemStock>();
  if (flags.items !== undefined) {
    const read = await readItemTerms(flags.items, { ...known, frequency: history.frequency });
    tell(...read.warnings);
    terms = read.terms;
  }
  if (flags.stock !== undefined) {
    const onOrderColumns = flags.onOrderColumns?.split(',').map((name) => name.trim());
    const read = await readStock(flags.stock, {
      ...known,
      onHandColumn: flags.onHandColumn,
      onOrderColumns,
    });
    tell(...read.warnings);
    stock = read.stock;
  }

  const plans = (fallback?: ShopFlags): ItemPlan[] => {
    let early = 0;
    const all = items.map((item) => {
      const place = flags.items === undefined ? path : `${flags.items}: "${item}"`;
      const own = termsOf(terms.get(item) ?? {}, { ...fallback, ...flags }, place);
      const held = stock.get(item) ?? { onHand: 0, onOrder: [] };
      if (sum(held.onOrder.slice(own.leadTime)) > 0) early++;
      return { terms: own, ...withinLeadTime(held, own.leadTime) };
    });
    if (flags.stock === undefined)
      tell('there is no --stock file, so every item starts with a stock of 0.');
    if (early > 0) {
      tell(
        `${flags.stock}: for ${counted(early, 'item')}, units on order would take longer than the lead time. They count as arriving sooner. Check --lead-time.`,
      );
    }
    return all;
  };
  return { history, warnings, plans };
}

/** A status line for work in several stages, each with its own clock. */
export function stagedProgress(): Progress {
  const stages = new Map<string, (done: number, total: number) => void>();
  return (label, done, total) => {
    if (done === 0 || !stages.has(label)) stages.set(label, progressOf(label));
    stages.get(label)!(done, total);
  };
}
