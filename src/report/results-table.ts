import type { Scenario } from '../model/scenario.js';
import type { AgentResult, Comparison } from '../sim/results.js';
import { startsLate } from './objective.js';
import { decimal, MISSING, percent } from './text.js';

/** A comparison, or one point of a sweep. */
export type Run = Omit<Comparison, 'version' | 'scenario' | 'details'>;
type Interval = AgentResult['interval'];

/** A column of the table of results. The terminal, the report and LaTeX all show the same ones. */
export interface Column {
  readonly title: string;
  readonly cell: (agent: AgentResult, run: Run) => string;
}

/** An estimate, with half the width of its interval. */
export function plusMinus(
  mean: number,
  interval: Interval,
  format: (value: number) => string,
): string {
  return interval ? `${format(mean)} ± ${format(interval[1] - mean)}` : format(mean);
}

/** A gap to a mere lower bound is only a limit on the gap to the optimum. */
export function gapCell({ gap, gapInterval }: AgentResult, { yardstick }: Run): string {
  if (gap === null) return MISSING;
  const sign = yardstick.kind === 'lower bound' ? '≤ ' : '';
  return sign + plusMinus(gap, gapInterval, (share) => percent(share, 2));
}

/** The options that an agent played with and that its label does not show already. */
export function chosenOptions({ label, options }: AgentResult): string {
  return Object.entries(options)
    .filter(([option]) => !label.includes(`:${option}=`))
    .map(([option, value]) => {
      const isLong = typeof value === 'number' && !Number.isInteger(value);
      return `${option}=${isLong ? Number(value.toPrecision(4)) : value}`;
    })
    .join(', ');
}

/** Whether the full-observation bound is known, and says more than a certified optimum does. */
export function hidesSomething({ fullObservation, bounds }: Run): boolean {
  if (fullObservation === null) return false;
  return !bounds.certified || bounds.lower - fullObservation > 1e-9 * Math.abs(bounds.lower);
}

/** The columns of numbers that say something about these runs. */
export function resultColumns(scenario: Scenario, runs: readonly Run[]): Column[] {
  const agents = runs.flatMap((run) => run.agents);
  const any = (test: (agent: AgentResult) => boolean): boolean => agents.some(test);
  // A cost per period is small, and so are the differences that matter.
  const digits = any(({ meanCost }) => Math.abs(meanCost) >= 20) ? 2 : 3;
  const cost = (value: number): string => decimal(value, digits);
  const paired: Column['cell'] = ({ label, difference: { mean, interval } }, { baseline }) =>
    label === baseline ? MISSING : `${mean >= 0 ? '+' : ''}${plusMinus(mean, interval, cost)}`;
  const columns: (Column | false)[] = [
    { title: 'Exact', cell: ({ exactCost }) => decimal(exactCost, digits + 1) },
    { title: 'Simulated', cell: ({ meanCost, interval }) => plusMinus(meanCost, interval, cost) },
    runs.some((run) => run.agents.length > 1) && { title: 'Paired', cell: paired },
    (any(({ gap }) => gap !== null) || !startsLate(scenario, runs[0]?.warmUp)) && {
      title: 'Gap',
      cell: gapCell,
    },
    runs.some(hidesSomething) &&
      any(({ ratioToFullObservation }) => ratioToFullObservation !== null) && {
        title: '÷ FO',
        cell: ({ ratioToFullObservation }) => decimal(ratioToFullObservation),
      },
    any(({ regret }) => regret !== undefined) && {
      title: 'Regret',
      cell: ({ regret }) => {
        const [mean, low, high] = [regret!.mean, regret!.low, regret!.high].map((all) =>
          all.at(-1)!,
        );
        return plusMinus(mean, low === high ? null : [low, high], (value) => decimal(value, 2));
      },
    },
    { title: 'Fill', cell: ({ fillRate }) => percent(fillRate) },
    { title: 'Sell-outs', cell: ({ sellOutRate }) => percent(sellOutRate) },
    (scenario.shelfLife !== undefined || any(({ meanWaste }) => meanWaste > 0)) && {
      title: 'Waste',
      cell: ({ meanWaste }) => decimal(meanWaste, digits - 1),
    },
    any(({ meanCutOrders }) => meanCutOrders > 0) && {
      title: 'Cut',
      cell: ({ meanCutOrders }) => decimal(meanCutOrders, digits - 1),
    },
  ];
  return columns.filter((column) => column !== false);
}
