// What the page and the worker that runs a program say to each other.
import type { RunStage } from "../compiler/compiler";
import type { RunEvent } from "./events";

export interface Start {
  stage: RunStage;
  module: Uint8Array<ArrayBuffer>;
  locale: string;
  /** The input so far, in the parts in which the program got it. An empty part ends it. */
  input: Uint8Array[];
  /** Whether the program has run before with all but the last part. It then does the same again, in silence. */
  isReplay: boolean;
  /** The memory of a `Mailbox`. Without one, a program that needs more input reports that, and is abandoned. */
  mailbox?: SharedArrayBuffer;
}

export interface Written {
  stream: "output" | "errors";
  text: string;
}

/** The worker's first message. */
export const LOADED = "loaded";

export type Report =
  | { kind: "wrote"; pieces: Written[] }
  | { kind: "events"; events: RunEvent[] }
  | { kind: "read" }
  | { kind: "limit" }
  | { kind: "exit"; code: number }
  | { kind: "crash"; reason: string };

/** Thrown through a program to leave it where it is, once the reason is reported. */
export class Abandoned extends Error {}

/** The page keeps this much of the end of the output. */
export const MOST_CHARACTERS = 60_000;

/** A running program gets no messages, so typed input reaches it through shared memory. */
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

  /** Calls `ask`, and sleeps until the page has answered with `put`. */
  take(ask: () => void): Uint8Array {
    Atomics.store(this.length, 0, Mailbox.EMPTY);
    ask();
    Atomics.wait(this.length, 0, Mailbox.EMPTY);
    return this.bytes.slice(0, Atomics.load(this.length, 0));
  }
}
