export interface TupleRules {
  readonly length: number;
  /** What each entry may be, rising from 0. */
  readonly sizes: readonly number[];
  readonly mostTotal: number;
  /** The most entries that are not 0. */
  readonly mostFilled: number;
}

/** For each number of units up to the largest size, how many sizes are at most that. */
export function sizeCounts(sizes: readonly number[]): Int32Array {
  const counts = new Int32Array(sizes.at(-1)! + 1);
  sizes.forEach((size, at) => counts.fill(at + 1, size, sizes[at + 1]));
  return counts;
}

/**
 * Numbers the lists of batches that a shop can hold, in dictionary order. Lists that differ in the
 * last entry alone have consecutive numbers. It is a tree of prefixes, stored level by level.
 */
export class Tuples {
  private constructor(
    private readonly sizes: readonly number[],
    /** By length and prefix: the number of its first extension. One more entry ends the last. */
    private readonly starts: readonly Int32Array[],
    /** By list: the sum of its entries. */
    readonly totals: Int32Array,
    private readonly counts: Int32Array,
  ) {}

  /** Null if there would be more lists than the limit. */
  static of({ length, sizes, mostTotal, mostFilled }: TupleRules, limit: number): Tuples | null {
    const counts = sizeCounts(sizes);
    // Counting only the lists that share the total out evenly often shows at once that there are too many.
    for (let filled = 1; filled <= Math.min(length, mostFilled); filled++) {
      if (counts[Math.min(Math.floor(mostTotal / filled), counts.length - 1)] ** filled > limit)
        return null;
    }
    const starts: Int32Array[] = [];
    let [totals, filled] = [new Int32Array(1), new Uint16Array(1)];
    for (let level = 0, stored = 0; level < length; level++) {
      const start = new Int32Array(totals.length + 1);
      for (let prefix = 0; prefix < totals.length; prefix++) {
        const room = filled[prefix] < mostFilled ? mostTotal - totals[prefix] : 0;
        start[prefix + 1] = start[prefix] + counts[Math.min(room, counts.length - 1)];
        if (start[prefix + 1] > limit) return null;
      }
      if ((stored += start.length) > 4 * limit + length) return null;
      const [before, filledBefore] = [totals, filled];
      [totals, filled] = [new Int32Array(start.at(-1)!), new Uint16Array(start.at(-1)!)];
      for (let prefix = 0; prefix < before.length; prefix++) {
        for (let list = start[prefix]; list < start[prefix + 1]; list++) {
          totals[list] = before[prefix] + sizes[list - start[prefix]];
          filled[list] = filledBefore[prefix] + (list > start[prefix] ? 1 : 0);
        }
      }
      starts.push(start);
    }
    return new Tuples(sizes, starts, totals, counts);
  }

  get count(): number {
    return this.totals.length;
  }

  /**
   * The number of the list whose entries start at `from`. An entry that is missing counts as 0, and
   * one that breaks the rules as the largest that does not.
   */
  numberOf(entries: ArrayLike<number>, from = 0): number {
    const { starts, counts } = this;
    let list = 0;
    for (let level = 0; level < starts.length; level++) {
      const start = starts[level];
      const entry = from + level < entries.length ? entries[from + level] : 0;
      const choice = counts[Math.min(entry, counts.length - 1)] - 1;
      list = Math.min(start[list] + choice, start[list + 1] - 1);
    }
    return list;
  }

  /** Writes a list's entries. */
  read(list: number, entries: Int32Array): Int32Array {
    for (let level = this.starts.length - 1; level >= 0; level--) {
      const start = this.starts[level];
      const prefix = prefixOf(start, list);
      entries[level] = this.sizes[list - start[prefix]];
      list = prefix;
    }
    return entries;
  }

  /**
   * By list: its first entry, the number of the list that follows if that entry leaves and a 0
   * joins, and how many entries could join in its place.
   */
  shifts(): { firsts: Int32Array; shifted: Int32Array; room: Int32Array } {
    const { starts, sizes } = this;
    let firsts = Int32Array.from(sizes.slice(0, starts[0][1]));
    let rests = new Int32Array(firsts.length);
    for (let level = 1; level < starts.length; level++) {
      const [start, shorter] = [starts[level], starts[level - 1]];
      const [firstsBefore, restsBefore] = [firsts, rests];
      [firsts, rests] = [new Int32Array(start.at(-1)!), new Int32Array(start.at(-1)!)];
      for (let prefix = 0; prefix < restsBefore.length; prefix++) {
        for (let list = start[prefix]; list < start[prefix + 1]; list++) {
          firsts[list] = firstsBefore[prefix];
          rests[list] = shorter[restsBefore[prefix]] + list - start[prefix];
        }
      }
    }
    const [last, room] = [starts.at(-1)!, new Int32Array(rests.length)];
    for (let list = 0; list < rests.length; list++) {
      room[list] = last[rests[list] + 1] - last[rests[list]];
      rests[list] = last[rests[list]];
    }
    return { firsts, shifted: rests, room };
  }
}

/** The last place at which the rising `start` is at most the number. */
export function prefixOf(start: Int32Array, list: number): number {
  let [low, high] = [0, start.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (start[middle] <= list) low = middle;
    else high = middle - 1;
  }
  return low;
}
