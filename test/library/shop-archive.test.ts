import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { packedShop, unpackedShop } from '../../src/files/shop-archive.js';
import { recommend } from '../../src/index.js';

const TEXTS = {
  'shop.yaml':
    'version: 1\nfiles: { sales: März.csv }\noptions: { serviceLevel: 0.9, orderCost: 2, leadTime: 1 }\n',
  'März.csv': `date,item,sales\n${[1, 2, 3, 4, 5, 6, 7].map((day) => `2026-03-0${day},tea,5\n`).join('')}`,
};
const FILES = new Map(
  Object.entries(TEXTS).map(([name, text]) => [name, new TextEncoder().encode(text)]),
);

it("a shop's one file gives the orders of its folder, and takes what is recorded", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of FILES) writeFileSync(join(folder, name), bytes);
  const copy = join(folder, 'week.fractile');
  writeFileSync(copy, packedShop(FILES));

  const { items, value } = await recommend(join(folder, 'shop.yaml'));
  expect(value).toBeGreaterThan(0);
  expect((await recommend(copy, { record: true, documents: join(folder, 'out') })).items).toEqual(
    items,
  );
  expect(readdirSync(join(folder, 'out'))).toHaveLength(3);
  expect((await recommend(copy)).recordedValue).toBe(value);
  const after = unpackedShop({ name: copy, bytes: readFileSync(copy) });
  expect([...after.keys()]).toEqual([...FILES.keys(), 'shop.recorded.csv']);
  await expect(recommend(copy, { csv: copy })).rejects.toThrow('it is an input of this run');
});

it('no damaged byte is ever read as other data', () => {
  const whole = packedShop(FILES);
  for (let at = 0; at < whole.length; at++) {
    let read;
    try {
      read = unpackedShop({ name: 'week.fractile', bytes: whole.with(at, whole[at] ^ 4) });
    } catch (error) {
      expect(String(error)).toMatch(/^InputError: week\.fractile .* Open an earlier copy/);
    }
    if (read) expect(read).toEqual(FILES);
  }
});
