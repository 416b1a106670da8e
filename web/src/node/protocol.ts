// What the main thread and the worker that does a command's work say to each other.

export interface Start {
  /** The first names the command. */
  args: string[];
  environment: string[];
  /** The memory of the `Mailbox` in which the main thread answers a request. */
  mailbox: SharedArrayBuffer;
  /** The memory of a `Lock`. */
  lock: SharedArrayBuffer;
}

export type Request =
  { kind: "read" } | { kind: "write"; descriptor: number; bytes: Uint8Array } | { kind: "exit"; code: number };
