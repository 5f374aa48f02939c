import { summaryOf } from '../../src/library/reading/wording.js';
import { describe, expect, it } from 'vitest';
import { readSales, byName, daily, expected, messageOf, read, table } from './shop.js';

describe('rows in memory', () => {
  it('are read with their types', async () => {
    const rows = daily.map(({ date, item, sold, out }) => ({
      date: new Date(date),
      item,
      sales: sold + 0.125,
      'sold out': out,
      note: null,
    }));
    const reading = await readSales(rows);
    const items = expected({ sellOuts: true });
    expect(byName(reading.items)).toEqual(
      items.map((item) => ({ ...item, totalSales: item.totalSales + 35 * 0.125 })),
    );
  });

  it('are refused unless they are objects', async () => {
    expect(await messageOf(readSales([['2024-03-04', 3]]))).toMatch(/row 1 is not an object/);
  });
});

describe('drivers', () => {
  const text = table(
    'date,item,sales,stock level,promotion,sky',
    ({ date, item, sold, period }) =>
      `${date},${item},${sold},1.${period},${period % 2 ? 'yes' : 'no'},${period % 3 ? 'Sun' : 'Rain'}`,
  );

  it('are numbers, whatever their headers and cells say', async () => {
    const drivers = ['stock level', 'promotion', 'sky', 'fair'];
    const { history, ...reading } = await read(text, { drivers });
    expect(history.drivers).toEqual(['stock level', 'promotion', 'sky=rain']);
    expect(history.items[0].drivers!.map((series) => [...series.slice(0, 4)])).toEqual([
      [1, 1.1, 1.2, 1.3],
      [0, 1, 0, 1],
      [1, 0, 0, 1],
    ]);
    expect(history.showsSellOuts).toBe(false);
    expect(reading.missingDrivers).toEqual(['fair']);
  });

  it('are averaged over a longer period', async () => {
    const options = { drivers: ['promotion', 'stock level'], period: 'week' } as const;
    const { history, finer } = await read(text, options);
    expect(history.items[0].drivers![0][0]).toBeCloseTo(3 / 7, 12);
    expect(finer!.dates).toHaveLength(35);
  });
});

it('gives the stock at the end of each period', async () => {
  const text = table('date,item,sales,stock', (e) => `${e.date},${e.item},${e.sold},${e.stock}`);
  const { history } = await read(text);
  const own = daily.filter(({ rank }) => rank === 0);
  expect([...history.items[0].closingStock!]).toEqual(own.map(({ stock, sold }) => stock - sold));
});

describe('advice on drivers', () => {
  const text = table('date,item,sales,price,promotion,list price,till', (e) => {
    const price = e.period % 4 ? 2.5 : 2;
    return `${e.date},${e.item},${e.sold},${price},${Number(price === 2)},3,${e.sold * 2.4}`;
  });
  const giveaways = async (drivers: string[]) =>
    (await read(text, { drivers })).warnings.filter((warning) =>
      warning.includes('give the sales away'),
    );

  it('points out the columns that vary, and uses none unasked', async () => {
    const { history, ...reading } = await read(text);
    expect(summaryOf('sales.csv', { history, ...reading })).toContain(
      'give --drivers price,promotion.',
    );
    expect(history.drivers).toBeUndefined();
  });

  it('warns of a column that follows the sales, whatever its header', async () => {
    expect(await giveaways(['price', 'promotion', 'till'])).toEqual([
      expect.stringContaining('"till"'),
    ]);
  });
});

it.each([
  ['Voucher Number,date,item,sales', true, true],
  ['note,date,item,sales', true, true],
  ['note,date,item,sales', false, false],
])(
  'tells whether %s lists transactions, if it leaves out zeros: %s',
  async (header, omits, transactions) => {
    const text = table(header, (e) =>
      omits && !e.sold ? [] : `V${e.row},${e.date},${e.item},${e.sold}`,
    );
    expect((await read(text)).history.transactions).toBe(transactions);
  },
);
