import { describe, expect, it } from 'vitest';
import {
  readSales,
  byName,
  daily,
  expected,
  grouped,
  itemsIn,
  messageOf,
  monthly,
  read,
  table,
} from './shop.js';
import { workbook } from './workbook.js';

// pandas, pyarrow and xlwt wrote these files, from the same made-up sales.
it.each([
  'hidden-sheet-1904.xls',
  'long.ods',
  'two-measures.xlsx',
  'berlin-time.parquet',
  'floats.parquet',
  'zstd.parquet',
])('reads %s', async (name) => {
  const { items } = await readSales(`test/fixtures/formats/${name}`);
  const span = { first: '2024-03-04', last: '2024-03-31' };
  expect(byName(items)).toMatchObject([
    { item: 'Brötchen', totalSales: 87.5, ...span },
    { item: 'Rye & Co', totalSales: 84, ...span },
  ]);
});

it('reads a sheet that is too large for SheetJS as it reads a small one', async () => {
  const name = (text: string) => ({
    xml: ` t="inlineStr"><is><t><![CDATA[${text}]]></t><rPh><t>reading</t></rPh></is>`,
  });
  const rowsWith = (note: string) => [
    ['date', 'item', 'sales', 'note'],
    ...daily.map((e) => [new Date(e.date), name(e.item), e.sold / 8, note]),
  ];
  for (const note of ['short', 'long'.repeat(25_000)]) {
    expect(await itemsIn(workbook({ Sales: rowsWith(note) }))).toEqual(expected({ scale: 1 / 8 }));
  }
});

it.each(['es', 'pt', 'fr', 'it', 'nl', 'pl', 'hr', 'fi', 'el', 'ru', 'ja'])(
  'reads the months of %s',
  async (language) => {
    const format = new Intl.DateTimeFormat(language, {
      month: 'long',
      year: 'numeric',
      timeZone: 'UTC',
    });
    const header = grouped('period', monthly).map(([e]) => format.format(new Date(e.date)));
    const rows = grouped('rank', monthly).map((own) => [own[0].item, ...own.map((e) => e.sold)]);
    const text = [['SKU', ...header], ...rows].map((cells) => cells.join(';')).join('\n');
    expect(await itemsIn(text)).toEqual(expected({ entries: monthly }));
  },
);

describe('code pages', () => {
  const fileWith = (name: string) =>
    Buffer.from(
      table('date,item,sales', (e) => (e.rank ? [] : `${e.date},${name},${e.sold}`)),
      'latin1',
    );

  it('are guessed, with a warning', async () => {
    const { items, warnings } = await read(fileWith('M\xb9ka'));
    expect(items[0].item).toBe('Mąka');
    expect(warnings[0]).toMatch(/read as windows-1250, which gives "Mąka"/);
  });

  it('can be named', async () => {
    const { items, warnings } = await read(fileWith('Yo\xf0urt'), { encoding: 'windows-1254' });
    expect(items[0].item).toBe('Yoğurt');
    expect(warnings.join()).not.toContain('code page');
    expect(await messageOf(read(fileWith('Tea'), { encoding: 'tea' }))).toMatch(
      /"tea" is not known.*--encoding/,
    );
  });

  it('are pointed out when the file is refused', async () => {
    expect(await messageOf(read(fileWith('M\xb9ka'), { salesColumn: 'Ilość' }))).toMatch(
      /no column[^]*--encoding/,
    );
  });
});
