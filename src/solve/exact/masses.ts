import { withRoom } from './numbering.js';

/** A state less likely than this is lost in the rounding of the others. */
export const ROUNDING = 1e-15;

/** Probability spread over numbered states, with a list of those that have any. */
export class Masses {
  values = new Float64Array(256);
  held = new Int32Array(256);
  count = 0;
  private size = 0;

  /** Makes room for states up to this number. */
  reserve(size: number): this {
    this.size = Math.max(this.size, size);
    this.values = withRoom(this.values, size);
    this.held = withRoom(this.held, size);
    return this;
  }

  add(id: number, mass: number): void {
    if (this.values[id] === 0) {
      if (mass === 0) return;
      this.held[this.count++] = id;
    }
    this.values[id] += mass;
  }

  /** Those of the states with any probability that pass a test. */
  where(test: (state: number) => boolean): number[] {
    const { held, count } = this;
    const states = [];
    for (let index = 0; index < count; index++) if (test(held[index])) states.push(held[index]);
    return states;
  }

  clear(): void {
    for (let index = 0; index < this.count; index++) this.values[this.held[index]] = 0;
    this.count = 0;
  }

  /** Drops the masses below the floor, and scales the rest to sum to 1. */
  trim(floor: number): void {
    const { values, held, count } = this;
    let total = 0;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const id = held[index];
      if (values[id] < floor) values[id] = 0;
      else total += values[(held[this.count++] = id)];
    }
    for (let index = 0; index < this.count; index++) values[held[index]] /= total;
  }

  mean(valueOf: (state: number) => number): number {
    let total = 0;
    for (let index = 0; index < this.count; index++) {
      total += this.values[this.held[index]] * valueOf(this.held[index]);
    }
    return total;
  }

  /** Moves a share of the way to the other. */
  approach(other: Masses, share: number): void {
    this.reserve(other.size);
    for (let index = 0; index < this.count; index++) this.values[this.held[index]] *= 1 - share;
    for (let index = 0; index < other.count; index++) {
      this.add(other.held[index], share * other.values[other.held[index]]);
    }
  }

  /** Becomes a copy of the other. Returns the probability that had to move for that. */
  follow(other: Masses): number {
    this.reserve(other.size);
    let moved = 0;
    for (let index = 0; index < other.count; index++) {
      const id = other.held[index];
      moved += Math.max(0, other.values[id] - this.values[id]);
    }
    this.clear();
    for (let index = 0; index < other.count; index++) {
      this.add(other.held[index], other.values[other.held[index]]);
    }
    return moved;
  }
}
