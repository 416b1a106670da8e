// Held by the worker while a file is half written, and taken by the main thread before it lets a signal end both.

const FREE = 0;
const HELD = 1;

export class Lock {
  private readonly state: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.state = new Int32Array(memory);
  }

  take(): void {
    while (Atomics.compareExchange(this.state, 0, FREE, HELD) === HELD) Atomics.wait(this.state, 0, HELD);
  }

  during(work: () => void): void {
    this.take();
    try {
      work();
    } finally {
      Atomics.store(this.state, 0, FREE);
      Atomics.notify(this.state, 0);
    }
  }
}
