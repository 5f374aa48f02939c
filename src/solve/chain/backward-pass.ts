import type { ChainPlan, PeriodPlan } from './plan.js';
import type { ChainProblem } from './problem.js';
import type { Place, RunSearch } from './run-search.js';
import { Stage, type StageAt } from './stage.js';

export interface Pass {
  /** At most the optimum. */
  readonly lower: number;
  readonly plan: ChainPlan;
}

/** Longer cycles are not checked for having settled, as that keeps a cycle of tables. */
const LONGEST_CYCLE = 64;
const WORK_BETWEEN_YIELDS = 1e5;

/** Equations 7 to 9 for one last demand: fills `values` and the plan for every stock. */
function fillRow(
  problem: ChainProblem,
  runs: RunSearch,
  place: Place,
  values: Float64Array,
  plan: PeriodPlan,
): void {
  const { top, orderTop, costs } = problem;
  const { demand } = place.node.belief;
  const next = place.stageAt(place.period + 1);
  const offset = place.row * (top + 1);
  const tie = 1e-14 * (costs.holding + costs.shortage + costs.order);
  values[0] = problem.underage * demand.mean();
  for (let level = 0; level < top; level++) {
    values[level + 1] = values[level] + problem.slope(place.node, level);
  }
  let best = Infinity;
  let bestLevel = top;
  for (let level = top; level >= 0; level--) {
    const revealed = values[level] + next.leftoverCost(demand, level);
    const ordering = costs.fixed + best;
    const staying =
      revealed <= ordering + tie ? runs.value(place, level, revealed, ordering + tie) : Infinity;
    const stays = staying <= ordering + tie;
    plan.levels[offset + level] = stays ? level : bestLevel;
    plan.firstSteps[offset + level] = stays ? runs.keepRun() : -1;
    values[level] = Math.min(staying, ordering);
    if (level <= orderTop && staying <= best + tie) {
      best = Math.min(best, staying);
      bestLevel = level;
    }
  }
  runs.work += (top + 1) * (20 + demand.mass.length / 2);
}

/** W with no stock in this period, from the same in the next and the period's own table. */
function carryBack(
  problem: ChainProblem,
  period: number,
  later: Float64Array,
  own: Float64Array,
): Float64Array {
  const totals = new Float64Array(later.length);
  problem.model.leadingTo(period).forEach(({ low, mass }, row) => {
    let total = own[row];
    for (let index = 0; index < mass.length; index++) {
      total += mass[index] * (later[low + index] + problem.costs.order * (low + index));
    }
    totals[row] = total;
  });
  return totals;
}

/**
 * The dynamic program, from the last period to the first. Once the tables have settled so far
 * that repeating them costs the bound less than `tolerance`, they are repeated. Yields the work.
 */
export function* backwardPass(
  problem: ChainProblem,
  runs: RunSearch,
  tolerance: number,
): Generator<number, Pass> {
  const { model, horizon, top, costs, stock, overage, underage } = problem;
  const { states, cycle } = model;
  const mayRepeat = cycle <= LONGEST_CYCLE;
  const kept = Math.max(runs.reach, mayRepeat ? cycle : 0);
  const stages = new Array<Stage | undefined>(horizon + 2).fill(undefined);
  const stageAt: StageAt = (period) => stages[period]!;
  const periods = new Array<PeriodPlan>(horizon);
  const drifts: number[] = [];
  const values = new Float64Array(top + 1);
  const store = (stage: Stage, row: number): void => {
    stage.empty[row] = values[0];
    if (problem.perishes) return;
    for (let left = 1; left <= top - row; left++) {
      stage.setExcess(row, left, values[left] - values[0]);
    }
  };

  // After the horizon, stock that was credited at the order cost is worth nothing.
  const last = (stages[horizon + 1] = new Stage(states, top));
  values.forEach((_, left) => (values[left] = costs.order * left));
  for (let row = 0; row < states; row++) store(last, row);

  let totals: Float64Array = new Float64Array(states);
  let steadyUntil = 0;
  let loss = 0;
  let reported = 0;
  for (let period = horizon; period >= 1; period--) {
    if (period > 1 && period <= steadyUntil) {
      stages[period] = stages[period + cycle];
      periods[period - 1] = periods[period - 1 + cycle];
    } else {
      const rows = problem.rowsAt(period);
      const size = rows.length * (top + 1);
      const plan = { levels: new Int32Array(size), firstSteps: new Int32Array(size) };
      const stage = (stages[period] = new Stage(states, top));
      periods[period - 1] = plan;
      for (let row = 0; row < rows.length; row++) {
        fillRow(problem, runs, { period, row, node: rows[row], stageAt }, values, plan);
        store(stage, row);
        if (runs.work < reported + WORK_BETWEEN_YIELDS) continue;
        yield runs.work - reported;
        reported = runs.work;
      }
      if (mayRepeat && period > 2 && period + cycle <= horizon) {
        drifts.push(stage.distanceTo(stageAt(period + cycle)));
        const recent = drifts.slice(-runs.deepest - 1);
        const error = 2 * runs.deepest * period * recent.reduce((sum, drift) => sum + drift);
        if (recent.length > runs.deepest && error <= tolerance) {
          [steadyUntil, loss] = [period - 1, error];
        }
      }
    }
    totals = carryBack(problem, period, totals, stageAt(period).empty);
    if (period + kept < horizon) stages[period + kept + 1] = undefined;
  }

  const value = totals[0] + values[stock] - values[0] - costs.order * stock + problem.unsoldCost;
  const threshold = underage > 0 ? underage / (underage + overage) : 0;
  const { steps } = runs;
  return {
    lower: value - loss,
    plan: { kind: 'chain', width: top + 1, periods, steps, steadyUntil, threshold },
  };
}
