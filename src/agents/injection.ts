import { injectFromBase, unmanaged } from 'inversify';
import { isBeliefAgent } from './belief-agent.js';
import { constructorOf, type ConstructorSource, type Parameter } from './constructor-source.js';
import type { AgentClass, AgentOptions } from './contract.js';

/** A default that no options could stand in for: a number, text, a flag, a list or a function. */
const PLAIN_DEFAULT = /^(?:[-+!"[\d.]|(?:true|false|Infinity|new|function)\b|\(?[\w$, ]*\)?\s*=>)/;
const NAMED_LIKE_OPTIONS = /^[{.]|opt|setting|config|param/i;

const inheriting = new WeakSet<object>();

function hasPlainDefault({ fallback = '' }: Parameter): boolean {
  return PLAIN_DEFAULT.test(fallback);
}

/** Keeps what the base class injects at the same place from replacing a parameter's default. */
function keepDefaults(agentClass: AgentClass): void {
  constructorOf(agentClass)?.parameters.forEach((parameter, place) => {
    // A belief agent's first argument is settled by `firstArgument`.
    if (!hasPlainDefault(parameter) || (place === 0 && isBeliefAgent(agentClass))) return;
    try {
      unmanaged()(agentClass, undefined, place);
    } catch {
      // It has an @inject of its own, which stands.
    }
  });
}

/** Inversify leaves inherited dependencies undefined unless every subclass asks for them. */
export function inheritInjections(agentClass: AgentClass): void {
  const base: AgentClass = Object.getPrototypeOf(agentClass);
  if (inheriting.has(agentClass) || base === Function.prototype) return;
  inheriting.add(agentClass);
  inheritInjections(base);
  keepDefaults(agentClass);
  injectFromBase({ extendConstructorArguments: true, extendProperties: true })(agentClass);
}

/** The constructor that receives the arguments. One that only hands them on does not count. */
function receivingConstructor(agentClass: AgentClass): ConstructorSource | undefined {
  if (!isBeliefAgent(agentClass)) return undefined;
  const own = constructorOf(agentClass);
  const handsOn = !own || own.passedOn[0]?.startsWith('...');
  return handsOn ? receivingConstructor(Object.getPrototypeOf(agentClass)) : own;
}

/** Whether the parameter's default has a property of this name, or the class reads one from it. */
function holdsOption(
  { name, fallback }: Parameter,
  option: string,
  agentClass: AgentClass,
): boolean {
  const [own, key] = [name, option].map((word) => word.replace(/\W/g, '\\$&'));
  const uses = `(?<![\\w$])${own}\\??\\.${key}\\b|\\{[^{}]*\\b${key}\\b[^{}]*\\}\\s*=\\s*${own}(?![\\w$.])`;
  const isKey = new RegExp(`^\\{(?:[^]*,)?\\s*${key}\\s*[:,}]`).test(fallback!);
  return isKey || new RegExp(uses).test(String(agentClass));
}

/**
 * What a belief agent's constructor gets if its first parameter has no @inject: the options, or
 * undefined, so that the parameter's default applies.
 */
export function firstArgument(
  agentClass: AgentClass,
  options: AgentOptions,
): AgentOptions | undefined {
  const { parameters: [first] = [], passedOn = [] } = receivingConstructor(agentClass) ?? {};
  if (!first?.fallback || /^(null|undefined|void 0)$/.test(first.fallback)) return options;
  const { name, fallback } = first;
  if (hasPlainDefault(first)) {
    if (!(name in options) || /\boptions\b/.test(String(agentClass))) return undefined;
    throw new Error(
      `The option "${name}" cannot reach its constructor's parameter of that name. Remove the parameter, and read this.options.${name}.`,
    );
  }
  if (Object.keys(options).length === 0) return undefined;
  const isPassedOn = passedOn[0] === name || passedOn[0]?.includes(`...${name}`);
  if (isPassedOn || fallback === '{}' || NAMED_LIKE_OPTIONS.test(name)) return options;
  if (Object.keys(options).some((option) => holdsOption(first, option, agentClass))) return options;
  throw new Error(
    `It is not clear whether its constructor's parameter "${name}" should get the options or keep its default. For the options, mark it with @inject(TOKENS.options). For the default, make it a field of the class.`,
  );
}

/** The options as agents get them. A parameter that takes them for a number would give NaN. */
export function injectedOptions(options: AgentOptions | undefined): AgentOptions {
  const asPrimitive = (hint: string): string => {
    if (hint !== 'number') return '[object Object]';
    throw new Error(
      "It uses its options as a number. A constructor's first argument is the object of all options, so read one of them, such as options.level, or give the parameter a default.",
    );
  };
  const guarded = Object.defineProperty({ ...options }, Symbol.toPrimitive, { value: asPrimitive });
  return Object.freeze(guarded);
}
