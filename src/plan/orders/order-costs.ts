import type { Need } from '../../agents/auto/need.js';
import { roundUp } from '../../model/orders.js';
import { priceAt, tidy, type PriceBreak } from '../../model/purchasing.js';

/** What it costs to buy, hold and miss one item. */
export interface Prices {
  readonly listPrice: number;
  readonly breaks: readonly PriceBreak[];
  readonly packSize: number;
  readonly minimumOrder: number;
  readonly fixed: number;
  readonly holding: number;
  /** What a lost sale costs, beyond the unit that is not bought. */
  readonly margin: number;
  readonly shelfLife?: number;
}

/** What comes of any order in the stretch that it has to cover. A `Need` is one. */
export type Risk = Pick<Need, 'lost' | 'leftOver' | 'rate' | 'periods'>;

/** A `Risk` as plain data, with the lost demand and the chance of a sell-out at even steps. */
export interface RiskTable extends Pick<Risk, 'rate' | 'periods'> {
  readonly first: number;
  readonly step: number;
  readonly lost: readonly number[];
  readonly sellOut: readonly number[];
  /** Of the shortfall. */
  readonly mean: number;
}

const TABLE_STEPS = 48;

export function riskTable(need: Need): RiskTable {
  const { shortfall, rate, periods, forecast } = need;
  const { grain } = forecast;
  const first = Math.max(0, shortfall.quantile(1e-4) - grain);
  const width = Math.max(0, shortfall.quantile(1 - 1e-5) - first);
  const step = grain * Math.max(1, Math.ceil(width / TABLE_STEPS / grain));
  const orders = Array.from({ length: Math.ceil(width / step) + 2 }, (_, at) => first + at * step);
  return {
    ...{ rate, periods, first, step },
    lost: orders.map((order) => need.lost(order)),
    sellOut: orders.map((order) => Math.max(0, 1 - shortfall.cumulative(order))),
    mean: shortfall.mean(),
  };
}

export function riskOf(table: RiskTable): Risk & { sellOut(order: number): number } {
  const { rate, periods, first, step, mean } = table;
  const read = (values: readonly number[], order: number): number => {
    const place = Math.max(0, (order - first) / step);
    const [below, above] = [values[Math.floor(place)] ?? 0, values[Math.floor(place) + 1] ?? 0];
    return below + (place % 1) * (above - below);
  };
  const lost = (order: number): number => read(table.lost, order) + Math.max(0, first - order);
  return {
    ...{ rate, periods, lost },
    leftOver: (order) => Math.max(0, lost(order) + order - mean),
    sellOut: (order) => read(table.sellOut, order),
  };
}

export function valueOf(prices: Pick<Prices, 'listPrice' | 'breaks'>, quantity: number): number {
  return tidy(quantity * priceAt(prices, quantity));
}

/** Lost sales in the stretch, and leftovers that are held until they sell or spoil. */
export function mismatchCost(prices: Prices, risk: Risk, quantity: number): number {
  const { holding, margin, fixed, shelfLife = Infinity } = prices;
  const { rate, periods } = risk;
  const left = risk.leftOver(quantity);
  const selling = rate > 0 ? Math.min(left / rate, shelfLife - periods) : 0;
  const spoiled = left - selling * rate;
  const held = left * periods + ((left + spoiled) * selling) / 2;
  return (
    margin * risk.lost(quantity) +
    holding * held +
    priceAt(prices, quantity) * spoiled +
    (quantity > 0 ? fixed : 0)
  );
}

/** The same, less what the quantity's price saves against another price. */
export function netCost(prices: Prices, risk: Risk, quantity: number, price: number): number {
  return mismatchCost(prices, risk, quantity) + valueOf(prices, quantity) - price * quantity;
}

/**
 * The order, or the break above it whose saving is most above the cost of buying early. Units that
 * would last for over `longest` periods are bought only if the larger order costs less outright.
 */
export function withBestBreak(prices: Prices, risk: Risk, wanted: number, longest: number): number {
  const price = priceAt(prices, wanted);
  let [best, least] = [wanted, netCost(prices, risk, wanted, price)];
  for (const own of prices.breaks) {
    const quantity = roundUp(prices, own.quantity);
    const isCheaper = valueOf(prices, quantity) < valueOf(prices, wanted);
    if (quantity <= wanted || (!isCheaper && quantity - wanted > longest * risk.rate)) continue;
    if (priceAt(prices, quantity) >= price) continue;
    const cost = netCost(prices, risk, quantity, price);
    if (cost < least) [best, least] = [quantity, cost];
  }
  return best;
}
