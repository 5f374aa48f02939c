import { lstatSync } from 'node:fs';
import { basename, extname, isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../model/errors.js';
import { disk } from '../../files/disk.js';
import { writeOutput } from '../../files/output.js';
import { shellWord } from '../shell.js';
import { print } from '../terminal.js';

function agentText(name: string): string {
  const words = name
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const joined = words.join('');
  const usable = /^\p{Lu}/u.test(joined) && !['BeliefAgent', 'Situation', 'Math'].includes(joined);
  return `import { BeliefAgent, type Situation } from 'fractile';

export default class ${usable ? joined : `My${joined}`} extends BeliefAgent<{ threshold: number }> {
  // An option follows the file's name, as in :threshold=0.7
  static options = { threshold: { default: 0.8, min: 0, max: 1 } };

  // Return a whole number, 0 or more. Keep nothing between calls, and the cost is exact.
  order(situation: Situation): number {
    const { belief, periodsLeft, leadTime } = situation;
    if (periodsLeft <= leadTime) return 0; // It would arrive too late.

    // The shortfall is demand less stock, in the period in which this order arrives.
    return belief.shortfall(situation).quantile(this.options.threshold);
  }
}
`;
}

const PYTHON_AGENT = `# An option follows the file's name, as in :threshold=0.7
def order(situation, threshold=0.8):
    """Return a whole number, 0 or more. Keep nothing between calls, and the cost is exact."""
    if situation.periods_left <= situation.lead_time:
        return 0  # It would arrive too late.

    # The shortfall is demand less stock, in the period in which this order arrives.
    return situation.belief.shortfall(situation).quantile(threshold)
`;

function scenarioText(name: string): string {
  const schema = pathToFileURL(join(disk().packageFolder, 'scenario.schema.json'));
  return `# yaml-language-server: $schema=${schema}
version: 1
name: ${JSON.stringify(name)}
horizon: 20
costs: { order: 1, holding: 0.5, shortage: 3 } # also: fixed, for each order
demand:
  kind: markov # or random-walk, poisson, geometric, negative-binomial, pmf, hidden
  transition: # row d is next period's demand after demand d; or the name of a CSV file
    - [0.6, 0.3, 0.1, 0]
    - [0.2, 0.5, 0.2, 0.1]
    - [0.1, 0.2, 0.5, 0.2]
    - [0, 0.1, 0.3, 0.6]
initial: { stock: 0 }
# leadTime: 1
# shelfLife: 2
# capacity: 10
# agents: [optimal, myopic, { percentile: { threshold: 0.8 } }, ./mine.ts]
`;
}

export function create(kind: 'agent' | 'scenario', name: string): void {
  const [ending, usual] = kind === 'agent' ? [/\.(ts|py)$/, '.ts'] : [/\.ya?ml$/, '.yaml'];
  const path = ending.test(name) ? name : name + usual;
  const stem = basename(path, extname(path));
  if (/^\.|[\p{Cc},:=]|\.(json|m?js)$/u.test(stem)) {
    throw new InputError(
      `"${name}" will not do as a name. Use letters, digits and hyphens. The ending is ${usual}.`,
    );
  }
  if (lstatSync(path, { throwIfNoEntry: false })) {
    throw new InputError(`${path} exists already. Choose another name, or remove it first.`);
  }
  if (kind === 'scenario') writeOutput(path, scenarioText(stem));
  else writeOutput(path, path.endsWith('.py') ? PYTHON_AGENT : agentText(stem));
  const file = isAbsolute(path) || path.startsWith('.') ? path : `./${path}`;
  const next =
    kind === 'agent'
      ? [
          `verify ${shellWord(file)}`,
          `compare paper --agents ${shellWord(`optimal,pt-opt,${file}`)}`,
        ]
      : [`compare ${shellWord(file)}`];
  print(
    [`Wrote ${path}. Edit it, and then try:`, ...next.map((line) => `  fractile ${line}`)].join(
      '\n',
    ),
  );
}
