import { describe, expect, it } from 'vitest';
import { itemsReader } from '../../src/sales/keyed/item-terms.js';
import { stockReader } from '../../src/sales/keyed/stock.js';
import { messageOf, readOther } from './shop.js';
import { workbook } from './workbook.js';

const shop = { items: ['Brötchen', '007'], keyColumns: ['item'] };
const chain = { items: ['0/126', '1/126', '1/2'], keyColumns: ['Store', 'Product'] };

describe('stock files', () => {
  const stockIn = async (content: string | Uint8Array, options = {}) => {
    const { items, keyColumns, ...flags } = { ...shop, ...options };
    const { result, warnings } = await readOther(
      'stock',
      content,
      stockReader({ items, keyColumns }),
      flags,
    );
    return { stock: result, warnings };
  };

  it("reads dates that are a spreadsheet's bare numbers", async () => {
    const text = 'item,on hand,best before\nBrötchen,5,45767\n007,2,45744';
    const { result } = await readOther('stock', text, stockReader(shop));
    expect(result.get('Brötchen')!.batches).toEqual([{ units: 5, expires: '2025-04-20' }]);
  });

  it.each<[string, string | Uint8Array]>([
    ['plain', 'item,stock\nBrötchen,4\n007,0'],
    ['without a header', 'Brötchen,4\n007,0'],
    ['with unknown headers', 'tuote,varasto\nBrötchen,4\n007,0'],
    [
      'from German Excel',
      Buffer.from(
        'Inventur;;\n;;\nArtikel;Mindestbestand;Bestand\nBrötchen;9;4,00\n007;9;0,00\nSumme;;4,00',
        'latin1',
      ),
    ],
    ['with zeros lost and other letter case', 'Product,On Hand\nBRÖTCHEN,4\n7,0'],
    ['with a code that the sales lack', ',SKU,Name,Price,Qty\n0,A1,Brötchen,1.2,4\n1,A2,007,3,0'],
    ['by batch', 'item,batch,quantity\nBrötchen,11,1\nBrötchen,12,3\n007,13,0'],
    [
      'counted on several dates',
      'date,item,stock\n2024-03-05,Brötchen,4\n2024-03-04,Brötchen,9\n2024-03-04,007,0',
    ],
    ['with a negative stock', 'item,stock\nBrötchen,4\n007,-2'],
    [
      'as a workbook',
      workbook({
        Stock: [
          ['Item', 'Stock'],
          ['Brötchen', 4],
          ['007', 0],
        ],
      }),
    ],
  ])('%s', async (_, content) => {
    expect(Object.fromEntries((await stockIn(content)).stock)).toMatchObject({
      Brötchen: { onHand: 4, onOrder: [] },
      '007': { onHand: 0, onOrder: [] },
    });
  });

  const rows = '\n126,0,9,3,0,5\n126,1,9,2,1,\n2,1,9,1,0,0';
  it.each([
    [`Product,Store,Start Inventory,End Inventory,In Transit W+1,In Transit W+2${rows}`, {}],
    [`Artikel,Filiale,a,b,c,d${rows}`, { onHandColumn: 'b', onOrderColumns: ['c', 'd'] }],
    ['item,on_hand,on_order_1,on_order_2\n0/126,3,0,5\n1/126,2,1,0\n1/2,1,0,0', {}],
  ])('with several keys and open orders: %j', async (text, flags) => {
    const { stock } = await stockIn(text, { ...chain, ...flags });
    expect(chain.items.map((item) => stock.get(item))).toMatchObject([
      { onHand: 3, onOrder: [0, 5] },
      { onHand: 2, onOrder: [1, 0] },
      { onHand: 1, onOrder: [0, 0] },
    ]);
  });

  it('lists the items that either file lacks', async () => {
    const { stock, warnings } = await stockIn('item,stock\nBrötchen,4\nTea,1');
    expect([...stock.keys()]).toEqual(['Brötchen', 'Tea']);
    expect(warnings).toEqual([expect.stringContaining('"Tea"'), expect.stringContaining('"007"')]);
  });

  it('refuses a file about other items altogether', async () => {
    expect(await messageOf(stockIn('item,stock\nTea,1'))).toMatch(/"Tea".*"Brötchen"/);
  });

  it.each([
    ['item,stock\nBrötchen,4\nBrötchen,5', {}, /line 3: .* on line 2 too/],
    ['item,stock\nBrötchen,four\n007,1', {}, /line 2: "four"/],
    ['item,a,b\nBrötchen,4,5', {}, /--on-hand-column/],
    ['item,stock\nBrötchen,4', { onHandColumn: 'stok' }, /Did you mean "stock"/],
    ['Product,stock\n126,4\n2,1', chain, /"Store", "Product"/],
  ])('refuses %j', async (text, options, message) => {
    expect(await messageOf(stockIn(text, options))).toMatch(message);
  });
});

describe('items files', () => {
  const termsIn = async (text: string, options = {}) => {
    const { result, warnings } = await readOther(
      'items',
      text,
      itemsReader({ ...shop, ...options }),
    );
    return { terms: result, warnings };
  };

  it.each([
    'item,orderCost,holding,shortage,fixedCost,serviceLevel,leadTime,shelfLife,packSize,minimumOrder\nBrötchen,0.5,0.125,2,10,0.95,1,3,6,12',
    'SKU,order-cost,holding_cost,Shortage cost (€),fixed,Service level %,Lead time,shelf-life,Case pack,MOQ\nBrötchen,€0.50,0.125,2,10,95,1,3,6,12',
    'Artikel;EK-Preis;Lagerkosten;Fehlmengenkosten;Bestellkosten;Servicegrad;Lieferzeit (Tage);Haltbarkeit;VPE;Mindestbestellmenge\nBrötchen;0,50 €;0,125;2;10;95 %;1;3 Tage;6;12',
  ])('%j', async (text) => {
    const costs = {
      orderCost: 0.5,
      holding: 0.125,
      shortage: 2,
      fixedCost: 10,
      serviceLevel: 0.95,
    };
    const { terms } = await termsIn(text, { frequency: 'day' });
    expect(terms.get('Brötchen')).toEqual({
      ...costs,
      leadTime: 1,
      shelfLife: 3,
      packSize: 6,
      minimumOrder: 12,
    });
  });

  it('sets nothing for an empty cell, and names the columns that it does not know', async () => {
    const { terms, warnings } = await termsIn('item,holding,lead tme\nBrötchen,,2\n007,1,2');
    expect([...terms.values()]).toEqual([{}, { holding: 1 }]);
    expect(warnings).toEqual([expect.stringContaining('"lead tme"')]);
  });

  it('counts days in weeks when the sales are weekly', async () => {
    const { terms } = await termsIn('item,lead time (days),shelf life days\n007,10,20', {
      frequency: 'week',
    });
    expect(terms.get('007')).toEqual({ leadTime: 2, shelfLife: 2 });
  });

  it("gives a product's terms to every store", async () => {
    const { terms } = await termsIn('Product,pack size\n126,6\n2,4', chain);
    expect(chain.items.map((item) => terms.get(item)?.packSize)).toEqual([6, 6, 4]);
  });

  it.each([
    ['item,lead time\n007,1.5', /line 2: .*whole number/],
    ['item,holding\n007,-1', /line 2: .*at least 0/],
    ['item,service level\n007,100%', /line 2: .*below 1/],
    ['item,holding\n007,1\n007,2', /line 3: .* on line 2 too/],
    ['item,colour\n007,red', /pack size/],
  ])('refuses %j', async (text, message) => {
    expect(await messageOf(termsIn(text))).toMatch(message);
  });
});
