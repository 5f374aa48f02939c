import { describe, expect, it } from 'vitest';
import { workbookOf } from '../../src/report/workbook.js';
import { itemsIn, messageOf, read, readSales } from './shop.js';
import { workbook, type Cell } from './workbook.js';

// pyarrow and pandas wrote these files.
describe('Parquet', () => {
  it.each([
    ['arrow-zone', 'day', '2025-03-24'],
    ['no-zone', 'day', '2025-03-24'],
    ['pandas-months', 'month', '2024-03-01'],
    ['pandas-weeks', 'week', '2024-03-04'],
  ])('has the dates that were meant in %s', async (name, frequency, first) => {
    const { history } = await readSales(`test/fixtures/formats/${name}.parquet`);
    expect([history.frequency, history.dates[0]]).toEqual([frequency, first]);
    expect([...history.items[0].sales]).toEqual(history.dates.map(() => 3));
  });

  it('keeps decimal ids of 18 digits apart', async () => {
    expect((await readSales('test/fixtures/formats/long-decimals.parquet')).items).toMatchObject([
      { item: '123456789012345678', totalSales: 21 },
      { item: '123456789012345679', totalSales: 28 },
    ]);
  });
});

// A long note makes the sheet too large for SheetJS, so that the other parser reads it.
describe.each([
  ['small', ''],
  ['large', 'x'.repeat(1e7)],
])('a %s workbook', (_, filler) => {
  const book = (rows: Cell[][], xml: { book?: string; after?: string } = {}) =>
    workbook(
      { Sales: [['date', 'item', 'sales'], ...rows] },
      { ...xml, after: `${xml.after ?? ''}<!--${filler}-->` },
    );
  const formula = (result: number) => ({ xml: `><f>1+1</f><v>${result}</v>` });

  it('has merged cells, gaps written as #N/A, and East Asian dates from 1904', async () => {
    const day = (at: number) => ({ xml: ` s="${4 + (at % 2)}"><v>${43_893 + at}</v>` });
    const rows = [0, 1, 2].flatMap((at) => [
      [day(at), 'Tea', at === 1 ? { xml: ' t="e"><v>#N/A</v>' } : 5],
      [null, 'Jam', 7],
    ]);
    const after = `<mergeCells>${[2, 4, 6].map((row) => `<mergeCell ref="A${row}:A${row + 1}"/>`).join('')}</mergeCells>`;
    expect(
      await itemsIn(book(rows, { book: '<workbookPr date1904="1"/>', after }), {
        read: 'fillDown=[]',
      }),
    ).toMatchObject([
      { item: 'Jam', first: '2024-03-04', totalSales: 21 },
      { item: 'Tea', totalSales: 10, gaps: 1 },
    ]);
  });

  it('has formulas that count only if they were computed', async () => {
    const withResults = (...results: number[]) =>
      book(
        results.map((result, at) => [`2024-03-0${at + 1}`, 'Tea', formula(result)]),
        { book: '<calcPr fullCalcOnLoad="1"/>' },
      );
    expect(await messageOf(read(withResults(0, 0)))).toMatch(/line 2: .*formula.*computed/);
    expect(await itemsIn(withResults(0, 2))).toMatchObject([{ totalSales: 2 }]);
  });
});

it.each([
  ['cp850', [0x42, 0x72, 0x94, 0x74], 'Bröt'],
  ['IBM437', [0x42, 0x72, 0x94, 0x74], 'Bröt'],
  ['cp949', [0x8c, 0x63, 0xb9, 0xe6], '똠방'],
  ['cp932', [0x92, 0x83], '茶'],
  ['cp1251', [0xd7, 0xe0, 0xe9], 'Чай'],
])('reads the code page %s', async (encoding, name, item) => {
  const bytes = Buffer.concat([Buffer.from('date,sales,item\n2024-03-04,1,'), Buffer.from(name)]);
  expect(await itemsIn(bytes, { encoding })).toMatchObject([{ item }]);
});

it.each([
  '14/3/2025 2:39 p. m.',
  '14/3/2025, 2:39\u202fa.\u00a0m.',
  '2025/3/14 下午 02:39',
  '2025. 3. 14. 오후 2:39',
  '14.3.2025 klo 14:39',
  '14/03/2025 2:39 μ.μ.',
  '14/03/2025 à 14:39',
])('reads the date in %s', async (date) => {
  expect(await itemsIn(`date;item;sales\n${date};Tea;1`)).toMatchObject([{ first: '2025-03-14' }]);
});

it('reads a name back that looks like an escape in a workbook', async () => {
  const rows = [
    ['date', 'item', 'sales'],
    ['2024-03-04', 'A_x0041_x0042_', 1],
  ];
  expect(await itemsIn(await workbookOf([{ name: 'Sales', rows, widths: [] }]))).toMatchObject([
    { item: 'A_x0041_x0042_' },
  ]);
});
