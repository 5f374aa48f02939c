// Thirty made-up exports, of systems and languages that known-exports.ts does not list. Each writes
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
const rows = (header: string, write: (line: Line) => string | (string | false | 0)[]) =>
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

export interface MadeUp {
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
};
