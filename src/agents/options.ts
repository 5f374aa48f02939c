import { InputError, suggest } from '../model/errors.js';
import type { AgentClass, AgentOptions, OptionDeclaration, OptionValue } from './contract.js';

function requirement(declaration: OptionDeclaration, value: OptionValue): string | undefined {
  const { min = -Infinity, max = Infinity, integer, tune, default: fallback } = declaration;
  const numeric = integer || tune || min > -Infinity || max < Infinity;
  if (!numeric && typeof fallback !== 'number') {
    return typeof fallback === 'boolean' && typeof value !== 'boolean'
      ? 'true or false'
      : undefined;
  }
  if (typeof value === 'number' && value >= min && value <= max) {
    if (!integer || Number.isInteger(value)) return undefined;
  }
  const from = min > -Infinity ? ` from ${min}` : '';
  const to = max < Infinity ? ` up to ${max}` : from && ' up';
  return `a ${integer ? 'whole ' : ''}number${from}${to}`;
}

/** Checks options against the class's declarations, and fills in the defaults. */
export function checkOptions(
  name: string,
  { options: declarations }: AgentClass,
  given: AgentOptions,
): AgentOptions {
  if (!declarations) return given;
  const names = Object.keys(declarations);
  for (const [option, value] of Object.entries(given)) {
    if (!names.includes(option)) {
      const fix = names.length > 0 ? suggest(option, names) : 'It takes none.';
      throw new InputError(`The agent "${name}" has no option "${option}". ${fix}`);
    }
    const needed = requirement(declarations[option], value);
    if (needed) {
      throw new InputError(`The option "${option}" of "${name}" is ${value}. Give ${needed}.`);
    }
  }
  const defaults = Object.entries(declarations).flatMap(([option, { default: value }]) =>
    value === undefined ? [] : [[option, value]],
  );
  return { ...Object.fromEntries(defaults), ...given };
}
