import { purchaseCost } from '../../model/costs.js';
import { Inventory, type ShopState } from '../../model/inventory.js';
import { outcomesOf } from '../../model/period.js';
import type { Shop } from '../../model/shop.js';
import type { Chance } from '../../model/supply/chance.js';

/** One way in which an event leaves the pipeline, and the units that it puts on the shelf. */
export interface Delivery {
  readonly pipeline: number;
  readonly units: number;
  readonly chance: number;
}

export interface Purchase {
  readonly cost: number;
  readonly deliveries: readonly Delivery[];
}

/**
 * Numbers the states of the open orders and the supplier. What arrives does not depend on the
 * shelf, so the rule of a period runs once for each of these, and not for each whole inventory.
 */
export class Pipelines {
  /** After the delivery of period 1. */
  readonly opening: Delivery;
  /** Their shelves are empty. */
  private readonly inventories: Inventory[] = [];
  private readonly numbers = new Map<number | string, number>();
  private readonly purchases: (Map<number | string, Purchase> | undefined)[] = [];
  private readonly arrivals: (readonly Delivery[] | undefined)[] = [];

  constructor(private readonly shop: Shop) {
    const initial = { ...shop.initial, stock: 0 };
    const empty = Inventory.opening({ ...shop, shelfLife: undefined, initial });
    [this.opening] = this.after(empty, (inventory) => inventory.receive());
  }

  /** What the shop knows of itself, with this shelf. */
  state(pipeline: number, shelf: Inventory, period: number): ShopState {
    const inventory = this.inventories[pipeline];
    inventory.stock = shelf.stock;
    const state: { -readonly [Field in keyof ShopState]: ShopState[Field] } = inventory.state(
      period,
      this.shop.horizon,
    );
    inventory.stock = 0;
    if (this.shop.shelfLife) state.stockByAge = shelf.state(period, 0).stockByAge;
    return state;
  }

  /** Each order is at most the largest that the shop with this stock may place. */
  afterOrder(pipeline: number, stock: number, order: number, rush: number): Purchase {
    const known = (this.purchases[pipeline] ??= new Map());
    const sharesRoom = this.shop.capacity !== undefined;
    const key = rush === 0 ? order : `${order};${rush};${sharesRoom && stock}`;
    let purchase = known.get(key);
    if (purchase) return purchase;
    let cost = 0;
    const deliveries = this.after(this.inventories[pipeline], (inventory, chance) => {
      inventory.stock = stock;
      const rushed = rush > 0 ? inventory.rush(rush) : 0;
      cost = purchaseCost(this.shop, inventory.place(order, chance), rushed);
      inventory.stock -= stock;
    });
    known.set(key, (purchase = { cost, deliveries }));
    return purchase;
  }

  /** Up to the next period's order. */
  afterPeriod(pipeline: number): readonly Delivery[] {
    return (this.arrivals[pipeline] ??= this.after(
      this.inventories[pipeline],
      (inventory, chance) => {
        inventory.close();
        inventory.receive(chance);
      },
    ));
  }

  private after(
    from: Inventory,
    event: (inventory: Inventory, chance: Chance) => void,
  ): Delivery[] {
    return outcomesOf(from, event).map(({ inventory, chance }) => {
      const units = inventory.stock;
      inventory.stock = 0;
      const key = inventory.key();
      let pipeline = this.numbers.get(key);
      if (pipeline === undefined) {
        this.numbers.set(key, (pipeline = this.inventories.push(inventory) - 1));
        this.purchases.push(undefined);
        this.arrivals.push(undefined);
      }
      return { pipeline, units, chance };
    });
  }
}
