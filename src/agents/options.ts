import { InputError, suggest } from '../model/errors.js';
import type { AgentClass, AgentOptions, OptionDeclaration, OptionValue } from './contract.js';
import { forecasterOf, takesForecaster, unknownForecaster } from './forecasters.js';

/** The least value of an option. Backorders let an inventory position fall below 0. */
export function leastValue({ min, measures }: OptionDeclaration, backorders = false): number {
  return measures === 'position' && backorders ? -Infinity : (min ?? -Infinity);
}

function requirement(
  declaration: OptionDeclaration,
  value: OptionValue,
  min: number,
): string | undefined {
  const { max = Infinity, integer, tune, default: fallback } = declaration;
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
  agentClass: AgentClass,
  given: AgentOptions,
  backorders = false,
): AgentOptions {
  const { options: declarations } = agentClass;
  if (!declarations) return given;
  const ours = takesForecaster(agentClass) ? ['forecaster'] : [];
  const names = [...Object.keys(declarations), ...ours];
  for (const [option, value] of Object.entries(given)) {
    if (ours.includes(option)) {
      if (forecasterOf(agentClass, given) === undefined) throw unknownForecaster(String(value));
      continue;
    }
    if (!names.includes(option)) {
      const fix = names.length > 0 ? suggest(option, names) : 'It takes none.';
      throw new InputError(`The agent "${name}" has no option "${option}". ${fix}`);
    }
    const declaration = declarations[option];
    const needed = requirement(declaration, value, leastValue(declaration, backorders));
    if (!needed) continue;
    const isBacklog = declaration.measures === 'position' && !backorders && Number(value) < 0;
    const cause = isBacklog ? ', but stock falls below 0 only with backorders' : '';
    throw new InputError(
      `The option "${option}" of "${name}" is ${value}${cause}. Give ${needed}.`,
    );
  }
  const defaults = Object.entries(declarations).flatMap(([option, { default: value }]) =>
    value === undefined ? [] : [[option, value]],
  );
  return { ...Object.fromEntries(defaults), ...given };
}
