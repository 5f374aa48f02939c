// JavaScript keeps no record of a parameter's default but the source text of its class.

export interface Parameter {
  /** A name, a pattern such as `{ level }`, or `...rest`. */
  readonly name: string;
  /** The text of its default. */
  readonly fallback?: string;
}

export interface ConstructorSource {
  readonly parameters: readonly Parameter[];
  /** The texts of what it passes to `super`. */
  readonly passedOn: readonly string[];
}

const STRING_OR_COMMENT = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\//g;

/** The parts between the separators that lie outside all brackets, up to an unmatched bracket. */
function split(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character) && --depth < 0) break;
    if (depth === 0 && character === separator) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** The class's own constructor, if it has one. */
export function constructorOf(ownClass: object): ConstructorSource | undefined {
  const source = Function.prototype.toString
    .call(ownClass)
    .replace(STRING_OR_COMMENT, (_, quote) => (quote ? '""' : ' '));
  const opening = /(?<![.\w$#])constructor\s*\(/.exec(source);
  if (!opening) return undefined;
  const rest = source.slice(opening.index + opening[0].length);
  const parameters = split(rest, ',').map((parameter) => {
    const [name, ...fallback] = split(parameter, '=');
    return { name, fallback: fallback.join('=') || undefined };
  });
  return { parameters, passedOn: split(/\bsuper\s*\(([^]*)/.exec(rest)?.[1] ?? '', ',') };
}
