import { orders, type OrdersOptions } from '../../library/orders.js';
import { openOrdersText } from '../../report/purchasing/open-orders.js';
import type { ShopFlags } from '../shop-flags.js';
import { note, print, printJson } from '../terminal.js';

export type OrdersFlags = ShopFlags<OrdersOptions>;

export async function runOrders(path: string, { json, ...options }: OrdersFlags): Promise<void> {
  const result = await orders(path, options, { note });
  if (json) printJson(result);
  else print(openOrdersText(result.openOrders));
}
