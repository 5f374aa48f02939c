import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { catalog } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { fractile } from './measure.js';

function secondsFor(suite: string, agent: string): string {
  const started = performance.now();
  const { certified } = JSON.parse(
    fractile('suite', suite, '--agents', agent, '--threads', '1', '--json').stdout,
  );
  if (!certified) throw new Error(`The suite ${suite} has an optimum that is not certified.`);
  return `${Math.round((performance.now() - started) / 1000)} s`;
}

/** The built-in agents' scores, and the time that a simple agent takes. `part` picks one of them. */
export function run(part?: string): void {
  const names = catalog().suites.map(({ name }) => name);
  if (part !== 'times') for (const name of names) console.log(fractile('suite', name).stdout);
  if (part === 'scores') return;
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  const agents = ['simple.ts', 'simple.py'].map((file) => join(folder, file));
  try {
    for (const agent of agents) fractile('new', 'agent', agent);
    const rows = names.map((name) => [name, ...agents.map((agent) => secondsFor(name, agent))]);
    console.log(textTable(['Suite', 'TypeScript', 'Python'], rows));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
