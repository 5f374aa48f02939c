import { EnvironmentBatch, playableIn } from '../../env/batch.js';
import { Environment } from '../../env/environment.js';
import type { ObservationVector, Sizes } from '../../env/observation-vector.js';
import type { LedgerEntry } from '../../env/records.js';
import { loadScenario, type ScenarioSource } from '../../files/scenario/load.js';
import type { Frame } from '../../host/remote/channel.js';
import type { SuiteSource } from '../../library/load-suite.js';
import { sum } from '../../model/arithmetic.js';
import { blindView } from '../../model/blind.js';
import { InputError } from '../../model/errors.js';
import { checkOrders, type Order } from '../../model/orders.js';
import type { Seed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import { episodeOf } from '../../sim/episodes/episode.js';
import { spanOf, weightedCost, type Span } from '../../sim/episodes/span.js';
import { drawnScenario, extremesOf, type Group } from '../../sim/suites/members.js';
import { spacesOf, vectorOf, type Settings, type Spaces } from './spaces.js';

const ANY_SUPPLIER = { rush: { leadTime: 0, order: 0 } };
const MOST_ENVIRONMENTS = 1_000_000;
const MOST_OBSERVED_NUMBERS = 100_000_000;

interface Opening extends Settings {
  readonly scenario: ScenarioSource;
  /** In place of `scenario`: each episode has a new scenario of this suite's `family`. */
  readonly suite?: SuiteSource;
  readonly family?: string;
  readonly count?: number;
}

/** Environments that play the same scenario. */
interface Shops {
  readonly batch: EnvironmentBatch;
  readonly vector: ObservationVector;
  readonly span: Span;
}

function shown(scenario: Scenario): object {
  if (!scenario.blind) return scenario;
  const { horizon } = scenario;
  return { ...blindView(scenario), horizon: horizon < Infinity ? horizon : 'infinite' };
}

/** A batch of environments, as a client sees it. They all end their episodes together. */
export class Session {
  private readonly count: number;
  private readonly spaces: Spaces;
  private readonly sizes: Sizes;
  private readonly rewards: Float64Array;
  private readonly rows: Float32Array;
  private shops: Shops[] = [];

  /** `scenarios` has the only scenario, or the extremes of the family. */
  private constructor(
    private readonly settings: Opening,
    private readonly scenarios: readonly Scenario[],
    private readonly family?: Group,
  ) {
    const { count = 1, largestOrder = 1 } = settings;
    if (!Number.isInteger(count) || count < 1 || count > MOST_ENVIRONMENTS) {
      throw new InputError(`There are ${count} environments. Give from 1 to ${MOST_ENVIRONMENTS}.`);
    }
    if (!Number.isSafeInteger(largestOrder) || largestOrder < 1) {
      throw new InputError(`The largest order is ${largestOrder}. Give a whole number from 1 up.`);
    }
    if (count > 1 && new Set(scenarios.map((one) => this.spanOf(one).periods)).size > 1) {
      throw new InputError(
        'The episodes of this family differ in length, and these environments all end together. Give it one horizon, or use single environments.',
      );
    }
    this.count = count;
    this.spaces = spacesOf(scenarios, settings);
    this.sizes = Object.fromEntries(this.spaces.parts.map(({ name, size }) => [name, size]));
    const size = sum(this.spaces.parts.map((part) => part.size));
    const fitting = Math.floor(MOST_OBSERVED_NUMBERS / size);
    if (count > fitting) {
      throw new InputError(
        `Each observation has ${size} entries, so at most ${fitting} environments fit. Use fewer, or leave the belief out.`,
      );
    }
    const memory = new ArrayBuffer(count * (8 + 4 * size));
    this.rewards = new Float64Array(memory, 0, count);
    this.rows = new Float32Array(memory, 8 * count);
  }

  static async open(opening: Opening): Promise<Session> {
    if (opening.suite === undefined) {
      return new Session(opening, [loadScenario(opening.scenario, { onWarning: console.warn })]);
    }
    const { familyOf, loadSuite } = await import('../../library/load-suite.js');
    const family = familyOf(loadSuite(opening.suite), opening.family);
    return new Session(opening, extremesOf(family), family);
  }

  /** `source` opens the same session again, without any file. */
  describe(): object {
    const [scenario] = this.scenarios;
    if (!this.family) return { ...this.spaces, scenario: shown(scenario), source: { scenario } };
    const { base, ...entry } = this.family;
    const source = { suite: { scenarios: [{ ...entry, scenario: base }] } };
    return { ...this.spaces, scenario: null, source };
  }

  /** The result of a family's reset is the scenario of each environment. */
  reset(seeds: readonly Seed[]): Frame<object> {
    const { count, family, settings, sizes } = this;
    if (seeds.length !== count) {
      throw new InputError(`Give a seed for each of ${count} environments.`);
    }
    const scenarios = family ? seeds.map((seed) => this.scenarioFor(seed)) : this.scenarios;
    if (family || this.shops.length === 0) {
      this.shops = scenarios.map((scenario) => ({
        batch: new EnvironmentBatch(episodeOf(scenario), family ? 1 : count, !!settings.belief),
        vector: vectorOf(scenario, settings.belief, sizes),
        span: this.spanOf(scenario),
      }));
    }
    this.shops.forEach(({ batch }, at) => batch.reset(family ? [seeds[at]] : seeds));
    return this.reply(family ? scenarios.map(shown) : null);
  }

  step(numbers: Float64Array): Frame<object> {
    const { count, shops, family } = this;
    const orders = this.ordersOf(numbers);
    if (orders.length !== count) {
      throw new InputError(`There are ${orders.length} orders for ${count} environments.`);
    }
    if (shops.length === 0) throw new InputError('No episode has begun. Call reset() first.');
    if (this.ending()) throw new InputError('The episode is over. Call reset() for another.');
    // All are checked first, so that a bad one leaves every environment where it was.
    for (let place = 0; place < count; place++) checkOrders(orders[place], ANY_SUPPLIER);
    shops.forEach(({ batch }, at) => batch.step(family ? [orders[at]] : orders));
    return this.reply(this.ending());
  }

  /** The true costs of whole episodes, found by playing them again. Stepping keeps no ledger. */
  audit(seeds: readonly Seed[], numbers: Float64Array, withLedgers: boolean): object[] {
    const orders = this.ordersOf(numbers);
    return seeds.map((seed, place) => {
      const scenario = this.scenarioFor(seed);
      const span = this.spanOf(scenario);
      if (orders.length !== seeds.length * span.periods) {
        throw new InputError('True costs are known only when an episode has ended.');
      }
      const { shop, demand } = episodeOf(scenario);
      const environment = new Environment(shop, demand);
      environment.reset(seed);
      const ledger: LedgerEntry[] = [];
      environment.ledger.subscribe((entry) => ledger.push(entry));
      for (let at = place; at < orders.length; at += seeds.length)
        environment.step(playableIn(shop, orders[at]));
      const cost = sum(ledger.map((entry) => weightedCost(scenario, span, entry)));
      return withLedgers ? { cost, ledger } : { cost };
    });
  }

  /** With a rush supplier, the numbers come in pairs: the regular order, and the rush order. */
  private ordersOf(numbers: Float64Array): ArrayLike<Order> {
    if (this.spaces.largestRush === undefined) return numbers;
    return Array.from({ length: Math.ceil(numbers.length / 2) }, (_, at) => ({
      order: numbers[2 * at],
      rush: numbers[2 * at + 1],
    }));
  }

  /** The suite's own members have other seeds, so training never meets them. */
  private scenarioFor(seed: Seed): Scenario {
    return this.family ? drawnScenario(this.family, `episode/${seed}`) : this.scenarios[0];
  }

  private spanOf(scenario: Scenario): Span {
    return spanOf(scenario, { periods: this.settings.periods, warmUp: 0 });
  }

  private ending(): 'terminated' | 'truncated' | null {
    const [{ batch, span }] = this.shops;
    const [{ done, state }] = batch.steps;
    return done ? 'terminated' : state.period > span.periods ? 'truncated' : null;
  }

  private reply(result: unknown): Frame<object> {
    const { rewards, rows } = this;
    let place = 0;
    for (const { batch, vector } of this.shops) {
      for (let at = 0; at < batch.count; at++, place++) {
        const { state, observation, reward } = batch.steps[at];
        rewards[place] = reward;
        vector.write(rows, place, state, observation, batch.beliefs[at]);
      }
    }
    return { fields: { result }, bytes: new Uint8Array(rows.buffer) };
  }
}
