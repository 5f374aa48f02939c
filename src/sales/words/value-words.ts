// The words in cells that say what a line is, and in what unit it is counted.
export const SALE =
  /^(sales?|sold|sell|issued?|out|outbound|verkauf|abgang|(waren)?ausgang|venta|venda|vente|vendita|verkoop|продажа)$/i;
export const RETURN =
  /^((customer |sales )?(returns?|credit( note| memo)?)|refund( receipt)?|retoure?|rückgabe|gutschrift|devolu(ción|ção)|avoir|reso|zwrot|iade|возврат|退货|返品|반품)$/i;
export const UNDONE =
  /^((wc-|order.|fully.)?refunded|(shipped - )?returned( to seller)?|retourniert|erstattet|reembolsad[oa]|remboursée?|rimborsat[oa]|terugbetaald)$/i;
export const CANCELLED =
  /^((wc-|order.)?cancel(l?ed( by .*)?)?|void(ed)?|storniert|storno|(anul|cancel)ad[oa]( p.*)?|annulée?|annullat[oa]|geannuleerd|(venta|pedido|commande|ordine) (cancelad|annul)\p{L}+|anulowan[aey]|(di)?batal(kan)?|iptal( edildi)?|отмен[её]н[ао]?|已?取消|취소|キャンセル)$/iu;
/** These never became sales, which comes to the same. Only a header such as "Status" shows that. */
export const UNSOLD =
  /^((wc-)?failed|deleted|draft|quotation( sent)?|estimate|view|(add.?to.?|remove.from.)?cart)$/i;
/** A "Type" may also be a way to pay, or to serve beer. */
export const HOMONYMS = new Map([
  ['credit', /^(cash|card|debit)$/i],
  ['draft', /^(bottled?|can)$/i],
]);

/** Where a column has a word for goods coming in, the words beside it here mean a sale too. */
const OPPOSITES: readonly (readonly [inward: RegExp, outward: RegExp])[] = [
  [
    /^(purchase( order| invoice)?|bill|compra|achat|acquisto|einkauf|inkoop)$/i,
    /^(invoice|sales (order|receipt|invoice))$/i,
  ],
  [
    /^(in|(goods )?receipt|restock|entrada|entrée|entrata|поступление)$/i,
    /^(shipment|salida|saída|sortie|uscita)$/i,
  ],
];

/** Beside its sales, a till lists these, whose text names no item. */
export const BOOKKEEPING = /^(payment|tender|(sales )?tax|whole receipt)$/i;

/** Whether the label is a sale's, in a column that also marks what comes in. */
export function isOutward(text: string, labels: readonly string[]): boolean {
  return OPPOSITES.some(
    ([inward, outward]) =>
      (SALE.test(text) || outward.test(text)) && labels.some((other) => inward.test(other)),
  );
}

/** States of an order, and ways to pay or to be served, that leave a sale a sale. */
export const STILL_A_SALE =
  /^(wc-)?((partial(ly)?|fully|un|not )[ _-]?)?(paid|authori[sz]ed|shipped|delivered|dispatched|sent|fulfilled|invoiced?|billed|completed?|done|closed|open|posted|confirmed|approved|processing|pending|overdue|active|success(ful)?|ok|partial|order|payment|sales (order|receipt)|bezahlt|versendet|geliefert|abgeschlossen|rechnung|cash|card|debit|credit( card)?|online|delivery|pick.?up|take.?(away|out)|(dine|eat).?in|partially.refunded)$/i;

/** Movements of stock and of money that are no sales, unless the word has another sense here. */
export const NO_SALE =
  /^((stock |inventory |goods )?(receipts?|received|transfers?( in| out)?|adjust(ment)?|count)|purchase( order| invoice)?|restock|production|scrap|waste|write.?off|payout|wareneingang|zugang|einkauf|umlagerung|inventur|entrada|compra|entrée|achat|carico|acquisto|inkoop|поступление|приход)$/i;

/** The place that goods go to when they are sold. */
export const CUSTOMERS =
  /\b(customers?|kunden?|client[es]?s?|clienti|klant(en)?|klienci)\b|клиент|покупател/i;

export const PIECE =
  /^(|1|ea(ch)?|pcs?|pce|pieces?|pièces?|units?|unit\(s\)|unités?|items?|singles?|nos?|stk?|st(ü|ue)ck|stuks?|u|und?|uds?|unidad(e|es)?|pza?|szt|шт|adet|个|個)\.?$/i;

export const PACK =
  /\b(box(es)?|bx|cartons?|ctn|cases?|cs|packs?|pk|crates?|trays?|pallets?|dozens?|dz|doz|karton|kar|ktn|kiste|palette|cajas?|caixas?|cx|colis|doos|scatola)(\b|\d)|кор|упак|箱/i;

export const MEASURE = /^(k?g|m?l|к?г)$/i;
