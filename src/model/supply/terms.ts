import { sum } from '../arithmetic.js';

/** What can go wrong with the regular supplier. docs/supply.md has the rules. */
export interface Supply {
  /** The chances that an order takes 0, 1, 2… periods more than the lead time. */
  readonly delay?: readonly number[];
  /** What draws a delay: each order, which is the default, each unit, or each period. */
  readonly delayed?: 'orders' | 'units' | 'in-sequence';
  /** The chance that a whole order never comes. */
  readonly lost?: number;
  /** The chance that a unit which arrives is usable. */
  readonly yield?: number;
  /** The chances that an outage starts, and that it ends, after a period. */
  readonly disruption?: { readonly start: number; readonly end: number };
  /** The delay of each period's order, or null for one that never comes. */
  readonly trace?: readonly (number | null)[];
}

/** A second supplier, who is faster and always on time. */
export interface Rush {
  readonly leadTime: number;
  /** For each unit ordered. */
  readonly order: number;
  /** For each order, whatever its size. Default 0. */
  readonly fixed?: number;
  readonly maxOrder?: number;
}

/** An order to the regular supplier, or what is left of one, that may not come as promised. */
export interface OpenOrder {
  readonly units: number;
  /** The periods since it was placed. */
  readonly age: number;
  /** The periods until it is due: 1 for next period, and 0 or less once it is overdue. */
  readonly dueIn: number;
}

/** Whether an order that has been placed may come late, in part, or not at all. */
export function putsOrdersAtRisk(supply: Supply = {}): boolean {
  const { delay = [], lost = 0, yield: usable = 1, trace } = supply;
  return sum(delay.slice(1)) > 0 || lost > 0 || usable < 1 || !!trace;
}

const hazards = new WeakMap<Supply, readonly number[]>();

/**
 * Entry k is the chance that an order which is still open arrives k periods after it was due. The
 * list ends with the longest delay. For a trace, it gives that length alone.
 */
export function hazardsOf(supply: Supply): readonly number[] {
  if (!hazards.has(supply)) hazards.set(supply, newHazards(supply));
  return hazards.get(supply)!;
}

function newHazards({ delay = [1], delayed, lost = 0, trace }: Supply): number[] {
  if (trace)
    return Array(1 + trace.reduce<number>((most, own) => Math.max(most, own ?? 0), 0)).fill(0);
  const chances = delay.slice(0, delay.findLastIndex((chance) => chance > 0) + 1);
  const total = sum(chances);
  return chances.map((chance, late) =>
    delayed === 'in-sequence'
      ? sum(chances.slice(0, late + 1)) / total
      : ((1 - lost) * chance) / ((1 - lost) * sum(chances.slice(late)) + lost * total) || 0,
  );
}

export function leastDelay({ delay }: Supply = {}): number {
  return delay && delay[0] === 0 ? delay.findIndex((chance) => chance > 0) : 0;
}

export function longestDelay(supply: Supply | undefined): number {
  return supply ? hazardsOf(supply).length - 1 : 0;
}

/** The share of the units ordered that ever reach the shelf. */
export function usableShare({ lost = 0, yield: usable = 1 }: Supply = {}): number {
  return (1 - lost) * usable;
}

/** The long-run share of periods in which the supplier takes orders. */
export function uptime({ disruption }: Supply = {}): number {
  return disruption?.start ? disruption.end / (disruption.start + disruption.end) : 1;
}
