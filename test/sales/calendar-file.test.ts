import { describe, expect, it } from 'vitest';
import { calendarReader } from '../../src/sales/keyed/calendar-file.js';
import { itemsReader } from '../../src/sales/keyed/item-terms.js';
import { suppliersReader } from '../../src/sales/keyed/suppliers.js';
import { parseWeekdays } from '../../src/sales/words/weekdays.js';
import { readOther } from './shop.js';

const chain = { items: ['north/tea', 'north/jam', 'south/tea'], keyColumns: ['store', 'product'] };

describe('calendar files', () => {
  const calendarIn = async (text: string, options = {}) => {
    const { result, warnings } = await readOther(
      'calendar',
      text,
      calendarReader({ ...chain, ...options }),
    );
    return { ...result, warnings };
  };

  it('has rows for all items, a store, a product and one item', async () => {
    const { entries, warnings } = await calendarIn(
      'date,store,product,closed,event,demand,price\n' +
        '2025-12-24,,,yes,,,\n2025-12-27,north,,,Fair,,\n2025-12-28,,Tea,,,,1.5\n2025-12-29,south,tea,,,40,',
      { drivers: ['price'] },
    );
    expect(entries).toEqual([
      { date: '2025-12-24', closed: true },
      { date: '2025-12-27', items: ['north/tea', 'north/jam'], event: 'Fair' },
      { date: '2025-12-28', items: ['north/tea', 'south/tea'], drivers: { price: 1.5 } },
      { date: '2025-12-29', items: ['south/tea'], demand: 40 },
    ]);
    expect(warnings).toEqual([]);
  });

  it('names unused columns, and does not take a row about an unknown item for all', async () => {
    const { entries, warnings } = await calendarIn(
      'date,product,closed,remark\n2025-12-24,mate,yes,x',
    );
    expect(entries).toEqual([]);
    expect(warnings.join()).toMatch(/not used: "remark".*"mate"/);
  });

  it.each([
    ['when,closed\nsoon,yes', /date/],
    ['date,closed\n2025-12-24,yes\nChristmas,yes', /line 3.*"Christmas"/],
    ['date,closed\n2025-12-24,perhaps', /line 2.*"perhaps"/],
    ['date,demand\n2025-12-24,-1', /line 2.*0 or more/],
    ['date\n2025-12-24', /Add any of the columns/],
  ])('refuses %j', async (text, message) => {
    await expect(calendarIn(text)).rejects.toThrow(message);
  });
});

describe('suppliers files', () => {
  const suppliersIn = (text: string, ...named: string[]) =>
    readOther('suppliers', text, suppliersReader({ named }));

  it('reads days, times and money as they are written', async () => {
    const text =
      'Lieferant;Lieferzeit;Bestelltage;Mindestbestellwert\nMühle;2 Tage;Di, Fr;1.250,50';
    const { result: suppliers, warnings } = await suppliersIn(text, 'MÜHLE', 'Dairy');
    expect([...suppliers.values()]).toEqual([
      { supplier: 'Mühle', leadTime: 2, orderDays: [1, 4], minimumValue: 1250.5 },
    ]);
    expect(warnings.join()).toMatch(/lacks 1 supplier.*"Dairy"/);
  });

  it('does not take an endless lead time for none', async () => {
    const reading = suppliersIn('supplier,lead time\nMill,inf\nFarm,2', 'Mill');
    await expect(reading).rejects.toThrow(/"inf".*not a number/);
  });

  it('refuses a day that it cannot read', async () => {
    const reading = suppliersIn('supplier,order days\nMill,often', 'Mill');
    await expect(reading).rejects.toThrow(/line 2.*"often".*tue,fri/);
  });
});

it('names every unused column of an items file', async () => {
  const text = 'store,product,holding,colour,lead tiem,aisle\nnorth,tea,1,red,2,7';
  const { warnings } = await readOther('items', text, itemsReader(chain));
  expect(warnings.join()).toMatch(/not used: "colour", "lead tiem"(,| and) "aisle"/);
});

it.each([
  ['tue,fri', [1, 4]],
  ['Tuesdays & Fridays', [1, 4]],
  ['Mo-Mi', [0, 1, 2]],
  ['sat to mon', [0, 5, 6]],
  ['weekdays', [0, 1, 2, 3, 4]],
  ['2,5', undefined],
])('the weekdays of "%s"', (text, days) => {
  expect(parseWeekdays(text)).toEqual(days);
});
