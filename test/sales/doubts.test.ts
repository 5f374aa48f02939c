import { describe, expect, it } from 'vitest';
import { inspect, recommend } from 'fractile';
import { changed } from '../../src/sales/reading/reading.js';
import cases from '../fixtures/reading/expected.json' with { type: 'json' };
import { optionsOf, wordsIn } from './flags.js';
import { EXPORTS, FIRST_DATE } from './made-up-exports.js';
import {
  daily,
  expected,
  grouped,
  type Entry,
  itemsIn,
  messageOf,
  named,
  perOrder,
  read,
  readSales,
  sumOf,
  table,
} from './shop.js';
import { workbook } from './workbook.js';

const FOLDER = 'test/fixtures/reading';
const totalOf = ({ items }) => items.reduce((sum, { totalSales }) => sum + totalSales, 0);
const firstOf = ({ items }) => items.map(({ first }) => first).sort()[0];

describe('the files that release 9b4f624 misread', () => {
  const inspected = Object.entries<Record<string, string | number | object>>(cases).filter(
    ([, { command }]) => /^inspect/.test(`${command}`),
  );
  it.each(inspected)('%s', async (_, { command, ask, items, totalSales, first }) => {
    const reading = inspect(`${FOLDER}/${`${command}`.split(' ')[1]}`);
    if (ask === 'must') return expect(await messageOf(reading)).toMatch(/\n {2}--(keep|units) /);
    const result = await reading;
    const found = {
      items: result.items.length,
      totalSales: totalOf(result),
      first: firstOf(result),
    };
    expect(found).toMatchObject(JSON.parse(JSON.stringify({ items, totalSales, first })));
  });

  it('formulas-never-computed', async () => {
    const options = { serviceLevel: 0.95, stock: `${FOLDER}/stock-formulas.xlsx` };
    expect(await messageOf(recommend(`${FOLDER}/rye-and-tea.csv`, options))).toMatch(
      /line 2: .*formula/,
    );
  });
});

describe('a made-up export', () => {
  /** Follows the answers to questions and warnings, as a user who knows the right total would. */
  async function rightReading(text: string, isRight: (result) => boolean, change = {}, depth = 2) {
    const result = await inspect(named(text), { read: { sales: change } }).catch((error) => error);
    if (result.items && isRight(result)) return result.files.sales.reading;
    for (const { answers } of depth > 0 ? (result.question ?? result.files.sales).remarks : []) {
      for (const answer of answers.filter(({ totals, confirms }) => totals && !confirms)) {
        const found = await rightReading(text, isRight, changed(change, answer.change), depth - 1);
        if (found) return found;
      }
    }
  }

  /** The question, and the warnings that its first answer leaves. */
  async function doubtsOf(text: string) {
    const { message, question } = await inspect(named(text)).catch((error) => error);
    const sales = question.remarks[0].answers.at(0).change;
    return `${message} ${(await inspect(named(text), { read: { sales } })).warnings}`;
  }

  it.each(Object.entries(EXPORTS))(
    'is read right, or offers the right reading: %s',
    async (_, { text, total, items = 5, ordinary }) => {
      if (total === 0) return expect(await doubtsOf(text)).toMatch(/may hold no sales/);
      const isRight = (result) =>
        totalOf(result) === total &&
        result.items.length === items &&
        firstOf(result) === FIRST_DATE;
      const reading = await rightReading(text, isRight, {}, ordinary ? 0 : 2);
      expect(reading).toBeDefined();
      // The reading is whole: given again, it asks nothing and changes nothing.
      const again = await inspect(named(text), { read: { sales: reading } });
      expect([isRight(again), again.files.sales!.reading]).toEqual([true, reading]);
    },
  );
});

describe('rows', () => {
  const text = table('Date,Order,Store,Status,Item,Qty', (e) => [
    `${e.date},${e.row},North,paid,${e.item},${e.sold}`,
    `${e.date},${e.row},North,cancelled,${e.item},1`,
    `${e.date},${e.row},"South, old",paid,${e.item},2`,
  ]);
  const flagged = (flags: string) => read(text, optionsOf(wordsIn(flags)));

  it.each([
    ['', 374 + 210],
    ['--keep store=north', 374],
    ['--drop "Store=South, old"', 374],
    ['--keep Store=S*', 210],
    ['--keep Status=paid,cancelled', 374 + 210 + 105],
    ['--keep Status=paid --keep Store=North', 374],
    ['--units Store=North:10,S*:1', 3740 + 210],
    ['--units "Store=Tea/North:0.5" --keep Store=North', 374 - 95 / 2],
  ])('are kept, dropped and converted by %s', async (flags, total) => {
    expect(totalOf(await flagged(flags))).toBe(total);
  });

  it('are counted in units when left out, with a flag that brings them back', async () => {
    const note = (await read(text)).notes.find((own) => own.includes('cancelled'))!;
    expect(note).toContain('105 lines with 105 units');
    expect(totalOf(await flagged(/give (.*)\.$/.exec(note)![1]))).toBe(374 + 210 + 105);
  });

  it.each([
    ['--keep Stauts=paid', /no column "Stauts".*Did you mean "Status"/],
    ['--keep Status=payd', /no line is left.*"paid"/],
    ['--keep Status', /as in Status=paid/],
    ['--read heder=2', /no part "heder".*Did you mean "header"/],
    ['--read columns.itme=Item', /no use "itme".*Did you mean "item"/],
  ])('refuse %s', async (flags, message) => {
    expect(await messageOf((async () => flagged(flags))())).toMatch(message);
  });

  it('need no word in an ordinary file', async () => {
    const header =
      'Order,Date,Customer,Channel,Payment Method,Status,Category,SKU,Name,Qty,Unit,Price,Ship Mode';
    const line = perOrder(
      (e, q, n) =>
        `${n},${e.date},Inn ${n % 7},${n % 3 ? 'web' : 'shop'},${n % 2 ? 'Visa' : 'Klarna'},${n % 5 ? 'paid' : 'shipped'},C${e.rank % 2},${e.code},${e.item},${q},${e.rank ? 'pcs' : 'kg'},${2 + e.rank},M${n % 4}`,
    );
    const { warnings, history } = await read(table(header, line));
    expect(warnings).toEqual([expect.stringContaining('no sign of sell-outs')]);
    expect(history.items[0]).toMatchObject({
      item: '00120',
      description: 'Rye loaf',
      category: 'C0',
    });
  });
});

it.each<[string, (e: Entry, order: number) => string]>([
  ['Price,Valuta', (_, order) => (order % 3 ? '22,SEK' : '2,EUR')],
  ['Packaging', (_, order) => (order % 3 ? 'Paper bag' : 'Gift box')],
  ['Supplier,Cost,Retail', (e) => `V${e.rank},${1 + e.rank},${3 + e.rank}`],
  ['PO Number,Ship To', (_, order) => `PO${order},Mart ${order % 20}`],
])('asks nothing about %s', async (header, write) => {
  const line = perOrder((e, q, n) => `${e.date},${n},${e.item},${6 * q},${write(e, n)}`);
  expect(totalOf(await read(table(`Date,Order,Item,Qty,${header}`, line)))).toBe(6 * 374);
});

describe('a list of products in one cell', () => {
  const baskets = (write: (own: Entry[]) => string) =>
    grouped('period').map((own, period) => {
      const sold = own.filter((e) => e.sold > 0);
      return `${period},${own[0].date},${write(period % 2 ? sold : sold.toReversed())}`;
    });

  it.each<[string, (own: Entry[]) => string]>([
    ['Items', (own) => `"${own.map((e) => `${e.sold} x ${e.item}`).join('\n')}"`],
    ['Items', (own) => own.map((e) => `${e.item} × ${e.sold}`).join(' / ')],
    [
      'Items,Quantities',
      (own) => `${own.map((e) => e.item).join('|')},${own.map((e) => e.sold).join('|')}`,
    ],
  ])('is split under %s', async (header, write) => {
    expect(await itemsIn([`Order,Date,${header}`, ...baskets(write)].join('\n'))).toEqual(
      expected(),
    );
  });
});

it.each<[string, (e: Entry, odd: boolean) => string]>([
  ['Delivery Status', (_, odd) => (odd ? 'RTO' : 'delivered')],
  ['MvT', (_, odd) => (odd ? '101' : '601')],
  ['Peruttu', (e, odd) => (odd ? e.date : '')],
  ['Refunded Amount', (_, odd) => (odd ? '2.50' : '0')],
])(
  'warns of the unused column %s, with the flag that leaves its odd lines out',
  async (name, write) => {
    const text = table(`Date,Order,Item,Qty,${name}`, (e) => [
      `${e.date},${2 * e.row},${e.item},${e.sold},${write(e, false)}`,
      ...(e.row % 5 ? [] : [`${e.date},${2 * e.row + 1},${e.item},2,${write(e, true)}`]),
    ]);
    const [, flags] = /For 374 units .*?, give (--.*?)\.( |$)/.exec(
      (await read(text)).warnings[0],
    )!;
    expect(totalOf(await read(text, optionsOf(wordsIn(flags))))).toBe(374);
  },
);

describe('a file that would be misread', () => {
  const extra = (header: string, usual: string, odd: string, quantity?: number) =>
    table(`Date,Order,Item,Qty,${header}`, (e) => [
      `${e.date},${2 * e.row},${e.item},${e.sold},${usual}`,
      ...(e.row % 5
        ? []
        : [`${e.date},${2 * e.row + 1},${e.item},${quantity ?? 2},${odd.replace('@', e.date)}`]),
    ]);
  const soFar = (e: Entry) => sumOf(daily.filter((o) => o.rank === e.rank && o.row <= e.row));
  const figures = (header: string, figure: (e: Entry) => number) =>
    table(header, (e) => `${e.date},${e.item},${figure(e)}`);
  const lines = table(
    'Date,Item,Qty',
    perOrder((e, q) => `${e.date},${e.item},${q}`),
  ).split('\n');

  it.each([
    ['a note that voids a line', extra('Notes', '', 'VOID'), /374 units.*--drop Notes=VOID/],
    ['a refund as a way to pay', extra('Payment Mode', 'Card', 'Refund'), /374 units.*=Refund/],
    [
      'a date that few lines have',
      extra('Reversal Date', '', '@'),
      /374 units.*--keep "Reversal Date="/,
    ],
    ['a second place', extra('To Location', '', 'Annex'), /374 units.*=Annex/],
    [
      'deliveries under a harmless header',
      extra('Source', 'pos', 'dock', 40),
      /374 units.*Source=dock/,
    ],
    [
      'suppliers that look like customers',
      extra('Customer/Vendor', 'Inn', 'Mill'),
      /names a supplier/,
    ],
    ['deliveries without a customer', extra('Customer', 'Inn', '', 40), /374 units.*Customer=/],
    ['a supplier on some lines', extra('Supplier', '', 'Mill'), /374 units.*Supplier=Mill/],
    ['deliveries at no price', extra('Price', '2.5', '0', 40), /374 units.*Price=0/],
    [
      'packs that only their price shows',
      extra('Price', '2.5', '30'),
      /packs: 21 lines with 42 units/,
    ],
    ['a factor', extra('Konversi', '1', '10'), /794 units.*--units Konversi=1:1,10:10/],
    [
      'fewer delivered',
      table(
        'Date,Item,Qty,Levererat',
        (e) => `${e.date},${e.item},${e.sold + Number(e.row % 9 === 0)},${e.sold}`,
      ),
      /374 units.*--sales-column Levererat/,
    ],
    [
      'two columns for each item',
      table('Pvm,Tee myyty,Tee varasto,Ruis myyty,Ruis varasto', (e) =>
        e.rank ? [] : `${e.date},${e.sold},${e.stock},2,${e.row % 5}`,
      ),
      /"Tee myyty,Ruis myyty"/,
    ],
    [
      'returns marked in the name',
      extra('Till', '1', '1').replace(/(,\d*[13579],)/g, '$1Return: '),
      /374 units.*"Item=Return: \*"/,
    ],
    [
      'many options',
      table(
        'Date,Item,Qty,Options',
        perOrder((e, q, n) => `${e.date},${e.item},${q},${'SMLX'[n % 4]} ${'abcde'[n % 5]}`),
      ),
      /--item-column Item,Options/,
    ],
    [
      'more lines of an unknown state than sales',
      extra('Status', 'held', 'paid'),
      /42 units.*--drop Status=held/,
    ],
    ['debits and credits', extra('D/C', 'H', 'S'), /"D\/C" may tell sales from other lines/],
    ['a second quantity', extra('Qty 2', '', '7'), /"Qty 2" counts is not added/],
    ['running totals', figures('Date,Item,Sold', soFar), /running totals/],
    ['levels of stock', figures('Date,Item,Qty', (e) => 90 - (soFar(e) % 60)), /levels of stock/],
    ['a list of returns', figures('Return Date,Item,Qty', (e) => e.sold), /may hold no sales/],
    [
      'exports pasted together',
      [...lines.slice(0, 90), ...lines.slice(60)].join('\n'),
      /from line 61 on.*30 lines.*line 91/,
    ],
  ])('gets a warning: %s', async (_, text, warning) => {
    expect((await read(text)).warnings[0]).toMatch(warning);
  });

  it('is doubted again when a new supplier joins many customers', async () => {
    const text = table('Date,Customer/Supplier,Item,Qty', (e) => [
      `${e.date},${'Inn'.padEnd(4 + (e.row % 40), 'x')},${e.item},${e.sold}`,
      ...(e.row % 10 ? [] : [`${e.date},${e.row < 60 ? 'Mill' : 'Kiln'},${e.item},50`]),
    ]);
    expect(await messageOf(read(text, { drop: 'Customer/Supplier=Mill' }))).toMatch(
      /=Mill,Kiln\n +374 units/,
    );
  });

  it('is asked about if a second table follows the sales', async () => {
    const bought = daily.slice(0, 9).map((e) => `${e.date},${e.item},40`);
    const text = [...lines, 'Innkjøp', lines[0], ...bought].join('\n');
    expect(await messageOf(read(text))).toMatch(/--drop Heading=Innkjøp\n +374 units/);
  });

  it.each([
    ['Thai years', table('Date,Item,Qty', (e) => `${e.day}/${e.month}/2567,${e.item},${e.sold}`)],
    [
      'quantities in names',
      table(
        'Date,Order,Item',
        perOrder((e, q, n) => `${e.date},${n},${e.item} x${q}`),
      ),
    ],
  ])('is read right with %s', async (_, text) => {
    expect(await itemsIn(text)).toEqual(expected());
  });

  it('is read from the sheet that is called the sales', async () => {
    const sheet = (units: (e: Entry) => number) => [
      ['Date', 'Item', 'Qty'],
      ...daily.map((e) => [e.date, e.item, units(e)]),
    ];
    expect(
      await itemsIn(workbook({ Bought: sheet(() => 9), Sales: sheet((e) => e.sold) })),
    ).toEqual(expected());
  });

  it('needs only the size of the pack', async () => {
    const text = extra('UoM', 'buc', 'bax');
    expect(totalOf(await read(text, { units: 'UoM=bax:10' }))).toBe(374 + 21 * 20);
  });

  it('loses the rows for all shops together, under any name', async () => {
    const text = table('Date,Store,Item,Qty', (e) =>
      Object.entries({ Oslo: e.sold, Bodø: e.stock, Kjeden: e.sold + e.stock }).map(
        ([store, units]) => `${e.date},${store},${e.item},${units}`,
      ),
    );
    const { items, warnings } = await read(text);
    expect([items.length, warnings[0]]).toEqual([6, expect.stringMatching(/sums.*"Kjeden\/Tea"/)]);
  });
});

describe('slips of the keyboard', () => {
  it('lose their line, and are named', async () => {
    const text = table('Date,Order,Item,Qty', (e) => [
      `${e.date},1,${e.item},${e.sold}`,
      ...(e.row === 9 ? [`${e.date},2,${e.item},4006381333`] : []),
    ]);
    const { history, ...sales } = await read(text);
    expect([totalOf(sales), history.items[0].slips]).toEqual([
      374,
      [{ date: '2024-03-07', value: 4006381333, line: 12 }],
    ]);
    expect(totalOf(await read(text, { keepSlips: true }))).toBe(374 + 4006381333);
  });

  it('may have 13 digits, which is past the limit for a quantity that is kept', async () => {
    const text = table('Date,Order,Item,Qty', (e) => [
      `${e.date},1,${e.item},${e.sold}`,
      ...(e.row === 9 ? [`${e.date},2,${e.item},4006381333931`] : []),
    ]);
    expect(totalOf(await read(text))).toBe(374);
    await expect(read(text, { keepSlips: true })).rejects.toThrow(/line 12.*past the limit/);
  });

  it('may have 13 digits in a table of daily totals', async () => {
    const text = table('date,item,sales', (e) => [
      `${e.date},${e.item},${e.row === 9 ? 4006381333931 : e.sold}`,
    ]);
    const { history } = await read(text);
    expect(history.items.flatMap(({ slips = [] }) => slips)).toMatchObject([{ line: 11 }]);
  });

  it('do not move the last date', async () => {
    const text = table(
      'date,item,sales',
      (e) => `${e.row === 103 ? '2024-05-07' : e.date},${e.item},${e.sold}`,
    );
    const { history, warnings } = await read(text);
    expect([history.dates.at(-1), warnings[0]]).toEqual([
      '2024-04-07',
      expect.stringMatching(/line 105.*--keep-slips/),
    ]);
  });
});

describe('several files or sheets', () => {
  const part = (from: number, to: number, header = 'date,item,sales') =>
    named(
      table(header, (e) => `${e.date},${e.item},${e.sold}`, daily.slice(3 * from, 3 * to)),
      `${from}.csv`,
    );
  const lines = table(
    'Order,Date,Item,Qty',
    perOrder((e, q, n) => `${n},${e.date},${e.item},${q}`),
  ).split('\n');
  const orders = (from: number, to?: number) =>
    named([lines[0], ...lines.slice(from, to)].join('\n'), `${from}.csv`);

  it.each([
    ['that follow one another', [part(0, 20), part(20, 35)]],
    ['that overlap, in any order', [part(10, 35), part(0, 20)]],
    ['of orders that start and end within a day', [orders(1, 121), orders(62)]],
    ['that are the same', [orders(1), orders(1)]],
  ])('are read as one: %s', async (_, files) => {
    expect(
      (await readSales(files)).items.map(({ item, totalSales }) => [item, totalSales]).sort(),
    ).toEqual(expected().map(({ item, totalSales }) => [item, totalSales]));
  });

  it('are read as one where the dates are columns', async () => {
    const sheet = (...months: number[]) => [
      ['item', ...months.map((month) => `2024-0${month}`)],
      ['Tea', ...months],
      ['Jam', ...months.map(() => 9)],
    ];
    expect(await itemsIn(workbook({ A: sheet(1, 2, 3, 4), B: sheet(4, 5, 6) }))).toMatchObject([
      { totalSales: 54 },
      { totalSales: 21 },
    ]);
  });

  it('raise a question where their figures differ', async () => {
    const other = named(
      table('date,item,sales', (e) => `${e.date},${e.item},20`),
      'other.csv',
    );
    expect(await messageOf(readSales([part(0, 35), other]))).toMatch(
      /overlap=once\n +2,100 units.*overlap=added\n +2,474 units/s,
    );
  });

  it('are refused if one lacks a column that is read', async () => {
    expect(await messageOf(readSales([part(0, 20), part(20, 35, 'date,item,qty')]))).toMatch(
      /\.csv: it has no column "(qty|sales)"/,
    );
  });
});
