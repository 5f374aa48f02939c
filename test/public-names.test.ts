// Programs rely on these names. Add to the lists, and never take from them. test/release pins the
// fields of results.
import * as library from 'fractile';
import * as verification from 'fractile/verify';
import { expect, test } from 'vitest';
import { fractile } from './cli.js';

const SOLVER = 'threads gap time-limit json';
const PLAYING = `agents forecaster episodes seed report csv latex figures ${SOLVER}`;
const COMPARE = `${PLAYING} trace periods warm-up episode-costs blind no-optimum regret`;
const SALES =
  'in-stock period date-format decimal stock-is date-column item-column sales-column stock-column sheet json drivers sold-out-column first-date encoding all-items keep drop returns units keep-slips read guess-again save items suppliers calendar stock purchase-orders on-hand-column on-order-columns';
const SHOP = `${SALES} order-cost holding shortage fixed-cost lead-time delay shelf-life service-level pack-size minimum-order fill-rate order-days delivery-days order-every holidays threads`;
const FLAGS = {
  compare: COMPARE,
  solve: `${SOLVER} policy`,
  sweep: `vary ${COMPARE}`,
  suite: PLAYING,
  export: 'format discount',
  list: 'json',
  new: '',
  verify: 'seed runs scenario scope json',
  inspect: SALES,
  fit: `${SHOP} out horizon`,
  forecast: `${SHOP} horizon quantiles forecaster csv report`,
  backtest: `${SHOP} from agents forecaster report`,
  recommend: `${SHOP} date agents forecaster csv report plan xlsx budget order-now documents record`,
  orders: 'receive cancel redate on item quantity json',
  example: 'next-week start items',
  app: 'port no-open',
};
const words = (text) => text.split(' ').filter(Boolean).sort();
const keys = (value) => Object.keys(value).sort();

test('exports', () => {
  expect(keys(library)).toEqual(
    words(
      'AgentError BeliefAgent InputError TOKENS backtest compare createEnvironment customDemand fit inject inspect loadScenario recommend solve sweep catalog changeOrders documentOf explainOrder forecast orders purchaseOrdersOf recordOrders reviseOrders suite',
    ),
  );
  expect(keys(verification)).toEqual(words('agentProperties play scenarios verify'));
  expect(keys(library.TOKENS)).toEqual(
    words('beliefTracker observations options prepared random scenario history hints'),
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
