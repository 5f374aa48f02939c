import { Distribution } from '../../model/distribution.js';

/** The gamma prior on a Poisson rate. */
export interface Prior {
  readonly shape: number;
  readonly rate: number;
}

/** Probabilities this far below the greatest are left out. */
const NEGLIGIBLE = 1e-16;
const MOST_KEPT_NUMBERS = 1e7;

/**
 * The negative binomial demand of the next `periods` periods, after `seen` periods whose demand was
 * `total`. The probabilities are built outward from the greatest, by their ratios.
 */
export function predictive(
  { shape, rate }: Prior,
  seen: number,
  total: number,
  periods = 1,
): Distribution {
  const size = shape + total;
  const chance = periods / (rate + seen + periods);
  const mode = Math.max(0, Math.floor(((size - 1) * chance) / (1 - chance)));
  const weights = [1];
  for (let units = mode; units > 0 && weights.at(-1)! > NEGLIGIBLE; units--) {
    weights.push((weights.at(-1)! * units) / (chance * (size + units - 1)));
  }
  const low = mode - weights.reverse().length + 1;
  for (let units = mode; weights.at(-1)! > NEGLIGIBLE; units++) {
    weights.push((weights.at(-1)! * chance * (size + units)) / (units + 1));
  }
  return new Distribution(weights, low);
}

/** Remembers one-period predictives, as far as memory allows. */
export class Predictives {
  private readonly known: Distribution[][] = [];
  private room = MOST_KEPT_NUMBERS;

  constructor(private readonly prior: Prior) {}

  after(seen: number, total: number): Distribution {
    const row = (this.known[seen] ??= []);
    if (row[total]) return row[total];
    const demand = predictive(this.prior, seen, total);
    if ((this.room -= 2 * demand.mass.length + 30) > 0) row[total] = demand;
    return demand;
  }
}
