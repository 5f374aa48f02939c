/** Where this thread is in agents' code. Another thread reads it to tell an endless loop. */
export const HEARTBEAT = {
  /** Goes up with every call into an agent. */
  beats: 0,
  /** 0 while no agent's code runs, and otherwise 1 + the agent's place in the task. */
  agent: 1,
  /** From 1, or 0 outside an episode. */
  episode: 2,
  /** From 1, 0 while the agent is loaded or built, and −1 in its static `prepare`. */
  period: 3,
  /** As `agent`, but it stays when the agent's code ends. */
  lastAgent: 4,
  size: 5,
} as const;

export const heartbeat: { slots: Int32Array } = { slots: new Int32Array(HEARTBEAT.size) };

export function beat(period: number): void {
  const { slots } = heartbeat;
  slots[HEARTBEAT.beats]++;
  slots[HEARTBEAT.period] = period;
}

/** Says whose code runs from now on: the agent at this place in the task, or nobody's. */
export function watch(agent: number | null, episode = 0): void {
  const { slots } = heartbeat;
  slots[HEARTBEAT.agent] = agent === null ? 0 : agent + 1;
  if (agent !== null) slots[HEARTBEAT.lastAgent] = agent + 1;
  slots[HEARTBEAT.episode] = episode;
  beat(0);
}
