import fc from 'fast-check';
import { InputError, loadScenario } from 'fractile';
import { LIMITS } from '../../src/model/limits.js';

/** Each order of magnitude is as likely as another, and so is each end. */
const scaled = (least: number, most: number) =>
  fc.noBias(fc.integer({ min: -1, max: 101 })).map((at) => {
    const share = Math.max(0, Math.min(1, at / 100));
    return least * (most / least) ** share;
  });
const whole = (least: number, most: number) => scaled(least, most).map(Math.round);
/** Usually small, since most limits at once leave nothing to solve. */
const upTo = (usual: number, most: number) =>
  fc.oneof(whole(1, usual), whole(1, usual), whole(1, most));
const sometimes = (arbitrary) =>
  fc.noBias(fc.nat(3)).chain((at) => (at === 0 ? arbitrary : fc.constant(undefined)));
const cost = fc.oneof(
  scaled(0.1, 100),
  scaled(0.1, 100),
  scaled(1e-6, LIMITS.cost),
  fc.constant(0),
);
const units = upTo(30, LIMITS.units);

const poisson = (mean: number) => ({ kind: 'poisson', mean });
const demand = fc.oneof(
  scaled(0.01, 90_000).map(poisson),
  scaled(0.1, 2000).map((mean) => ({ kind: 'geometric', mean })),
  whole(1, LIMITS.demand).map((max) => ({ kind: 'uniform', min: 0, max })),
  fc
    .array(scaled(0.5, 200), { minLength: 2, maxLength: 52 })
    .map((season) => ({ kind: 'poisson', mean: 1, season })),
  whole(2, LIMITS.states - 1).map((max) => ({
    kind: 'random-walk',
    max,
    steps: { '-2': 0.3, 0: 0.3, 1: 0.2, 2: 0.2 },
  })),
  fc.tuple(whole(2, 30), scaled(0.5, 500)).map(([count, mean]) => ({
    kind: 'hidden',
    transition: Array.from({ length: count }, (_, from) =>
      Array.from({ length: count }, (_, to) => 0.2 / count + (from === to ? 0.8 : 0)),
    ),
    regimes: Array.from({ length: count }, (_, at) => poisson(mean * (1 + at / 2))),
  })),
  fc.record({ kind: fc.constant('poisson-gamma'), shape: scaled(0.5, 50), rate: scaled(0.05, 5) }),
);

function loaded(input) {
  try {
    return loadScenario(JSON.parse(JSON.stringify(input)), { onWarning: () => undefined });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Scenarios from the whole range of the limits. */
export const wholeRange = fc
  .noShrink(
    fc.record({
      horizon: fc.oneof(
        upTo(60, LIMITS.horizon),
        upTo(60, LIMITS.horizon),
        fc.constant('infinite'),
      ),
      discount: sometimes(fc.constantFrom(0.3, 0.9, 0.999)),
      costs: fc.record({
        ...{ holding: cost, shortage: cost, order: sometimes(cost) },
        ...{ fixed: sometimes(cost), waste: sometimes(cost) },
      }),
      demand,
      leadTime: fc.oneof(fc.constant(0), upTo(8, LIMITS.leadTime)),
      shelfLife: sometimes(upTo(6, LIMITS.cycle)),
      issuing: sometimes(fc.constant('lifo')),
      backorders: sometimes(fc.constant(true)),
      censored: sometimes(fc.constant(false)),
      capacity: sometimes(units),
      maxOrder: sometimes(units),
      packSize: sometimes(upTo(12, LIMITS.units)),
      minimumOrder: sometimes(units),
      orderPeriods: sometimes(upTo(7, LIMITS.cycle).map((every) => ({ every, on: [1] }))),
      initial: fc.record({ stock: sometimes(units) }),
    }),
  )
  .map(loaded)
  .filter((scenario) => scenario !== undefined);
