import { InvalidArgumentError, Option, type Command } from 'commander';
import type { SalesOptions } from '../sales/reading/options.js';

export type SalesFlags = Omit<SalesOptions, 'inStock'> & { readonly inStock?: string };

function decimalMark(text: string): '.' | ',' {
  if (/^(\.|point|dot|period)$/i.test(text)) return '.';
  if (/^(,|comma)$/i.test(text)) return ',';
  throw new InvalidArgumentError('Give point or comma.');
}

function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').flatMap((name) => name.trim() || [])];
}

/** The flags of every command that reads a sales file. */
export function withSalesFlags(command: Command): Command {
  return command
    .option('--in-stock <file>', 'a second table, true where the item was in stock')
    .option(
      '--drivers <names>',
      'columns that move demand and are known in advance: price,promotion',
      names,
    )
    .addOption(new Option('--period <period>', 'sum finer sales').choices(['week', 'month']))
    .option('--date-format <format>', 'the order of day, month and year, such as DD/MM/YYYY')
    .option('--decimal <mark>', 'the decimal mark: point or comma', decimalMark)
    .addOption(
      new Option('--stock-is <when>', 'whether stock is counted before or after sales').choices([
        'opening',
        'closing',
      ]),
    )
    .option('--date-column <name>', 'the column of dates')
    .option('--item-column <names>', 'the column that names the item, or several: Store,Product')
    .option(
      '--sales-column <names>',
      'the units sold: a column, one for each item, or none to count lines',
    )
    .option('--stock-column <name>', 'the column of stock, or none to ignore it')
    .option(
      '--sold-out-column <name>',
      'the column that is true, or above 0, where an item sold out',
    )
    .option('--first-date <date>', 'the date of the first period, where periods are only numbered')
    .option('--all-items', 'keep lines that do not look like goods, such as tips and shipping')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'the code page of a text file, such as windows-1250');
}
