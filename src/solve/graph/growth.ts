import type { Edge } from './beliefs.js';
import { entryOf } from './entries.js';
import type { Passage } from './flow.js';
import type { Mixture } from './mixture.js';
import type { GraphProblem } from './problem.js';
import type { Stage } from './stage.js';

/** The new nodes of a pass account for this share of the gap. */
const COVERED = 0.85;
/** They add at most this share to the nodes, and a few more. */
const MOST_GROWTH = 0.5;

interface Candidate {
  readonly edge: Edge;
  /** Where its node would be, and how often the optimistic policy would get there. */
  readonly arrivals: { stage: Stage; inventory: number; use: number }[];
  score: number;
  /** The mixture of the passage with the highest score, and that score. */
  mixture: Mixture;
  highest: number;
}

/** Chooses the posteriors that become nodes: those where use × gap is largest. */
export class Growth {
  /** The part of the gap that the mixtures in use account for. */
  gap = 0;
  private readonly candidates = new Map<Edge, Candidate>();
  /** Those whose score has risen since `addUrgent`. */
  private readonly touched = new Set<Candidate>();
  private added = 0;

  constructor(
    private readonly problem: GraphProblem,
    private readonly pass: number,
  ) {}

  clear(): void {
    this.gap = 0;
    this.candidates.clear();
    this.touched.clear();
  }

  /** `arrival` is the stage that the passage leads to, whose tables `stage.next` may be a copy of. */
  consider(stage: Stage, arrival: Stage, { edge, mixture, inventory, use }: Passage): void {
    const { next } = stage;
    // The gap that the mixture's nodes already have is counted at those nodes.
    const plan = next.cheapestPlan(mixture.nodes, inventory, edge);
    const cost = next.planCost(plan, inventory, edge.posterior);
    const gap = cost - next.mixed(next.upper, mixture, inventory);
    const score =
      use * (gap + (this.problem.isChain ? 0 : this.lossAfterSales(stage, edge, inventory, cost)));
    if (!(score > 1e-15 * use * Math.abs(cost))) return;
    this.gap += score;
    // A chain's edge that has only now come into use may do with a better mixture.
    if (this.problem.isChain && edge.own?.get(stage.key)?.pass !== this.pass) return;
    let candidate = this.candidates.get(edge);
    if (!candidate) {
      this.candidates.set(
        edge,
        (candidate = { edge, arrivals: [], score: 0, mixture, highest: 0 }),
      );
    }
    candidate.score += score;
    this.touched.add(candidate);
    if (score > candidate.highest) Object.assign(candidate, { mixture, highest: score });
    if (this.problem.isChain || candidate.arrivals.length === 0) {
      candidate.arrivals.push({ stage: arrival, inventory, use });
    }
  }

  /** What the plan loses by taking one node after these sales, whatever the inventory. */
  private lossAfterSales(stage: Stage, edge: Edge, inventory: number, least: number): number {
    if (edge.sales < 0) return 0;
    const chosen = stage.plan.afterSales[edge.from * (this.problem.model.largest + 1) + edge.sales];
    return stage.next.planCost(chosen, inventory, edge.posterior) - least;
  }

  /** Adds at most `room` nodes, given how many there are. Returns how many the pass added. */
  addNodes(nodes: number, room: number): number {
    const ranked = this.ranked();
    const most = Math.min(room, Math.ceil(MOST_GROWTH * nodes) + 2);
    let left = COVERED * ranked.reduce((total, { score }) => total + score, 0);
    const added = ranked.slice(0, most).filter(({ score }) => (left -= score) + score > 0);
    this.add(added);
    return this.added;
  }

  /** Adds the candidates with at least this score at once, so that one pass can follow a long run. */
  addUrgent(least: number, room: number): void {
    this.add([...this.touched].filter(({ score }) => score > least).slice(0, room));
    this.touched.clear();
  }

  private add(added: readonly Candidate[]): void {
    const numbers = added.map(({ edge, mixture, arrivals }) => {
      this.candidates.delete(edge);
      return arrivals[0].stage.layer.add(edge, mixture);
    });
    added.forEach(({ arrivals }, at) => {
      for (const { stage, inventory, use } of arrivals) {
        stage.grow();
        stage.use[entryOf(this.problem.entries, numbers[at], inventory)] += use;
      }
    });
    this.added += added.length;
  }

  /** With hidden regimes, many edges end between the same nodes, and one new node serves them all. */
  private ranked(): Candidate[] {
    const byScore = (first: Candidate, second: Candidate): number => second.score - first.score;
    const all = [...this.candidates.values()].sort(byScore);
    if (this.problem.isChain) return all;
    const groups = new Map<string, Candidate>();
    for (const candidate of all) {
      const phase = (candidate.arrivals[0].stage.period - 2) % this.problem.model.cycle;
      const key = `${phase};${candidate.mixture.nodes.toSorted((first, second) => first - second)}`;
      if (groups.has(key)) groups.get(key)!.score += candidate.score;
      else groups.set(key, candidate);
    }
    return [...groups.values()].sort(byScore);
  }
}
