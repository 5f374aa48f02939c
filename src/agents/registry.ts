import { AutoAgent } from './auto.js';
import { BaseStockAgent } from './base-stock.js';
import { KaplanMeierAgent, ThompsonAgent } from './baselines.js';
import { CappedBaseStockAgent } from './capped-base-stock.js';
import { ConstantOrderAgent } from './constant-order.js';
import type { AgentClass } from './contract.js';
import { LearningAgent } from './learning.js';
import { MovingAverageAgent } from './moving-average.js';
import { MyopicAgent } from './myopic.js';
import { OptimalAgent } from './optimal.js';
import { PercentileAgent } from './percentile.js';
import { PtOptAgent } from './pt-opt.js';
import { BatchAgent } from './r-q.js';
import { OrderUpToAgent } from './s-s.js';
import {
  BaseSurgeAgent,
  CappedDualIndexAgent,
  DualIndexAgent,
  SingleIndexAgent,
} from './two-suppliers.js';
import { StochasticGradientAgent } from './stochastic-gradient.js';

interface BuiltIn {
  readonly agentClass: AgentClass;
  readonly summary: string;
  /** It reads the scenario's demand model, so it cannot play a sales file. */
  readonly needsScenario: boolean;
}

const NEEDS_SCENARIO = true;

function entry(
  name: string,
  agentClass: AgentClass,
  summary: string,
  needsScenario = false,
): [string, BuiltIn] {
  return [name, { agentClass, summary, needsScenario }];
}

export const BUILT_IN_AGENTS: ReadonlyMap<string, BuiltIn> = new Map([
  entry(
    'optimal',
    OptimalAgent,
    'The least expected cost of any policy, certified',
    NEEDS_SCENARIO,
  ),
  entry('pt-opt', PtOptAgent, 'The percentile policy with the best threshold', NEEDS_SCENARIO),
  entry('percentile', PercentileAgent, 'Orders up to a percentile of its belief'),
  entry('myopic', MyopicAgent, 'Minimises the expected cost of one period'),
  entry('base-stock', BaseStockAgent, 'Orders up to a fixed level'),
  entry('capped-base-stock', CappedBaseStockAgent, 'The same, with a cap on each order'),
  entry('s-S', OrderUpToAgent, 'At s or less, orders up to S'),
  entry('r-Q', BatchAgent, 'At r or less, orders Q'),
  entry('constant-order', ConstantOrderAgent, 'Orders the same in every period'),
  entry('single-index', SingleIndexAgent, 'Orders up to a level, and rushes what is above a cap'),
  entry('dual-index', DualIndexAgent, 'Rushes by what is due soon, and orders by all on its way'),
  entry('capped-dual-index', CappedDualIndexAgent, 'The same, with a cap on each regular order'),
  entry('base-surge', BaseSurgeAgent, 'A standing order, and rushes up to a level'),
  entry('moving-average', MovingAverageAgent, 'Takes sales for demand, as a spreadsheet would'),
  entry('auto', AutoAgent, 'Learns demand and supply as it plays, and weighs each unit'),
  entry('learning', LearningAgent, 'The policy of auto, with the forecaster markov'),
  entry('kaplan-meier', KaplanMeierAgent, 'The policy myopic, with the forecaster kaplan-meier'),
  entry('thompson', ThompsonAgent, 'The policy myopic, with the forecaster thompson'),
  entry('stochastic-gradient', StochasticGradientAgent, 'Moves a level after each period'),
]);
