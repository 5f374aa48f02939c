/** One item of one purchase order, from the shop's export or from the saved shop's own list. */
export interface OrderLine {
  readonly number?: string;
  readonly supplier?: string;
  readonly item: string;
  readonly quantity: number;
  readonly price?: number;
  /** ISO dates. */
  readonly ordered?: string;
  readonly due?: string;
  readonly receivedOn?: string;
  /** The units that have come, and those that never will. */
  readonly received?: number;
  readonly cancelled?: number;
  /** In the own list: the buyer has received, cancelled or re-dated some of it. */
  readonly changed?: boolean;
  /** In the own list: the order date of the first run that found it in the shop's export. */
  readonly exportedOn?: string;
}

/** From this quantity on, every unit of an order has this price. */
export interface PriceBreak {
  readonly quantity: number;
  readonly price: number;
}

/** Sums and products of prices and weights, without the binary noise in their last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** The units that are still to come. */
export function openUnits({ quantity, received = 0, cancelled = 0 }: OrderLine): number {
  const open = quantity - received - cancelled;
  return open > 1e-9 ? tidy(open) : 0;
}

/** `breaks` are in the order of their quantities. */
export function priceAt(
  { listPrice, breaks }: { listPrice: number; breaks: readonly PriceBreak[] },
  quantity: number,
): number {
  return breaks.findLast((own) => quantity >= own.quantity)?.price ?? listPrice;
}
