import type { Belief, DemandOutlook, Shelf } from './belief.js';
import type { DemandModel, Rows } from './demand/model.js';
import { Distribution, mixture } from './distribution.js';
import type { Forecast } from './forecast.js';
import { momentsOf, samplePath } from './outlook.js';
import { projectedSupply, projectShortfall, shelfKey } from './projection.js';
import { seededRandom } from './random.js';
import { RateEvidence } from './rate-evidence.js';

/** How many numbers the beliefs of one model may remember, so that memory stays flat. */
const CACHE_SIZE = 1_500_000;
/** Independent demand has few beliefs, and each meets many more shelves. */
const SHORTFALL_CACHE_SIZE = 8_000_000;
/** About what one remembered distribution weighs apart from its entries, in numbers. */
const CACHE_OVERHEAD = 60;

/** Below so many sales, a belief lists even the successors that are only a row of the matrix. */
const QUICK_SALES = 32;

/** What the beliefs of one model share. */
interface Family {
  readonly model: DemandModel;
  /** The belief after a known state, by phase and state. */
  readonly rows: MarkovBelief[][];
  room: number;
}

/** The sell-outs since demand was last known, the latest first. */
export interface SellOutRun {
  readonly level: number;
  readonly length: number;
  readonly before: SellOutRun | null;
}

/** The usual shelf in one number, which is a far quicker key than text. It is never a whole one. */
function packedKey(shelf: Shelf): number | undefined {
  const { stock, stockByAge, onOrder, leadTime, coverPeriods = 1, terms } = shelf;
  const isUsual =
    coverPeriods === 1 && stockByAge.length === 0 && !terms?.supply && !terms?.backorders;
  if (!isUsual || leadTime > 7 || leadTime !== onOrder.length + 1) return undefined;
  let key = 1;
  for (let at = -1; at < onOrder.length; at++) {
    const units = at < 0 ? stock : onOrder[at];
    if (units !== (units & 127)) return undefined;
    key = 128 * key + units;
  }
  return key + 0.5;
}

const initialBeliefs = new WeakMap<DemandModel, MarkovBelief>();

/**
 * The exact posterior under a demand model. Equal histories give the same object while the cache
 * has room, and a known state always does.
 */
export class MarkovBelief implements Belief {
  readonly demand: Distribution;
  private listed: readonly number[] | undefined;
  private moments: Forecast | undefined;
  /** By 2 × sales + 1 for a sell-out. */
  private readonly successors: (MarkovBelief | undefined)[] = [];
  private shortfalls: Map<string | number, Distribution> | undefined;

  private constructor(
    private readonly family: Family,
    /** The period within the model's cycle, from 1. */
    private readonly phase: number,
    readonly state: Distribution,
    /** The state last known, or 0 before any: a row of `DemandModel.leadingTo`. */
    readonly lastKnown: number,
    /** For a chain, the sell-outs since then. */
    readonly run: SellOutRun | null,
    private readonly cached: boolean,
    /** Where the state is an unknown rate. */
    readonly evidence?: RateEvidence,
  ) {
    const emission = family.model.emission(phase);
    this.demand = emission ? mixture(state, emission, family.model.largest + 1) : state;
  }

  /** The belief about period 1. */
  static initial(model: DemandModel): MarkovBelief {
    let belief = initialBeliefs.get(model);
    if (!belief) {
      const room = model.structure === 'independent' ? SHORTFALL_CACHE_SIZE : CACHE_SIZE;
      const family: Family = { model, rows: [], room };
      const evidence = model.unknownRate ? RateEvidence.none(model) : undefined;
      belief = new MarkovBelief(family, 1, model.initial, 0, null, true, evidence);
      initialBeliefs.set(model, belief);
    }
    return belief;
  }

  get probabilities(): readonly number[] {
    if (this.listed) return this.listed;
    const length = this.family.model.largest + 1;
    const listed = Array.from({ length }, (_, demand) => this.demand.probability(demand));
    return (this.listed = Object.freeze(listed));
  }

  mean(): number {
    return this.demand.mean();
  }

  quantile(threshold: number): number {
    return this.demand.quantile(threshold);
  }

  /** A sell-out of an empty shelf teaches nothing, and only lets a period pass. */
  ahead(periods: number): MarkovBelief {
    return Array.from({ length: periods }).reduce<MarkovBelief>((now) => now.after(0, true), this);
  }

  paths(periods: number, count: number, random = seededRandom('paths')): number[][] {
    return Array.from({ length: count }, () => samplePath(this.outlook, periods, random));
  }

  forecast(length: number): Forecast {
    if (this.moments?.means.length !== length) this.moments = momentsOf(this.outlook, length);
    return this.moments;
  }

  after(sales: number, soldOut: boolean): MarkovBelief {
    return this.successors[2 * Math.round(sales) + +soldOut] ?? this.successor(sales, soldOut);
  }

  private successor(sales: number, soldOut: boolean): MarkovBelief {
    const { model } = this.family;
    const count = Math.round(sales);
    if (model.structure === 'independent' || (model.structure === 'chain' && !soldOut)) {
      const next = this.afterKnown(model.structure === 'chain' ? count : 0);
      if (count < QUICK_SALES) this.successors[2 * count + (soldOut ? 1 : 0)] = next;
      return next;
    }
    const slot =
      2 * (this.evidence ? count : Math.min(count, model.largest + 1)) + (soldOut ? 1 : 0);
    const known = this.successors[slot];
    if (known) return known;
    const emission = model.emission(this.phase);
    const next = emission ? this.afterEvidence(emission, count, soldOut) : this.afterSellOut(count);
    if (next.cached) this.successors[slot] = next;
    return next;
  }

  get outlook(): DemandOutlook {
    const { state, phase, family } = this;
    return {
      state,
      transition: (step) => family.model.transition(phase + step),
      emission: (step) => family.model.emission(phase + step),
    };
  }

  shortfall(shelf: Shelf): Distribution {
    const { stock, leadTime, coverPeriods = 1 } = shelf;
    const isNow = leadTime === 0 && coverPeriods === 1 && !projectedSupply(shelf);
    const key = isNow ? stock : (packedKey(shelf) ?? shelfKey(shelf));
    let shortfall = this.shortfalls?.get(key);
    if (shortfall) return shortfall;
    shortfall = isNow
      ? this.demand.shifted(-Math.round(stock))
      : projectShortfall(this.outlook, shelf);
    if (this.mayCache(isNow ? 0 : shortfall.mass.length))
      (this.shortfalls ??= new Map()).set(key, shortfall);
    return shortfall;
  }

  /** Equation 2, second case: a row of the matrix. Demand past the model's end takes the last. */
  private afterKnown(state: number): MarkovBelief {
    const { family, phase } = this;
    const row = Math.min(state, family.model.states - 1);
    return ((family.rows[phase - 1] ??= [])[row] ??= new MarkovBelief(
      family,
      this.nextPhase(),
      family.model.transition(phase)[row],
      row,
      null,
      true,
    ));
  }

  /**
   * Equation 2, first case: cut off the demands below the level (equation 3), then step.
   * If the belief allows nothing above the level, demand is taken to have been the level.
   */
  private afterSellOut(level: number): MarkovBelief {
    if (level >= this.state.high) return this.afterKnown(level);
    const run = { level, length: (this.run?.length ?? 0) + 1, before: this.run };
    return this.stepped(this.state, level, run);
  }

  /**
   * Bayes' rule over the regimes, then a step. If the belief cannot explain the sales, it starts
   * afresh from all regimes, and if none can, from the regime whose mean is nearest.
   */
  private afterEvidence(emission: Rows, sales: number, soldOut: boolean): MarkovBelief {
    if (this.evidence) return this.given(this.evidence.after(sales, soldOut));
    const likelihoods = emission.map((demand) =>
      soldOut ? demand.atLeast(sales) : demand.probability(sales),
    );
    const posterior = likelihoods.map((value, regime) => value * this.state.probability(regime));
    const weights = [posterior, likelihoods].find((values) => values.some((value) => value > 0));
    if (weights) {
      const regimes = new Distribution(weights);
      const certain = regimes.low === regimes.high;
      return certain ? this.afterKnown(regimes.low) : this.stepped(regimes, 0, null);
    }
    const distances = emission.map((demand) => Math.abs(demand.mean() - sales));
    return this.afterKnown(distances.indexOf(Math.min(...distances)));
  }

  private given(evidence: RateEvidence): MarkovBelief {
    const { family } = this;
    const cached = this.mayCache(family.model.states + family.model.largest);
    return new MarkovBelief(family, 1, evidence.posterior(), 0, null, cached, evidence);
  }

  private stepped(state: Distribution, from: number, run: SellOutRun | null): MarkovBelief {
    const { family, lastKnown } = this;
    const { model } = family;
    const next = mixture(state, model.transition(this.phase), model.states, from);
    const cached = this.mayCache(model.states + model.largest);
    return new MarkovBelief(family, this.nextPhase(), next, lastKnown, run, cached);
  }

  private nextPhase(): number {
    return (this.phase % this.family.model.cycle) + 1;
  }

  private mayCache(entries: number): boolean {
    if (!this.cached || this.family.room <= 0) return false;
    this.family.room -= 2 * entries + CACHE_OVERHEAD;
    return true;
  }
}
