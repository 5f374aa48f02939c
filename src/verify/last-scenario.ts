import type { Scenario } from '../model/scenario.js';

/** Shared memory that holds the scenario in hand, so that it outlives a thread that hangs. */
export type Slate = Uint8Array<SharedArrayBuffer>;

export function newSlate(): Slate {
  return new Uint8Array(new SharedArrayBuffer(1 << 14));
}

export function writeSlate(slate: Slate, scenario: Scenario): void {
  const bytes = Buffer.from(JSON.stringify(scenario));
  if (bytes.length < slate.length) slate.fill(0).set(bytes);
}

export function readSlate(slate: Slate): Scenario | undefined {
  const text = Buffer.from(slate.subarray(0, slate.indexOf(0))).toString();
  return text ? JSON.parse(text) : undefined;
}
