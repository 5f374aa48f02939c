import { sum } from '../../model/arithmetic.js';
import { orderingCost } from '../../model/costs.js';
import { Inventory, type ShopState } from '../../model/inventory.js';
import { orderCycleOf, roundUp } from '../../model/orders.js';
import { outcomesOf } from '../../model/period.js';
import type { Shop } from '../../model/shop.js';
import type { Chance } from '../../model/supply/chance.js';
import { longestDelay, putsOrdersAtRisk } from '../../model/supply/terms.js';
import type { Steps } from '../steps.js';
import { limitsOf, type Extent } from './extent.js';

// What is on its way does not depend on the shelf. So the rule of a period is run once for each
// pipeline, on an empty shelf, and its outcomes serve for every shelf.

/** One event of a period, as a table from numbered pipelines to numbered pipelines. */
export class Moves {
  /** Pipeline p has the choices from `firstChoice[p]` up to `firstChoice[p + 1]`, by rising size. */
  readonly firstChoice = [0];
  /** By pipeline: the units in it. */
  readonly totals: number[] = [];
  /** The same for a choice's outcomes. */
  readonly firstOutcome = [0];
  /** By outcome: the next pipeline, the units that reach the shelf, and the chance. */
  readonly targets: number[] = [];
  readonly units: number[] = [];
  readonly chances: number[] = [];
  /** By outcome: any number of units more may reach the shelf, at `price` each. */
  readonly isOpenEnded: boolean[] = [];

  constructor(
    readonly sizes: readonly number[],
    readonly costs: readonly number[],
    readonly price: number,
  ) {}

  get pipelines(): number {
    return this.totals.length;
  }
}

/** The events of the periods at one place in the cycle of order periods. */
export interface PhaseMoves {
  readonly rush: Moves;
  readonly order: Moves;
  /** From the end of the period to the next order. */
  readonly arrival: Moves;
  /** The numbers of the pipelines that an order finds, by `pipelineKey`. */
  readonly numbers: Map<string, number>;
}

interface Pipeline {
  readonly inventory: Inventory;
  /** Bit w is set if an order at the edge of the extent may arrive in w periods. */
  readonly openEnded: number;
}

/** Numbers pipelines as they are met. */
class Numbering {
  readonly pipelines: Pipeline[] = [];
  private readonly numbers = new Map<number | string, number>();

  numberOf(inventory: Inventory, openEnded: number): number {
    const key = openEnded === 0 ? inventory.key() : `${openEnded}|${inventory.key()}`;
    if (!this.numbers.has(key))
      this.numbers.set(key, this.pipelines.push({ inventory, openEnded }) - 1);
    return this.numbers.get(key)!;
  }
}

/** Null where no order is at risk, and else the longest delay. */
export function riskOf({ supply }: Shop): number | null {
  return putsOrdersAtRisk(supply) ? longestDelay(supply) : null;
}

/** What the numbers of a `pipelineKey` stand for. */
export function pipelineTitles(leadTime: number, risk: number | null): string[] {
  const numbered = (title: string, count: number): string[] =>
    Array.from({ length: Math.max(0, count) }, (_, at) => `${title}${at + 1}`);
  const ages = risk === null ? 0 : leadTime - 1 + risk;
  return [...numbered('arrivesIn', leadTime - 1), ...numbered('openAged', ages), 'supplierDown'];
}

/** All of a state that the supply's future depends on. A blind shop lists more, to no effect. */
export function pipelineKey(state: ShopState, leadTime: number, risk: number | null): string {
  const sure = state.onOrder.slice(0, Math.max(0, leadTime - 1));
  const open = Array<number>(risk === null ? 0 : Math.max(0, leadTime - 1 + risk)).fill(0);
  for (const { units, age, dueIn } of risk === null ? [] : (state.openOrders ?? [])) {
    if (sure.length > 0) sure[Math.max(0, dueIn - 1)] -= units;
    if (age <= open.length) open[age - 1] = units;
  }
  return sure.concat(open, state.supplierDown ? 1 : 0).join();
}

/** What a unit costs at the least, whoever brings it. */
export function leastPrice({ costs, rush }: Shop): number {
  return Math.min(costs.order, rush?.order ?? Infinity);
}

interface Event {
  readonly moves: Moves;
  /** The largest size that the terms allow. */
  most(inventory: Inventory): number;
  play(inventory: Inventory, size: number, chance: Chance): void;
  /** The bits of `openEnded` after it. */
  marks(before: number, size: number): number;
}

function eventsOf(shop: Shop, extent: Extent, marksWholeOrders: boolean): Event[] {
  const { costs, rush = { leadTime: 0, order: 0 }, leadTime, packSize = 1, horizon } = shop;
  const limits = limitsOf(shop);
  const orders = [0];
  for (let size = roundUp(shop, 1); size <= extent.order; size += packSize) orders.push(size);
  const rushes = Array.from({ length: extent.rush + 1 }, (_, size) => size);
  const isEdge = (edge: 'order' | 'rush', size: number): boolean =>
    size === extent[edge] && size < limits[edge];
  const arrivalBits = marksWholeOrders ? 0 : (2 ** (longestDelay(shop.supply) + 1) - 1) << leadTime;
  return [
    {
      moves: new Moves(
        rushes,
        rushes.map((size) => orderingCost(rush, size)),
        rush.order,
      ),
      most: () => Infinity,
      play: (inventory, size) => size > 0 && inventory.rush(size),
      marks: (before, size) => (isEdge('rush', size) ? before | (1 << rush.leadTime) : before),
    },
    {
      moves: new Moves(
        orders,
        orders.map((size) => orderingCost(costs, size)),
        costs.order,
      ),
      most: (inventory) => inventory.state(1, horizon).maxOrder,
      play: (inventory, size, chance) => inventory.place(size, chance),
      marks: (before, size) => (isEdge('order', size) ? before | arrivalBits : before),
    },
    {
      moves: new Moves([0], [0], leastPrice(shop)),
      most: () => 0,
      play: (inventory, _, chance) => (inventory.close(), inventory.receive(chance)),
      marks: (before) => before >> 1,
    },
  ];
}

/** The lead time and the delays must fit in the bits of a number. */
const LONGEST_WAIT = 29;
/** About the multiplications that listing one outcome is worth. */
export const OUTCOME_WORK = 1000;

/**
 * Lists every pipeline that can follow from the opening one, which is number 0 of the first phase.
 * Null past so many outcomes.
 */
export function* tabulateMoves(
  shop: Shop,
  extent: Extent,
  mostOutcomes: number,
): Steps<PhaseMoves[] | null> {
  const { leadTime, horizon, supply = {}, capacity = Infinity, backorders } = shop;
  if (leadTime + longestDelay(supply) > LONGEST_WAIT) return null;
  const risk = riskOf(shop);
  // An order that comes whole shows by its size that it was at the edge, and needs no mark.
  const showsItself = risk !== null && supply.delayed !== 'units' && !(supply.lost && supply.yield);
  const edge = showsItself && extent.order < limitsOf(shop).order ? extent.order : NaN;
  const { length } = orderCycleOf(shop);
  const events = Array.from({ length }, () => eventsOf(shop, extent, showsItself)).flat();
  const numberings = events.map(() => new Numbering());
  const opening = Inventory.opening({
    ...shop,
    shelfLife: undefined,
    capacity: undefined,
    blind: false,
  });
  opening.receive();
  opening.stock = 0;
  numberings[0].numberOf(opening, 0);

  let count = 0;
  const list = (at: number, { inventory, openEnded }: Pipeline): void => {
    const { moves, most, play, marks } = events[at];
    const next = numberings[(at + 1) % events.length];
    const total = inventory.onItsWay;
    const largest = Math.max(
      0,
      Math.min(most(inventory), backorders ? Infinity : capacity - total),
    );
    for (const size of moves.sizes) {
      if (size > largest) break;
      const bits = marks(openEnded, size);
      for (const outcome of outcomesOf(inventory, (copy, chance) => play(copy, size, chance))) {
        const after = outcome.inventory;
        const came = after.supplier?.arrivals.some(({ units }) => units === edge) ?? false;
        moves.units.push(after.stock);
        moves.chances.push(outcome.chance);
        moves.isOpenEnded.push(came || (bits & 1) === 1);
        after.stock = 0;
        moves.targets.push(next.numberOf(after, bits & ~1));
        count++;
      }
      moves.firstOutcome.push(moves.targets.length);
    }
    moves.firstChoice.push(moves.firstOutcome.length - 1);
    moves.totals.push(total);
  };
  const unlisted = (at: number): number =>
    numberings[at].pipelines.length - events[at].moves.pipelines;
  for (let paused = 0; sum(events.map((_, at) => unlisted(at))) > 0;) {
    for (let at = 0; at < events.length; at++) {
      while (unlisted(at) > 0) {
        list(at, numberings[at].pipelines[events[at].moves.pipelines]);
        if (count > mostOutcomes) return null;
        if (count - paused < 3000) continue;
        yield OUTCOME_WORK * (count - paused);
        paused = count;
      }
    }
  }

  return Array.from({ length }, (_, phase) => {
    const numbers = new Map<string, number>();
    numberings[3 * phase].pipelines.forEach(({ inventory, openEnded }, number) => {
      const key = pipelineKey(inventory.state(1, horizon), leadTime, risk);
      if (openEnded === 0 || !numbers.has(key)) numbers.set(key, number);
    });
    const [rush, order, arrival] = events.slice(3 * phase).map(({ moves }) => moves);
    return { rush, order, arrival, numbers };
  });
}
