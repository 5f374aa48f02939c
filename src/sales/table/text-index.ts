/**
 * A map from texts to codes. Looking cells up is most of the work of reading, and most of that is
 * waiting for memory. So a slot holds 64 bits of hash in place of the text. That two of a
 * column's 100,000 texts share them by chance is rarer than one in a billion.
 */
export class TextIndex {
  /** Open addressing. Each slot is two hashes, and a code from 1. */
  private slots = new Int32Array(3 * 8);
  private mask = 7;
  private size = 0;
  /** The hashes of the text at hand. */
  private first = 0;
  private second = 0;

  get(text: string): number | undefined {
    const code = this.slots[this.slotOf(text) + 2];
    return code === 0 ? undefined : code - 1;
  }

  /** Keeps the first code of a text. */
  add(text: string, code: number): void {
    if (this.fill(this.slotOf(text), code + 1) && 2 * ++this.size > this.mask) this.grow();
  }

  private fill(slot: number, code: number): boolean {
    const { slots } = this;
    if (slots[slot + 2] !== 0) return false;
    slots[slot] = this.first;
    slots[slot + 1] = this.second;
    slots[slot + 2] = code;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    this.mask = 2 * this.mask + 1;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 3) {
      this.first = old[at];
      this.second = old[at + 1];
      if (old[at + 2] !== 0) this.fill(this.probe(), old[at + 2]);
    }
  }

  /** By FNV-1a, and by the mixing step of MurmurHash2. */
  private slotOf(text: string): number {
    let first = 0x811c9dc5 | 0;
    let second = text.length;
    for (let at = 0; at < text.length; at++) {
      const character = text.charCodeAt(at);
      first = Math.imul(first ^ character, 0x01000193);
      second = Math.imul(second ^ character, 0x5bd1e995);
      second ^= second >>> 15;
    }
    this.first = first;
    this.second = second;
    return this.probe();
  }

  private probe(): number {
    const { slots, mask, first, second } = this;
    for (let place = second & mask; ; place = (place + 1) & mask) {
      const slot = 3 * place;
      if (slots[slot + 2] === 0 || (slots[slot] === first && slots[slot + 1] === second))
        return slot;
    }
  }
}
