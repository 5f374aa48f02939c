// Programs rely on these names. Add to the lists, and never take from them.
import * as library from 'fractile';
import * as verification from 'fractile/verify';
import { expect, test } from 'vitest';
import { fractile, fractileJson } from './cli.js';

const SOLVER = 'gap time-limit json';
const COMPARE = `agents episodes seed threads report trace periods warm-up csv latex figures episode-costs ${SOLVER}`;
const SALES =
  'in-stock period date-format decimal stock-is date-column item-column sales-column stock-column sheet json drivers sold-out-column first-date encoding all-items';
const SHOP = `${SALES} order-cost holding shortage fixed-cost lead-time shelf-life service-level pack-size minimum-order items stock on-hand-column on-order-columns fill-rate order-days delivery-days order-every suppliers calendar holidays threads`;
const FLAGS = {
  compare: COMPARE,
  solve: `${SOLVER} policy`,
  sweep: `vary ${COMPARE}`,
  export: 'format discount',
  list: 'json',
  new: '',
  verify: 'seed runs scenario scope json',
  inspect: SALES,
  fit: `${SHOP} out horizon`,
  backtest: `${SHOP} from agents report`,
  recommend: `${SHOP} date agents csv report plan xlsx`,
};
const words = (text) => text.split(' ').filter(Boolean).sort();
const keys = (value) => Object.keys(value).sort();

test('exports', () => {
  expect(keys(library)).toEqual(
    words(
      'AgentError BeliefAgent InputError TOKENS backtest compare createEnvironment customDemand fit inject inspect loadScenario recommend solve sweep',
    ),
  );
  expect(keys(verification)).toEqual(words('agentProperties play scenarios verify'));
  expect(keys(library.TOKENS)).toEqual(
    words('beliefTracker observations options prepared random scenario'),
  );
});

test('commands', () => {
  const listed = fractile(['--help'])
    .stdout.split('Commands:')[1]
    .split('Example')[0]
    .match(/^ {2}\w+/gm);
  expect(words(listed!.join(' '))).toEqual([...keys(FLAGS), 'help'].sort());
});

test.each(Object.entries(FLAGS))('flags of %s, whose help has an example', (name, flags) => {
  const { stdout } = fractile([name, '--help']);
  expect([...stdout.matchAll(/^ {2}--([\w-]+)/gm)].map(([, flag]) => flag).sort()).toEqual(
    words(flags),
  );
  expect(stdout).toMatch(new RegExp(`Examples?:\\n  fractile ${name}`));
});

test('JSON fields', () => {
  const brief = ['paper', '--agents', 'percentile', '--episodes', '2'];
  const shared =
    'seed episodes fullObservation bounds yardstick baseline agents periods warmUp reference warnings';
  const comparison = fractileJson(['compare', ...brief]);
  const sweep = fractileJson(['sweep', ...brief, '--vary', 'horizon=1']);
  const verified = fractileJson(['verify', 'myopic', '--runs', '1']);
  expect(keys(comparison)).toEqual(words(`version scenario ${shared}`));
  expect(keys(comparison.agents[0])).toEqual(
    words(
      'name label options threshold exactCost meanCost standardError interval estimatedCost estimatedCostInterval gap gapInterval ratioToFullObservation guarantee difference fillRate sellOutRate meanWaste meanCutOrders costParts notes',
    ),
  );
  expect(keys(sweep)).toEqual(words('version scenario axes complete points'));
  expect(keys(sweep.points[0])).toEqual(words(`values ${shared}`));
  expect(keys(fractileJson(['solve', 'paper']))).toEqual(
    words('version lower upper gap certified method fullObservation firstOrder policy'),
  );
  expect(keys(verified)).toEqual(words('version agent seed passed checks worstCase'));
  expect(keys(verified.checks[0])).toEqual(words('name claim passed scenarios'));
});
