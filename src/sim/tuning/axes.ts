import type { AgentSetup } from '../../agents/container.js';
import type { OptionDeclaration } from '../../agents/contract.js';
import { leastValue } from '../../agents/options.js';
import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';

/** An option that is not whole is searched in this many steps. */
const STEPS = 400;
/** A search may leave the range of a number of units, by up to so many times its length. */
const OVERSHOOT = 50;

/** An option to tune, as the values `least + step × index` for an index from 0 to `size`. */
export interface TuningAxis {
  readonly option: string;
  readonly least: number;
  readonly step: number;
  readonly size: number;
  /** The indexes of the declared range, where the search starts. */
  readonly from: number;
  readonly to: number;
  readonly isPosition: boolean;
}

function axisOf(option: string, declaration: OptionDeclaration, scenario: Scenario): TuningAxis {
  const { max = Infinity, integer, measures } = declaration;
  const min = leastValue(declaration, scenario.backorders);
  const range = declaration.tune!(scenario);
  const [low, high] = [Math.max(min, range[0]), Math.min(max, range[1])];
  if (!(Number.isFinite(high - low) && low <= high)) {
    throw new InputError(
      `The range to tune "${option}" in is ${range.join(' to ')}. Give two finite numbers, the smaller first.`,
    );
  }
  const length = integer ? Math.floor(high) - Math.ceil(low) : STEPS;
  const above = measures ? OVERSHOOT * length : 0;
  const below = min === -Infinity ? above : 0;
  return {
    option,
    least: integer ? Math.ceil(low) - below : low,
    step: integer ? 1 : (high - low) / STEPS,
    size: below + length + above,
    from: below,
    to: below + length,
    isPosition: measures === 'position',
  };
}

/** The tunable options that were left out. */
export function axesOf({ agentClass, options = {} }: AgentSetup, scenario: Scenario): TuningAxis[] {
  return Object.entries(agentClass.options ?? {})
    .filter(([option, { tune }]) => tune && !(option in options))
    .map(([option, declaration]) => axisOf(option, declaration, scenario));
}
