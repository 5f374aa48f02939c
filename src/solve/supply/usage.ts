import { isLongRunAverage } from '../../model/shop.js';
import type { Edge } from '../graph/beliefs.js';
import { stageAt, type Schedule } from '../schedule.js';
import type { Steps } from '../steps.js';
import type { ExtentEdge } from './extent.js';
import type { SupplyStage } from './plan.js';
import type { SupplyProgram } from './program.js';

/** How often the program's policy goes where the program is too hopeful. */
export interface Usage {
  readonly extent: Readonly<Record<ExtentEdge, number>>;
  /** By layer of beliefs. */
  readonly edges: readonly ReadonlyMap<Edge, number>[];
}

/** So many periods and a cycle show all that a policy uses, closely enough to say what to refine. */
const FOLLOWED_PERIODS = 120;
const NEGLIGIBLE = 1e-18;

function forEachMass(masses: Float64Array, visit: (entry: number, mass: number) => void): void {
  for (let entry = 0; entry < masses.length; entry++)
    if (masses[entry] > NEGLIGIBLE) visit(entry, masses[entry]);
}

/** Follows the program's policy forward, through the mixtures of its beliefs. */
export function* usageOf(program: SupplyProgram, stages: Schedule<SupplyStage>): Steps<Usage> {
  const { problem, steps } = program;
  const { shop, rows, beliefs, shelves, discount } = problem;
  const extent = { order: 0, rush: 0, stock: 0, backlog: 0 };
  const uses = steps.map((_, place) => new Float64Array(problem.widthOf(place + 1)));
  const last = Math.min(shop.horizon, FOLLOWED_PERIODS + problem.cycle);
  let masses = program.table(1, 'rush');
  masses[problem.opening] = 1;
  for (let period = 1; period <= last; period++) {
    // The start is no part of a long-run average.
    const weight = isLongRunAverage(shop)
      ? Number(period > FOLLOWED_PERIODS / 4) / last
      : discount ** (period - 1);
    const { rush, order, arrival } = problem.movesIn(period);
    const { rushes, orders } = stageAt(stages, period);
    const [width, nextWidth] = [problem.widthOf(period), problem.widthOf(period + 1)];
    const place = beliefs.placeOf(period);
    const [stocked, left] = [width, nextWidth].map((own) => program.table(period, 'arrival', own));
    let work = 4 * left.length;
    forEachMass(masses, (entry, mass) => {
      if (rush.sizes[rushes[entry]] === problem.extent.rush) extent.rush += weight * mass;
      if (order.sizes[orders[entry]] === problem.extent.order) extent.order += weight * mass;
      if (entry % shelves.count === 0) extent.backlog += weight * mass;
      rows.carry(
        order,
        rows.after(rush, entry, rushes[entry], width),
        orders[entry],
        width,
        mass,
        stocked,
      );
    });
    forEachMass(stocked, (entry, mass) => {
      if (problem.refillsTop && (entry + 1) % shelves.count === 0) extent.stock += weight * mass;
      if (period < shop.horizon) uses[place][entry % width] += weight * mass;
      steps[place].carry(entry, mass, nextWidth, left);
      work += 100;
    });
    const next = (masses = program.table(period + 1, 'rush'));
    forEachMass(left, (entry, mass) => {
      if (entry % shelves.count === 0) extent.backlog += weight * mass;
      rows.carry(arrival, entry, 0, nextWidth, mass, next);
    });
    yield work;
  }
  return { extent, edges: steps.map((step, place) => step.openEdges(uses[place])) };
}
