import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readText } from '../../src/files/text.js';
import { folderWith } from '../cli.js';

const options = { maxBytes: 1000, what: 'sales file' };
const read = (content: string | Uint8Array, name = 'sales.csv') =>
  readText(join(folderWith({ 'sales.csv': content }), name), options);
const text = 'Brötchen;3 €\n';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(text, 'utf16le')],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('Br\xf6tchen;3 \x80\n', 'latin1')],
])('decodes %s', (_, bytes) => {
  expect(read(bytes)).toBe(text);
});

test('decodes a file pasted together from UTF-8 and Windows-1252', () => {
  const bytes = Buffer.concat([Buffer.from('Brötchen\n'), Buffer.from('Brötchen\n', 'latin1')]);
  expect(read(bytes)).toBe('Brötchen\nBrötchen\n');
});

test('says why a file cannot be read', () => {
  expect(() => read(text, 'sale.csv')).toThrow(/no such file. Did you mean .*sales.csv\?/);
  expect(() => read(text, '.')).toThrow(/folder/);
  expect(() => read(' \n')).toThrow(/empty/);
  expect(() => read(Buffer.from([1, 0, 0, 2, 7, 0, 0, 9]))).toThrow(/binary/);
  expect(() => read('x'.repeat(1001))).toThrow(/larger than the limit/);
});
