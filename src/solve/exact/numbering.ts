/** A copy with room for at least so many entries, or the array itself if it has that. */
export function withRoom<Numbers extends Int32Array | Float64Array>(
  numbers: Numbers,
  length: number,
): Numbers {
  if (length <= numbers.length) return numbers;
  const Kind = numbers.constructor as new (length: number) => Numbers;
  const longer = new Kind(Math.max(length, 2 * numbers.length));
  longer.set(numbers);
  return longer;
}

/** Numbers lists of four small integers as they are first met. A `Map` takes ten times the memory. */
export class Numbering {
  count = 0;
  /** The list with number n is at 4n. */
  lists = new Int32Array(4 * 64);
  /** Open addressing: 1 + a number, or 0. */
  private slots = new Int32Array(256);

  numberOf(first: number, second: number, third: number, fourth: number): number {
    const slot = this.slotOf(first, second, third, fourth);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    const at = 4 * this.count;
    const lists = (this.lists = withRoom(this.lists, at + 4));
    lists[at] = first;
    lists[at + 1] = second;
    lists[at + 2] = third;
    lists[at + 3] = fourth;
    this.slots[slot] = ++this.count;
    if (2 * this.count > this.slots.length) this.grow();
    return this.count - 1;
  }

  private slotOf(first: number, second: number, third: number, fourth: number): number {
    const { slots, lists } = this;
    const mask = slots.length - 1;
    let hash = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(third, 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 13), 0x297a2d39) + Math.imul(fourth, 0x27d4eb2f);
    for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 1) & mask) {
      const at = 4 * (slots[slot] - 1);
      if (at < 0) return slot;
      if (lists[at + 3] !== fourth || lists[at + 2] !== third) continue;
      if (lists[at + 1] === second && lists[at] === first) return slot;
    }
  }

  private grow(): void {
    const { lists } = this;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let at = 0; at < 4 * this.count; at += 4) {
      this.slots[this.slotOf(lists[at], lists[at + 1], lists[at + 2], lists[at + 3])] = at / 4 + 1;
    }
  }
}
