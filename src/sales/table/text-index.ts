/** The same as `===`, which leaves compiled code for a slice of a long text, as a cell is. */
export function isSameText(one: string, other: string): boolean {
  if (one.length < 13 || one.length !== other.length) return one === other;
  let at = one.length - 1;
  while (at >= 0 && one.charCodeAt(at) === other.charCodeAt(at)) at--;
  return at < 0;
}

/**
 * A map from texts to codes. Looking cells up is most of the work of reading, and a Map leaves
 * compiled code to hash each new string. Hashing here is faster.
 */
export class TextIndex {
  private readonly texts: string[] = [];
  private readonly codes: number[] = [];
  /** Open addressing. Each slot is a hash and a place in `texts`, from 1. */
  private slots = new Int32Array(16);

  get(text: string): number | undefined {
    const place = this.slots[this.slotOf(text, this.hashOf(text)) + 1];
    return place === 0 ? undefined : this.codes[place - 1];
  }

  /** Keeps the first code of a text. */
  add(text: string, code: number): void {
    const hash = this.hashOf(text);
    const slot = this.slotOf(text, hash);
    if (this.slots[slot + 1] !== 0) return;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.texts.push(text);
    this.codes.push(code);
    if (4 * this.texts.length < this.slots.length) return;
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      const free = this.slotOf(this.texts[old[at + 1] - 1], old[at]);
      this.slots[free] = old[at];
      this.slots[free + 1] = old[at + 1];
    }
  }

  private hashOf(text: string): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    return hash ^ (hash >>> 15);
  }

  private slotOf(text: string, hash: number): number {
    const { slots, texts } = this;
    let slot = (hash << 1) & (slots.length - 1);
    while (
      slots[slot + 1] !== 0 &&
      !(slots[slot] === hash && isSameText(texts[slots[slot + 1] - 1], text))
    )
      slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}
