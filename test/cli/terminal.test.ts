import { expect, test, vi } from 'vitest';
import { printJson } from '../../src/cli/terminal.js';

test.each([0, 1000, 2001])('a document of %i items is printed as one', (length) => {
  const items = Array.from({ length }, (_, item) => ({ item, items: [], note: '\n  ]' }));
  const document = { version: 1, nested: { items: [] }, items, last: [1] };
  let printed = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text) => !!(printed += text));
  printJson(document);
  write.mockRestore();
  expect(printed).toBe(`${JSON.stringify(document, null, 2)}\n`);
});
