import { InvalidArgumentError, type Command } from 'commander';
import { numberFlag, wholeFlag } from './flags.js';
import { withSalesFlags, type SalesFlags } from './sales-flags.js';
import { LIMITS } from '../model/limits.js';

export interface ShopFlags extends SalesFlags {
  readonly orderCost?: number;
  readonly holding?: number;
  readonly shortage?: number;
  readonly fixedCost?: number;
  readonly serviceLevel?: number;
  readonly leadTime?: number;
  readonly shelfLife?: number;
  readonly packSize?: number;
  readonly minimumOrder?: number;
  readonly items?: string;
  readonly stock?: string;
  readonly onHandColumn?: string;
  readonly onOrderColumns?: string;
  readonly json?: boolean;
}

function serviceLevel(text: string): number {
  const value = Number(text.replace(/%$/, ''));
  const share = text.endsWith('%') || value >= 50 ? Number((value / 100).toPrecision(12)) : value;
  if (share > 0 && share < 1) return share;
  throw new InvalidArgumentError('Give a share above 0 and below 1, such as 0.95 or 95%.');
}

export function dateFlag(text: string): string {
  const date = /^\d{4}-\d\d$/.test(text) ? `${text}-01` : text;
  if (new Date(date).toJSON()?.slice(0, 10) === date) return date;
  throw new InvalidArgumentError('Give a date as YYYY-MM-DD, such as 2024-04-15.');
}

/** Declares a command that takes a sales file, with the sales flags and a shop's terms. */
export function shopCommand(program: Command, name: string, description: string): Command {
  const cost = numberFlag(0, LIMITS.cost);
  const command = program
    .command(name)
    .description(description)
    .argument('<sales>', 'a sales file, as CSV or .xlsx')
    .optionsGroup("The shop's terms:")
    .option('--holding <cost>', 'for each unit left at the end of a period', cost)
    .option('--shortage <cost>', 'for each unit of demand that is lost', cost)
    .option('--service-level <share>', 'in place of costs: the chance of no sell-out', serviceLevel)
    .option('--order-cost <cost>', 'for each unit ordered (default: 0)', cost)
    .option('--fixed-cost <cost>', 'for each order of an item (default: 0)', cost)
    .option(
      '--lead-time <periods>',
      'from an order to its arrival (default: 0)',
      wholeFlag(0, LIMITS.leadTime),
    )
    .option('--shelf-life <periods>', 'in which a unit can sell (default: unlimited)', wholeFlag(1))
    .option('--pack-size <units>', 'orders are multiples of this', wholeFlag(1, LIMITS.units))
    .option(
      '--minimum-order <units>',
      'an order is 0, or at least this',
      wholeFlag(0, LIMITS.units),
    )
    .option('--items <file>', 'any of the above for each item, with the flags as the fallback')
    .option('--stock <file>', "each item's stock just before the first order (default: none)")
    .option('--on-hand-column <name>', "the stock file's column of units on the shelf")
    .option('--on-order-columns <names>', 'its columns of units on order, soonest first: A,B');
  return withSalesFlags(command.optionsGroup('Reading the sales:')).optionsGroup('Options:');
}
