// Made-up exports, of systems and languages that known-exports.ts does not list. Each writes
// the same made-up orders, so its right total is known without reading it.
import seedrandom from 'seedrandom';

const random = seedrandom('exports');
const upTo = (count: number) => Math.floor(random() * count);

const GOODS = [
  { name: 'Luna mug', size: 'S', code: 'LM-10', price: 8.5 },
  { name: 'Luna mug', size: 'L', code: 'LM-20', price: 11.9 },
  { name: 'Terra bowl', size: '', code: 'TB-01', price: 14.25 },
  { name: 'Nova plate', size: '', code: 'NP-07', price: 6.4 },
  { name: 'Orbit vase', size: '', code: 'OV-33', price: 32 },
].map((good, rank) => ({ ...good, rank, title: `${good.name} ${good.size}`.trim() }));

const iso = (day: number) => new Date(Date.UTC(2025, 2, 3 + day)).toISOString().slice(0, 10);

const ORDERS = Array.from({ length: 168 }, (_, index) => {
  const day = index >> 2;
  const [year, month, date] = iso(day).split('-');
  const first = upTo(5);
  const time = `${String(9 + 2 * (index % 4) + upTo(2)).padStart(2, '0')}:${10 + upTo(49)}`;
  const lines = Array.from({ length: 1 + upTo(3) }, (_, line) => ({
    ...GOODS[(first + line) % 5],
    line,
    quantity: 1 + upTo(4),
    back: Number(upTo(12) === 0),
  }));
  const [number, customer, cancelled] = [7001 + index, 1 + upTo(23), index > 3 && upTo(10) === 0];
  return { number, customer, cancelled, day, year, month, date, time, lines, iso: iso(day) };
});

const LINES = ORDERS.flatMap((order) =>
  order.lines.map((line) => ({
    ...order,
    ...line,
    dotted: `${order.date}.${order.month}.${order.year}`,
    slashed: `${order.date}/${order.month}/${order.year}`,
    us: `${+order.month}/${+order.date}/${order.year}`,
    total: (line.quantity * line.price).toFixed(2),
  })),
);

type Line = (typeof LINES)[number];

const totalOf = (units: (line: Line) => number) =>
  LINES.reduce((sum, line) => sum + units(line), 0);
const ALL = totalOf((l) => l.quantity);
const LIVE = totalOf((l) => (l.cancelled ? 0 : l.quantity));
const NET = totalOf((l) => l.quantity - l.back);
const comma = (value: number | string) => `${value}`.replace('.', ',');
const rows = (header: string, write: (line: Line) => string | false | (string | false | 0)[]) =>
  [header, ...LINES.flatMap(write).filter(Boolean)].join('\n');

/** The sales among deliveries, with each item's balance. `scrap` adds breakages. */
function ledger(
  header: string,
  write: (l: Line, kind: number, units: number, balance: number) => string,
  scrap = false,
) {
  const balances = GOODS.map(() => 0);
  return rows(header, (l) => {
    const move = (kind: number, units: number) =>
      write(l, kind, units, (balances[l.rank] += kind === 1 ? units : -units));
    return [
      balances[l.rank] < 8 && move(1, 60),
      move(0, l.quantity),
      scrap && l.back > 0 && move(2, 2),
    ];
  });
}

const sumOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);
const DAYS = Array.from({ length: 42 }, (_, day) => day);
const soldOn = (day: number) =>
  GOODS.map(({ rank }) => totalOf((l) => (l.day === day && l.rank === rank ? l.quantity : 0)));

/** Writes each day, given its first line and each item's sales. */
const byDay = (header: string, write: (l: Line, sold: number[]) => string[]) =>
  [
    header,
    ...DAYS.flatMap((day) =>
      write(
        LINES.find((l) => l.day === day)!,
        soldOn(day),
      ),
    ),
  ].join('\n');

function newestFirst(text: string) {
  const [header, ...lines] = text.split('\n');
  return [header, ...lines.reverse()].join('\n');
}

export interface MadeUp {
  /** It must be read with no question. */
  readonly ordinary?: boolean;
  readonly text: string;
  readonly total: number;
  /** Default: 5. */
  readonly items?: number;
}

export const FIRST_DATE = iso(0);

export const EXPORTS: Record<string, MadeUp> = {
  'Finnish web shop with cancelled orders': {
    total: LIVE,
    text: rows(
      'Tilausnumero;Päivämäärä;Tila;Tuote;Määrä;Hinta',
      (l) =>
        `${l.number};${l.dotted};${l.cancelled ? 'Peruttu' : 'Toimitettu'};${l.title};${l.quantity};${comma(l.price)}`,
    ),
  },
  'Turkish stock card with a balance': {
    total: ALL,
    text: ledger(
      'Tarih;Stok Kodu;Hareket;Miktar;Kalan',
      (l, kind, units, balance) =>
        `${l.dotted};${l.code};${['Çıkış', 'Giriş'][kind]};${units};${balance}`,
    ),
  },
  'Hungarian movements with breakages': {
    total: ALL,
    text: ledger(
      'Dátum;Cikkszám;Mozgásnem;Mennyiség;Készlet',
      (l, kind, units, balance) =>
        `${l.year}.${l.month}.${l.date}.;${l.code};${['Eladás', 'Bevét', 'Selejt'][kind]};${units};${balance}`,
      true,
    ),
  },
  'Czech movements without a balance': {
    total: ALL,
    text: ledger(
      'Datum;Kód;Pohyb;Množství;Cena',
      (l, kind, units) =>
        `${l.dotted};${l.code};${['Výdej', 'Příjem'][kind]};${units};${comma(l.price)}`,
    ),
  },
  'Business Central item ledger': {
    total: ALL,
    text: ledger(
      'Posting Date,Entry Type,Document No.,Item No.,Location Code,Quantity,Remaining Quantity',
      (l, kind, units) =>
        `${l.us},${['Sale', 'Purchase', 'Negative Adjmt.'][kind]},${l.number},${l.code},MAIN,${kind === 1 ? units : -units},0`,
      true,
    ),
  },
  'ERPNext stock ledger': {
    total: ALL,
    text: ledger(
      'Date,Item,Stock UOM,In Qty,Out Qty,Balance Qty,Warehouse,Voucher Type,Voucher #',
      (l, kind, units, balance) =>
        `${l.iso} ${l.time}:00,${l.code},Nos,${kind === 1 ? `${units},0` : `0,${-units}`},${balance},Stores - X,${['Delivery Note', 'Purchase Receipt', 'Stock Entry'][kind]},V-${l.number}`,
      true,
    ),
  },
  'Swedish movements with signs': {
    total: ALL,
    text: ledger(
      'Datum;Artikelnr;Händelse;Antal',
      (l, kind, units) =>
        `${l.iso};${l.code};${['Försäljning', 'Inleverans', 'Kassation'][kind]};${kind === 1 ? units : -units}`,
      true,
    ),
  },
  'Tally vouchers, told apart by their numbers': {
    total: ALL,
    text: ledger(
      'Date,Vch No.,Stock Item,Quantity,Rate',
      (l, kind, units) =>
        `${l.slashed},${['SI', 'GRN'][kind]}/25/${l.number},${l.title},${units} Nos,${l.price}`,
    ),
  },
  'Japanese till': {
    total: ALL,
    text: rows(
      '取引日時,取引ID,商品コード,商品名,単価,数量,小計',
      (l) =>
        `${l.year}/${l.month}/${l.date} ${l.time},${l.number},${l.code},${l.title},${l.price * 100},${l.quantity},${Math.round(l.price * 100) * l.quantity}`,
    ),
  },
  'Korean marketplace with options': {
    total: LIVE,
    text: rows(
      '주문번호,주문일시,주문상태,상품명,옵션정보,수량,상품가격',
      (l) =>
        `2025${l.number},${l.year}. ${+l.month}. ${+l.date}. 오후 ${1 + (l.number % 9)}:15,${l.cancelled ? '취소' : '구매확정'},${l.name},${l.size},${l.quantity},${Math.round(l.price * 1000)}`,
    ),
  },
  'Chinese sales slips with returns': {
    total: NET,
    text: rows('单据日期,单据编号,单据类型,商品名称,数量,单价,金额', (l) => [
      `${l.iso},XS${l.number},销售单,${l.title},${l.quantity},${l.price},${l.total}`,
      l.back && `${l.iso},TH${l.number},退货单,${l.title},1,${l.price},${l.price}`,
    ]),
  },
  'Greek invoices with returned pieces': {
    total: NET,
    text: rows(
      'Ημερομηνία;Παραστατικό;Είδος;Ποσότητα;Επιστροφές;Τιμή;Αξία',
      (l) =>
        `${l.slashed};ΤΙΜ-${l.number};${l.title};${l.quantity};${l.back};${comma(l.price)};${comma(l.total)}`,
    ),
  },
  'Romanian wholesaler with boxes': {
    total: totalOf((l) => l.quantity * (l.number % 5 ? 1 : 12)),
    text: rows(
      'Data;Nr. factură;Produs;U.M.;Cantitate;Preț unitar',
      (l) =>
        `${l.dotted};${l.number};${l.title};${l.number % 5 ? 'buc' : 'bax'};${l.quantity};${comma((l.price * (l.number % 5 ? 1 : 12)).toFixed(2))}`,
    ),
  },
  'Vietnamese till with crates': {
    total: totalOf((l) => l.quantity * (l.number % 4 ? 1 : 24)),
    text: rows('Mã hóa đơn,Thời gian,Mã hàng,Tên hàng,ĐVT,Số lượng,Đơn giá,Thành tiền', (l) => {
      const price = Math.round(l.price * 1000) * (l.number % 4 ? 1 : 24);
      return `HD00${l.number},${l.slashed} ${l.time},${l.code},${l.title},${l.number % 4 ? 'Cái' : 'Thùng'},${l.quantity},${price},${price * l.quantity}`;
    }),
  },
  'order book with the unit in the quantity': {
    total: totalOf((l) => l.quantity * (l.number % 6 ? 1 : 12)),
    text: rows(
      'Date,Customer,Product,Quantity',
      (l) =>
        `${l.iso},Inn ${l.customer},${l.title},${l.quantity} ${l.number % 6 ? 'pcs' : 'dozen'}`,
    ),
  },
  'Toast item selections with voids': {
    total: LIVE,
    text: rows(
      'Location,Order #,Sent Date,Order Date,Server,Dining Option,Menu Item,Gross Price,Qty,Void?',
      (l) =>
        `Pier,${l.number},${l.us} ${l.time},${l.us} ${l.time},Kim ${l.customer % 3},${l.customer % 2 ? 'Dine In' : 'Take Out'},${l.title},${l.total},${l.quantity},${l.cancelled}`,
    ),
  },
  'Lazada with a line for each unit': {
    total: LIVE,
    text: rows(
      'orderItemId,sellerSku,createTime,updateTime,orderNumber,paidPrice,itemName,variation,status',
      (l) =>
        Array.from(
          { length: l.quantity },
          (_, unit) =>
            `${l.number}${l.line}${unit},${l.code},${l.iso} ${l.time},${iso(l.day + 3)} 08:00,${l.number},${l.price},${l.name},${l.size},${l.cancelled ? 'canceled' : 'delivered'}`,
        ),
    ),
  },
  'Mercado Libre in Spanish': {
    total: LIVE,
    text: rows(
      '# de venta,Fecha de venta,Estado,Unidades,Ingresos por productos (MXN),SKU,Título de la publicación,Variante',
      (l) =>
        `20000${l.number},${+l.date} de ${l.month === '03' ? 'marzo' : 'abril'} de 2025 ${l.time} hs.,${l.cancelled ? 'Venta cancelada' : 'Entregado'},${l.quantity},${l.total},${l.code},${l.name},${l.size}`,
    ),
  },
  'Magento with refunded quantities': {
    total: NET,
    text: rows(
      'increment_id,created_at,sku,name,qty_ordered,qty_invoiced,qty_shipped,qty_refunded,price',
      (l) =>
        `00000${l.number},${l.iso} ${l.time}:00,${l.code},${l.title},${l.quantity}.0000,${l.quantity}.0000,${l.quantity}.0000,${l.back}.0000,${l.price}`,
    ),
  },
  'BigCartel with a list in a cell': {
    total: ALL,
    text: [
      'Number,Date,Buyer,Items,Item count,Total',
      ...ORDERS.map(
        (o) =>
          `B-${o.number},${o.iso},b${o.customer}@example.com,"${o.lines.map((l) => `${l.title} (${l.quantity})`).join('; ')}",${o.lines.reduce((sum, l) => sum + l.quantity, 0)},${o.lines.reduce((sum, l) => sum + l.quantity * l.price, 0).toFixed(2)}`,
      ),
    ].join('\n'),
  },
  'SumUp in French with a list': {
    total: ALL,
    text: [
      'Date,Réf. transaction,Moyen de paiement,Description,Montant',
      ...ORDERS.map(
        (o) =>
          `${o.date}/${o.month}/${o.year} ${o.time},T${o.number}X,${o.customer % 3 ? 'Carte' : 'Espèces'},"${o.lines.map((l) => `${l.quantity} x ${l.title}`).join(', ')}",${o.lines.reduce((sum, l) => sum + l.quantity * l.price, 0).toFixed(2)}`,
      ),
    ].join('\n'),
  },
  'Sage with credit notes': {
    total: NET,
    text: rows('Type,Date,Ref,Account,Product Code,Quantity,Net Amount', (l) => [
      `SI,${l.slashed},${l.number},AC${l.customer},${l.code},${l.quantity},${l.total}`,
      l.back && `SC,${l.slashed},${l.number + 900},AC${l.customer},${l.code},1,-${l.price}`,
    ]),
  },
  'Danish shop with the status on the first line': {
    total: LIVE,
    text: rows(
      'Ordrenr.;Oprettet;Afsendt;Ordrestatus;Varenavn;Antal;Stykpris',
      (l) =>
        `${l.number};${
          l.line
            ? ';;'
            : `${l.date}-${l.month}-${l.year};${
                l.cancelled
                  ? ''
                  : iso(l.day + 1 + (l.number % 3))
                      .split('-')
                      .reverse()
                      .join('-')
              };${l.cancelled ? 'Annulleret' : 'Gennemført'}`
        };${l.title};${l.quantity};${comma(l.price)}`,
    ),
  },
  'Ukrainian shop with sizes under one title': {
    total: ALL,
    text: rows(
      'Дата;Замовлення;Товар;Розмір;Кількість;Ціна',
      (l) => `${l.dotted};${l.number};${l.name};${l.size};${l.quantity};${comma(l.price)}`,
    ),
  },
  'Thai shop with a code for each size': {
    total: ALL,
    text: rows(
      'หมายเลขคำสั่งซื้อ,วันที่,ชื่อสินค้า,รหัสสินค้า,จำนวน,ราคา',
      (l) => `Q${l.number},${l.iso} ${l.time},${l.name},${l.code},${l.quantity},${l.price}`,
    ),
  },
  'Arabic invoices with quotations': {
    total: LIVE,
    text: rows(
      'التاريخ,رقم المستند,النوع,الصنف,الكمية,السعر,الإجمالي',
      (l) =>
        `${l.slashed} ${1 + (l.number % 9)}:30 م,${l.number},${l.cancelled ? 'عرض سعر' : 'فاتورة'},${l.title},${l.quantity},${l.price},${l.total}`,
    ),
  },
  'German moves between places': {
    total: ALL,
    text: ledger(
      'Datum;Referenz;Produkt;Von;Nach;Erledigt',
      (l, kind, units) =>
        `${l.dotted} ${l.time};L/${l.number};${l.title};${['Halle/Regal;Extern/Abnehmer', 'Extern/Zulieferer;Halle/Regal', 'Halle/Regal;Virtuell/Ausschuss'][kind]};${units}`,
      true,
    ),
  },
  'purchase orders, with no sale in them': {
    total: 0,
    text: rows(
      'PO Number,Supplier,Order Date,Received Date,SKU,Quantity,Unit Cost',
      (l) =>
        `PO-${l.number},Kiln ${l.rank % 2},${l.iso},${iso(l.day + 9)},${l.code},${50 * l.quantity},${l.price / 2}`,
    ),
  },
  'NetSuite with an order and its invoice': {
    total: ALL,
    text: rows('Date,Type,Document Number,Created From,Name,Item,Quantity,Amount', (l) => [
      `${l.us},Sales Order,SO${l.number},,Firm ${l.customer},${l.code},${l.quantity},${l.total}`,
      `${l.us},Invoice,INV${l.number + 500},SO${l.number},Firm ${l.customer},${l.code},${l.quantity},${l.total}`,
    ]),
  },
  'Hebrew till with ways to pay': {
    total: ALL,
    text: rows(
      'תאריך,שעה,קבלה,פריט,כמות,מחיר,סכום,תשלום',
      (l) =>
        `${l.slashed},${l.time},${l.number},${l.title},${l.quantity},${l.price},${l.total},${l.customer % 3 ? 'אשראי' : 'מזומן'}`,
    ),
  },
  'Norwegian goods received, with no sale in them': {
    total: 0,
    text: rows(
      'Mottaksdato;Mottaksnr;Leverandør;Varenr;Varetekst;Antall mottatt;Innkjøpspris',
      (l) =>
        l.day % 7 === l.rank &&
        `${l.dotted};${l.number};Ovn ${l.rank % 2} AS;${l.code};${l.title};${24 * l.quantity};${comma(l.price / 2)}`,
    ),
  },
  'goods received notes, with no sale in them': {
    total: 0,
    text: rows(
      'GRN No,GRN Date,Party,Item Code,Item Name,Qty,Rate,Amount',
      (l) =>
        `GRN/${l.number},${l.slashed},Kiln ${l.rank % 2},${l.code},${l.title},${10 * l.quantity},${l.price},${(10 * l.total).toFixed(2)}`,
    ),
  },
  'Polish deliveries of one kind, with no sale in them': {
    total: 0,
    text: rows(
      'Data;Typ;Numer;Kontrahent;Towar;Ilość;Stan po',
      (l) =>
        `${l.iso};PZ;${l.number};Piec ${l.rank % 2};${l.title};${6 * l.quantity};${6 * totalOf((o) => (o.rank === l.rank && o.number <= l.number ? o.quantity : 0))}`,
    ),
  },
  'history with customers and suppliers in one column': {
    total: ALL,
    text: ledger(
      'Date,Reference,Customer/Supplier,Product,Quantity,Unit Price',
      (l, kind, units) =>
        `${l.iso},${l.number + 900 * kind},${kind ? 'Kiln Works' : `Inn ${l.customer}`},${l.title},${units},${kind ? l.price / 2 : l.price}`,
    ),
  },
  'Croatian history with partners of both kinds': {
    total: ALL,
    text: ledger(
      'Datum;Partner;Šifra;Naziv;Količina',
      (l, kind, units) =>
        `${l.dotted};${kind ? `Peć ${l.rank % 2} d.o.o.` : `Konoba ${l.customer}`};${l.code};${l.title};${units}`,
    ),
  },
  'Slovak stock card with a column for each way': {
    total: ALL,
    text: ledger(
      'Dátum;Doklad;Položka;Príjem;Výdaj;Zostatok',
      (l, kind, units, balance) =>
        `${l.dotted};${l.number};${l.title};${kind ? `${units};` : `;${units}`};${balance}`,
    ),
  },
  'Lithuanian movements with a numeric direction': {
    total: ALL,
    text: ledger(
      'Data;Prekė;Kryptis;Kiekis;Kaina',
      (l, kind, units) => `${l.iso};${l.title};${kind ? 1 : -1};${units};${comma(l.price)}`,
    ),
  },
  'Bulgarian stock card, newest first, with the stock before and after': {
    total: ALL,
    text: newestFirst(
      ledger(
        'Дата;Стока;Операция;Преди;Количество;След',
        (l, kind, units, balance) =>
          `${l.dotted};${l.title};${['Продажба', 'Доставка', 'Брак'][kind]};${balance + (kind === 1 ? -units : units)};${units};${balance}`,
        true,
      ),
    ),
  },
  'PrestaShop with numbered states': {
    total: LIVE,
    text: rows(
      'id_order,date_add,current_state,product_reference,product_name,product_quantity,unit_price_tax_incl',
      (l) =>
        `${l.number},${l.iso} ${l.time}:00,${l.cancelled ? 6 : 4 + (l.number % 2)},${l.code},${l.title},${l.quantity},${l.price}`,
    ),
  },
  'Estonian till with a mark for voided lines': {
    total: LIVE,
    text: rows(
      'Kuupäev;Tšekk;Toode;Kogus;Hind;Summa;Tühistatud',
      (l) =>
        `${l.dotted};${l.number};${l.title};${l.quantity};${comma(l.price)};${comma(l.total)};${l.cancelled ? 'jah' : ''}`,
    ),
  },
  'wholesaler with the size of the pack in a column': {
    total: totalOf((l) => l.quantity * [1, 6, 12][l.number % 3]),
    text: rows('Invoice,Invoice Date,Account,Stock Code,Pack,Qty,Line Value', (l) => {
      const pack = [1, 6, 12][l.number % 3];
      return `${l.number},${l.slashed},A${l.customer},${l.code},${pack},${l.quantity},${(pack * l.total).toFixed(2)}`;
    }),
  },
  'Latvian invoices in grams and kilograms': {
    total: ALL,
    text: rows(
      'Datums;Rēķins;Prece;Daudzums;Mērv.',
      (l) =>
        `${l.dotted};${l.number};${l.title};${l.number % 3 ? `${l.quantity};kg` : `${1000 * l.quantity};g`}`,
    ),
  },
  'Slovenian credit notes, told apart by their numbers': {
    total: NET,
    text: rows('Datum;Številka;Artikel;Količina;Cena', (l) => [
      `${l.dotted};RAC-${l.number};${l.title};${l.quantity};${comma(l.price)}`,
      l.back && `${l.dotted};DOB-${l.number};${l.title};1;${comma(l.price)}`,
    ]),
  },
  'Catalan shop with sizes and colours in two columns': {
    total: ALL,
    items: 10,
    text: rows(
      'Data;Comanda;Producte;Talla;Color;Unitats;Preu',
      (l) =>
        `${l.slashed};${l.number};${l.name};${l.size};${l.customer % 2 ? 'blau' : 'verd'};${l.quantity};${comma(l.price)}`,
    ),
  },
  'Turkish report with a total for each day': {
    total: ALL,
    text: byDay('Tarih;Ürün;Adet;Tutar', (l, sold) => [
      ...GOODS.map(
        (good) =>
          `${l.dotted};${good.title};${sold[good.rank]};${comma((sold[good.rank] * good.price).toFixed(2))}`,
      ),
      `${l.dotted};Günlük Toplam;${sumOf(sold)};${comma(sumOf(sold.map((own, rank) => own * GOODS[rank].price)).toFixed(2))}`,
    ]),
  },
  'Finnish receipts with a sum under each': {
    total: ALL,
    text: rows('Pvm;Kuitti;Tuote;Kpl;Summa', (l) => [
      `${l.dotted};${l.number};${l.title};${l.quantity};${comma(l.total)}`,
      l.line === l.lines.length - 1 &&
        `${l.dotted};${l.number};Yhteensä;${sumOf(l.lines.map((o) => o.quantity))};${comma(sumOf(l.lines.map((o) => o.quantity * o.price)).toFixed(2))}`,
    ]),
  },
  'Hungarian sheet with an item in each column and a sum': {
    total: ALL,
    text: byDay(`Nap;${GOODS.map(({ title }) => title).join(';')};Összesen`, (l, sold) => [
      `${l.year}.${l.month}.${l.date};${sold.join(';')};${sumOf(sold)}`,
    ]),
  },
  'Czech sheet with a day in each column, and rows for sold and delivered': {
    total: ALL,
    text: [
      `Zboží;Ukazatel;${DAYS.map((day) => iso(day)).join(';')};Celkem`,
      ...GOODS.flatMap(({ title, rank }) =>
        [
          ['Dodáno', DAYS.map((day) => (day % 7 === rank ? 30 : 0))] as const,
          ['Prodáno', DAYS.map((day) => soldOn(day)[rank])] as const,
        ].map(([name, units]) => `${title};${name};${units.join(';')};${sumOf(units)}`),
      ),
    ].join('\n'),
  },
  'Swedish daily table with baked, sold and thrown away': {
    total: ALL,
    text: byDay('Datum;Vara;Bakat;Sålt;Svinn', (l, sold) =>
      GOODS.map(({ title, rank }) => `${l.iso};${title};16;${sold[rank]};${16 - sold[rank]}`),
    ),
  },
  'Indonesian vending machines with a meter that only rises': {
    total: ALL,
    text: byDay('Tanggal,Produk,Meteran,Terjual', (l, sold) =>
      GOODS.map(
        ({ title, rank }) =>
          `${l.slashed},${title},${500 + totalOf((o) => (o.rank === rank && o.day <= l.day ? o.quantity : 0))},${sold[rank]}`,
      ),
    ),
  },
  'order lines repeated for each parcel': {
    total: ALL,
    text: rows('Order ID,Line ID,Order Date,SKU,Quantity,Tracking', (l) =>
      [1, 2]
        .slice(0, l.number % 4 ? 1 : 2)
        .map(
          (box) =>
            `${l.number},${l.number}${l.line},${l.iso},${l.code},${l.quantity},Z${l.number}${box}`,
        ),
    ),
  },
  'ledger with a line for the sale and one for its cost': {
    total: ALL,
    text: rows('Date,Num,Account,Product/Service,Qty,Amount', (l) => [
      `${l.us},${l.number},4000 Revenue,${l.title},${l.quantity},${l.total}`,
      `${l.us},${l.number},5000 COGS,${l.title},${l.quantity},${(l.total / 2).toFixed(2)}`,
    ]),
  },
  'ordinary Romanian till with cashiers and tax rates': {
    total: ALL,
    ordinary: true,
    text: rows(
      'Data;Ora;Bon;Casier;Denumire;Grupa;Cantitate;Pret;TVA;Valoare',
      (l) =>
        `${l.dotted};${l.time};${l.number};${['Ana', 'Ion', 'Dan'][l.day % 3]};${l.title};G${l.rank % 2};${l.quantity};${comma(l.price)};19;${comma(l.total)}`,
    ),
  },
  'ordinary Icelandic daily table': {
    total: ALL,
    ordinary: true,
    text: byDay('Dagsetning,Vara,Fjöldi', (l, sold) =>
      GOODS.map(({ title, rank }) => `${l.dotted},${title},${sold[rank]}`),
    ),
  },
  'ordinary web shop with countries, coupons and carriers': {
    total: ALL,
    ordinary: true,
    text: rows(
      'Order Ref,Placed At,Buyer,Country,Coupon,Carrier,Item Title,Item SKU,Units,Item Price,Discount,Currency',
      (l) =>
        `W${l.number},${l.iso}T${l.time}:00Z,b${l.customer}@example.com,${['NZ', 'AU', 'AU'][l.customer % 3]},${l.number % 9 ? '' : 'SPRING'},${l.number % 2 ? 'Post' : 'Van'},${l.title},${l.code},${l.quantity},${l.price},${l.number % 9 ? 0 : 1},NZD`,
    ),
  },
};
