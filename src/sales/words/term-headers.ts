const COST = '(unit)?(costs?|kosten(satz)?|rate)?(per(unit|piece|period)|(pro|je)(stuck|periode))*';
export const TIME_UNITS = {
  day: 'days?|tagen?|tage?|d',
  week: 'weeks?|wochen?|wks?',
  month: 'months?|monaten?|monat',
};
export const TIME = `(in)?(${Object.values(TIME_UNITS).join('|')}|periods?|perioden)?`;

// Each pattern is for the whole header, in the form that `compact` gives.
export const HEADERS = {
  orderCost: `(order|purchase|unit|item)?costs?(price|perunit)?|purchaseprice|ek(preis)?|(einkaufs|einstands)preis|(stuck)?kosten`,
  holding: `(holding|carrying|storage|overage)${COST}|lager(haltungs)?kosten${COST}`,
  shortage: `(shortage|lostsales?|underage|penalty)${COST}|stockoutcosts?|fehlmengenkosten${COST}`,
  fixedCost: `(fixed(order(ing)?)?|setup)(costs?)?(perorder)?|costperorder|(bestell)?fix(e|ebestell)?kosten|bestellkosten`,
  serviceLevel:
    '(target|ziel)?(service(level|grad|niveau)?|lieferbereitschaft(sgrad)?)(target|percent|pct)?',
  fillRate: '(target|ziel)?(fillrate|lieferquote|lieferfahigkeit)(target|percent|pct)?',
  leadTime: `(lead(time)?|deliverytime|(plan)?lieferzeit|lieferfrist|vorlauf(zeit)?|wiederbeschaffungszeit|wbz)${TIME}`,
  shelfLife: `(shelflife|(mindest)?haltbarkeit(sdauer)?)${TIME}`,
  packSize:
    '(case)?pack(size|qty|quantity)?|(case|lot|batch|carton)(size|qty|quantity)|(order)?multiple|unitsper(pack|case)|' +
    'vpe|ve|verpackungseinheit|(gebinde|packungs)(grosse|menge)?|losgrosse',
  minimumOrder:
    'moq|min(imum)?(order(quantity|qty|size)?|quantity|qty)|mindest(bestell|abnahme)?menge|mindest(bestellung|abnahme)',
  orderDays: 'order(ing)?(week)?days?|bestelltage?',
  deliveryDays: 'delivery(week)?days?|(an)?liefertage?',
  orderEvery: `(order(every|interval|cycle)|review(period|interval)|bestell(intervall|rhythmus|zyklus))${TIME}`,
  expectedDemand: `(expected(demand|sales)|erwarte(te|ter)(nachfrage|absatz|bedarf))((per|pro|je|a)${TIME})?`,
  supplier: '(supplier|vendor|lieferant(en)?)(name)?',
  category: '(item|product|waren|produkt|artikel)?(category|group|family|kategorie|gruppe)',
  minimumValue: 'mov|min(imum)?(order)?(value|amount|spend)|mindest(bestell|auftrags)?wert',
  description:
    '(item|product|article)?(description|desc|name|title)|(artikel)?(bezeichnung|beschreibung)|artikelname',
  supplierCode:
    '(suppliers?|vendors?)(item|part|product|article)?(code|sku|no|number|ref(erence)?)|mpn|lieferantenartikel(nr|nummer)?|bestell(nr|nummer)',
  sellingPrice: '(unit)?(selling|sell|sales?|retail)price|rrp|vk(preis)?|verkaufspreis',
  status:
    '(item|product|artikel)?(status|state)|lifecycle|(is)?(active|discontinued|inactive|disabled|obsolete|archived)|aktiv',
  replaces:
    '(replaces|supersedes|replacementfor|successor(of|to)|predecessor)(item|sku)?|ersetzt|vorganger',
  delay: `(usual|typical|supplier|delivery)?(delays?|lateness|verspatung)${TIME}|(days|weeks)late`,
  lastOrder: '(dateof)?(last|previous)(order(ed)?|po)(date|on)?|letztebestellung',
  email: '(order|contact|supplier|vendor)?e?mail(address|adresse)?',
  address: '(postal|supplier|vendor)?address|adresse|anschrift',
};

/** The statuses of an item that is no longer ordered, and of one that is. */
export const GONE =
  /^(discontinued|disc|inactive|obsolete|delisted|archived|disabled|retired|deleted|eol|endoflife|phas(e|ed|ing)out|runout|clearance|donot(re)?order|auslauf(artikel)?|ausgelistet|inaktiv|eingestellt|gesperrt)$/;
export const LISTED = /^(active|live|current|new|enabled|listed|ok|normal|stocked|aktiv|neu)$/;
