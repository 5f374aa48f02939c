import { join } from 'pathe';
import { listed, plural } from '../../files/messages.js';
import { checkOutputs, writeOutput } from '../../files/output.js';
import { sum } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import type { SalesHistory } from '../../model/history.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';
import { reviseOrders } from '../../plan/orders/revise.js';
import type { ItemPlan } from '../../plan/plan.js';
import { mergeOrders } from '../../plan/purchasing/merge-orders.js';
import { lineKey, recordOrders } from '../../plan/purchasing/order-list.js';
import {
  purchaseOrdersOf,
  recordedOrdersOf,
  type PurchaseOrder,
} from '../../plan/purchasing/purchase-orders.js';
import type { Recommendation } from '../../plan/results.js';
import { itemIndices } from '../../sales/apply/match-items.js';
import type { Observer } from '../observer.js';
import type { OpenShop } from '../open-shop.js';
import { SavedShop } from '../reading/saved-shop.js';
import type { ShopInput } from '../shop-input.js';
import type { Orders } from './item-plans.js';
import { loadOrderList, orderListPath, updateOrderList } from './order-list-file.js';
import { noteExports } from './stale.js';

interface Settings extends OpenShop {
  readonly save?: string;
  readonly record?: boolean;
  readonly recorded?: readonly OrderLine[];
  readonly documents?: string;
}

/** The orders that a shop has recorded, through one run. */
export class OwnOrders {
  private recorded: readonly OrderLine[];
  private readonly shop: string | undefined;

  /** `inputs` are the user's files, which are never written to. */
  constructor(
    private readonly settings: Settings,
    private readonly inputs: readonly string[],
  ) {
    this.shop = settings.recorded ? undefined : (settings.savedShop?.path ?? settings.save);
    if (settings.record && !this.shop) {
      throw new InputError(
        '--record adds to the list of a saved shop, and there is none. Add --save shop.yaml.',
      );
    }
    this.recorded = settings.recorded ?? (this.shop ? loadOrderList(this.shop) : []);
  }

  get listPath(): string | undefined {
    return this.shop && orderListPath(this.shop);
  }

  /** Notes in the list which of its orders the shop's export has taken over. */
  joinedWith({ history, exported }: ShopInput, today: string): Orders {
    // A spreadsheet may have taken the zeros off a code.
    const items = history.items.map(({ item }) => item);
    const found = itemIndices(
      this.recorded.map(({ item }) => item),
      items,
    );
    const named = this.recorded.map((line, at) => ({
      ...line,
      item: items[found[at]] ?? line.item,
    }));
    const { lines, seen } = mergeOrders(exported, named, today);
    const keys = new Set(
      this.recorded.flatMap((line, at) => (seen.has(lineKey(named[at])) ? lineKey(line) : [])),
    );
    if (keys.size > 0 && this.shop) {
      this.update((list) =>
        list.map((line) =>
          keys.has(lineKey(line)) ? { ...line, exportedOn: line.exportedOn ?? today } : line,
        ),
      );
    }
    return { lines, recorded: named };
  }

  linesOn(date: string): OrderLine[] {
    return this.recorded.filter(
      (line) => line.ordered === date && openUnits({ ...line, received: 0 }) > 0,
    );
  }

  valueOn(date: string): number {
    return tidy(
      sum(
        this.linesOn(date).map((line) => openUnits({ ...line, received: 0 }) * (line.price ?? 0)),
      ),
    );
  }

  update(change: (lines: OrderLine[]) => OrderLine[]): void {
    this.recorded = updateOrderList(this.shop!, this.inputs, change);
  }

  /** Records first, so that a crash leaves no document of an order that the list lacks. */
  async place(
    result: Recommendation,
    input: ShopInput,
    { note }: Observer,
  ): Promise<(PurchaseOrder & { recorded: boolean })[]> {
    const { record, documents } = this.settings;
    const fresh = purchaseOrdersOf(result, this.recorded);
    const said = record && this.record(fresh, input);
    if (said) note?.(said);
    const orders = [
      ...recordedOrdersOf(result, this.recorded).map((order) => ({ ...order, recorded: true })),
      ...(record ? [] : fresh).map((order) => ({ ...order, recorded: false })),
    ];
    if (documents === undefined) return orders;
    const { DOCUMENT_FORMATS, documentOf } = await import('../../report/purchasing/documents.js');
    const files = await Promise.all(
      orders.flatMap((order) => DOCUMENT_FORMATS.map((format) => documentOf(order, format))),
    );
    checkOutputs(
      files.map(({ name }) => join(documents, name)),
      this.inputs,
    );
    for (const { name, bytes } of files) writeOutput(join(documents, name), bytes);
    note?.(
      orders.length > 0
        ? `Wrote ${plural(orders.length, 'purchase order')} to ${documents}, each as a page, a workbook and CSV.`
        : 'There is no purchase order to write.',
    );
    return orders;
  }

  private record(orders: readonly PurchaseOrder[], input: ShopInput): string {
    const added = new Set<string | undefined>();
    this.update((list) => {
      const longer = recordOrders(list, orders);
      for (const { number } of longer.slice(list.length)) added.add(number);
      const shop = SavedShop.read(this.shop!);
      const before = shop.toString();
      noteExports(shop, input);
      if (shop.toString() !== before) writeOutput(this.shop!, shop.toString());
      return longer;
    });
    if (added.size === 0) return 'There is no new order to record.';
    return `Recorded ${[...added].join(', ')} in ${this.listPath}.`;
  }
}

/** With the buyer's own quantities, as far as they can still be ordered, and within the budget. */
export function withDraft(
  result: Recommendation,
  drafted: Readonly<Record<string, number>> = {},
  budget: number | undefined,
  own: OwnOrders,
): Recommendation {
  const placed = new Set(own.linesOn(result.orderDate).map(({ item }) => item));
  const open = result.items.filter(({ item, due }) => due && Object.hasOwn(drafted, item));
  const quantities = Object.fromEntries(
    open.map(({ item }) => [item, placed.has(item) ? 0 : drafted[item]]),
  );
  return reviseOrders(result, { quantities, budget });
}

/** A budget needs prices. */
export function budgetWarning(
  budget: number | undefined,
  { items }: SalesHistory,
  plans: readonly ItemPlan[],
): string[] {
  if (budget === undefined) return [];
  const fix = 'Give --order-cost, or an "order cost" in the --items file.';
  if (plans.every(({ terms }) => terms.costs.order === 0)) {
    throw new InputError(`A budget needs prices, and no item has one. ${fix}`);
  }
  const free = items.filter(
    (_, at) => plans[at].terms.costs.order === 0 && !plans[at].listing?.discontinued,
  );
  const names = listed(
    free.map(({ item }) => item),
    5,
  );
  return free.length > 0
    ? [`the budget cannot count items that have no order cost: ${names}. ${fix}`]
    : [];
}
