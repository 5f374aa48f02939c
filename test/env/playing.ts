import { createEnvironment } from 'fractile';

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Plays these orders, up to the end of the horizon. */
export function run(
  scenario,
  orders,
  { seed = 1, demand = undefined as number[] | undefined } = {},
) {
  const environment = createEnvironment(scenario, { demand });
  const steps = [environment.reset({ seed })];
  const [ledger, observations, completed] = [[], [], []];
  environment.ledger.subscribe({
    next: (entry) => ledger.push(entry),
    complete: () => completed.push('ledger'),
  });
  environment.observations.subscribe({
    next: (seen) => observations.push(seen),
    complete: () => completed.push('observations'),
  });
  for (const order of orders.slice(0, scenario.horizon)) steps.push(environment.step(order));
  return { environment, steps, ledger, observations, completed };
}
