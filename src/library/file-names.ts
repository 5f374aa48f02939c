/** In characters, which leaves room in 255 bytes whatever the script. */
const LONGEST = 50;
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** A plain file name for each item. No two are alike, even where letter case does not count. */
export function fileNames(items: readonly string[], ending: string): string[] {
  const taken = new Set<string>();
  const tries = new Map<string, number>();
  const folded = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();
  return items.map((item) => {
    const words = item.normalize('NFC').match(/[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*/gu) ?? ['item'];
    const stem = [...words.join('-')].slice(0, LONGEST).join('').replace(DEVICES, '$&-item');
    let name = stem;
    let count = tries.get(folded(stem)) ?? 1;
    while (taken.has(folded(name))) name = `${stem}-${++count}`;
    tries.set(folded(stem), count);
    taken.add(folded(name));
    return name + ending;
  });
}
