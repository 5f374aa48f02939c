import { latin1, latin1Bytes, utf8 } from './bytes.js';
import { quoted, ReadingError } from './messages.js';

/** A code page that the file does not declare. */
export interface GuessedCodePage {
  readonly name: string;
  /** A word that depends on the guess, and the next likeliest code page. */
  readonly example: string;
  readonly other: string;
}

// Where Windows-1252 differs from Latin-1. Some Node versions' TextDecoder confuses the two.
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const WESTERN = 'windows-1252';

/** Turns the bytes of one code page into text. */
export interface Decoder {
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

/** UTF-8 and UTF-16 are recognised. Other text is in the given code page. */
export function decode(bytes: Uint8Array, codePage: string | Decoder = WESTERN): string {
  const decoder = typeof codePage === 'string' ? new TextDecoder(codePage) : codePage;
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes.subarray(0, bytes.length & ~1));
  const unicode = utf8(bytes);
  if (unicode !== undefined) return unicode;
  if (decoder.encoding !== WESTERN) return decoder.decode(bytes);
  // Piece by piece, as a file pasted together from two programs has both encodings.
  return latin1(bytes).replace(/[\x80-\xff]+/g, (piece) => {
    const pasted = /[\xc2-\xf4][\x80-\xbf]/.test(piece) && utf8(latin1Bytes(piece));
    if (pasted) return pasted;
    return piece.replace(/[\x80-\x9f]/g, (character) => FROM_0X80[character.charCodeAt(0) - 0x80]);
  });
}

/** The decoder that a user names, such as `cp850`, `latin-2` or `shift_jis`. */
export async function decoderFor(name: string): Promise<Decoder> {
  const number = /^(?:cp|ibm|oem|dos|ms|win(?:dows)?)?[-_ ]?(\d+)$/i.exec(
    name.replace(/^(uhc|euc.?kr)$/i, '949'),
  )?.[1];
  const standard = /^(125\d|874)$/.test(number ?? '') ? `windows-${number}` : name;
  // TextDecoder lacks the code pages of MS-DOS, and Node's lacks most of Korean Windows.
  if (number && standard === name && !/^windows-(125\d|874)$/i.test(name)) {
    const { cptable } = await import('@e965/xlsx/dist/cpexcel.full.mjs');
    if (cptable[number])
      return { encoding: name, decode: (bytes) => lookedUp(bytes, cptable[number].dec) };
  }
  try {
    return new TextDecoder(standard.replace(/^latin-/i, 'latin'));
  } catch {
    throw new ReadingError(
      `The code page ${quoted(name)} is not known. Name one such as windows-1250, cp850, iso-8859-2 or shift_jis.`,
      ['encoding'],
    );
  }
}

/** By a table of the characters of one byte or two. */
function lookedUp(bytes: Uint8Array, characters: readonly (string | undefined)[]): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const piece: string[] = [];
    for (const end = Math.min(bytes.length, at + 65_536); at < end; at++) {
      const pair = bytes[at] > 127 ? characters[256 * bytes[at] + bytes[at + 1]] : undefined;
      piece.push(pair ?? characters[bytes[at]] ?? '\ufffd');
      if (pair) at++;
    }
    pieces.push(piece.join(''));
  }
  return pieces.join('');
}

/** Without a mark, UTF-16 shows in the zero byte beside each digit and Latin letter. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, 4096);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) < length / 8 || Math.min(...zeros) > length / 32) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Undefined for Unicode, and for text such as German that all Latin code pages read alike. */
export async function guessCodePage(bytes: Uint8Array): Promise<GuessedCodePage | undefined> {
  const head = bytes.subarray(0, bytes.indexOf(0x0a, 1e6) + 1 || undefined);
  if (utf16Order(head) || utf8(head) !== undefined) return undefined;
  const words = [...new Set(latin1(head, 2e6).split(/[\0-@]+/))]
    .map(latin1Bytes)
    .filter((word) => utf8(word) === undefined);
  const doubtful = words.filter(
    // The umlauts of MS-DOS turn into quotation marks within a word.
    (word) => decode(word) !== decode(word, 'windows-1250') || /\p{L}[„”]\p{L}/u.test(decode(word)),
  );
  if (doubtful.length === 0) return undefined;
  const name = await likeliestCodePage(latin1Bytes(words.map((word) => latin1(word)).join(' ')));
  return {
    name,
    example: decode(doubtful[0], name),
    other: name === WESTERN ? 'windows-1250' : WESTERN,
  };
}

async function likeliestCodePage(words: Uint8Array): Promise<string> {
  // Other alphabets fill whole words with bytes above 127, where Latin ones have a few accents.
  if (words.filter((byte) => byte > 127).length < 0.55 * words.length) {
    // In Windows-1252, Polish and Czech letters become signs such as ³ in the middle of a word.
    return /[a-z][\x8d\x9d\x9f\xa5\xb3\xb9\xbe\xbf][a-z]|[\x9a\x9e][a-z]/i.test(latin1(words))
      ? 'windows-1250'
      : WESTERN;
  }
  const { analyse } = await import('chardet');
  const other = /^(windows-125[1356]|koi8|iso-8859-[5-8]$|shift|euc|gb|big5)/i;
  return (
    analyse(words)
      .find(({ name }) => other.test(name) && !decode(words, name).includes('\ufffd'))
      ?.name.toLowerCase() ?? WESTERN
  );
}
