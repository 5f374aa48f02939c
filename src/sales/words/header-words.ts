/** What a header says that its column holds. */
export type Role = (typeof WHOLE_HEADERS)[number][0] | 'driver' | 'unknown';

const CODE = 'id|code|no|nr|nbr|num|number|nummer|key|ref|reference|sku';
const NAME = 'name|description|desc|title|label|detail|bezeichnung|beschreibung|text';
const ITEM =
  'items?|products?|prod|articles?|art|artikel|produkt|part|material|mat|ware|teil|goods|' +
  'menuitem|lineitem|productservice|dish|meal|gericht|ingredient|drug';
const PLACE =
  'stores?|shops?|cent(er|re)|site|branch|outlet|location|warehouse|whse|depot|plant|facility|restaurant|dc|' +
  'point(of)?sales?|' +
  'filiale?n?|standort|laden|markt|geschaft|werk|lagerort';
const RECEIPT =
  'order|invoice|receipt|transaction|trans|txn|tx|ticket|bill|check|basket|voucher|vch|docket|document|doc|sales?|' +
  'salesorder|bon|kassenbon|beleg|rechnungs?|auftrags?|bestell|bestellung|transaktions?|vorgangs?';
const UNITS = 'quantity|quantities|qty|units?|pieces|pcs|items|count|volume|menge|anzahl|stuck|stk';
const STOCK = 'stock|inventory|inv|onhand|balance|saldo|soh|(lager|waren)?bestand';
const LEVEL = `(level|onhand)?(${UNITS})?`;
const EVERY = '(daily|weekly|monthly|total|net|actual|tages|wochen|monats|gesamt)?';
const OUT =
  'soldout|sellouts?|stocke?d?outs?|outofstock|oos|ranout|unavailable|ausverkauft|nichtverfugbar|ohnebestand';
const SPELL = '(hours?|hrs|days?|minutes|mins|time|flag|count|stunden|tage)?';

// Each pattern is for the whole header, in lower case with no spaces or accents. The first wins.
export const WHOLE_HEADERS = [
  [
    'date',
    `(${RECEIPT}|purchase|business|trading|posting|calendar|period|verkaufs|buchungs)?(date|datum)(time|zeit)?`,
  ],
  ['date', 'ds|dt|ts|timestamp|zeitstempel|zeitpunkt|createdat|soldat|dateofsale|datesold'],
  [
    'date',
    'periode?|zeitraum|yearmonth|yearweek|(week|month)(start|end|beginning|commencing|of)(ing)?(date)?',
  ],
  ['year', '(iso|calendar)?year|yr|jahr'],
  ['month', `(month|monat)(${CODE}|name|ofyear)?`],
  ['week', `((iso|calendar)?week|wk|kw|cw|(kalender)?woche)(${CODE}|ofyear)?`],
  ['day', 'day|dayofmonth|tag'],
  ['time', `(${RECEIPT})?(time|uhrzeit|zeit|hour|stunde)(ofday)?|minute`],
  [
    'calendar',
    `(weekday|dayof(the)?(week|year)|wochentag)(name|${CODE})?|dayname|dow|wday|doy|quarter|quartal|qtr|(is)?weekend|season|saison|day(${CODE}|index|type)|(fiscal|financial|geschafts)(year|quarter|month|period|week|jahr)`,
  ],
  [
    'itemCode',
    `(${ITEM}|stock|unique|series|(${ITEM})?variant)(${CODE})|(${CODE})(${ITEM})|sku(${CODE})?|ean(13)?|upc|gtin|plu|asin|isbn|pzn|barcode|matnr`,
  ],
  ['item', `(${ITEM})(fullname)?|(stock|sales)item|series|rowlabels|zeilenbeschriftungen`],
  ['itemName', `(${ITEM}|sku)?(${NAME})`],
  ['place', `(${PLACE})(${CODE}|${NAME}|location)?|lager(${CODE})|(${CODE})(${PLACE})`],
  [
    'variant',
    '(cup|drink|portion|bottle)?size|colou?r|variant|variante|variation|option\\d?(value)?|flavou?r|grosse|farbe',
  ],
  ['identifier', `${CODE}|schlussel`],
  [
    'receipt',
    `(${RECEIPT})(${CODE})|(n|${CODE})(${RECEIPT})|order|invoice|receipt|transaction|txn|ticket|bon|beleg|rechnung|auftrag|bestellung|transaktion`,
  ],
  [
    'rowNumber',
    `(row|line|record|zeilen?|lfd|pos|position|serial|s)(${CODE})?|index|idx|unnamed\\d+`,
  ],
  [
    'units',
    `${EVERY}((${UNITS}|number|amount)(sold|verkauft)|(sold|sales?|verkaufte?|verkaufs|absatz)(${UNITS})|sold|verkauft|absatz)|sellout(${UNITS})`,
  ],
  [
    'quantity',
    `${EVERY}(order|ordered|transaction|line|lineitem|item|product|bestell)?(quantity|quantities|qty|menge)(ordered)?|${EVERY}(units|pieces|pcs|anzahl|anz|stuck|stuckzahl|stk)`,
  ],
  [
    'quantity',
    `(stock|${UNITS})?(distributed|dispensed|issued|issues|shipped|consumed|used)(${UNITS})?|consumption|usage|verbrauch|abgang|abgange|abverkauf`,
  ],
  ['sales', `${EVERY}(sales?|verkaufe?)|y|actuals?`],
  ['demand', `${EVERY}(order)?(demand|nachfrage|bedarf)(${UNITS})?`],
  [
    'outflow',
    `(${UNITS})?out(wards?|flow|going|bound)?|out(wards?)?(${UNITS})|(waren)?ausgang|unitsordered`,
  ],
  ['amount', 'amount|sales?amount|value|count|(total)?volume|n|(num|numberof)?orders|target|wert'],
  [
    'opening',
    `(opening|open|start|starting|beginning|begin|initial|anfangs?|morning|(start|beginning)of(day|week|month|period))(${STOCK})${LEVEL}|(${STOCK})(at)?(opening|open|start|begin|initial|(tages|wochen|monats)?anfang|before(sales?)?|morgens)((of)?(day|week|month|period))?|opening(${UNITS})?`,
  ],
  [
    'closing',
    `(closing|close|end|ending|final|remaining|endof(day|week|month|period)|eod|schluss|rest)(${STOCK})${LEVEL}|(${STOCK}|${UNITS})(at)?(closing|close|end|(tages|wochen|monats)?ende|final|after(sales?)?|eod|left|remaining|abends)((of)?(day|week|month|period))?|(closing|remaining|left|leftovers?|unsold|rest|ubrig)(${UNITS})?|(running|stock)?balance|saldo`,
  ],
  [
    'inStock',
    `(is|was)?(instock|available|availability|verfugbar|verfugbarkeit|auflager|vorratig|lieferbar)(flag)?`,
  ],
  [
    'stock',
    `(${UNITS})?(current|available|shelf|aktueller|verfugbarer)?(in)?(${STOCK})${LEVEL}(available)?|(${UNITS})available|available(${UNITS})|(${UNITS})?(stocked|onshelf)|lager|vorrat`,
  ],
  [
    'supply',
    `(${UNITS})?(baked|produced|prepared|made|supply|supplied|draw|gebacken|produziert)(${UNITS})?`,
  ],
  [
    'received',
    `(stock|${UNITS})?(received|receipts|delivered|deliveries|delivery|purchases|purchased|inbound|restocked|replenishment)(${UNITS})?|(stock|${UNITS})?in(wards?|flow)?|in(wards?)?(${UNITS})|(waren)?(zugange?|eingang)|lieferung|liefermenge|geliefert`,
  ],
  ['adjustment', `(stock|inventory)?(adjustments?|adjusted|corrections?)|(bestands)?korrektur`],
  [
    'returned',
    `(is|${UNITS})?(returns?|returned|refund(s|ed)?|ruckgaben?|retouren?)(${UNITS}|flag)?`,
  ],
  [
    'waste',
    `(${UNITS})?(waste|wasted|wastage|discarded|spoiled|spoilage|abfall|verderb)(${UNITS})?`,
  ],
  ['soldOut', `(is|was|stock)?${SPELL}(${OUT})${SPELL}|(is)?censored|fehltage`],
  ['closed', `(is|was)?(${PLACE})?(closed|geschlossen)|ruhetag`],
  ['open', `(is|was)?(${PLACE})?(open|geoffnet|offen)`],
  [
    'kind',
    `(${RECEIPT}|movement|line|entry|event|financial|payment|stock|bewegungs|buchungs)?(type|typ|art|status)|itemstatus|movement|bewegung|(debitcredit|drcr|sollhaben)(ind|indicator|flag|kennzeichen)?|(is)?(cancel(l?ed)?|cancell?ation|void(ed)?|storno|storniert)(at|on|am|date|reason)?`,
  ],
  [
    'group',
    `(${ITEM}|waren|sub)?(category|group|family|class|line|type|kategorie|gruppe)(${CODE}|name)?|(dept|department|abteilung|region|district|country|land|state|city|stadt|channel|kanal|brand|marke|market)(${CODE}|name)?`,
  ],
  [
    'total',
    `(grand|row|sub)?totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|all|alle|average|avg|mean|mittelwert|durchschnitt|ytd`,
  ],
  [
    'money',
    'money|takings|betrag|net|gross|netto|brutto|vk|ek|msrp|uvp|eur|usd|gbp|chf|tax|vat|mwst|ust',
  ],
  [
    'unit',
    '((sales|order|base|stock|selling|product|qty|quantity)?(units?(of)?(measure(ment)?|entry)|unitofsales?|unit|uom)(code|name)?|(mengen|verkaufs)?einheit|me|um|jm)',
  ],
  [
    'other',
    'currency|wahrung|notes?|comments?|remarks?|bemerkung(en)?|kommentar|notiz|till|register|terminal|table|tisch|kasse|soldto|temp|rain|regen|wind|clouds|sunshine|events?|ferien|daypart|weight|gewicht',
  ],
] as const;

// Words that settle a longer header. The first wins, so a "sales price" is money.
export const WORDS: readonly (readonly [Role, string])[] = [
  [
    'money',
    '(unit)?prices?|\\w*preise?|revenue|\\w*umsatz|\\w*erlose?|turnover|costs?|\\w*kosten|\\w+wert|\\w+betrag|value|profit|margin|discount|rabatt|tax|vat|money|income|spen[dt]|fees?|subtotal|(total|line|net|gross|order|shipping|refund) (amount|amt)|(line|trans|order|row) total|dollars?|euros?|eur|usd|gbp|chf|cad|aud|inr|brl|mxn|jpy|cny|rmb|pln|czk|sek|nok|dkk',
  ],
  [
    'returned',
    '(quantity|qty|units) (of )?(returns?|returned|refunded)|(returns?|returned|refunded) (quantity|qty|units)',
  ],
  ['itemCode', '(sku|barcode|ean|gtin)( (id|code|no|number))?$'],
  [
    'other',
    'forecast|prognose|planned|budget|avg|average|mean|lag|rolling|cumulative|lost|missed|safety|reorder|(min|max|minimum|maximum|target|par) (stock|inventory)|(mindest|melde|soll|sicherheits|hochst|maximal)bestand|ordered|transit|waste|wasted|(stock|inventory) (days|cover\\w*|age)|cust|customers?|client|kunden?\\w*|cashier|seller|server|waiter|sales ?(person|man|rep)|verkaufer(in)?|member|user|card|staff|employee|payment|zahlungsart|supplier|lieferant|(on)?promo(tion)?|aktion|\\w*holiday|feiertag|weather|wetter|temperature?|precipitation|humidity|footfall|visitors|gender|^age( group)?$|sessions|page views',
  ],
  ['date', 'date|dt|\\w*datum'],
  ['soldOut', 'sold ?out|sell ?outs?|stock ?outs?|out of stock|oos|ausverkauft'],
  ['group', 'category|kategorie|group|\\w*gruppe|type'],
  ['opening', '(opening|start|initial|beginning) (stock|inventory)|anfangsbestand'],
  ['closing', '(closing|end|ending|final) (stock|inventory)|endbestand'],
  ['stock', 'stock|inventory|on hand|\\w*bestand'],
  ['units', 'sold|verkauft|absatz'],
  ['quantity', 'quantity|qty|cnt|units|pcs|boxes shipped|\\w*menge|anzahl|stuck'],
  ['sales', 'sales|verkaufe?'],
  ['demand', 'demand|nachfrage'],
  ['item', 'item|prod|product|article|artikel|produkt|sku|^(model|style|variety)$'],
  ['place', 'store|shop|branch|warehouse|filiale'],
  ['itemName', 'name|description|bezeichnung'],
  ['kind', 'status'],
];

/** The roles of the headers that can mean sales, the surest first. */
export const SALES_ROLES: readonly Role[] = [
  'units',
  'quantity',
  'sales',
  'demand',
  'outflow',
  'amount',
];

/** Words for a number that labels, ranks or compares, and does not count. */
export const NO_COUNT = /\b(id|code|key|rank|rate|rating|score|percent(age)?|pct|share|growth)$/;

/** Words that mark a number as expected, or as that of other periods, and not as what was sold. */
export const ESTIMATE =
  /\b(forecast(ed)?|fcst|prognose|est|estimated?|estimation|predicted|prediction|pred|expected|projected|plan(ned)?|budget(ed)?|geschatzte?r?|target \w+|\w+ target|(last|prior|previous|prev) (year|month|week|day)|ly|vorjahr|ytd|to date|cumulative)\b/;

/** Words for people, firms, lots and addresses, whose names are not those of items. */
export const PARTY =
  /\b(billing|shipping|(bill|ship|sold) to|first|last|full|account|company|contact|vendor|dealer|retailer|buyer|payer|recipient|partner|party|guest|patient|rep|agent|manager|operator|clerk|manufacturer|carrier|lot|batch|city|county|email|address)\b/;

export const STATUS = /status|\b(order|payment|line|invoice|sale) state\b/;
export const BUYER = /\b(cust|customers?|clients?|kunden?\w*|buyer|guest|member|patient|email)\b/;
export const SUPPLIER = /supplier|vendor|lieferant/;

/** Words for what may move demand, other than a price. */
export const DRIVER =
  /promo|aktion|discount|rabatt|markdown|coupon|holiday|feiertag|ferien|weather|wetter|\b(deal|feat(ured?)?|display|campaign|advert\w*|offer|events?|activity|temp(eratur\w*)?|rain\w*|regen|snow|sunshine|clouds|wind|precip\w*|precpt|humidity)\b/;

/** Words for how, where and to whom goods were sold, which leaves a sale a sale. */
export const CIRCUMSTANCE =
  /\b(ship\w*|deliver\w*|payment (type|method)|tender|method|mode|segment|source|channel|marketing|risk|tags?|zip|postal|province|zone|place|location|device|dining|language|priority|shift|terms|\w*day)\b/;
