import type { DemandModel } from '../model/demand/model.js';
import { MarkovBelief } from '../model/markov-belief.js';

/** No policy of ours tells apart runs of sell-outs that are longer than this. */
export const LONGEST_RUN = 256;
/** About what a node weighs apart from its probabilities, in numbers. */
const OVERHEAD = 120;

export class BeliefNode {
  /** By 2 × sales + 1 for a sell-out. */
  readonly children: (BeliefNode | undefined)[] = [];
  /** Where a search last found its best level, and the mismatch cost there. */
  level = -1;
  mismatch = 0;

  constructor(readonly belief: MarkovBelief) {}
}

/** A model's beliefs, each computed once. They do not depend on the period, but for its season. */
export class BeliefTree {
  readonly root: BeliefNode;
  /** The numbers held, as a measure of memory. */
  size = 0;
  /** Multiplications spent on new beliefs. */
  work = 0;
  private readonly nodes = new Map<MarkovBelief, BeliefNode>();
  private readonly byEvidence = new Map<string, BeliefNode>();

  constructor(readonly model: DemandModel) {
    this.root = this.nodeOf(MarkovBelief.initial(model));
  }

  after(node: BeliefNode, sales: number, soldOut: boolean): BeliefNode {
    const { structure } = this.model;
    if (structure === 'independent' || (structure === 'chain' && !soldOut)) {
      return this.nodeOf(node.belief.after(sales, soldOut));
    }
    const slot = 2 * sales + (soldOut ? 1 : 0);
    return (node.children[slot] ??= node.belief.evidence
      ? this.sharedChild(node.belief, sales, soldOut)
      : this.childOf(node, node.belief.after(sales, soldOut)));
  }

  /** Histories with the same evidence about a rate share a node. */
  private sharedChild(parent: MarkovBelief, sales: number, soldOut: boolean): BeliefNode {
    const { key } = parent.evidence!.after(sales, soldOut);
    let node = this.byEvidence.get(key);
    if (!node) this.byEvidence.set(key, (node = this.nodeOf(parent.after(sales, soldOut))));
    this.work += OVERHEAD;
    return node;
  }

  /** An endless run of sell-outs settles on one belief, and so needs no more nodes. */
  private childOf(parent: BeliefNode, belief: MarkovBelief): BeliefNode {
    const { state } = belief;
    const settled =
      this.model.cycle === 1 &&
      (belief.run?.length ?? 0) > LONGEST_RUN + 1 &&
      state.mass.every(
        (mass, index) =>
          Math.abs(mass - parent.belief.state.probability(state.low + index)) < 1e-15,
      );
    return settled ? parent : this.nodeOf(belief);
  }

  private nodeOf(belief: MarkovBelief): BeliefNode {
    let node = this.nodes.get(belief);
    if (!node) {
      this.nodes.set(belief, (node = new BeliefNode(belief)));
      const width = belief.demand.mass.length;
      this.size += 2 * width + OVERHEAD;
      this.work += (width * belief.state.mass.length) / 2 + 20 * OVERHEAD;
    }
    return node;
  }
}
