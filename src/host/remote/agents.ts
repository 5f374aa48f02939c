import { inject } from 'inversify';
import type { Observable } from 'rxjs';
import { BeliefAgent } from '../../agents/belief-agent.js';
import type { Agent, AgentClass, AgentOptions, OptionDeclaration } from '../../agents/contract.js';
import type { OwnCode } from '../../agents/requests/plug-ins.js';
import { forecasterOf } from '../../agents/forecasters.js';
import { ITEM_CONTEXT, TOKENS } from '../../agents/tokens.js';
import { playableIn } from '../../env/batch.js';
import { ObservationVector, type Sizes } from '../../env/observation-vector.js';
import type { Observation } from '../../env/records.js';
import type { Order } from '../../model/orders.js';
import type { Hints } from '../../model/hints.js';
import type { Random } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import type { Situation } from '../../model/situation.js';
import { remoteForecaster, remoteShopModel } from './forecaster.js';
import { seedFrom, type Peer } from './peer.js';

/** How the other side describes an agent of its own. */
export interface RemoteAgent {
  readonly id: number;
  /** A pure function, an object with memory, a map from observations to orders, or no agent. */
  readonly kind: 'rule' | 'stateful' | 'policy' | 'forecaster' | 'shop model';
  /** Left out if it takes any. `tune` is the range to search. */
  readonly options?: Record<string, Omit<OptionDeclaration, 'tune'> & { tune?: [number, number] }>;
  readonly stationary?: boolean;
  readonly ignoresBelief?: boolean;
  /** Of a policy. */
  readonly deterministic?: boolean;
  readonly sizes?: Sizes;
}

/** The options are passed as keywords, and a function has none for the forecaster that it is given. */
function ownOptions(agent: Agent, options: AgentOptions): AgentOptions {
  if (forecasterOf(agent.constructor as AgentClass, options) === undefined) return options;
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'forecaster'));
}

function ruleClass(peer: Peer, { id }: RemoteAgent): AgentClass {
  class RemoteRule extends BeliefAgent {
    @inject(TOKENS.random) private readonly random!: Random;
    @inject(TOKENS.hints) readonly hints!: Hints;
    @inject(TOKENS.history) readonly history!: Observable<Observation>;
    private seed: number | undefined;

    order(situation: Situation): Order {
      return this.orderAll([situation])[0];
    }

    orderAll(situations: readonly Situation[]): Order[] {
      this.seed ??= seedFrom(this.random);
      return peer.order(
        { agent: id, options: ownOptions(this, this.options), seed: this.seed },
        situations,
        this,
      );
    }
  }
  return RemoteRule;
}

function statefulClass(peer: Peer, { id }: RemoteAgent): AgentClass {
  let latest: number | undefined;
  class RemoteStateful implements Agent {
    @inject(TOKENS.hints) readonly hints!: Hints;
    @inject(TOKENS.history) readonly history!: Observable<Observation>;
    private readonly copy = peer.newCopy();
    private readonly seed: number;
    private readonly untold: Observation[] = [];

    constructor(
      @inject(TOKENS.options) private readonly options: AgentOptions,
      @inject(TOKENS.random) random: Random,
      @inject(TOKENS.observations) observations: Observable<Observation>,
      @inject(ITEM_CONTEXT) item: unknown,
    ) {
      this.seed = seedFrom(random);
      observations.subscribe((observation) => this.untold.push(observation));
      // A scenario's episodes are played one after another, and a shop's items side by side.
      if (!item && latest !== undefined) peer.release(latest);
      latest = this.copy;
    }

    order(situation: Situation): Order {
      const { seed, copy } = this;
      const options = ownOptions(this, this.options);
      const observations = this.untold.splice(0);
      return peer.order({ agent: id, options, seed, copy, observations }, [situation], this)[0];
    }
  }
  return RemoteStateful;
}

function policyClass(
  peer: Peer,
  { id, deterministic, ignoresBelief, sizes }: RemoteAgent,
): AgentClass {
  // Only a belief agent is given an exact cost.
  const Base = (deterministic ? BeliefAgent : class {}) as new () => object;
  class RemotePolicy extends Base implements Agent {
    static readonly readsLastSales = true;

    @inject(TOKENS.scenario) private readonly shop!: Scenario;
    @inject(ITEM_CONTEXT) private readonly item: unknown;
    @inject(TOKENS.hints) private readonly hints!: Hints;
    private vector: ObservationVector | undefined;

    order(situation: Situation): Order {
      return this.orderAll([situation])[0];
    }

    orderAll(situations: readonly Situation[]): Order[] {
      if (this.item && !ignoresBelief) {
        throw new Error(
          'It observes a belief over a fixed range of demand, which a sales file does not have. Use a policy that was trained without the belief.',
        );
      }
      const vector = (this.vector ??= new ObservationVector(
        this.shop,
        this.item ? {} : this.hints,
        !ignoresBelief,
        sizes,
      ));
      const rows = new Float32Array(situations.length * vector.size);
      situations.forEach((situation, row) =>
        vector.write(rows, row, situation, situation.lastSales, situation.belief),
      );
      return peer.act(id, rows, vector.size).map((order) => playableIn(this.shop, order));
    }
  }
  return RemotePolicy;
}

/** A class like any other agent's, whose orders come from the other side. */
export function remoteClass(peer: Peer, remote: RemoteAgent): OwnCode {
  const { kind, options, stationary, ignoresBelief } = remote;
  if (kind === 'forecaster') return remoteForecaster(peer, remote.id);
  if (kind === 'shop model') return remoteShopModel(peer, remote.id);
  const declarations = Object.entries(options ?? {}).map(([name, { tune, ...rest }]) => [
    name,
    { ...rest, tune: tune && ((): [number, number] => tune) },
  ]);
  const make = { rule: ruleClass, stateful: statefulClass, policy: policyClass }[kind];
  return Object.assign(make(peer, remote), {
    options: options && Object.fromEntries(declarations),
    stationary,
    ignoresBelief,
    isRemote: true,
  });
}
