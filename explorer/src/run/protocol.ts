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
