import type { Call, Frame } from '../../host/remote/channel.js';
import { InputError } from '../../model/errors.js';
import { episodeSeed, type Seed } from '../../model/random.js';
import { Session } from './session.js';

/** Names an episode of each environment: its seed, and how many resets without one came after. */
interface Episodes {
  readonly seeds: readonly Seed[];
  /** For all the environments, or for each. */
  readonly episode?: number | readonly number[];
}

function seedsOf({ seeds = [], episode = 0 }: Episodes): readonly Seed[] {
  return seeds.map((seed, place) => {
    const resets = typeof episode === 'number' ? episode : episode[place];
    return resets ? episodeSeed(seed, resets) : seed;
  });
}

function ordersIn(bytes: Uint8Array = new Uint8Array()): Float64Array {
  // Copied, because the bytes of a frame start anywhere.
  return new Float64Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 3);
}

const sessions = new Map<unknown, Session>();
let opened = 0;

function sessionOf({ batch }: Call['fields']): Session {
  const session = sessions.get(batch);
  if (session) return session;
  throw new InputError(`There is no batch ${batch} of environments. Open one first.`);
}

/** The reply to a call about environments, or undefined for any other call. */
export async function serveEnvironments({
  fields,
  bytes,
}: Call): Promise<Frame<object> | undefined> {
  switch (fields.call) {
    case 'step':
      return sessionOf(fields).step(ordersIn(bytes));
    case 'reset':
      return sessionOf(fields).reset(seedsOf(fields as never));
    case 'open': {
      if (typeof fields.folder === 'string') process.chdir(fields.folder);
      const session = await Session.open(fields as never);
      sessions.set(++opened, session);
      return { fields: { result: { batch: opened, ...session.describe() } } };
    }
    case 'audit': {
      const result = sessionOf(fields).audit(
        seedsOf(fields as never),
        ordersIn(bytes),
        !!fields.ledgers,
      );
      return { fields: { result } };
    }
    case 'close':
      return { fields: { result: sessions.delete(fields.batch) } };
    default:
      return undefined;
  }
}
