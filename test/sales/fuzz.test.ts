import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { parseDate } from '../../src/files/date-text.js';
import { scanWorksheet } from '../../src/files/large-worksheet.js';
import { parseNumber } from '../../src/files/number-text.js';
import { readSheets } from '../../src/files/sheets.js';
import { SavedShop } from '../../src/library/reading/saved-shop.js';
import { InputError } from '../../src/model/errors.js';
import { messageOf, read } from './shop.js';

const effort = Number(process.env.FRACTILE_EFFORT ?? 1);
const settings = (runs: number) => ({ seed: 26, numRuns: runs * effort, endOnFailure: true });
const filesIn = (pattern: RegExp) =>
  ['reading', 'formats'].flatMap((folder) =>
    readdirSync(`test/fixtures/${folder}`).flatMap((name) =>
      pattern.test(name) ? [readFileSync(`test/fixtures/${folder}/${name}`)] : [],
    ),
  );

const PIECES = [
  '',
  '"',
  ',',
  ';',
  '\n',
  '\r',
  '\0',
  '<',
  '>',
  '&',
  '-',
  '*',
  ':',
  '[',
  '{',
  '9999999',
  '#N/A',
  'Total',
  '\xff',
  '</row>',
  '<c r="ZZZ9">',
  '__proto__',
];
/** At a place, so many characters give way to a piece. */
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(99_999)), fc.nat(9), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 4,
});
const edited = (text: string, list: [number, number, string][]) =>
  list.reduce(
    (own, [place, count, piece]) =>
      own.slice(0, place % own.length) + piece + own.slice((place % own.length) + count),
    text,
  );

/** Bad input may be refused, but only with a message. A hang runs into the test's time limit. */
async function survives(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/\[object|line (NaN|undefined)/);
  }
}

it('reads or refuses damaged text', async () => {
  const texts = filesIn(/csv$/).map((bytes) => bytes.toString('latin1').slice(0, 1500));
  const property = fc.asyncProperty(fc.constantFrom(...texts), edits, (text, list) =>
    survives(() => read(Buffer.from(edited(text, list), 'latin1'))),
  );
  await fc.assert(property, settings(150));
});

const flips = fc.array(fc.tuple(fc.noBias(fc.nat(99_999)), fc.nat(255)), {
  minLength: 1,
  maxLength: 3,
});

it('reads or refuses workbooks with wrong bytes', async () => {
  const property = fc.asyncProperty(fc.constantFrom(...filesIn(/xlsx$/)), flips, (file, list) => {
    const bytes = Buffer.from(file);
    for (const [place, byte] of list) bytes[place % bytes.length] = byte;
    return survives(() => read(bytes));
  });
  await fc.assert(property, settings(40));
});

it('reads or refuses Parquet files with wrong bytes', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...filesIn(/parquet$/)),
    flips,
    (file, list) => {
      const bytes = Buffer.from(file);
      for (const [place, byte] of list) bytes[place % bytes.length] = byte;
      return survives(() => readSheets(bytes, { what: 'sales file' }));
    },
  );
  await fc.assert(property, settings(300));
});

it('refuses a Parquet page whose run is longer than the page', async () => {
  const bytes = readFileSync('test/fixtures/formats/no-zone.parquet');
  bytes[139] = 213;
  expect(await messageOf(read(bytes))).toMatch(/it is damaged.*impossible count/);
});

it("reads or refuses damage in a Parquet file's notes", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...filesIn(/^(arrow|berlin|pandas).*parquet$/)),
    flips,
    (file, list) => {
      const bytes = Buffer.from(file);
      const { index, 0: text } = /\/\/\/\/\/[\w+/]+/.exec(bytes.toString('latin1'))!;
      const schema = Buffer.from(text.slice(0, text.length & ~3), 'base64');
      for (const [place, byte] of list) schema[place % schema.length] = byte;
      bytes.write(schema.toString('base64'), index, 'latin1');
      return survives(() => read(bytes));
    },
  );
  await fc.assert(property, settings(60));
});

it("reads or refuses damage within a workbook's parts", async () => {
  const books = filesIn(/xlsx$|ods$/).map((bytes) => unzipSync(bytes));
  const shared = {
    text: String,
    format: () => '',
    number: (value: number) => value,
    recomputes: true,
  };
  const property = fc.asyncProperty(
    fc.constantFrom(...books),
    fc.nat(),
    edits,
    (parts, pick, list) => {
      const names = Object.keys(parts).filter((name) =>
        /sheet\d|styles|content\.xml|workbook\.xml$/.test(name),
      );
      const name = names[pick % names.length];
      const xml = strToU8(edited(strFromU8(parts[name]), list));
      scanWorksheet(xml, shared).forEach(() => undefined);
      return survives(() => read(zipSync({ ...parts, [name]: xml }, { level: 0 })));
    },
  );
  await fc.assert(property, settings(40));
});

it('reads or refuses a damaged saved shop', async () => {
  const text =
    'version: 1\nfiles:\n  sales:\n    path: a.csv\n    columns: {item: [A, B]}\n    kinds:\n      S: {x: sale}\noptions:\n  leadTime: &a 2\n';
  const property = fc.asyncProperty(edits, (list) =>
    survives(() => {
      const shop = new SavedShop('shop.yaml', edited(text, list));
      shop.setFiles(shop.files());
      shop.setSection('options', shop.section('options'));
      return shop.toString();
    }),
  );
  await fc.assert(property, settings(200));
});

it('makes a date or a number of any text, or nothing', () => {
  const part = fc.constantFrom(
    ...'0 1 12 31 2025 99999 . , - / : T W Mar p. m. 年 月 € ( ) e'.split(' '),
    ' ',
  );
  const property = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
    const date = parseDate(parts.join(''), true);
    if (date && 'day' in date) expect(Number.isInteger(date.day)).toBe(true);
    const plain = parts.join('');
    if (/^\d+\.\d+$/.test(plain) && plain.length < 15)
      expect(parseNumber(plain, '.')).toBe(Number(plain));
  });
  fc.assert(property, settings(1000));
});
