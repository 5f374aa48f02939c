import { transform } from 'sucrase';
import { Client } from '../work/client.js';
import type { SandboxJobs } from '../work/sandbox.js';

/** The policy without its types. Each line keeps its number. */
function compiled(source: string): string {
  try {
    return transform(source, { transforms: ['typescript', 'imports'] }).code;
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { line: number } };
    const place = loc ? `, line ${loc.line}` : '';
    throw new Error(`policy.ts${place}: ${message.replace(/ \(\d+:\d+\)$/, '')}`, { cause: error });
  }
}

/**
 * A worker from a data URL has no origin, so it cannot open the page's storage. It also inherits
 * the page's policy, so it cannot call another host. It can import nothing offline, so the URL
 * holds the engine as well.
 */
export async function policyWorker(source: string): Promise<Client<SandboxJobs>> {
  const lines = source.split('\n').length;
  const script = [
    `function POLICY(exports, require) {${compiled(source)}`,
    `} const POLICY_LINES = ${lines};`,
    await (await fetch(BUILT.sandbox)).text(),
    '//# sourceURL=policy.js',
  ].join('\n');
  const escaped = script.replace(/[^ -~]+|[%#?]/g, encodeURIComponent);
  return new Client(
    () => new Worker(`data:text/javascript;charset=utf-8,${escaped}`),
    ({ lineno, message = 'it broke off' }) =>
      `policy.ts${lineno <= lines ? `, line ${lineno}` : ''}: ${message.replace(/^Uncaught /, '')}`,
  );
}
