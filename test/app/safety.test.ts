import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  describePage,
  downloaded,
  enter,
  expectUsable,
  figure,
  follow,
  press,
  see,
} from './page.js';
import { file, loadShop, sales, settled } from './shop.js';

const budget = (page: Page) => page.getByLabel('Budget').inputValue();

/** Changes the one stored shop behind the page's back. */
function editStored(page: Page, change: object): Promise<void> {
  return page.evaluate(`new Promise((done) => {
    indexedDB.open('fractile').onsuccess = ({ target: { result } }) => {
      const shops = result.transaction('shops', 'readwrite').objectStore('shops');
      shops.getAll().onsuccess = ({ target }) => shops.put({ ...target.result[0], ...${JSON.stringify(change)} });
      shops.transaction.oncomplete = () => done();
    };
  })`);
}

describePage('nothing is lost', (open) => {
  it('to a reload, a second tab or a newer version', async () => {
    const page = await open();
    await loadShop(page);
    await enter(page, 'Budget', '5000');
    await settled(page, 'Saved: the budget');
    await page.reload();
    expect(await budget(page)).toBe('5000');
    await press(page, 'Undo');
    await settled(page, 'Undone: the budget');
    expect(await budget(page)).toBe('');
    await press(page, 'Redo');
    await settled(page, 'Redone: the budget');

    const second = await page.context().newPage();
    await second.goto(page.url());
    await see(second, 'This shop is open in another tab');
    await expectUsable(second);
    await press(second, 'Work here instead');
    await see(page, 'This shop is open in another tab');
    expect(await budget(second)).toBe('5000');
    await enter(second, 'Budget', '6000');
    await settled(second, 'Saved: the budget');
    await second.close();
    expect(await budget(page)).toBe('6000');

    // Without https there are no locks, and this is what guards a shop.
    await editStored(page, { revision: 1000 });
    await enter(page, 'Budget', '1');
    await see(page, 'changed in another tab');
    await editStored(page, { version: 2 });
    await page.reload();
    await see(page, 'saved by a newer Fractile');
    await editStored(page, { version: 1 });
    await page.reload();
    expect(await budget(page)).toBe('6000');
  });

  it('to a full store, a damaged file, a crashed worker or a stop', async () => {
    const page = await open();
    await loadShop(page);
    const total = await figure(page, 'To order');
    await follow(page, 'Files');
    const add = page.getByLabel('Add or replace files');
    await add.setInputFiles(file('sales.xlsx', 'PK\x03\x04 and no more'));
    await see(page, /sales\.xlsx.*Nothing was changed/);
    await expectUsable(page);

    await page.evaluate(`{
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...given) {
        if (this.name === 'files') return put.apply(this, given);
        IDBObjectStore.prototype.put = put;
        throw new DOMException('', 'QuotaExceededError');
      };
      0 }`);
    await add.setInputFiles(file('sales.csv', sales(12)));
    await see(page, 'storage is full, so the change was not saved');

    await page.route('**/engine-*', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: 'onmessage = () => { throw 1; };' }),
    );
    await follow(page, 'Today');
    await page.reload();
    await see(page, 'The calculation broke off');
    await page.route('**/engine-*', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: '' }),
    );
    await press(page, 'Try again');
    await page.getByRole('progressbar').waitFor();
    await expectUsable(page);
    await press(page, 'Stop');
    await see(page, 'Stopped.');
    await page.unrouteAll();
    await press(page, 'Try again');
    expect(await figure(page, 'To order')).toBe(total);
    await see(page, 'Monday 2 March 2026');
  });

  it('with the storage, if there is a copy', async () => {
    const page = await open();
    await loadShop(page);
    await enter(page, 'Budget', '130');
    await see(page, 'No copy has been saved yet');
    const { name, buffer } = await downloaded(page, 'Save a copy');
    await see(page, /The last copy was saved on [^,]+, [\d:]+\.$/);
    const total = await figure(page, 'To order');
    await enter(page, 'Budget', '140');
    await see(page, 'and the shop has changed since');

    const fresh = await open();
    const damaged = Buffer.from(buffer);
    damaged[damaged.length >> 1] ^= 1;
    await fresh.getByLabel('Choose files').setInputFiles(file(name, damaged));
    await see(fresh, /is damaged/);
    await fresh.getByLabel('Choose files').setInputFiles(file(name, buffer));
    expect([await figure(fresh, 'To order'), await budget(fresh)]).toEqual([total, '130']);

    await follow(fresh, 'Shop');
    await follow(fresh, 'Open another shop');
    await press(fresh, 'Remove');
    await press(fresh, 'Bring back');
    await press(fresh, 'Open');
    expect(await budget(fresh)).toBe('130');
  });
});
