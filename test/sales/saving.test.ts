import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  daily,
  expected,
  grouped,
  itemsIn,
  messageOf,
  monthly,
  read,
  sumOf,
  table,
} from './shop.js';
import { workbook } from './workbook.js';

const ENCODINGS: ((text: string) => Uint8Array)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
];

const shapes = {
  long: {
    header: ['Date', 'Item', 'Sales', 'Stock'],
    rows: daily.map((e) => [e.date, e.item, e.sold, e.stock]),
    total: ['Total', '', sumOf(daily), ''],
    truth: expected({ sellOuts: true }),
  },
  receipts: {
    header: ['Datum', 'Beleg', 'Artikelnummer', 'Menge'],
    rows: daily.flatMap((e) =>
      Array.from({ length: e.sold }, () => [
        `${e.day}.${e.month}.${e.year}`,
        `B${e.row}`,
        e.code,
        1,
      ]),
    ),
    total: ['Summe', '', '', sumOf(daily)],
    truth: expected({ name: (e) => e.code }),
  },
  itemColumns: {
    header: ['Date', '00120', '00450', '07001', 'Total'],
    rows: grouped('period').map((all) => [all[0].date, ...all.map((e) => e.sold), sumOf(all)]),
    total: ['Total', ...grouped('rank').map(sumOf), sumOf(daily)],
    truth: expected({ name: (e) => e.code }),
  },
  dateColumns: {
    header: ['Product', ...grouped('period', monthly).map(([e]) => e.date), 'Total'],
    rows: grouped('rank', monthly).map((all) => [
      all[0].item,
      ...all.map((e) => e.sold),
      sumOf(all),
    ]),
    total: ['Total', ...grouped('period', monthly).map(sumOf), sumOf(monthly)],
    truth: expected({ entries: monthly }),
  },
};

it.each(Object.entries(shapes))('reads the %s shape however it is saved', async (_, shape) => {
  const [yes, { rows }] = [fc.boolean(), shape];
  const ways = fc.record({
    rows: fc.shuffledSubarray(rows, { minLength: rows.length }),
    separator: fc.constantFrom(',', ';', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    title: fc.constantFrom('', 'Sales report', 'Sales by item, March 2024', 'Artikel: alle'),
    encoding: fc.constantFrom(...ENCODINGS),
    ...{
      declared: yes,
      quotes: yes,
      spaces: yes,
      upper: yes,
      index: yes,
      total: yes,
      decimals: yes,
      empty: yes,
      padded: yes,
    },
  });
  const property = fc.asyncProperty(ways, async (way) => {
    const text = (value: string | number) => {
      const number = typeof value === 'number' && way.decimals;
      const written = number ? `${value}${way.separator === ',' ? '.' : ','}00` : `${value}`;
      return way.quotes ? `"${written}"` : way.spaces ? ` ${written} ` : written;
    };
    const header = shape.header.map((name) => (way.upper ? name.toUpperCase() : name));
    const body = [header, ...way.rows, ...(way.total ? [shape.total] : [])].map((cells, row) => {
      const index = row === 0 || row > rows.length ? '' : `${row - 1}`;
      return [...(way.index ? [index] : []), ...cells.map(text)].join(way.separator);
    });
    const padding = way.padded ? way.separator.repeat(header.length - 1) : '';
    if (way.empty) body.splice(2, 0, padding);
    const title = way.title ? [`"${way.title}"${padding}`, padding] : [];
    const lines = [...(way.declared ? [`sep=${way.separator}`] : []), ...title, ...body];
    expect(await itemsIn(way.encoding(lines.join(way.lineEnd)))).toEqual(shape.truth);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

describe('numbers', () => {
  const file = (separator: string, ...values: string[]) =>
    [
      `date${separator}sales`,
      ...values.map((value, day) => `2024-03-0${day + 1}${separator}"${value}"`),
    ].join('\n');

  it.each([
    [',', ['1,234', '2,345'], [1234, 2345]],
    [',', ['1,234', '2,5'], [1.234, 2.5]],
    [',', ['1,234.5', '12'], [1234.5, 12]],
    [',', ['1.234', '2.345'], [1.234, 2.345]],
    [',', ['0,250', '1,250'], [0.25, 1.25]],
    [';', ['1.234,5', '2.000'], [1234.5, 2000]],
    [';', ['1.200', '950'], [1200, 950]],
    [';', ['1.234.567', '1.234'], [1234567, 1234]],
    [';', ['1 234,5', "1'234"], [1234.5, 1234]],
    [';', ['1,234', '0,5'], [1.234, 0.5]],
    ['\t', ['1.5', '1e3'], [1.5, 1000]],
  ])('in a file separated by %j reads %j as %j', async (separator, values, numbers) => {
    expect([...(await read(file(separator, ...values))).history.items[0].sales]).toEqual(numbers);
  });

  it('asks for the decimal mark where nothing shows it', async () => {
    const text = file(';', '1.234', '2.345');
    expect(await messageOf(read(text))).toMatch(/line 2: .*1.234 or 1234.*--decimal/);
    expect((await read(text, { decimal: ',' })).items[0].totalSales).toBe(3579);
  });

  it('names the line of a cell that is no number', async () => {
    expect(await messageOf(read(file(',', '1', '#DIV/0!', '3')))).toContain('line 3: "#DIV/0!"');
  });

  it('refuses a decimal comma that splits a row', async () => {
    expect(await messageOf(read('date,sales\n2024-03-04,1\n2024-03-05,1,5'))).toContain('line 3:');
  });
});

it('takes no mark within quoted cells for the separator', async () => {
  const text = table('date,item,sales', (e) => `${e.date},"${e.item}; ${e.code}",${e.sold}`);
  expect(await itemsIn(text)).toEqual(expected({ name: (e) => `${e.item}; ${e.code}` }));
});

it('counts the lines within cells, in any part of a long file', async () => {
  const rows = Array.from(
    { length: 12_000 },
    (_, row) => `2024-03-04,1,${row === 9 ? '"a\nb"' : 'some words'}`,
  );
  expect(await messageOf(read(['date,sales,note', ...rows, '2024-03-05,x,'].join('\n')))).toContain(
    'line 12003:',
  );
});

it('reads files joined end to end, each with its header', async () => {
  const part = (from: number, to?: number) =>
    table('\ufeffdate,item,sales', (e) => `${e.date},${e.item},${e.sold}`, daily.slice(from, to));
  expect(await itemsIn(part(0, 30) + part(30))).toEqual(expected());
});

describe('workbooks', () => {
  const rows = daily.map((e) => [new Date(`${e.date}T23:30Z`), e.code, e.sold / 8, e.out]);
  const sales = [['Sales'], [], ['Date', 'SKU', 'Units', 'Sold out'], ...rows];
  const truth = expected({ name: (e) => e.code, sellOuts: true, scale: 1 / 8 });

  it('finds the sheet with the sales', async () => {
    expect(
      await itemsIn(workbook({ Notes: [['Read me'], ['Exported from the till']], Sales: sales })),
    ).toEqual(truth);
  });

  it('says when another sheet has sales too, and reads the one that is named', async () => {
    const bytes = workbook({ North: sales.slice(0, 30), South: sales });
    expect((await read(bytes)).warnings.join()).toContain('--sheet');
    expect(await itemsIn(bytes, { sheet: 'south' })).toEqual(truth);
  });

  it('reads dates in the header', async () => {
    const { header, rows: items, truth: own } = shapes.dateColumns;
    const dates = header.map((name) => (/\d/.test(name) ? new Date(name) : name));
    expect(await itemsIn(workbook({ Sales: [dates, ...items] }))).toEqual(own);
  });

  it('reads formats, formulas and shared text as the spreadsheet shows them', async () => {
    const days = [4, 5].map((day) => new Date(`2024-03-0${day}`));
    const code = [{ xml: ' s="2"><v>120</v>' }, { xml: ' s="3"><v>2</v>' }, 1];
    const text = [
      { xml: ' t="s"><v>1</v>' },
      { xml: '><f>0.1*30</f><v>3.0000000000000004</v>' },
      2,
    ];
    expect(await itemsIn(workbook({ Sales: [['Item', ...days], code, text] }))).toMatchObject([
      { item: '00120', totalSales: 3 },
      { item: 'Fish & chips', totalSales: 5 },
    ]);
  });

  it.each([' t="e"><v>#REF!</v>', '><f>B1+1</f>'])('names the row of the cell %s', async (xml) => {
    const broken = sales.with(5, [new Date('2024-03-04'), '07001', { xml }, false] as never);
    expect(await messageOf(read(workbook({ broken })))).toMatch(/line 6: .*not a number/);
  });

  it('refuses one that is cut off', async () => {
    expect(await messageOf(read(workbook({ sales }).slice(0, 500)))).toContain('damaged');
  });
});
