import type { DemandModel } from '../../model/demand/model.js';
import { Distribution, mixture } from '../../model/distribution.js';
import type { Mixture } from './mixture.js';

/** An observation after a node, and the mixtures of the next period's nodes that stand for it. */
export class Edge {
  /** Null while the state is taken as revealed, which is a mixture of corners. */
  mixture: Mixture | null = null;
  /** By the key of a stage: a mixture chosen for that stage, and the pass that chose it. */
  own: Map<number, { mixture: Mixture; pass: number }> | undefined;
  /** Its posterior is a node, so it needs no mixture. */
  closed = false;
  /** How many nodes the next layer had when `mixture` was chosen. */
  nodesSeen = 0;
  private corners: Mixture | undefined;

  constructor(
    readonly chance: number,
    /** Of this period's state, given the observation. */
    readonly posterior: Distribution,
    /** The number of the node that it leaves, and the sales, or −1 for a sell-out. */
    readonly from: number,
    readonly sales: number,
  ) {
    if (posterior.low === posterior.high) this.close(posterior.low);
  }

  /** The mixture of corners. */
  get revealed(): Mixture {
    const { low, mass } = this.posterior;
    return (this.corners ??= { nodes: Array.from(mass, (_, at) => low + at), weights: [...mass] });
  }

  close(node: number): void {
    this.mixture = { nodes: [node], weights: [1] };
    this.own = undefined;
    this.closed = true;
  }
}

/** A belief at which values are kept. */
export class BeliefNode {
  /** About this period's state and demand. */
  readonly state: Distribution;
  readonly demand: Distribution;
  /** By shelf: the period's expected cost, where that has been asked for. */
  shelfCosts: Float64Array | undefined;
  /** By level, and by sales. Null for an observation that cannot occur. */
  readonly sellOuts: (Edge | null | undefined)[] = [];
  readonly sales: (Edge | null | undefined)[] = [];

  constructor(
    private readonly model: DemandModel,
    private readonly period: number,
    private readonly number: number,
    /** About the last period's state. */
    readonly posterior: Distribution,
    /** The mixture of older nodes that it replaced. Its value is at least theirs. */
    readonly replaced: Mixture | null,
  ) {
    const emission = model.emission(period);
    this.state = mixture(posterior, model.leadingTo(period), model.states);
    this.demand = emission ? mixture(this.state, emission, model.largest + 1) : this.state;
  }

  afterSellOut(level: number): Edge | null {
    const { low, high } = this.demand;
    if (level > high) return null;
    // Every level that demand is sure to reach teaches the same: nothing.
    const least = Math.max(level, low);
    return (this.sellOuts[least] ??= this.edgeOf(-1, (state, demand) =>
      demand ? demand.atLeast(least) : Number(state >= least),
    ));
  }

  /** For hidden regimes. In a chain, the sales are the next corner. */
  afterSales(sales: number): Edge | null {
    if (this.demand.probability(sales) === 0) return null;
    return (this.sales[sales] ??= this.edgeOf(sales, (_, demand) => demand!.probability(sales)));
  }

  private edgeOf(
    sales: number,
    likelihood: (state: number, demand?: Distribution) => number,
  ): Edge | null {
    const emission = this.model.emission(this.period);
    const { low, mass } = this.state;
    const joint = mass.map((share, at) => share * likelihood(low + at, emission?.[low + at]));
    const chance = joint.reduce((total, share) => total + share);
    return chance > 0 ? new Edge(chance, new Distribution(joint, low), this.number, sales) : null;
  }
}

/**
 * The nodes of the periods that share a season. Node s is the corner at which the last period's
 * state is known to have been s.
 */
export class Layer {
  readonly nodes: BeliefNode[];
  /** By node: 1 − Σ posterior², which is concave and 0 at the corners. */
  readonly spreads: number[];

  constructor(
    private readonly model: DemandModel,
    private readonly period: number,
  ) {
    const corner = (_: unknown, state: number): BeliefNode =>
      new BeliefNode(model, period, state, new Distribution([1], state), null);
    this.nodes = model.leadingTo(period).map(corner);
    this.spreads = this.nodes.map(() => 0);
  }

  /** Makes an edge's posterior a node, and returns its number. */
  add(edge: Edge, replaced: Mixture): number {
    const { posterior } = edge;
    const number = this.nodes.length;
    this.nodes.push(new BeliefNode(this.model, this.period, number, posterior, replaced));
    this.spreads.push(posterior.mass.reduce((spread, share) => spread + share * (1 - share), 0));
    edge.close(number);
    return number;
  }
}
