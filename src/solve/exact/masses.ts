/** A state less likely than this is lost in the rounding of the others. */
export const ROUNDING = 1e-15;

/** Probability spread over numbered states, with a list of those that have any. */
export class Masses {
  values = new Float64Array(256);
  held = new Int32Array(256);
  count = 0;
  private size = 0;

  /** Makes room for states up to this number. */
  reserve(size: number): void {
    this.size = Math.max(this.size, size);
    if (size <= this.values.length) return;
    const { values, held } = this;
    (this.values = new Float64Array(Math.max(size, 2 * values.length))).set(values);
    (this.held = new Int32Array(this.values.length)).set(held);
  }

  add(id: number, mass: number): void {
    if (this.values[id] === 0) {
      if (mass === 0) return;
      this.held[this.count++] = id;
    }
    this.values[id] += mass;
  }

  /** Lists the states again, in order, after `values` was written directly. */
  holdAll(): void {
    const { values, held, size } = this;
    let count = 0;
    for (let id = 0; id < size; id++) if (values[id] !== 0) held[count++] = id;
    this.count = count;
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

  mean(table: Float64Array): number {
    let total = 0;
    for (let index = 0; index < this.count; index++) {
      total += this.values[this.held[index]] * table[this.held[index]];
    }
    return total;
  }

  /** Trades contents with the other. */
  exchange(other: Masses): void {
    const { values, held, count, size } = this;
    Object.assign(this, other);
    Object.assign(other, { values, held, count, size });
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
