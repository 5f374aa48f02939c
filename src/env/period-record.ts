import type { Service } from '../model/period.js';
import type { Shop } from '../model/shop.js';
import type { Supplier } from '../model/supply/supplier.js';
import type { LedgerEntry, Observation } from './records.js';

/** The latest period of an environment, from which the ledger and the observations are copied. */
export class PeriodRecord implements Service, LedgerEntry {
  period = 0;
  delivered = 0;
  requested = 0;
  order = 0;
  rush = 0;
  demand = 0;
  level = 0;
  sales = 0;
  soldOut = false;
  waste = 0;
  stock = 0;
  orderingCost = 0;
  holdingCost = 0;
  shortageCost = 0;
  wasteCost = 0;
  salvageCost = 0;
  cost = 0;

  entry(shop: Shop, supplier: Supplier | undefined): LedgerEntry {
    const entry: LedgerEntry = {
      period: this.period,
      order: this.order,
      sales: this.sales,
      soldOut: this.soldOut,
      waste: this.waste,
      stock: this.stock,
      delivered: this.delivered,
      requested: this.requested,
      level: this.level,
      demand: this.demand,
      orderingCost: this.orderingCost,
      holdingCost: this.holdingCost,
      shortageCost: this.shortageCost,
      wasteCost: this.wasteCost,
      salvageCost: this.salvageCost,
      cost: this.cost,
    };
    if (shop.rush) Object.assign(entry, { rush: this.rush });
    if (!shop.supply) return entry;
    const { arrivals, rejected, isDown } = supplier!;
    return Object.assign(entry, { arrivals, rejected, supplierDown: isDown });
  }

  observation(shop: Shop, wasClosed: boolean): Observation {
    const { period, order, sales, soldOut, waste, stock } = this;
    const seen: Observation = { period, order, sales, soldOut, waste, stock };
    if (shop.censored === false) Object.assign(seen, { sales: this.demand, soldOut: false });
    if (shop.rush) Object.assign(seen, { rush: this.rush });
    // As a sell-out at 0, a closed period teaches a belief nothing.
    return wasClosed ? { ...seen, soldOut: true, closed: true } : seen;
  }
}
