// What the page and the worker that runs a program say to each other.

export interface Start {
  module: Uint8Array<ArrayBuffer>;
  locale: string;
  /** All the input, or the memory through which it will come line by line. */
  input: string | SharedArrayBuffer;
}

export type Report =
  | { kind: "output" | "errors"; text: string }
  | { kind: "read" }
  | { kind: "exit"; code: number }
  | { kind: "crash"; reason: string };

/** A running program gets no messages, so a typed line reaches it through shared memory. */
export class Mailbox {
  static readonly MOST_CHARACTERS = 16384;
  private static readonly EMPTY = -1;
  /** The length of the line that waits in `bytes`; 0 for the end of the input. */
  private readonly length: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(readonly memory = new SharedArrayBuffer(4 * (Mailbox.MOST_CHARACTERS + 2))) {
    this.length = new Int32Array(memory, 0, 1);
    this.bytes = new Uint8Array(memory, 4);
  }

  put(text: string): void {
    const encoded = new TextEncoder().encode(text);
    this.bytes.set(encoded);
    Atomics.store(this.length, 0, encoded.length);
    Atomics.notify(this.length, 0);
  }

  /** Calls `ask`, and sleeps until the page has answered with `put`. */
  take(ask: () => void): Uint8Array {
    Atomics.store(this.length, 0, Mailbox.EMPTY);
    ask();
    Atomics.wait(this.length, 0, Mailbox.EMPTY);
    return this.bytes.slice(0, Atomics.load(this.length, 0));
  }
}
