/** As many arguments as a call may safely have. */
const CHUNK = 8192;

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** One character for each of the first bytes. TextDecoder's "latin1" is Windows-1252 instead. */
export function latin1(bytes: Uint8Array, most = Infinity): string {
  const end = Math.min(most, bytes.length);
  let text = '';
  for (let at = 0; at < end; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + CHUNK)));
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Undefined if the bytes are not UTF-8. */
export function utf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}
