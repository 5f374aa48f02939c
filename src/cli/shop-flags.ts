import type { Command } from 'commander';
import { withSalesFlags } from './sales-flags.js';

/** The flags of a command: the library's options, as text that the library checks. */
export type ShopFlags<Options> = Options & { readonly json?: boolean };

/** Declares a command that takes a sales file, with the sales flags and a shop's terms. */
export function shopCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<sales>', 'a sales file: CSV, a workbook or Parquet')
    .optionsGroup("The shop's terms:")
    .option('--holding <cost>', 'for each unit left at the end of a period')
    .option('--shortage <cost>', 'for each unit of demand that is lost')
    .option('--service-level <share>', 'in place of costs: the chance of no sell-out')
    .option('--fill-rate <share>', 'in place of costs: the share of demand to meet')
    .option('--order-cost <cost>', 'for each unit ordered (default: 0)')
    .option('--fixed-cost <cost>', 'for each order of an item (default: 0)')
    .option('--lead-time <periods>', 'from an order to its arrival (default: 0)')
    .option('--order-days <days>', 'the weekdays on which orders are placed: tue,fri')
    .option('--delivery-days <days>', 'the weekdays on which orders can arrive')
    .option('--order-every <periods>', 'order now, and then after so many periods')
    .option('--shelf-life <periods>', 'in which a unit can sell (default: unlimited)')
    .option('--pack-size <units>', 'orders are multiples of this, which may be a fraction')
    .option('--minimum-order <units>', 'an order is 0, or at least this')
    .optionsGroup("The shop's other files:")
    .option('--items <file>', 'any of the above for each item, with the flags as the fallback')
    .option('--suppliers <file>', "each supplier's lead time, days and minimum value")
    .option('--calendar <file>', 'closures, events, dates to ignore and the values of drivers')
    .option('--holidays <code>', 'public holidays, by country and optional region: DE-SH')
    .option('--stock <file>', "each item's stock just before the first order (default: none)")
    .option('--on-hand-column <name>', "the stock file's column of units on the shelf")
    .option('--on-order-columns <names>', 'its columns of units on order, soonest first: A,B');
  return withSalesFlags(command.optionsGroup('Reading the sales:'))
    .optionsGroup('Options:')
    .option('--threads <count>', 'for shops of over 1,000 items (default: all cores)');
}
