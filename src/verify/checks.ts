import type { PlugInKind } from '../agents/requests/plug-ins.js';
import { isInPython, runsFiles } from '../agents/requests/spec.js';
import { sum } from '../model/arithmetic.js';
import { demandModelOf } from '../model/scenario.js';
import { lengthOf } from '../sim/episodes/span.js';
import { boundFault } from './bound-check.js';
import type { CheckName } from './results.js';
import type { Played, Trial } from './trial.js';

const EPISODES = [1, 2, 3, 4];

interface Check {
  readonly claim: string;
  /** The checks that must have passed. Otherwise this one would blame the wrong cause. */
  readonly needs: readonly CheckName[];
  /** What is wrong on this scenario, if anything. An agent's own error is thrown. */
  fault(trial: Trial): Promise<string | undefined>;
}

function firstFault(faultIn: (episode: number) => string | undefined): string | undefined {
  return EPISODES.reduce<string | undefined>(
    (fault, episode) => fault ?? faultIn(episode),
    undefined,
  );
}

function difference(
  first: Played,
  second: Played,
  episode: number,
  when: string,
): string | undefined {
  const at = first.answers.findIndex((answer, index) => answer !== second.answers[index]);
  if (at < 0) return undefined;
  return `In period ${at + 1} of episode ${episode} it ${first.verb} ${first.answers[at]}, and ${second.answers[at]} ${when}.`;
}

function steadyDemands({ scenario, span }: Trial): number[][] {
  const levels = [0, demandModelOf(scenario).largest];
  return levels.map((level) => new Array<number>(lengthOf(span)).fill(level));
}

function adviceOnRandomness({ agent: { spec }, kind }: Trial): string {
  const inPython = kind === 'agent' ? 'situation.random' : "the constructor's parameter random";
  // Only a file can be loaded afresh, which tells chance from state that lingers.
  const state = runsFiles(spec) ? '' : ', and keep no state outside the instance';
  return `Draw random numbers from ${isInPython(spec) ? inPython : 'TOKENS.random'} alone${state}`;
}

const AGENT_CHECKS: Readonly<Record<CheckName, Check>> = {
  orders: {
    claim: 'Orders are whole and not negative',
    needs: [],
    async fault(trial) {
      const play = await trial.player();
      // The environment refuses any other order.
      for (let episode = 1; episode <= 20; episode++) play(episode);
      for (const demand of steadyDemands(trial)) play(1, { demand });
      return undefined;
    },
  },

  determinism: {
    claim: 'The same seed gives the same orders',
    needs: ['orders'],
    async fault(trial) {
      const [first, second] = [await trial.witness(), await trial.witness()];
      return firstFault((episode) =>
        difference(
          first(episode),
          second(episode),
          episode,
          `with the same seed again. ${adviceOnRandomness(trial)}`,
        ),
      );
    },
  },

  isolation: {
    claim: 'Nothing leaks from one episode to the next',
    needs: ['determinism'],
    async fault(trial) {
      const play = await trial.witness();
      const steady = steadyDemands(trial);
      return firstFault((episode) => {
        const before = play(episode);
        play(episode + 100, { demand: steady[episode % 2] });
        return difference(
          before,
          play(episode),
          episode,
          'when it was replayed after other episodes. Keep no state outside the instance',
        );
      });
    },
  },

  censoring: {
    claim: 'Orders do not depend on demand that was hidden',
    needs: ['isolation'],
    async fault(trial) {
      const [first, second] = [await trial.witness(), await trial.witness()];
      return firstFault((episode) => {
        const played = first(episode);
        const demand = played.ledger.map(({ demand, sales, soldOut }) => {
          if (!soldOut) return demand;
          return demand > sales ? sales : demand + episode;
        });
        return difference(
          played,
          second(episode, { demand }),
          episode,
          'when only the demand behind its sell-outs was changed',
        );
      });
    },
  },

  beliefs: {
    claim: 'Beliefs are not negative and sum to 1',
    needs: ['orders'],
    async fault(trial) {
      const play = await trial.player();
      let fault: string | undefined;
      const demands = [undefined, undefined, ...steadyDemands(trial)];
      for (const episode of EPISODES) {
        play(episode, {
          demand: demands[episode - 1],
          onOrder: ({ belief: { probabilities }, period }) => {
            if (
              Math.abs(sum(probabilities) - 1) <= 1e-9 &&
              probabilities.every((value) => value >= 0)
            )
              return;
            fault ??= `In period ${period} of episode ${episode} the belief was [${probabilities.join(', ')}].`;
          },
        });
      }
      return fault;
    },
  },

  bound: {
    claim: 'Expected cost is not below the lower bounds',
    needs: ['orders'],
    fault: boundFault,
  },
};

/** The same checks, which then compare forecasts where they would compare orders. */
const FORECASTER_CHECKS: Partial<typeof AGENT_CHECKS> = {
  beliefs: {
    claim: 'Its distributions are not negative and sum to 1',
    needs: [],
    async fault(trial) {
      const play = await trial.witness();
      // A forecast that is no distribution is refused as soon as it is read.
      for (const episode of EPISODES) play(episode);
      for (const demand of steadyDemands(trial)) play(1, { demand });
      return undefined;
    },
  },
  determinism: {
    ...AGENT_CHECKS.determinism,
    claim: 'The same seed gives the same forecasts',
    needs: ['beliefs'],
  },
  isolation: AGENT_CHECKS.isolation,
  censoring: {
    ...AGENT_CHECKS.censoring,
    claim: 'Forecasts do not depend on demand that was hidden',
  },
};

/** In the order in which they are run. */
export const CHECKS: Readonly<Record<PlugInKind, Partial<typeof AGENT_CHECKS>>> = {
  agent: AGENT_CHECKS,
  forecaster: FORECASTER_CHECKS,
};
