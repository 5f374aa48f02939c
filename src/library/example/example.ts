import { join } from 'pathe';
import { addDays, weekdayOf, daysBetween } from '../../files/days.js';
import { disk } from '../../files/disk.js';
import { checkFolder, writeOutput } from '../../files/output.js';
import { readText } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import * as is from '../option-checks.js';
import { loadOrderList } from '../planning/order-list-file.js';
import { buyersFiles, weeklyExports } from './exports.js';
import { MadeUpShop } from './made-up-shop.js';

export interface ExampleOptions {
  /** An ISO date in the week whose orders are to be placed. Default: today. */
  readonly start?: string;
  /** The number of items that sell. Default 24. */
  readonly items?: number;
}

const CHECKS = { start: is.date, items: is.whole(12, 2000) };
const EXAMPLE = { seed: 'example', slips: true };
/** Marks the folder as made up, and says how far it has been played. */
const MARKER = 'made-up.json';

function marker(start: string, items: number, weeks: number): Record<string, string> {
  return { [MARKER]: `${JSON.stringify({ start, items, weeks })}\n` };
}

/** The files of a made-up shop with two years of sales, by name. `start` is the Monday after them. */
export function exampleShop(options: ExampleOptions = {}): {
  start: string;
  files: Record<string, string>;
} {
  const { start: date = new Date().toISOString().slice(0, 10), items = 24 } = is.checked(
    'exampleShop',
    options,
    CHECKS,
  );
  const start = addDays(date, -weekdayOf(daysBetween('1970-01-01', date)));
  const shop = new MadeUpShop({ start, items, ...EXAMPLE });
  return {
    start,
    files: {
      ...weeklyExports(shop, start),
      ...buyersFiles(shop, start),
      ...marker(start, items, 0),
    },
  };
}

/** Returns the Monday after the sales. */
export function writeExample(folder: string, options: ExampleOptions): string {
  checkFolder(folder);
  const { start, files } = exampleShop(options);
  const taken = [...Object.keys(files), 'shop.recorded.csv'].find((name) =>
    disk().kindOf(join(folder, name)),
  );
  if (taken)
    throw new InputError(
      `${join(folder, taken)} is there already. Choose another folder, or add --next-week.`,
    );
  for (const [name, text] of Object.entries(files)) writeOutput(join(folder, name), text);
  return start;
}

/** Plays one more week with the orders that have been recorded, and replaces the exports. */
export function writeNextWeek(folder: string): string {
  const path = join(folder, MARKER);
  const text = disk().kindOf(path) ? readText(path, { maxBytes: 1000, what: 'file' }) : '';
  const [, start, items, played] =
    /^{"start":"([\d-]{10})","items":(\d{1,4}),"weeks":(\d{1,3})}/.exec(text) ?? [];
  if (!is.date.read(start) || !CHECKS.items.read(items)) {
    throw new InputError(`${folder} is not a made-up shop. Write one first, without --next-week.`);
  }
  const shop = new MadeUpShop({ start, items: Number(items), ...EXAMPLE });
  const weeks = Number(played) + 1;
  shop.play(7 * weeks, loadOrderList(join(folder, 'shop.yaml')));
  const files = { ...weeklyExports(shop, start), ...marker(start, Number(items), weeks) };
  for (const [name, content] of Object.entries(files)) writeOutput(join(folder, name), content);
  return shop.dateOf(shop.today);
}
