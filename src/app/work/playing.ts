import { knowledgeOf } from '../../agents/knowledge.js';
import { createEnvironment } from '../../env/environment.js';
import type { LedgerEntry, Observation } from '../../env/records.js';
import { changed } from '../../files/scenario/load.js';
import { sum } from '../../model/arithmetic.js';
import type { ShopState } from '../../model/inventory.js';
import type { Order } from '../../model/orders.js';
import { episodeSeed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import type { Terms } from '../../model/shop.js';
import { spanOf, weightedCost } from '../../sim/episodes/span.js';
import { compared } from './comparing.js';
import { paperOf } from './paper.js';
import type { Report } from './protocol.js';

/** A longer scenario is cut to this, and solved as cut. */
const MOST_PERIODS = 30;

export interface Game {
  readonly seed: number;
  readonly orders: readonly Order[];
}

interface Side {
  readonly cost: number;
  readonly ledger: readonly LedgerEntry[];
}

/** What a player may know. Demand and cost come only with the end. */
export interface GameView {
  readonly terms: Pick<Terms, 'costs' | 'leadTime' | 'shelfLife' | 'backorders' | 'rush'>;
  readonly periods: number;
  /** The range that holds the first period's demand 8 times in 10, as any agent is told. */
  readonly likely: readonly number[];
  readonly state: ShopState;
  readonly seen: readonly Observation[];
  readonly end?: {
    readonly yours: Side;
    readonly rival: Side & { readonly label: string };
    readonly figure: string;
  };
}

/** Replays the orders so far, on the demand of a comparison's first episode with that seed. */
export async function played(whole: Scenario, game: Game, report: Report): Promise<GameView> {
  const { seed, orders } = game;
  const scenario = whole.horizon > MOST_PERIODS ? changed(whole, { horizon: MOST_PERIODS }) : whole;
  const environment = createEnvironment(scenario);
  let step = environment.reset(episodeSeed(seed, 1));
  const ledger: LedgerEntry[] = [];
  environment.ledger.subscribe((entry) => ledger.push(entry));
  const seen = orders.map((order) => (step = environment.step(order)).observation!);
  const { costs, leadTime, shelfLife, backorders, rush, horizon } = scenario;
  const terms = { costs, leadTime, shelfLife, backorders, rush };
  const { belief } = knowledgeOf(scenario);
  const likely = [0.1, 0.9].map((level) => belief.quantile(level));
  const view = { terms, periods: horizon, likely, state: step.state, seen };
  if (!step.done) return view;

  const settings = { agents: ['optimal', 'auto'], episodes: 1, seed };
  const { agents, details } = await compared(scenario, settings, report);
  const [{ label, meanCost }] = agents;
  const rival = { label, cost: meanCost, ledger: details!.trajectories[0][0] };
  const span = spanOf(scenario);
  const cost = sum(ledger.map((entry) => weightedCost(scenario, span, entry)));
  const { gameFigure } = await import('../../report/html/game-figure.js');
  const figure = await paperOf(gameFigure(ledger, rival));
  return { ...view, end: { yours: { cost, ledger }, rival, figure } };
}
