import { seededRandom } from '../../model/random.js';

// A made-up shop for home and garden. Nothing here describes a real business.

export interface MadeUpSupplier {
  readonly name: string;
  readonly prefix: string;
  /** Monday is 0. */
  readonly weekday: number;
  readonly weeks: number;
  readonly leadTime: number;
  readonly minimumValue: number;
  /** Equally likely, in days. */
  readonly delays: readonly number[];
}

export interface MadeUpItem {
  readonly item: string;
  readonly description: string;
  readonly category: string;
  readonly supplier: MadeUpSupplier;
  readonly supplierCode: string;
  readonly cost: number;
  readonly price: number;
  readonly packSize: number;
  /** Of an average day. */
  readonly mean: number;
  /** The day of the year on which it sells best, and the log of how much better. */
  readonly peak: number;
  readonly swing: number;
}

const ON_TIME = { weekday: 0, weeks: 1, minimumValue: 0, delays: [0] };

const RANGES = [
  {
    supplier: { ...ON_TIME, name: 'Hill Pottery', prefix: 'POT', leadTime: 7, minimumValue: 400 },
    season: { category: 'Tableware', peak: 340, swing: 0.2 },
    goods: ['Mug', 'Bowl', 'Dinner plate', 'Jug', 'Teapot', 'Egg cup'],
  },
  {
    supplier: { ...ON_TIME, name: 'Green Wholesale', prefix: 'GAR', leadTime: 3 },
    season: { category: 'Garden', peak: 140, swing: 0.6 },
    goods: ['Plant pot', 'Trowel', 'Watering can', 'Garden gloves', 'Twine', 'Bird feeder'],
  },
  {
    supplier: { ...ON_TIME, name: 'Candle Works', prefix: 'CAN', leadTime: 5, weekday: 3 },
    season: { category: 'Candles', peak: 345, swing: 0.6 },
    goods: ['Pillar candle', 'Tea lights', 'Taper candle', 'Scented jar', 'Lantern', 'Holder'],
  },
  {
    supplier: {
      ...{ ...ON_TIME, name: 'Far Sea Imports', prefix: 'IMP', leadTime: 35, weeks: 4 },
      ...{ minimumValue: 1500, delays: [0, 0, 2, 4, 7, 7, 10, 14, 18] },
    },
    season: { category: 'Textiles', peak: 320, swing: 0.3 },
    goods: ['Cushion', 'Throw', 'Tea towel', 'Doormat', 'Basket', 'Apron'],
  },
];
const COLOURS = ['blue', 'white', 'green', 'grey', 'red', 'sand', 'black', 'rose', 'plum'];
/** A larger shop has a further supplier for each so many items of a range. */
const ITEMS_OF_A_SUPPLIER = 40;

export function catalogueOf(count: number, seed: string): MadeUpItem[] {
  const suppliers = new Map<string, MadeUpSupplier>();
  return Array.from({ length: count }, (_, index) => {
    const random = seededRandom(`${seed}/item/${index}`);
    const { supplier, season, goods } = RANGES[index % RANGES.length];
    const place = Math.floor(index / RANGES.length);
    const branch = Math.floor(place / ITEMS_OF_A_SUPPLIER);
    const name = branch > 0 ? `${supplier.name} ${branch + 1}` : supplier.name;
    if (!suppliers.has(name)) suppliers.set(name, { ...supplier, name });
    const colour = COLOURS[(place + Math.floor(place / goods.length)) % COLOURS.length];
    const cost = Math.round(20 + 100 * random()) / 10;
    const mean = Math.exp(0.4 + 2.2 * random());
    return {
      item: `${supplier.prefix}-${101 + place}`,
      description: `${goods[place % goods.length]}, ${colour}`,
      ...season,
      supplier: suppliers.get(name)!,
      supplierCode: `${supplier.prefix[0]}${Math.floor(10_000 + 89_999 * random())}`,
      ...{ cost, mean },
      price: Math.ceil(cost * (1.6 + random())) - 0.05,
      packSize: mean > 8 ? 6 : mean > 4 ? 2 : 1,
    };
  });
}
