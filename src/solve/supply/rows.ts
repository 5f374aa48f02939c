import type { Shop } from '../../model/shop.js';
import type { ShelfLayout, Shelves } from '../inventories/shelves.js';
import type { Steps } from '../steps.js';
import { leastPrice, type Moves } from './moves.js';

/** A cheaper order must save this share, so that rounding does not choose among equals. */
const TIE = 1e-12;
const WORK_BETWEEN_PAUSES = 3e6;

/**
 * A table has a row for each pipeline, and a row has a block of all shelves for each belief. This
 * carries tables through the events of supply: values backward, and probabilities forward.
 */
export class Rows {
  private readonly capacity: number;
  /** For a unit that does not fit on the fullest shelf, which may buy it back. */
  readonly refund: number;

  constructor(
    shop: Shop,
    private readonly layout: ShelfLayout,
    private readonly shelves: Shelves,
  ) {
    this.capacity = shop.capacity ?? Infinity;
    this.refund = leastPrice(shop);
  }

  /** By pipeline, belief and shelf: the value of the best choice, given the values `after` it. */
  *backUp(
    moves: Moves,
    after: Float64Array,
    width: number,
    values: Float64Array,
    choices?: Uint16Array,
  ): Steps {
    const scratch = [new Float64Array(width), new Float64Array(width)];
    const stride = Math.ceil(
      (WORK_BETWEEN_PAUSES * moves.pipelines) / (3 * width * moves.targets.length),
    );
    for (let first = 0; first < moves.pipelines; first += stride) {
      const end = Math.min(moves.pipelines, first + stride);
      for (let from = first; from < end; from++)
        this.backUpRow(moves, from, after, scratch, values, choices);
      const [start, stop] = [first, end].map((at) => moves.firstOutcome[moves.firstChoice[at]]);
      yield 3 * width * (stop - start);
    }
  }

  /** The entry that a choice with one outcome leads to. */
  after(moves: Moves, entry: number, choice: number, width: number): number {
    const place = moves.firstChoice[Math.floor(entry / width)] + choice;
    return this.entryOf(moves, moves.firstOutcome[place], entry % width, width);
  }

  /** Adds `mass` at an entry to the entries that a choice leads to. */
  carry(
    moves: Moves,
    entry: number,
    choice: number,
    width: number,
    mass: number,
    to: Float64Array,
  ): void {
    const place = moves.firstChoice[Math.floor(entry / width)] + choice;
    for (let at = moves.firstOutcome[place]; at < moves.firstOutcome[place + 1]; at++) {
      to[this.entryOf(moves, at, entry % width, width)] += mass * moves.chances[at];
    }
  }

  /** Where an outcome takes a column. An open-ended one brings no more than its own units. */
  private entryOf(
    { targets, units }: Moves,
    outcome: number,
    column: number,
    width: number,
  ): number {
    const { count, step } = this.shelves;
    const shelf = column % count;
    const stocked = Math.min(shelf + units[outcome] * step, count - step + (shelf % step));
    return targets[outcome] * width + column - shelf + stocked;
  }

  private backUpRow(
    moves: Moves,
    from: number,
    after: Float64Array,
    [row, loose]: Float64Array[],
    values: Float64Array,
    choices: Uint16Array | undefined,
  ): void {
    const { firstChoice, firstOutcome, targets, units, chances, isOpenEnded } = moves;
    const width = row.length;
    const base = from * width;
    for (
      let place = firstChoice[from], choice = 0;
      place < firstChoice[from + 1];
      place++, choice++
    ) {
      const cost = moves.costs[choice];
      for (let at = 0; at < width; at++) row[at] = cost;
      for (let at = firstOutcome[place]; at < firstOutcome[place + 1]; at++) {
        const start = targets[at] * width;
        if (isOpenEnded[at]) this.loosen(after, start, moves.price, loose);
        this.addShelved(
          row,
          isOpenEnded[at] ? loose : after,
          isOpenEnded[at] ? 0 : start,
          units[at],
          chances[at],
        );
      }
      if (choice === 0) {
        for (let at = 0; at < width; at++) values[base + at] = row[at];
        choices?.fill(0, base, base + width);
        continue;
      }
      if (this.capacity < Infinity)
        this.forbid(row, this.capacity - moves.totals[from] - moves.sizes[choice]);
      for (let at = 0; at < width; at++) {
        const best = values[base + at];
        if (row[at] >= best) continue;
        if (row[at] < best - TIE * Math.abs(best)) choices![base + at] = choice;
        values[base + at] = row[at];
      }
    }
  }

  /** Adds, with a weight, the value of each shelf once so many fresh units have joined it. */
  private addShelved(
    row: Float64Array,
    source: Float64Array,
    start: number,
    units: number,
    weight: number,
  ): void {
    const { count, step } = this.shelves;
    const { refund } = this;
    const shift = units * step;
    const fitting = Math.max(0, count - shift);
    for (let block = 0; block < row.length; block += count) {
      const from = start + block;
      for (let shelf = 0; shelf < fitting; shelf++)
        row[block + shelf] += weight * source[from + shelf + shift];
      for (let shelf = fitting; shelf < count; shelf++) {
        const fullest = step === 1 ? count - 1 : count - step + (shelf % step);
        row[block + shelf] +=
          weight * (source[from + fullest] - (refund * (shelf + shift - fullest)) / step);
      }
      if (!this.layout.backorders) continue;
      // The deepest backlog may have been deeper, and then leaves less on the shelf.
      const last = Math.min(units, count - 1);
      const usual = source[from + last] - refund * (units - last);
      let least = usual;
      for (let shelf = 0; shelf < last; shelf++)
        if (source[from + shelf] < least) least = source[from + shelf];
      row[block] += weight * (least - usual);
    }
  }

  /** By shelf: the value if any number of fresh units may be added, at a price. */
  private loosen(source: Float64Array, start: number, price: number, row: Float64Array): void {
    const { count, step } = this.shelves;
    for (let block = 0; block < row.length; block += count) {
      for (let shelf = count - 1; shelf >= 0; shelf--) {
        const fuller = shelf + step < count ? price + row[block + shelf + step] : Infinity;
        const own = source[start + block + shelf];
        row[block + shelf] = fuller < own ? fuller : own;
      }
    }
  }

  /** Rules out the shelves that hold more than `room`. The deepest backlog may leave any room. */
  private forbid(row: Float64Array, room: number): void {
    const { count, levels } = this.shelves;
    for (let shelf = this.layout.backorders ? 1 : 0; shelf < count; shelf++) {
      if (levels[shelf] <= room) continue;
      for (let at = shelf; at < row.length; at += count) row[at] = Infinity;
    }
  }
}
