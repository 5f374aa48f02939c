/** Whatever went wrong in an agent's code or order. Period 0 is while it was built. */
export class AgentFailure extends Error {
  constructor(
    cause: unknown,
    readonly period: number,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Whether the container itself threw this, and not an agent's code. */
export function isInjectionError(error: unknown): boolean {
  const marks = error instanceof Error ? Object.getOwnPropertySymbols(error) : [];
  return marks.some(({ description }) => description?.startsWith('@inversifyjs/'));
}
