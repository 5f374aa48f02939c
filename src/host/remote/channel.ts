import { ForecasterFailure } from '../../forecast/forecasters/contract.js';
import { messageOf } from '../../model/errors.js';

/** Two byte streams to another process. Both calls wait. `read` throws once the other has ended. */
export interface Transport {
  read(): Uint8Array;
  write(bytes: Uint8Array): void;
}

/** One message of docs/protocol.md: a JSON object, and any numbers that go with it as bytes. */
export interface Frame<Fields = Record<string, unknown>> {
  readonly fields: Fields;
  readonly bytes?: Uint8Array;
}

export type Call = Frame<{ readonly call: string } & Record<string, unknown>>;

export interface Failure {
  readonly kind: string;
  readonly message: string;
}

const HEADER = 8;
const NO_BYTES = new Uint8Array(0);

/** The reply that tells the other side of an error here. */
export function failureOf(error: unknown): Frame<{ error: Failure }> {
  const { name, stack } = error instanceof Error ? error : { name: '', stack: undefined };
  if (name === 'InputError' || name === 'AgentError') {
    return { fields: { error: { kind: name, message: messageOf(error) } } };
  }
  if (error instanceof ForecasterFailure) {
    return { fields: { error: { kind: 'AgentError', message: error.message } } };
  }
  const message = `This is a fault in Fractile. Please report it.\n${stack ?? messageOf(error)}`;
  return { fields: { error: { kind: 'EngineError', message } } };
}

/** Frames over a transport. Agents order synchronously, so everything here waits. */
export class Channel {
  private unread: Buffer = Buffer.alloc(0);

  constructor(private readonly transport: Transport) {}

  send({ fields, bytes = NO_BYTES }: Frame<object>): void {
    const text = JSON.stringify(fields);
    const length = Buffer.byteLength(text);
    const frame = Buffer.allocUnsafe(HEADER + length + bytes.length);
    frame.writeUInt32LE(length, 0);
    frame.writeUInt32LE(bytes.length, 4);
    frame.write(text, HEADER);
    frame.set(bytes, HEADER + length);
    this.transport.write(frame);
  }

  receive(): Frame {
    const header = this.take(HEADER);
    const [text, bytes] = [this.take(header.readUInt32LE(0)), this.take(header.readUInt32LE(4))];
    return { fields: JSON.parse(text.toString()), bytes };
  }

  /** Makes a call and waits for its reply. `answer` serves the calls that come back meanwhile. */
  call<Result>(call: Call, answer?: (call: Call) => unknown): { result?: Result; error?: Failure } {
    this.send(call);
    for (;;) {
      const frame = this.receive();
      if (!('call' in frame.fields)) return frame.fields;
      let reply: Frame<object>;
      try {
        reply = { fields: { result: answer?.(frame as Call) } };
      } catch (error) {
        reply = failureOf(error);
      }
      this.send(reply);
    }
  }

  private take(length: number): Buffer {
    if (this.unread.length < length) {
      const pieces: Uint8Array[] = [this.unread];
      for (let total = this.unread.length; total < length; total += pieces.at(-1)!.length) {
        pieces.push(this.transport.read());
      }
      this.unread = Buffer.concat(pieces);
    }
    const taken = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    return taken;
  }
}
