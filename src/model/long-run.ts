import type { Field } from './demand/fields.js';
import { demandIn, type DemandModel } from './demand/model.js';
import { stationary } from './demand/stationary.js';
import { mixture } from './distribution.js';
import { orderCycleOf, roundDown } from './orders.js';
import { effectiveShelfLife, type Shop } from './shop.js';
import { uptime, usableShare } from './supply/terms.js';

/** The states that can start a later cycle, after one that starts in `first`. */
function reachedFrom(model: DemandModel, first: number): Set<number> {
  const reached = new Set([first]);
  for (const node of reached) {
    const [phase, state] = [Math.floor(node / model.states), node % model.states];
    const { low, mass } = model.transition(phase + 1)[state];
    const next = ((phase + 1) % model.cycle) * model.states + low;
    mass.forEach((chance, at) => chance > 0 && reached.add(next + at));
  }
  return reached;
}

/** Refuses a long-run average that is infinite, or that depends on where the shop starts. */
export function checkLongRun(shop: Shop, model: DemandModel, root: Field): void {
  const refuse = (cause: string): never =>
    root
      .at('horizon')
      .refuse(
        `is infinite with no discount, but ${cause}, so the long-run average depends on the starting state. Give a discount below 1, or a number of periods.`,
      );
  const periods = Array.from({ length: model.cycle }, (_, phase) => phase + 1);
  let state = stationary(periods.map((period) => model.transition(period)));
  const reached = reachedFrom(model, state.low + state.mass.indexOf(Math.max(...state.mass)));
  if (state.mass.some((share, at) => share > 1e-9 && !reached.has(state.low + at))) {
    refuse('demand has groups of states that never lead to each other');
  }
  let mean = 0;
  for (const period of periods) {
    const demands = Array.from({ length: model.states }, (_, at) =>
      demandIn(model.emission(period), at),
    );
    mean += mixture(state, demands, model.largest + 1).mean() / model.cycle;
    state = mixture(state, model.transition(period), model.states);
  }
  if (mean < 1e-12 && effectiveShelfLife(shop) === Infinity) refuse('demand ends for good');
  const { isOpen, length } = orderCycleOf(shop);
  const share =
    (usableShare(shop.supply) * uptime(shop.supply) * isOpen.filter(Boolean).length) / length;
  const rushed = shop.rush ? (shop.rush.maxOrder ?? Infinity) : 0;
  const supply = (share && share * roundDown(shop, shop.maxOrder ?? Infinity)) + rushed;
  if (shop.backorders && supply <= mean + 1e-9) {
    root
      .at(share > 0 ? 'maxOrder' : 'supply')
      .refuse(
        `supplies at most ${+supply.toPrecision(4)} a period against a mean demand of ${+mean.toPrecision(4)}, so backorders are never cleared. ${share > 0 ? 'Raise it' : 'Let some orders come'}, or give a discount below 1.`,
      );
  }
}
