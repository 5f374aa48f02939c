import { EnvironmentBatch, type BatchSetup } from '../../env/batch.js';
import { Environment } from '../../env/environment.js';
import { ObservationVector, type PartName } from '../../env/observation-vector.js';
import type { LedgerEntry } from '../../env/records.js';
import { loadScenario, type ScenarioSource } from '../../files/scenario/load.js';
import type { Call, Frame } from '../../host/remote/channel.js';
import { sum } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import { checkOrder, roundUp } from '../../model/orders.js';
import { episodeSeed, type Seed } from '../../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import { episodeOf } from '../../sim/episodes/episode.js';
import { spanOf, weightedCost, type Span } from '../../sim/episodes/span.js';
import { largestUsefulOrder } from '../../solve/caps.js';

const MOST_ENVIRONMENTS = 1_000_000;
const MOST_OBSERVED_NUMBERS = 100_000_000;

interface Opening {
  readonly scenario: ScenarioSource;
  readonly count?: number;
  readonly belief?: boolean;
  readonly periods?: number;
}

/** Names an episode of each environment: its seed, and how many resets without one came after. */
interface Episodes {
  readonly seeds: readonly Seed[];
  readonly episode?: number;
}

function seedsOf({ seeds, episode = 0 }: Episodes): readonly Seed[] {
  return episode === 0 ? seeds : seeds.map((seed) => episodeSeed(seed, episode));
}

function ordersIn(bytes: Uint8Array = new Uint8Array()): Float64Array {
  // Copied, because the bytes of a frame start anywhere.
  return new Float64Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 3);
}

/** A batch of environments, as a client sees it. */
class Session {
  private readonly scenario: Scenario;
  private readonly setup: BatchSetup;
  private readonly span: Span;
  private readonly batch: EnvironmentBatch;
  private readonly vector: ObservationVector;
  private readonly rewards: Float64Array;
  private readonly rows: Float32Array;

  constructor({ scenario, count = 1, belief = false, periods }: Opening) {
    if (!Number.isInteger(count) || count < 1 || count > MOST_ENVIRONMENTS) {
      throw new InputError(`There are ${count} environments. Give from 1 to ${MOST_ENVIRONMENTS}.`);
    }
    this.scenario = loadScenario(scenario, { onWarning: console.warn });
    const assumed = assumedScenario(this.scenario);
    this.setup = episodeOf(this.scenario);
    this.span = spanOf(this.scenario, { periods, warmUp: 0 });
    this.vector = new ObservationVector(assumed, demandModelOf(assumed), belief);
    const fitting = Math.floor(MOST_OBSERVED_NUMBERS / this.vector.size);
    if (count > fitting) {
      throw new InputError(
        `Each observation has ${this.vector.size} entries, so at most ${fitting} environments fit. Use fewer, or leave the belief out.`,
      );
    }
    this.batch = new EnvironmentBatch(this.setup, count, belief);
    const memory = new ArrayBuffer(count * (8 + 4 * this.vector.size));
    this.rewards = new Float64Array(memory, 0, count);
    this.rows = new Float32Array(memory, 8 * count);
  }

  describe(): object {
    const { scenario, vector, span } = this;
    const { initial, backorders } = scenario;
    const models = new Set([scenario, assumedScenario(scenario)]);
    const largestOrder = Math.max(...[...models].map(largestUsefulOrder));
    const { largest } = demandModelOf(scenario);
    const opening = Math.max(0, initial.stock) + sum(initial.onOrder);
    const mostStock = opening + span.periods * roundUp(scenario, largestOrder);
    const ranges: Record<PartName, [number, number]> = {
      stock: [backorders ? Math.min(0, initial.stock) - span.periods * largest : 0, mostStock],
      stock_by_age: [0, mostStock],
      on_order: [0, Math.max(roundUp(scenario, largestOrder), ...initial.onOrder)],
      periods_left: [0, span.periods],
      phase: [0, vector.cycle - 1],
      last_sales: [0, Math.max(1, largest)],
      last_sold_out: [0, 1],
      belief: [0, 1],
    };
    const parts = Object.entries(vector.sizes)
      .filter(([, size]) => size > 0)
      .map(([name, size]) => ({ name, size, range: ranges[name as PartName] }));
    return { scenario, largestOrder, periods: span.periods, parts };
  }

  reset(seeds: readonly Seed[]): Frame<object> {
    if (seeds?.length !== this.batch.count) {
      throw new InputError(`Give a seed for each of ${this.batch.count} environments.`);
    }
    this.batch.reset(seeds);
    return this.reply();
  }

  step(orders: Float64Array): Frame<object> {
    const { batch } = this;
    if (orders.length !== batch.count) {
      throw new InputError(`There are ${orders.length} orders for ${batch.count} environments.`);
    }
    if (batch.steps[0]?.state.period > this.span.periods) {
      throw new InputError('The episode is over. Call reset() for another.');
    }
    // All are checked first, so that a bad one leaves every environment where it was.
    for (let place = 0; place < orders.length; place++) checkOrder(orders[place]);
    batch.step(orders);
    return this.reply();
  }

  /** The true costs of whole episodes, found by playing them again. Stepping keeps no ledger. */
  audit(seeds: readonly Seed[], orders: Float64Array, withLedgers: boolean): object[] {
    const { scenario, setup, span } = this;
    if (orders.length !== seeds.length * span.periods) {
      throw new InputError('True costs are known only when an episode has ended.');
    }
    return seeds.map((seed, place) => {
      const environment = new Environment(setup.shop, setup.demand);
      environment.reset(seed);
      const ledger: LedgerEntry[] = [];
      environment.ledger.subscribe((entry) => ledger.push(entry));
      for (let at = place; at < orders.length; at += seeds.length) environment.step(orders[at]);
      const cost = sum(ledger.map((entry) => weightedCost(scenario, span, entry)));
      return withLedgers ? { cost, ledger } : { cost };
    });
  }

  private reply(): Frame<object> {
    const { vector, rewards, rows } = this;
    const { steps, beliefs } = this.batch;
    for (let place = 0; place < steps.length; place++) {
      const { state, observation, reward } = steps[place];
      rewards[place] = reward;
      vector.write(rows, place, state, observation, beliefs[place]);
    }
    const [{ done, state }] = steps;
    const result = done ? 'terminated' : state.period > this.span.periods ? 'truncated' : null;
    return { fields: { result }, bytes: new Uint8Array(rows.buffer) };
  }
}

const sessions = new Map<unknown, Session>();
let opened = 0;

function sessionOf({ batch }: Call['fields']): Session {
  const session = sessions.get(batch);
  if (session) return session;
  throw new InputError(`There is no batch ${batch} of environments. Open one first.`);
}

/** The reply to a call about environments, or undefined for any other call. */
export function serveEnvironments({ fields, bytes }: Call): Frame<object> | undefined {
  switch (fields.call) {
    case 'step':
      return sessionOf(fields).step(ordersIn(bytes));
    case 'reset':
      return sessionOf(fields).reset(seedsOf(fields as never));
    case 'open': {
      if (typeof fields.folder === 'string') process.chdir(fields.folder);
      const session = new Session(fields as never);
      sessions.set(++opened, session);
      return { fields: { result: { batch: opened, ...session.describe() } } };
    }
    case 'audit': {
      const result = sessionOf(fields).audit(
        seedsOf(fields as never),
        ordersIn(bytes),
        !!fields.ledgers,
      );
      return { fields: { result } };
    }
    case 'close':
      return { fields: { result: sessions.delete(fields.batch) } };
    default:
      return undefined;
  }
}
