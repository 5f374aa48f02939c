import { addValue, estimateOf, noMoments, type Moments } from '../../model/moments.js';
import { descent, type Point } from '../../model/pattern-search.js';
import type { Scenario } from '../../model/scenario.js';
import type { Incumbent } from '../incumbent.js';
import type { Plan } from '../solution.js';
import type { Steps } from '../steps.js';
import { familiesOf, type Family } from './families.js';
import { PlanSimulation } from './simulation.js';

/** The work for each rule that is tried in the first round. Each round takes so many times more. */
const FIRST_WORK = 5e5;
const GROWTH = 4;
/** A round takes about as long as so many of its rules. */
const RULES_IN_A_ROUND = 40;
/** A comparison is sized for so many batches, and needs at least the second number. */
const BATCHES = 24;
const FEWEST_BATCHES = 3;
/** A comparison ends once the interval is within this share of the cost. */
const PRECISION = 2e-4;
/** A family is dropped once it surely costs this share more than the best. */
const HOPELESS = 0.02;

/** Tunes simple rules by simulation, and compares plans whose exact cost is out of reach. */
export class RuleTuner {
  private readonly simulation: PlanSimulation;
  /** Each family that may still win, with its best point. */
  private readonly points: Map<Family, Point>;
  private comparisons = 0;

  constructor(
    scenario: Scenario,
    private readonly incumbent: Incumbent,
  ) {
    this.simulation = new PlanSimulation(scenario);
    this.points = new Map(familiesOf(scenario).map((family) => [family, family.start]));
  }

  /** Tunes on ever more periods. Each round leaves its best rule with the incumbent. */
  *tune(mostWork: number): Steps {
    const { points } = this;
    const rounds = Math.max(
      0,
      Math.floor(Math.log(mostWork / RULES_IN_A_ROUND / FIRST_WORK) / Math.log(GROWTH)),
    );
    const tuned = new Set<Family>();
    for (let round = 0; round <= rounds && points.size > 0; round++) {
      const work = mostWork / RULES_IN_A_ROUND / GROWTH ** (rounds - round);
      for (const [family, point] of this.affordable(2 * work)) {
        const strides = family.strides.map((stride) =>
          tuned.has(family) ? Math.ceil(stride / 4) : stride,
        );
        if (point.length > 0) points.set(family, yield* this.descend(family, point, strides, work));
        tuned.add(family);
      }
      const families = this.affordable(2 * work);
      const excesses = yield* this.compare(
        families.map(([family, point]) => family.planAt(point)),
        8 * work,
      );
      families.forEach(
        ([family], at) => round > 0 && excesses[at] > HOPELESS && points.delete(family),
      );
    }
  }

  /** Compares the best rules so far with other plans, on about so much work. */
  *choose(plans: readonly Plan[], work: number): Steps {
    const rules = this.affordable(work / FEWEST_BATCHES).map(([family, point]) =>
      family.planAt(point),
    );
    yield* this.compare([...plans, ...rules], work, plans.length > 0);
  }

  /** The families whose shortest batch takes at most so much work. The first always does. */
  private affordable(work: number): [Family, Point][] {
    return [...this.points].filter(([family, point]) => {
      const plan = family.planAt(point);
      return plan.kind === 'position' || this.simulation.batchFor([plan], 0).work <= work;
    });
  }

  private *descend(family: Family, start: Point, strides: Point, work: number): Steps<Point> {
    const batch = this.simulation.batchFor([family.planAt(start)], work / 2);
    const batches = Math.max(1, Math.round(work / batch.work));
    const search = descent(family.box, start, strides);
    let step = search.next();
    while (!step.done) {
      let total = 0;
      for (let at = 0; at < batches; at++) {
        total += yield* this.simulation.cost(family.planAt(step.value), batch, `tuning ${at}`);
      }
      step = search.next(total);
    }
    return step.value;
  }

  /**
   * Plays plans on fresh seeds beside the incumbent's exact plan, and offers the cheapest with its
   * estimate. Returns the share by which each surely costs more than the best.
   */
  private *compare(plans: readonly Plan[], work: number, areNew = true): Steps<number[]> {
    const { simulation, incumbent } = this;
    const { plan: exact, upper } = incumbent;
    const all = exact ? [...plans, exact] : plans;
    const batch = simulation.batchFor(all, work / BATCHES);
    const seed = `comparison ${++this.comparisons}`;
    /** By plan: its cost, and then its cost less that of each plan. */
    const moments = all.map((): Moments[] => Array.from({ length: 1 + all.length }, noMoments));
    const earlier = incumbent.estimated;
    let best = 0;
    for (let count = 1; plans.length > 0; count++) {
      const costs: number[] = [];
      for (const plan of all) costs.push(yield* simulation.cost(plan, batch, `${seed}/${count}`));
      costs.forEach((cost, at) =>
        [0, ...costs].forEach((other, place) => addValue(moments[at][place], cost - other)),
      );
      if (count < FEWEST_BATCHES) continue;
      const means = plans.map((_, at) => moments[at][0].mean);
      best = means.indexOf(Math.min(...means));
      // An exact cost plus a paired difference has far less noise than a plain mean.
      const { mean, interval } = estimateOf(moments[best][exact ? all.length : 0]);
      const base = exact ? upper : 0;
      const [low, high] = interval!.map((end) => base + end);
      const isLast =
        count * batch.work >= work ||
        (count >= BATCHES && high - low <= 2 * PRECISION * Math.abs(high));
      const isSharper =
        !earlier || high - low < earlier.estimate.interval[1] - earlier.estimate.interval[0];
      if ((isLast && areNew) || isSharper) {
        incumbent.estimated = {
          plan: plans[best],
          estimate: { cost: base + mean, interval: [low, high] },
        };
      }
      if (isLast) break;
    }
    const leader = exact && moments[best][all.length].mean > 0 ? plans.length : best;
    const cost = Math.abs(moments[leader]?.[0].mean);
    return plans.map((_, at) => estimateOf(moments[at][1 + leader]).interval![0] / cost);
  }
}
