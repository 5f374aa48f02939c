import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadScenario } from 'fractile';
import { expect, test } from 'vitest';
import { bundledFiles } from '../../src/files/bundled.js';
import { scenarioJsonSchema } from '../../src/files/scenario/json-schema.js';
import { folderWith } from '../cli.js';

const GOOD = `horizon: 3
costs: { order: 1, holding: 0.5, shortage: 3 }
demand:
  kind: markov
  transition:
    - [0.6, 0.4]
    - [0.3, 0.7]
`;
const load = (content, options?, more = {}) =>
  loadScenario(join(folderWith({ 's.yaml': content, ...more }), 's.yaml'), options);
const changed = (from, to) => GOOD.replace(from, to);
const laughs = [...'abcdefgh'].map(
  (name, at) => `${name}: &${name} [${Array(9).fill(at ? `*${'abcdefgh'[at - 1]}` : 1)}]`,
);

test.each([
  [changed('0.7]', '0.5]'), /s\.yaml, line 7: demand\.transition\[1\] .*sums to 0\.8/],
  [changed('0.7]', '0.1, 0.6]'), /line 7: .*has 3 entries.*Give every row 2/],
  [changed('0.5,', '-0.5,'), /line 2: costs\.holding is -0\.5\. It must be at least 0/],
  [changed('0.5,', '0,5,'), /line 2: .*decimals with a point/],
  [changed('shortage', 'shortge'), /line 2: costs\.shortge .*Did you mean "shortage"/],
  [changed('markov', 'markow'), /line 4: .*Did you mean "markov"/],
  [changed('horizon: 3', 'horizon: 1e9'), /line 1: horizon .*limit is 100000/],
  [changed('horizon: 3\n', ''), /horizon is missing/],
  [changed('  kind', '\tkind'), /line 4: .*Indent with spaces/],
  [`${GOOD}horizon: 4`, /line 8: .*Keep one of the two/],
  ['{"horizon": 3,\n "horizon": 4}', /line 2: .*Keep one of the two/],
  ['{"horizon": 3,\n "cost": {}}', /line 2: cost .*Did you mean "costs"/],
  [`${GOOD}version: 2`, /line 8: version is 2.*Upgrade Fractile/],
  [`${GOOD}initial: { onOrder: [1] }`, /line 8: .*more entries than leadTime/],
  [`${GOOD}initial: { belief: [1] }`, /initial\.belief has 1 entries/],
  [
    'horizon: 1\ncosts: { holding: 1, shortage: 1 }\ndemand: { kind: poisson, mean: 2 }\ninitial: { belief: uniform }',
    /does not apply/,
  ],
  [changed('horizon: 3', 'horizon: "3"'), /line 1: horizon is the text "3".*without quotes/],
  ['just words', /holds no scenario/],
  ['['.repeat(1e5), /nested more than 32/],
  ['- '.repeat(1e5), /nested more than 32/],
  [laughs.join('\n'), /aliases expand/],
  [`a: [${'0,'.repeat(5e5)}]`, /past the limit for YAML/],
])('fault %# gets its message', (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test('rounding is accepted with a warning', () => {
  const warnings = [];
  load(
    'horizon: 1\ncosts: { holding: 1, shortage: 1 }\ndemand: { kind: pmf, probabilities: [0.333, 0.333, 0.333] }',
    {
      onWarning: (warning) => warnings.push(warning),
    },
  );
  expect(warnings).toEqual([expect.stringMatching(/s\.yaml, line 3: .*sums to 0\.999/)]);
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${GOOD}`, 'utf16le')],
  ['a mark and CRLF', `\ufeff${GOOD.replaceAll('\n', '\r\n')}`],
  ['pasted spaces', GOOD.replaceAll('  ', '\u00a0\u00a0')],
  ['a fence, a comment and an empty field', `\`\`\`yaml\n// mine\n${GOOD}description:\n\`\`\``],
  ['limits spelled out', `${GOOD}shelfLife: unlimited\ncapacity: null`],
])('a scenario saved with %s is the same', (_, content) => {
  expect(load(content)).toEqual(load(GOOD));
});

test('a checked scenario, saved as JSON, opens as it was', () => {
  for (const name of bundledFiles('scenarios').keys()) {
    expect(load(JSON.stringify(loadScenario(name), null, '\t'))).toEqual(loadScenario(name));
  }
});

test('a matrix may be a CSV file beside the scenario, which is then named for its faults', () => {
  const content = GOOD.replace(/transition:[^]*/, 'transition: m.csv');
  expect(load(content, {}, { 'm.csv': '0,6;0,4\n0,3;0,7\n' })).toEqual(load(GOOD));
  expect(() => load(content, {}, { 'm.csv': '0.6,0.4\n0.3,0.3\n' })).toThrow(
    /m\.csv.*sums to 0\.6/,
  );
});

test('a missing file and a misspelt name are told apart', () => {
  expect(() => loadScenario('papr')).toThrow(/Did you mean "paper"/);
  expect(() => loadScenario('nowhere/x.yaml')).toThrow(/Cannot read the scenario nowhere\/x\.yaml/);
});

test('the published JSON Schema is up to date: "npm run schema" rewrites it', () => {
  expect(JSON.parse(readFileSync('scenario.schema.json', 'utf8'))).toEqual(scenarioJsonSchema());
});
