// npm run bench [-- NAME [ARGUMENT]]. With no name, the solver and the simulation.
import { cpus } from 'node:os';

const benchmarks: Record<string, () => Promise<{ run(argument: string): unknown }>> = {
  solver: () => import('./solver.js'),
  'on-time': () => import('./on-time.js'),
  simulation: () => import('./simulation.js'),
  published: () => import('./published.js'),
  comparing: () => import('./comparing.js'),
  learning: () => import('./learning.js'),
  suites: () => import('./suites.js'),
  python: () => import('./python.js'),
  reading: () => import('./reading.js'),
  league: () => import('./sales/league.js'),
  ablation: () => import('./sales/ablation.js'),
  sales: () => import('./sales.js'),
  buying: () => import('./buying.js'),
  planning: () => import('./planning.js'),
  page: () => import('./page.js'),
};

const [name, argument] = process.argv.slice(2);
if (name !== undefined && !Object.hasOwn(benchmarks, name)) {
  console.error(
    `There is no benchmark "${name}". Choose from ${Object.keys(benchmarks).join(', ')}.`,
  );
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0]?.model.trim()}, Node ${process.version}`);
for (const chosen of name ? [name] : ['solver', 'simulation']) {
  console.log();
  await (await benchmarks[chosen]()).run(argument);
}
