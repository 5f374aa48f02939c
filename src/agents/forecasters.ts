import { AutoForecaster } from '../forecast/forecasters/auto.js';
import type {
  Forecaster,
  ForecasterClass,
  JointForecaster,
} from '../forecast/forecasters/contract.js';
import { KaplanMeierForecaster } from '../forecast/forecasters/kaplan-meier.js';
import { MarkovForecaster } from '../forecast/forecasters/markov.js';
import { MovingAverageForecaster } from '../forecast/forecasters/moving-average.js';
import { ThompsonForecaster } from '../forecast/forecasters/thompson.js';
import { InputError, suggest } from '../model/errors.js';
import type { Hints } from '../model/hints.js';
import type { Random } from '../model/random.js';
import type { AgentClass, AgentOptions } from './contract.js';

interface BuiltInForecaster {
  readonly summary: string;
  /** Left out for the exact filter, which is made from the scenario's model. */
  readonly create?: (hints: Hints, random: Random) => Forecaster | JointForecaster;
  /** It asks the policy `auto` for more stock after a run of sell-outs. */
  readonly explores?: boolean;
}

/** The forecaster that is told the model of demand. */
export const BAYES = 'bayes';

/** Before the file of a user's model of the whole shop, this blends it with Fractile's forecast. */
export const BLENDED = 'auto+';

export const BUILT_IN_FORECASTERS: ReadonlyMap<string, BuiltInForecaster> = new Map(
  Object.entries<BuiltInForecaster>({
    [BAYES]: { summary: 'The exact belief under the model of demand, which it is told' },
    auto: {
      summary: 'A blend that learns steady, moving, jumping and Markov demand',
      create: (hints) => new AutoForecaster(hints),
      explores: true,
    },
    markov: {
      summary: 'Learns a transition matrix from censored sales',
      create: (hints) => new MarkovForecaster(hints),
      explores: true,
    },
    'kaplan-meier': {
      summary: 'Learns independent demand of any shape from censored sales',
      create: (hints) => new KaplanMeierForecaster(hints),
    },
    thompson: {
      summary: 'Draws one steady distribution from its posterior in each period',
      create: (hints, random) => new ThompsonForecaster(hints, random),
    },
    'moving-average': {
      summary: 'The mean and variance of the last 8 sales, taken for demand',
      create: (hints) => new MovingAverageForecaster(hints),
    },
  }),
);

/** Whether the class reads a belief, and leaves the option `forecaster` to Fractile. */
export function takesForecaster({ ignoresBelief, forecaster, options = {} }: AgentClass): boolean {
  return !ignoresBelief && forecaster !== null && !('forecaster' in options);
}

/** The name or the file of an agent's forecaster, or undefined if it takes the shop's default. */
export function forecasterOf(
  agentClass: AgentClass,
  options: AgentOptions = {},
): string | undefined {
  if (!takesForecaster(agentClass)) return undefined;
  const { forecaster = agentClass.forecaster } = options;
  // A class that declares no options may have one of its own by this name.
  const isOurs = BUILT_IN_FORECASTERS.has(forecaster as string) || isOwn(forecaster);
  return isOurs ? (forecaster as string) : undefined;
}

export function isFile(name: unknown): boolean {
  return typeof name === 'string' && /\.(?:[cm]?[jt]s|py)$/i.test(name);
}

/** The option's value for a forecaster that a program gives as a class. */
export function nameOfClass({ name }: ForecasterClass): string {
  return `class ${name || 'Forecaster'}`;
}

function isOwn(name: unknown): boolean {
  return isFile(name) || String(name).startsWith('class ');
}

export function isForecasterClass(code: object): code is ForecasterClass {
  const { prototype = {} } = code as { prototype?: object };
  const defines = (method: string): boolean =>
    method in prototype || new RegExp(`[\\s;{.]${method}\\s*=[^=]`).test(String(code));
  return defines('forecast') && defines('observe') && !defines('order');
}

export function unknownForecaster(name: string): InputError {
  const fix = `${suggest(name, [...BUILT_IN_FORECASTERS.keys()])} A forecaster of your own is a file that ends in .ts, .js, .mjs or .py.`;
  return new InputError(`There is no forecaster "${name}". ${fix}`);
}
