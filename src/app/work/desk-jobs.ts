import { files } from '../../browser.js';
import { addDays } from '../../files/days.js';
import { disk, useDisk } from '../../files/disk.js';
import { dateOf, periodOf } from '../../forecast/calendar.js';
import type { Trace } from '../../forecast/trace.js';
import { backtest } from '../../library/backtest.js';
import { exampleShop } from '../../library/example/example.js';
import type { Observer } from '../../library/observer.js';
import { loadOrderList } from '../../library/planning/order-list-file.js';
import { kindOfFile, usesIn } from '../../library/reading/file-kinds.js';
import { FILES, type FileName } from '../../library/reading/flags.js';
import type { ShopFiles } from '../../library/reading/shop-files.js';
import { recommend, type RecommendResult } from '../../library/recommend.js';
import { InputError } from '../../model/errors.js';
import type { Frequency } from '../../model/history.js';
import type { OrderLine } from '../../model/purchasing.js';
import type { PurchaseOrder } from '../../plan/purchasing/purchase-orders.js';
import type { CashMonth, ItemOrder, Recommendation } from '../../plan/results.js';
import { documentOf, type DocumentFormat } from '../../report/purchasing/documents.js';
import type { FileReading } from '../../sales/reading/trials.js';
import { ORDER_LIST, SHOP_FILE } from '../store/names.js';
import { paperOf } from './paper.js';
import type { Report } from './protocol.js';

/** The calendar months for which cash is planned, that of the order included. */
const MONTHS = 3;

export type Contents = ReadonlyMap<string, Uint8Array>;

/** How far a shop got: how its files were read, and then its orders or what stands in their way. */
export interface Plan {
  readonly readings: Partial<Record<FileName, FileReading>>;
  readonly frequency?: Frequency;
  /** What the columns of each kind of file can be. */
  readonly uses: Readonly<Record<string, readonly string[]>>;
  readonly result?: RecommendResult;
  readonly recorded: readonly OrderLine[];
  /** Their file, if the run has noted in it that the shop's export has taken some over. */
  readonly list?: Uint8Array;
  /** Those that are not about how a file was read. */
  readonly warnings: readonly string[];
  /** The file that has an open question. */
  readonly asks?: FileName;
  readonly failure?: string;
}

/** `times` says when exports were made, by which a stale one is noticed. */
function mount(contents: Contents, times?: ReadonlyMap<string, number | undefined>): void {
  files.clear();
  for (const [name, bytes] of contents) files.set(name, bytes);
  useDisk({ ...disk(), changedAt: (path) => times?.get(path) });
}

/** The engine names its steps in its own words, so the desk gives one for them all. */
function following(label: string, report: Report): Observer {
  return { progress: (_, done, total) => report({ label, done, total }) };
}

async function plan(
  task: {
    contents: Contents;
    times: Map<string, number | undefined>;
    date?: string;
    today?: string;
  },
  report: Report,
): Promise<Plan> {
  const { contents, times, ...dates } = task;
  mount(contents, times);
  const uses = Object.fromEntries(FILES.map((file) => [file, usesIn(file)]));
  let read: ShopFiles | undefined;
  const observer = {
    ...following('Working out the orders', report),
    onFiles: (own: ShopFiles) => void (read = own),
  };
  try {
    const result = await recommend(SHOP_FILE, { ...dates, editable: true }, observer);
    const ofFiles = FILES.flatMap((file) => read!.texts(file, 'warning'));
    const warnings = result.warnings.filter((text) => !ofFiles.includes(text));
    const list = files.get(ORDER_LIST);
    const isNoted = list !== contents.get(ORDER_LIST);
    const recorded = loadOrderList(SHOP_FILE);
    return {
      readings: read!.readings,
      frequency: result.frequency,
      uses,
      result,
      recorded,
      warnings,
      ...(isNoted && { list }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { question } = error as { question?: FileReading & { file: FileName } };
    const readings = { ...read?.readings, ...(question && { [question.file]: question }) };
    const obstacle = question ? { asks: question.file } : { failure: error.message };
    return { readings, frequency: read?.frequency, uses, recorded: [], warnings: [], ...obstacle };
  }
}

export const DESK_JOBS = {
  plan,
  kindOf: (file: { name: string; bytes: Uint8Array }): Promise<FileName> => kindOfFile(file),
  example: (start: string): Record<string, string> => exampleShop({ start }).files,
  document: (task: { order: PurchaseOrder; format: DocumentFormat }) =>
    documentOf(task.order, task.format),
  async itemFigure(task: {
    dates: readonly string[];
    trace?: Trace;
    item: ItemOrder;
    week: Pick<Recommendation, 'orderDate' | 'frequency'>;
  }): Promise<string> {
    const { itemFigure } = await import('../../report/sales/item-figure.js');
    return paperOf(itemFigure(task));
  },
  async cash(
    task: { contents: Contents; date: string; frequency: Frequency },
    report: Report,
  ): Promise<readonly CashMonth[]> {
    mount(task.contents);
    const { date, frequency } = task;
    const end = dateOf({ frequency: 'month', dates: [`${date.slice(0, 7)}-01`] }, MONTHS);
    const options = { date, plan: periodOf({ frequency, dates: [date] }, addDays(end, -1)) + 1 };
    return (await recommend(SHOP_FILE, options, following('Looking ahead', report))).cash;
  },
  async backtest(contents: Contents, report: Report): Promise<string> {
    mount(contents);
    const result = await backtest(SHOP_FILE, {}, following('Replaying your sales', report));
    const { backtestSummary } = await import('../../report/sales/backtest-page.js');
    return paperOf(backtestSummary(result));
  },
};
