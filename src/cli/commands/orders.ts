import type { Command } from 'commander';
import { withExamples, withJson } from '../flags.js';
import type { OrdersFlags } from '../run/orders.js';

export function ordersCommand(program: Command): void {
  const command = program
    .command('orders')
    .description("list a saved shop's open orders, and receive, cancel or re-date them")
    .argument('<shop>', 'a saved shop')
    .option('--receive <numbers>', 'these orders have come, or "due" for all that were due')
    .option('--cancel <numbers>', 'these orders will not come')
    .option('--redate <numbers>', 'these orders will come on another date')
    .option('--on <date>', 'the date on which they came, or will come')
    .option('--item <name>', "only this item's lines")
    .option('--quantity <units>', 'only so many units (default: all that are open)')
    .action(async (path: string, flags: OrdersFlags) =>
      (await import('../run/orders.js')).runOrders(path, flags),
    );
  withExamples(
    withJson(command),
    'orders shop.yaml --receive due',
    'orders shop.yaml --redate PO-1042 --item MUG-1 --quantity 24 --on 2026-11-02',
  );
}
