// Enough XML for the flat parts of a workbook, where no element holds another of its own name.

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Every element of this name, in any namespace. */
export function elements(xml: string, name: string): { attributes: string; content: string }[] {
  const tag = `(?:\\w+:)?${name}`;
  // An element that is never closed runs to the end, so that damage cannot make this quadratic.
  const pattern = RegExp(`<${tag}(\\s(?:[^<>"]|"[^<"]*")*?)?(?:/>|>(.*?)(?:</${tag}>|$))`, 'gs');
  return Array.from(xml.matchAll(pattern), ([, attributes = '', content = '']) => ({
    attributes,
    content,
  }));
}

export function attribute(attributes: string, name: string): string | undefined {
  const match = RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(attributes);
  return match ? unescaped(match[2]) : undefined;
}

/** The text of a string cell: its runs joined, without their phonetic guides. */
export function textOf(content: string): string {
  const plain = /^(?:<is>)?<t>([^<]*)<\/t>(?:<\/is>)?$/.exec(content);
  if (plain) return unescaped(plain[1]);
  const runs = elements(content.replace(/<rPh\b.*<\/rPh>/s, ''), 't');
  return runs.map((run) => unescaped(run.content)).join('');
}

export function unescaped(text: string): string {
  if (!/&|_x/.test(text)) return text;
  return text
    .replace(/&(?:#(x?)([\da-f]{1,7})|(\w{2,4}));/gi, (whole, hexadecimal, digits, name) => {
      const point = parseInt(digits, hexadecimal ? 16 : 10);
      return point <= 0x10ffff ? String.fromCodePoint(point) : (ENTITIES[name] ?? whole);
    })
    .replace(/_x([\da-f]{4})_/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}
