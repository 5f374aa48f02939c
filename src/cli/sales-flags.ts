import { InvalidArgumentError, Option, type Command } from 'commander';

function decimalMark(text: string): '.' | ',' {
  if (/^(\.|point|dot|period)$/i.test(text)) return '.';
  if (/^(,|comma)$/i.test(text)) return ',';
  throw new InvalidArgumentError('Give point or comma.');
}

function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').flatMap((name) => name.trim() || [])];
}

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** The argument and the flags of every command that reads a shop's files. */
export function withSalesFlags(command: Command): Command {
  return command
    .argument(
      '<sales...>',
      'a sales file (CSV, a workbook or Parquet), several to read as one, or a saved shop',
    )
    .optionsGroup("The shop's other files:")
    .option('--items <file>', "each item's own terms, with the flags as the fallback")
    .option('--suppliers <file>', "each supplier's lead time, days and minimum value")
    .option('--calendar <file>', 'closures, events, bookings, dates to ignore and drivers')
    .option('--stock <file>', "each item's stock just before the first order (default: none)")
    .option('--purchase-orders <file>', 'a row for each order line, open or received')
    .option('--on-hand-column <name>', "the stock file's column of units on the shelf")
    .option('--on-order-columns <names>', 'its columns of units on order, soonest first: A,B')
    .optionsGroup('Reading the sales:')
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
    .option('--keep <column=values>', 'read only these rows: Status=paid,sent', repeated)
    .option('--drop <column=values>', 'read all but these rows: Status=cancelled', repeated)
    .option('--returns <column=values>', 'net these rows as returns: Type=credit', repeated)
    .option(
      '--units <column=sizes>',
      'convert quantities to pieces: Unit=box:24,dozen:12',
      repeated,
    )
    .option('--keep-slips', 'keep quantities and dates that look mistyped')
    .option(
      '--sheet <names>',
      'the sheets of a workbook to read as one, or "*" for all that are alike',
    )
    .option('--encoding <name>', 'the code page of a text file, such as windows-1250')
    .option(
      '--read <part=value>',
      'set any part of a reading: header=3, stock.sheets=Today',
      repeated,
    )
    .option('--guess-again', 'guess the parts of a saved reading that no longer fit')
    .optionsGroup('Options:')
    .option(
      '--save <file>',
      "write the files' names, their readings and these flags as a saved shop",
    );
}
