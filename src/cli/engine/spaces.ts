import { ObservationVector, type PartName, type Sizes } from '../../env/observation-vector.js';
import { sum } from '../../model/arithmetic.js';
import { roundUp } from '../../model/orders.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import { spanOf } from '../../sim/episodes/span.js';
import { largestUsefulOrder } from '../../solve/caps.js';

type Range = readonly [number, number];

export interface Settings {
  readonly belief?: boolean;
  readonly periods?: number;
  /** In place of the order that no optimal policy exceeds. */
  readonly largestOrder?: number;
}

/** What a client needs for its spaces of actions and observations. */
export interface Spaces {
  readonly largestOrder: number;
  readonly periods: number;
  readonly parts: readonly { name: PartName; size: number; range: Range }[];
}

export function vectorOf(scenario: Scenario, belief = false, sizes?: Sizes): ObservationVector {
  const assumed = assumedScenario(scenario);
  return new ObservationVector(assumed, demandModelOf(assumed), belief, sizes);
}

function largestOrderIn(scenario: Scenario): number {
  return Math.max(...[...new Set([scenario, assumedScenario(scenario)])].map(largestUsefulOrder));
}

function rangesOf(
  scenario: Scenario,
  { largestOrder, periods }: Omit<Spaces, 'parts'>,
  cycle: number,
): Record<PartName, Range> {
  const { initial, backorders } = scenario;
  const { largest } = demandModelOf(scenario);
  const opening = Math.max(0, initial.stock) + sum(initial.onOrder);
  const mostStock = opening + periods * roundUp(scenario, largestOrder);
  return {
    stock: [backorders ? Math.min(0, initial.stock) - periods * largest : 0, mostStock],
    stock_by_age: [0, mostStock],
    on_order: [0, Math.max(roundUp(scenario, largestOrder), ...initial.onOrder)],
    periods_left: [0, periods],
    phase: [0, cycle - 1],
    last_sales: [0, Math.max(1, largest)],
    last_sold_out: [0, 1],
    belief: [0, 1],
  };
}

/** The smallest spaces that hold those of each scenario. */
export function spacesOf(scenarios: readonly Scenario[], settings: Settings): Spaces {
  const { belief, largestOrder = Math.max(...scenarios.map(largestOrderIn)) } = settings;
  const spans = scenarios.map((one) => spanOf(one, { periods: settings.periods, warmUp: 0 }));
  const extent = { largestOrder, periods: Math.max(...spans.map(({ periods }) => periods)) };
  const vectors = scenarios.map((one) => vectorOf(one, belief));
  const ranges = scenarios.map((one, at) => rangesOf(one, extent, vectors[at].cycle));
  const parts = (Object.keys(vectors[0].sizes) as PartName[]).map((name) => ({
    name,
    size: Math.max(...vectors.map(({ sizes }) => sizes[name] ?? 0)),
    range: [
      Math.min(...ranges.map((own) => own[name][0])),
      Math.max(...ranges.map((own) => own[name][1])),
    ] as const,
  }));
  return { ...extent, parts: parts.filter(({ size }) => size > 0) };
}
