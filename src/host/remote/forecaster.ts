import { inject } from 'inversify';
import { TOKENS } from '../../agents/tokens.js';
import type {
  Forecaster,
  ForecasterClass,
  Prediction,
  Sales,
} from '../../forecast/forecasters/contract.js';
import type { ShopAnswer, ShopModelClass, ShopQuestion } from '../../forecast/shop-model.js';
import type { Hints } from '../../model/hints.js';
import type { Random } from '../../model/random.js';
import { seedFrom, type Peer } from './peer.js';

/**
 * Nothing says when a forecaster is no longer needed, so the other side holds only so many copies.
 * One that is asked again after it was dropped starts anew, and is told all its sales.
 */
const MOST_COPIES = 2048;

/** JSON has no numbers for these, and a bad forecast's message should name them. */
function revived(value: unknown): unknown {
  if (typeof value === 'string') return /^(NaN|-?Infinity)$/.test(value) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(revived);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, revived(field)]));
}

/** A class like any other forecaster's, whose forecasts come from the other side. */
export function remoteForecaster(peer: Peer, id: number): ForecasterClass {
  /** How many sales each copy there has been told, the least recently asked first. */
  const told = new Map<number, number>();

  class PythonForecaster implements Forecaster {
    static readonly isRemote = true;
    private readonly copy = peer.newCopy();
    private readonly seed: number;
    private readonly sales: Sales[] = [];

    constructor(
      @inject(TOKENS.hints) private readonly hints: Hints,
      @inject(TOKENS.random) random: Random,
    ) {
      this.seed = seedFrom(random);
    }

    observe({ period, sales, soldOut }: Sales): void {
      this.sales.push({ period, sales, soldOut });
    }

    forecast(ahead: number, period: number): Prediction {
      const { copy, seed, hints, sales } = this;
      const observations = sales.slice(told.get(copy) ?? 0);
      told.delete(copy);
      told.set(copy, sales.length);
      if (told.size > MOST_COPIES) {
        const [oldest] = told.keys();
        told.delete(oldest);
        peer.release(oldest);
      }
      const question = { agent: id, copy, seed, hints, observations, ahead, period };
      return revived(peer.forecast(question)) as Prediction;
    }
  }
  return PythonForecaster;
}

/** A model that takes all items' history at once. Only a sales file has one to give it. */
export function remoteShopModel(peer: Peer, id: number): ShopModelClass {
  return class implements Forecaster {
    static readonly isRemote = true;

    static forecastShop(shop: ShopQuestion): ShopAnswer {
      return peer.forecast({ agent: id, shop }) as ShopAnswer;
    }

    observe(): void {}

    forecast(): Prediction {
      throw new Error(
        'It takes the history of a whole shop, so it needs a sales file. Try it with "fractile forecast".',
      );
    }
  };
}
