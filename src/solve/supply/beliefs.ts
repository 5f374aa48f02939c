import type { DemandModel } from '../../model/demand/model.js';
import { Layer, type BeliefNode, type Edge } from '../graph/beliefs.js';
import { Mixer } from '../graph/mixer.js';
import type { Mixture } from '../graph/mixture.js';

/** By node × (largest demand + 1) + sales: the node that a plan goes on from. */
export interface Successors {
  readonly afterSales: Int32Array;
  readonly afterSellOut: Int32Array;
}

/** What follows an observation: its chance, and the next layer's nodes that stand for it. */
export interface Branch extends Mixture {
  readonly chance: number;
  /** Absent where the observation tells the state. */
  readonly edge?: Edge;
}

/** Each round adds so many nodes at least, and at most this share more. */
const FEWEST_NEW_NODES = 8;
const GROWTH = 0.5;

/** The place of a period's layer, where demand repeats with this cycle. It is that of period place + 1. */
export function layerIn(period: number, cycle: number): number {
  return period === 1 ? 0 : 1 + ((period - 2) % cycle);
}

/**
 * The beliefs at which values are kept. A posterior that is no node is split into a mixture of nodes.
 * That tells the shop more than it would know, and so keeps the values below the optimal ones.
 */
export class BeliefGrid {
  /** That of period 1, and then those of the model's cycle from period 2. */
  readonly layers: Layer[];
  private readonly mixer: Mixer;

  constructor(private readonly model: DemandModel) {
    this.layers = Array.from({ length: model.cycle + 1 }, (_, at) => new Layer(model, at + 1));
    this.mixer = new Mixer(model.states);
  }

  get size(): number {
    return this.layers.reduce((total, { nodes }) => total + nodes.length, 0);
  }

  placeOf(period: number): number {
    return layerIn(period, this.model.cycle);
  }

  takeWork(): number {
    return this.mixer.takeWork();
  }

  /** Null if the observation cannot occur. */
  branch(place: number, node: BeliefNode, sales: number, soldOut: boolean): Branch | null {
    if (!soldOut && this.model.structure !== 'hidden') {
      const chance = node.demand.probability(sales);
      const nodes = [this.model.structure === 'chain' ? sales : 0];
      return chance > 0 ? { chance, nodes, weights: [1] } : null;
    }
    const edge = soldOut ? node.afterSellOut(sales) : node.afterSales(sales);
    if (!edge) return null;
    const { nodes, spreads } = this.after(place);
    if (!edge.closed && edge.nodesSeen < nodes.length) {
      edge.mixture = this.mixer.best(edge.posterior, nodes, spreads);
      edge.nodesSeen = nodes.length;
    }
    return { ...edge.mixture!, chance: edge.chance, edge };
  }

  /** A plan cannot split, and goes on from the node that is nearest to the posterior. */
  successors(place: number): Successors {
    const width = this.model.largest + 1;
    const { nodes } = this.layers[place];
    const nearest = (soldOut: boolean): Int32Array =>
      new Int32Array(nodes.length * width).map((_, at) => {
        const [node, sales] = [nodes[Math.floor(at / width)], at % width];
        // Under a wrong model the impossible happens. A chain then still knows its state.
        const branch = this.branch(place, node, sales, soldOut);
        if (!branch) return this.model.structure === 'chain' ? sales : 0;
        return this.nearest(branch, this.after(place));
      });
    return { afterSales: nearest(false), afterSellOut: nearest(true) };
  }

  /** Makes nodes of the edges whose splits tell most, weighed by their use. False if none tells anything. */
  refine(uses: readonly ReadonlyMap<Edge, number>[]): boolean {
    const open = uses.flatMap((used, place) => {
      const layer = this.after(place);
      return [...used].map(([edge, use]) => ({ edge, layer, told: use * toldBy(edge, layer) }));
    });
    const chosen = open
      .filter(({ told }) => told > 0)
      .sort((first, second) => second.told - first.told)
      .slice(0, Math.max(FEWEST_NEW_NODES, GROWTH * this.size));
    for (const { edge, layer } of chosen) if (!edge.closed) layer.add(edge, edge.mixture!);
    return chosen.length > 0;
  }

  private after(place: number): Layer {
    return this.layers[this.placeOf(place + 2)];
  }

  private nearest({ nodes, edge }: Branch, layer: Layer): number {
    if (nodes.length === 1) return nodes[0];
    const { low, mass } = edge!.posterior;
    const overlaps = nodes.map((node) =>
      mass.reduce(
        (total, share, at) =>
          total + Math.min(share, layer.nodes[node].posterior.probability(low + at)),
        0,
      ),
    );
    return nodes[overlaps.indexOf(Math.max(...overlaps))];
  }
}

/** Splits that tell less than this differ from the posterior by rounding. */
const ROUNDING = 1e-14;

/** The variance of the posteriors into which an edge is split. */
function toldBy({ posterior, mixture }: Edge, { spreads }: Layer): number {
  const own = posterior.mass.reduce((spread, share) => spread + share * (1 - share), 0);
  const told = mixture!.nodes.reduce(
    (rest, node, at) => rest - mixture!.weights[at] * spreads[node],
    own,
  );
  return told > ROUNDING ? told : 0;
}
