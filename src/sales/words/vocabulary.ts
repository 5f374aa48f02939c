import { WHOLE_HEADERS, WORDS, type Role } from './header-words.js';
import { KNOWN_EXPORTS, type KnownExport } from './known-exports.js';
import { JOINED_ENDINGS, TRANSLATIONS } from './languages.js';

export type { Role } from './header-words.js';

export interface Meaning {
  readonly role: Role;
  /** False if only a word of the header is known, as in "Chicken stock". */
  readonly exact: boolean;
  /** The header as `wordsOf` writes it, in English where it was translated. */
  readonly words: string;
}

/** Lower case, without accents or marks, in words. "ä" and "ae" both become "a". */
export function wordsOf(header: string): string {
  return header
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/ß/g, 'ss')
    .replace(
      /(?<=verk|gesch|zug|abg|vorr|\bw)ae|(?<=gr|erl|ge)oe|(?<=st|verf|schl|\b|\br)ue/g,
      (pair) => pair[0],
    )
    .replace(/\bd\/c\b/, 'debit credit')
    .replace(/#/g, ' no ')
    .replace(/\p{Sc}/gu, ' eur ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export function compact(header: string): string {
  return wordsOf(header).replaceAll(' ', '');
}

const wholeHeaders = WHOLE_HEADERS.map(([role, text]) => [role, RegExp(`^(${text})$`)] as const);
const words = WORDS.map(([role, text]) => [role, RegExp(`\\b(${text})\\b`)] as const);

const translations = Object.entries(TRANSLATIONS).map(
  ([english, text]) => [english, RegExp(`^(${text})$`, 'u')] as const,
);

const remembered = new Map<string, Meaning>();

/** The search for a header asks this of every cell in the first rows, in each trial. */
export function meaningOf(header: string): Meaning {
  if (header.length > 200) return translated(header);
  if (remembered.size > 5000) remembered.clear();
  if (!remembered.has(header)) remembered.set(header, translated(header));
  return remembered.get(header)!;
}

function translated(header: string): Meaning {
  const plain = matched(header);
  if (plain.exact) return plain;
  const own = plain.words
    .replace(/^q ta\b/, 'qta')
    .replace(JOINED_ENDINGS, ' $1')
    .split(' ');
  const english = own.map(
    (word) => translations.find(([, pattern]) => pattern.test(word))?.[0] ?? word,
  );
  if (english.every((word, index) => word === '' || word === own[index])) return plain;
  // In the Romance languages, "product code" is "code of product".
  const [forward, backward] = [english, english.toReversed()].map((order) =>
    matched(order.join(' ')),
  );
  return backward.exact && !forward.exact ? backward : forward;
}

function matched(header: string): Meaning {
  const spaced = wordsOf(header);
  const word = words.find(([, pattern]) => pattern.test(spaced))?.[0];
  // A pivot table's prefix and a unit in brackets say nothing, unless the unit is money.
  const core = header.replace(/^(sum of|summe von) |(?<=.)[([][^()[\]]*[)\]]$/gi, '');
  for (const form of word === 'money' ? [header] : [header, core]) {
    const name = compact(form);
    const whole = wholeHeaders.find(([, pattern]) => pattern.test(name));
    if (whole) return { role: whole[0], exact: true, words: spaced };
  }
  return { role: word ?? 'unknown', exact: false, words: spaced };
}

/** The table and the column in a header such as `Sales[Date]` or `sales.date`. */
export function splitPrefix(header: string): { prefix: string; rest: string } | undefined {
  const parts = /^(.*\S|)\[([^[\]]+)\]$|^(\p{L}.*)(?:\.|__)(\p{L}[^.]*)$/u.exec(
    header.slice(0, 200),
  );
  return parts ? { prefix: parts[1] ?? parts[3], rest: parts[2] ?? parts[4] } : undefined;
}

/** What a table's headers mean, where they have a common prefix or are those of a known export. */
export function meaningsOf(headers: readonly string[]): {
  meanings: Meaning[];
  known?: KnownExport;
} {
  const split = headers.map(splitPrefix);
  const prefixes = split.flatMap((parts) => parts?.prefix ?? []);
  // R writes "Order Date" as Order.Date, so a dot proves a prefix only if nearly all headers share a few.
  const prefixed = headers.some((header) => /\S\[.*\]$/.test(header))
    ? prefixes.length > headers.length / 2
    : prefixes.length >= 0.8 * headers.filter(Boolean).length &&
      new Set(prefixes).size <= Math.ceil(prefixes.length / 2);
  const names = headers.map((header, index) => compact((prefixed && split[index]?.rest) || header));
  const known = KNOWN_EXPORTS.find((one) =>
    one.headers.every((header) => names.includes(compact(header))),
  );
  const roles = new Map(
    Object.entries(known?.roles ?? {}).map(([header, role]) => [compact(header), role]),
  );
  // Where each column is an item, "Cod" is a fish and not a code. Other headers must bear it out.
  const english = headers.map(meaningOf);
  const foreign = english.some(
    ({ role, exact, words }, index) =>
      exact &&
      (/^(item|units|quantity|sales)/.test(role) ||
        (/^(date|day|week|month|year)$/.test(role) && words !== wordsOf(headers[index]))),
  );
  const meanings = headers.map((header, index) => {
    const [parts, role] = [split[index], roles.get(names[index])];
    const meaning =
      prefixed && parts
        ? prefixedMeaning(parts.prefix, parts.rest)
        : foreign
          ? english[index]
          : matched(header);
    return role ? { ...meaning, role, exact: true } : meaning;
  });
  return { meanings, known };
}

/** Only a bare word needs its table: `Store[Name]` is a place, and `Customer[ID]` is no item. */
function prefixedMeaning(prefix: string, rest: string): Meaning {
  const bare = meaningOf(rest);
  const whole = meaningOf(`${wordsOf(prefix).replace(/^(dim|fact|tbl) ?/, '')} ${rest}`);
  const isGeneric = bare.exact && ['identifier', 'itemName'].includes(bare.role);
  const refinesStock = whole.exact && /opening|closing|stock|soldOut/.test(whole.role);
  return refinesStock || (isGeneric && (whole.exact || whole.role === 'other')) ? whole : bare;
}

const FILLER =
  /^(is|has|on|of|per|no|flag|count|number|index|rate|level|day|daily|total|net|gross|unit|sales|max|min|school|public|bank|state|[cf]|mm|\d+)$/;

/** Whether all of a header's words are known. "School holiday" is no product; "Holiday blend" is. */
export function isAllKnown(header: string): boolean {
  const known = (word: string): boolean => FILLER.test(word) || meaningOf(word).role !== 'unknown';
  return wordsOf(header).split(' ').every(known);
}
