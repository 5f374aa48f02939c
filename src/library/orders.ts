import { quoted } from '../files/messages.js';
import { InputError, suggest } from '../model/errors.js';
import { periodAfterSales } from '../plan/orders/order-date.js';
import { changeOrders, type OrderChange } from '../plan/purchasing/order-list.js';
import type { OpenLine } from '../plan/results.js';
import { looseName } from '../sales/apply/match-items.js';
import { RESULT_VERSION } from '../sim/results.js';
import { Warnings, type Observer } from './observer.js';
import { inputsOf, openShop } from './open-shop.js';
import * as is from './option-checks.js';
import { ItemPlans } from './planning/item-plans.js';
import { OwnOrders } from './planning/own-orders.js';
import { dayAfterSales } from './planning/stale.js';
import { loadShop } from './shop-input.js';
import { SHOP_CHECKS } from './shop-options.js';

export interface OrdersOptions {
  /** Each takes the numbers of orders, or `due` for all that were due by the day after the sales. */
  readonly receive?: string | readonly string[];
  readonly cancel?: string | readonly string[];
  readonly redate?: string | readonly string[];
  /** The ISO date on which they came, or on which they are now due. */
  readonly on?: string;
  /** Only this item's lines, and only so many units of them. */
  readonly item?: string;
  readonly quantity?: number;
}

export interface OrdersResult {
  readonly version: typeof RESULT_VERSION;
  readonly warnings: readonly string[];
  /** After the change. */
  readonly openOrders: readonly OpenLine[];
}

const CHECKS = {
  ...SHOP_CHECKS,
  ...{ receive: is.names, cancel: is.names, redate: is.names },
  ...{ on: is.date, item: is.text, quantity: is.number(0) },
};
const ACTIONS = ['receive', 'cancel', 'redate'] as const;

function linesNamed(
  open: readonly OpenLine[],
  numbers: readonly string[],
  { item, quantity }: { item?: string; quantity?: number },
  today: string,
): OpenLine[] {
  const named = numbers.flatMap((name) => {
    if (name === 'due') return open.filter(({ due = today }) => due <= today);
    const lines = open.filter(({ number = '' }) => looseName(number) === looseName(name));
    if (lines.length > 0) return lines;
    const known = [...new Set(open.flatMap(({ number }) => number ?? []))];
    throw new InputError(
      `There is no open order ${quoted(name)}. ${suggest(name, [...known, 'due'])}`,
    );
  });
  const items = [...new Set(named.map((line) => line.item))];
  const lines = [...new Set(named)].filter(
    (line) => !item || looseName(line.item) === looseName(item),
  );
  if (item && lines.length === 0) {
    throw new InputError(
      `No such order has ${quoted(item)} open. ${items.length > 0 ? suggest(item, items) : ''}`,
    );
  }
  if (quantity !== undefined && !item && items.length > 1) {
    throw new InputError(
      '--quantity is about one item, and these orders have several. Add --item.',
    );
  }
  return lines;
}

/** Lists a saved shop's open orders, after receiving, cancelling or re-dating some if asked to. */
export async function orders(
  shop: string,
  options: OrdersOptions = {},
  /** @internal */ observer: Observer = {},
): Promise<OrdersResult> {
  const { sales, settings } = openShop('orders', shop, options, CHECKS);
  const { on, quantity, savedShop } = settings;
  const [action, other] = ACTIONS.filter((name) => settings[name]);
  if (!savedShop)
    throw new InputError(
      'orders needs a saved shop. Write one with "fractile recommend --save shop.yaml".',
    );
  if (other)
    throw new InputError(`--${action} and --${other} are two changes. Make one at a time.`);
  if (action === 'redate' && !on)
    throw new InputError('--redate needs the new date. Add --on DATE.');
  if (!action && (on ?? quantity ?? settings.item) !== undefined) {
    throw new InputError(
      '--on, --item and --quantity go with a change. Add --receive, --cancel or --redate.',
    );
  }

  const warnings = new Warnings({});
  const own = new OwnOrders(settings, inputsOf(sales, settings));
  const input = await loadShop(sales, settings, { warnings, observer: {}, addsNewItems: true });
  const today = dayAfterSales(input);
  // Orders are only listed here, so the shop need not have an aim.
  const aimed = { ...settings, serviceLevel: 0.5, holding: settings.holding ?? 1 };
  const open = (): OpenLine[] =>
    new ItemPlans(input, aimed, warnings, own.joinedWith(input, today)).orderingIn(
      periodAfterSales(input),
      1,
      today,
    ).openOrders;
  if (action) {
    const lines = linesNamed(open(), settings[action]!, settings, today);
    const changes: Record<typeof action, OrderChange> = {
      receive: { receive: true, date: on },
      cancel: { cancel: true },
      redate: { due: on! },
    };
    own.update((list) => changeOrders(list, lines, changes[action], quantity));
    observer.note?.(
      `Changed ${lines.length === 1 ? '1 line' : `${lines.length} lines`} in ${own.listPath}.`,
    );
  }
  return { version: RESULT_VERSION, openOrders: open(), warnings: warnings.texts };
}
