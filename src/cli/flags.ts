import { InvalidArgumentError, type Command } from 'commander';

// Commands declare their flags with this file alone, so that `--help` loads nothing else.

/** A parser for a numeric flag that refuses anything outside the range. */
export function numberFlag(
  least: number,
  most = Infinity,
  whole = false,
): (text: string) => number {
  return (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    const fits = Number.isFinite(value) && value >= least && value <= most;
    if (fits && (!whole || Number.isInteger(value))) return value;
    const range =
      most === Infinity
        ? `of at least ${least}`
        : `from ${least} to ${most.toLocaleString('en-US')}`;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number ${range}.`);
  };
}

export function wholeFlag(least: number, most = Infinity): (text: string) => number {
  return numberFlag(least, most, true);
}

export const FORECASTER_FLAG = [
  '--forecaster <name>',
  'a name or a file, for auto and every other agent that reads a belief',
] as const;

export function withJson(command: Command): Command {
  return command.option('--json', 'print one JSON document at full precision');
}

export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  fractile ${example}`).join('\n');
  return command.addHelpText('after', `\nExample${examples.length > 1 ? 's' : ''}:\n${lines}`);
}
