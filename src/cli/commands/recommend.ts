import type { Command } from 'commander';
import { FORECASTER_FLAG, withExamples, withJson } from '../flags.js';
import type { RecommendFlags } from '../run/recommend.js';
import { shopCommand } from '../shop-flags.js';

export function recommendCommand(program: Command): void {
  const command = shopCommand(program, 'recommend', 'say what to order next, from a sales file')
    .option('--date <date>', 'of the order (default: the period after the sales)')
    .option('--plan <periods>', 'also show the orders expected in so many periods')
    .option('--agents <agent>', 'the one agent that orders, a name or a file (default: auto)')
    .option(...FORECASTER_FLAG)
    .option('--budget <amount>', 'the most that these orders may be worth')
    .option('--order-now <suppliers>', 'order from these although they are not due, or from all')
    .option('--documents <folder>', 'write a purchase order for each supplier')
    .option('--record', "add the orders to the saved shop's own list")
    .option('--csv <file>', 'write the orders as CSV')
    .option('--xlsx <file>', 'write the orders as a workbook, with a sheet for each supplier')
    .option('--report <file>', 'write an HTML report')
    .action(async (paths: string[], flags: RecommendFlags) =>
      (await import('../run/recommend.js')).runRecommend(paths, flags),
    );
  withExamples(
    withJson(command),
    'recommend shop.yaml --documents orders --record',
    'recommend examples/bakery.csv --items examples/bakery-items.csv --stock examples/bakery-stock.csv',
    'recommend examples/bakery.csv --service-level 0.9 --shelf-life 1 --csv orders.csv',
    'recommend examples/bakery.csv --fill-rate 0.98 --order-days tue,fri --plan 7',
  );
}
