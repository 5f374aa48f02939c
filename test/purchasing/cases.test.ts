// Made-up shops whose true demand, and so whose right orders, are known.
import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { recommend } from 'fractile';
import { describe, expect, test } from 'vitest';

const text = (name: string) => readFileSync(`test/fixtures/purchasing/${name}`, 'utf8');
const bytes = (content: string) => new TextEncoder().encode(content);
const cells = (csv: string) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
const ISO = /(\d{4})-(\d\d)-(\d\d)/g;

/** The same table as other programs save it. */
const SAVED = {
  plainly: bytes,
  'by German Excel': (csv: string) =>
    bytes(`\ufeff${csv.replaceAll(',', ';').replaceAll('.', ',').replace(ISO, '$3.$2.$1')}`),
  'as a workbook under a title': (csv: string) => {
    const typed = (cell: string) =>
      cell.match(ISO)
        ? { t: 'n', v: Date.parse(cell) / 864e5 + 25569, z: 'm/d/yy' }
        : cell && !isNaN(+cell)
          ? +cell
          : cell || null;
    const rows = [['Report'], [], ...cells(csv).map((row) => row.map(typed))];
    return new Uint8Array(write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'array' }));
  },
};

describe.each(Object.entries(SAVED))('saved %s', (_, save) => {
  test.each(Object.entries(JSON.parse(text('expected.json'))))('%s', async (name, wanted) => {
    const [sales, ...flags] = wanted.command.replace('recommend ', '').split(' --');
    const options = flags.map((flag) => {
      const [option, value] = flag.split(' ');
      const given = value.endsWith('.csv') ? save(text(value)) : value;
      return [option.replace(/-(.)/g, (_, letter) => letter.toUpperCase()), given];
    });
    // The quantities need only the last weeks, which keeps the other forms quick.
    const rows = text(sales).split('\n');
    const recent = save === bytes || sales !== 'sales.csv' ? rows : [rows[0], ...rows.slice(-85)];
    const run = (more = {}) =>
      recommend(bytes(recent.join('\n')), { ...Object.fromEntries(options), ...more });
    const answer = name === 'stock-in-boxes' && {
      read: { stock: { units: { UOM: { 'Box of 24': 24 } } } },
    };
    if (answer) await expect(run()).rejects.toThrow(/Box of 24: 24/);
    const { items, value } = await run(answer || {});
    const of = (item: string) => items.find((own) => own.item === item)!;
    for (const [item, { least, most }] of Object.entries(wanted.orders)) {
      expect(of(item).order, item).toBeGreaterThanOrEqual(least);
      expect(of(item).order, item).toBeLessThanOrEqual(most);
    }
    for (const [item, worth] of Object.entries(wanted.values ?? {}))
      expect(of(item).value).toBe(worth);
    for (const item of wanted.cautioned ?? []) expect(of(item).caution).toBe('excess-stock');
    expect(value).toBeGreaterThanOrEqual(wanted.value?.least ?? 0);
    expect(value).toBeLessThanOrEqual(wanted.value?.most ?? Infinity);
  });
});
