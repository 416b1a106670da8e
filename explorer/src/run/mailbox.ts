// A running program gets no messages, so typed input reaches its worker through shared memory.

export class Mailbox {
  static readonly MOST_BYTES = 1 << 16;
  private static readonly EMPTY = -1;
  /** The length of the part that waits in `bytes`. */
  private readonly length: Int32Array;
  private readonly bytes: Uint8Array;

  /** Browsers share memory only with pages from this machine or from HTTPS, and some not even then. */
  static isPossible(): boolean {
    return crossOriginIsolated && typeof SharedArrayBuffer !== "undefined";
  }

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT + Mailbox.MOST_BYTES)) {
    this.length = new Int32Array(memory, 0, 1);
    this.bytes = new Uint8Array(memory, Int32Array.BYTES_PER_ELEMENT);
  }

  put(part: Uint8Array): void {
    this.bytes.set(part);
    Atomics.store(this.length, 0, part.length);
    Atomics.notify(this.length, 0);
  }

  /** Calls `ask`, and sleeps until the other thread has answered with `put`. */
  take(ask: () => void): Uint8Array {
    Atomics.store(this.length, 0, Mailbox.EMPTY);
    ask();
    Atomics.wait(this.length, 0, Mailbox.EMPTY);
    return this.bytes.slice(0, Atomics.load(this.length, 0));
  }
}
