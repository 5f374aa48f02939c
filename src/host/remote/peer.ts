import type { AgentOptions } from '../../agents/contract.js';
import type { Observation } from '../../env/records.js';
import { InputError } from '../../model/errors.js';
import type { Order } from '../../model/orders.js';
import type { Random } from '../../model/random.js';
import type { Situation } from '../../model/situation.js';
import { beat } from '../../agents/requests/heartbeat.js';
import type { Call, Channel } from './channel.js';
import { SituationWriter, type Background } from './situations.js';

const LARGEST_BATCH = 2048;

/** One episode's agent on the other side. */
export interface RemotePlayer {
  /** The number that the other side gave its agent. */
  readonly agent: number;
  readonly options: AgentOptions;
  /** Of its random numbers. */
  readonly seed: number;
  /** For an agent with memory: which of its copies plays, and what it has not been told yet. */
  readonly copy?: number;
  readonly observations?: readonly Observation[];
}

type Units = number | string;
/** An order, or the regular and the rush order. */
type Answer = Units | [Units, Units];

export function seedFrom(random: Random): number {
  return Math.floor(random() * 2 ** 48);
}

/** What is no number comes as text, to be shown when the order is refused. */
function unitsOf(answer: Units): number {
  return typeof answer === 'number'
    ? answer
    : ({ [Symbol.toStringTag]: 'Text', toString: () => answer } as never);
}

function orderOf(answer: Answer): Order {
  return Array.isArray(answer)
    ? { order: unitsOf(answer[0]), rush: unitsOf(answer[1]) }
    : unitsOf(answer);
}

/** The process, in another language, in which some agents live. */
export class Peer {
  private readonly writer = new SituationWriter();
  private copies = 0;
  private finished: number[] = [];

  constructor(private readonly channel: Channel) {}

  call<Result>(call: Call): Result {
    const { result, error } = this.channel.call<Result>(call, (asked) => this.writer.answer(asked));
    if (!error) return result!;
    throw new (error.kind === 'InputError' ? InputError : Error)(error.message);
  }

  newCopy(): number {
    return ++this.copies;
  }

  /** The other side hears of it with the next call. */
  release(copy: number): void {
    this.finished.push(copy);
  }

  order(player: RemotePlayer, situations: readonly Situation[], background: Background): Order[] {
    const orders: Order[] = [];
    // A slow agent answers only the first few, so that it is not taken for an endless loop.
    while (orders.length < situations.length) {
      if (this.writer.isFull) this.writer.forget(this.call({ fields: { call: 'forget' } }));
      const asked = situations.slice(orders.length, orders.length + LARGEST_BATCH);
      const fields = {
        call: 'order',
        ...player,
        ...this.writer.write(asked, background),
        finished: this.finished,
      };
      this.finished = [];
      if (orders.length > 0) beat(asked[0].period);
      orders.push(...this.call<Answer[]>({ fields }).map(orderOf));
    }
    return orders;
  }

  forecast(question: object): unknown {
    return this.call({
      fields: { call: 'forecast', ...question, finished: this.finished.splice(0) },
    });
  }

  /** `rows` holds one observation of `size` numbers after another. */
  act(agent: number, rows: Float32Array, size: number): Order[] {
    const fields = { call: 'act', agent, size };
    return this.call<Answer[]>({ fields, bytes: new Uint8Array(rows.buffer) }).map(orderOf);
  }
}
