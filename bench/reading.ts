import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { read } from '@e965/xlsx';
import { zipSync } from 'fflate';
import Papa from 'papaparse';
import { decimal, textTable } from '../src/report/text.js';
import { fractile } from './measure.js';

const ROWS = 1_000_000;
const DAYS = Array.from({ length: 1000 }, (_, day) =>
  new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10),
);

const lines = (count: number, header: string, line: (row: number) => string): string =>
  [header, ...Array.from({ length: count }, (_, row) => line(row))].join('\r\n');
const dayOf = (row: number): string => DAYS[Math.floor((row * DAYS.length) / ROWS)];
const timeOf = (row: number): string =>
  new Date(8 * 3_600_000 + (row % 1000) * 37_000).toISOString().slice(11, 19);

/** Each has a million rows, or a million cells where it is wide. */
const FILES: Record<string, () => Buffer> = {
  'Long table': () =>
    Buffer.from(
      lines(
        ROWS,
        'date,store,item,sales,stock',
        (row) =>
          `${dayOf(row)},S${row % 10},Item ${Math.floor(row / 10) % 100},${row % 7},${6 + (row % 3)}`,
      ),
    ),
  'Order lines': () =>
    Buffer.from(
      lines(ROWS, 'Invoice,SKU,Description,Quantity,Date,Price', (row) => {
        const item = (row * 7919) % 4001;
        return `${500_000 + row},${10_000 + item},"Mug, size ${item}",${1 + (row % 5)},${dayOf(row)} ${timeOf(row)},${item / 100}`;
      }),
    ),
  'Shopify orders': () =>
    Buffer.from(
      lines(
        ROWS,
        'Name,Email,Financial Status,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Cancelled at,Location',
        (row) => {
          const [order, item] = [row >> 1, (row * 7919) % 2003];
          const stamp = `${dayOf(row)} ${timeOf(2 * order)} -0500`;
          const once = (text: string): string => (row % 2 === 0 ? text : '');
          const cancelled = order % 50 === 0;
          return [
            `#${1001 + order}`,
            `c${order % 200_000}@example.com`,
            once(cancelled ? 'refunded' : 'paid'),
            once(`${(order % 9973) / 20}`),
            stamp,
            `${1 + (row % 5)},Mug ${item},${item / 100},M-${item}`,
            once(cancelled ? stamp : ''),
            once(`Shop ${order % 2}`),
          ].join();
        },
      ),
    ),
  'German, UTF-16': () =>
    Buffer.from(
      lines(
        ROWS,
        '\ufeffDatum;Artikel;Menge',
        (row) =>
          `${dayOf(row).split('-').reverse().join('.')};Brötchen ${row % 1000};${row % 97},50`,
      ),
      'utf16le',
    ),
  'Dates as columns': () =>
    Buffer.from(
      lines(
        ROWS / DAYS.length,
        `item,${DAYS}`,
        (row) => `Item ${row},${DAYS.map((_, day) => (row + day * day) % 9)}`,
      ),
    ),
};

/** An .xlsx file with a long table, in shared strings and date cells as Excel writes them. */
function workbook(rows: number): Buffer {
  const texts = ['date', 'item', 'sales', ...DAYS.map((_, item) => `Item ${item}`)];
  const text = (place: string, index: number): string =>
    `<c r="${place}" t="s"><v>${index}</v></c>`;
  const cells = lines(
    rows,
    `<row r="1">${text('A1', 0)}${text('B1', 1)}${text('C1', 2)}</row>`,
    (row) => {
      const line = row + 2;
      const date = `<c r="A${line}" s="1"><v>${44_562 + Math.floor(row / 1000)}</v></c>`;
      return `<row r="${line}">${date}${text(`B${line}`, 3 + (row % 1000))}<c r="C${line}"><v>${row % 7}</v></c></row>`;
    },
  );
  const root = 'http://schemas.openxmlformats.org';
  const [main, relation] = [
    `xmlns="${root}/spreadsheetml/2006/main"`,
    `${root}/officeDocument/2006/relationships`,
  ];
  const part = (name: string): string =>
    `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${name}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${root}/package/2006/content-types">${part('styles')}${part('sharedStrings')}</Types>`,
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relation}"><sheets><sheet name="Sales" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="r1" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${main}>${texts.map((name) => `<si><t>${name}</t></si>`).join('')}</sst>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${main}><sheetData>${cells}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}

function seconds(work: () => unknown): number {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

/** Only splits the file into cells, with Papa Parse or with SheetJS. */
function split(bytes: Buffer): void {
  if (bytes.toString('latin1', 0, 2) === 'PK')
    read(bytes, { dense: true, cellText: false, cellHTML: false });
  else Papa.parse(bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8'));
}

/** The whole `inspect` command on a large file, against a library that only splits it into cells. */
export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  const path = join(folder, 'sales');
  const rows: string[][] = [];
  try {
    for (const [name, write] of Object.entries({ ...FILES, Workbook: () => workbook(ROWS) })) {
      const bytes = write();
      writeFileSync(path, bytes);
      let peak = 0;
      const reading = seconds(() => (peak = fractile('inspect', path, '--json').megabytes));
      const splitting = seconds(() => split(bytes));
      const figures = [
        decimal(reading, 1),
        decimal(peak, 0),
        decimal(splitting, 1),
        decimal(reading / splitting, 2),
      ];
      rows.push([name, decimal(bytes.length / 1e6, 0), ...figures]);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(textTable(['File', 'MB', 'Seconds', 'Peak MB', 'Splitting, seconds', 'Ratio'], rows));
}
