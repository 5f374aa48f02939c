import { suggest } from './errors.js';

/** Warns of options that a function does not have. Refusing them would break older programs. */
export function warnOfUnknownOptions(
  caller: string,
  options: object | undefined,
  known: readonly string[],
): void {
  for (const name in options) {
    if (known.includes(name)) continue;
    console.warn(
      `Warning: ${caller} has no option "${name}", and ignores it. ${suggest(name, known)}`,
    );
  }
}
