// Redraws docs/figures: `npm run figures`, or `npm run figures -- maps` for one part.
import { mkdirSync, writeFileSync } from 'node:fs';
import { loadScenario, type Scenario } from '../../src/index.js';
import { toCsv } from '../../src/report/csv.js';
import { svgFile } from '../../src/report/html/figure.js';
import { curves } from './curves.js';
import type { Drawing } from './drawing.js';
import { gapMaps } from './gap-maps.js';
import { harderCases } from './harder-cases.js';
import { trajectory } from './trajectory.js';

const FOLDER = 'docs/figures';
const PARTS: Record<string, (paper: Scenario) => Promise<Drawing[]>> = {
  trajectory,
  curves,
  maps: gapMaps,
  harder: harderCases,
};

function save({ name, chart, rows }: Drawing): void {
  console.log(`${FOLDER}/${name}`);
  if (chart) writeFileSync(`${FOLDER}/${name}.svg`, svgFile(chart));
  if (!rows) return;
  const [header, ...rest] = rows;
  const rounded = rest.map((row) =>
    row.map((value) => (typeof value === 'number' ? +value.toPrecision(10) : value)),
  );
  writeFileSync(`${FOLDER}/${name}.csv`, toCsv(header.map(String), rounded));
}

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
mkdirSync(FOLDER, { recursive: true });
const paper = loadScenario('scenarios/paper.yaml');
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) {
  (await PARTS[part](paper)).forEach(save);
}
