import type { Command } from 'commander';
import { withSalesFlags } from './sales-flags.js';

/** The flags of a command: the library's options, as text that the library checks. */
export type ShopFlags<Options> = Options & { readonly json?: boolean };

/** Declares a command that takes a sales file, with the sales flags and a shop's terms. */
export function shopCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)

    .optionsGroup("The shop's terms:")
    .option('--holding <cost>', 'for each unit left at the end of a period')
    .option('--shortage <cost>', 'for each unit of demand that is lost')
    .option('--service-level <share>', 'in place of costs: the chance of no sell-out')
    .option('--fill-rate <share>', 'in place of costs: the share of demand to meet')
    .option('--order-cost <cost>', 'for each unit ordered (default: 0)')
    .option('--fixed-cost <cost>', 'for each order of an item (default: 0)')
    .option('--lead-time <periods>', 'from an order to its arrival (default: 0)')
    .option('--delay <periods>', 'equally likely delays beyond it: 0,4,8 (default: as measured)')
    .option('--order-days <days>', 'the weekdays on which orders are placed: tue,fri')
    .option('--delivery-days <days>', 'the weekdays on which orders can arrive')
    .option('--order-every <periods>', 'from one order to the next')
    .option('--shelf-life <periods>', 'in which a unit can sell (default: unlimited)')
    .option('--pack-size <units>', 'orders are multiples of this, which may be a fraction')
    .option('--minimum-order <units>', 'an order is 0, or at least this')
    .option('--holidays <code>', 'public holidays, by country and optional region: DE-SH');
  return withSalesFlags(command).option(
    '--threads <count>',
    'for shops of over 1,000 items (default: all cores)',
  );
}
