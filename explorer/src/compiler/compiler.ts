// All that the page asks of a compiler. connection.ts says where it finds one.
import type { Diagnostic } from "./json";

/** Each gives WebAssembly for the page to run. */
export type RunStage = "run" | "trace" | "profile";
export type Stage = "syntax" | "core" | "remarks" | "ir" | "passes" | "assembly" | "executable" | "format" | RunStage;

/** lib/Explorer/Task.cpp turns one into a command line. */
export interface Task {
  stage: Stage;
  language: string;
  /** What messages call the program. */
  name: string;
  messages: string;
  level?: string;
  target?: string;
}

export interface Compiled {
  /** False if the program has errors. */
  isAccepted: boolean;
  /** An executable is in Base64. */
  output: string;
  diagnostics: Diagnostic[];
}

/** The exit code of a command, and what it wrote. */
export interface Answer {
  exit: number;
  output: string;
  errors: string;
}

/** A way to reach a compiler: server.ts or local.ts. Without an answer it throws a `Failure`, and never waits for ever. */
export type Ask = (task: Task, source: Uint8Array<ArrayBuffer>) => Promise<Answer>;

/** local.ts gives a worker one of these, for an `Answer`; or the compiler's file, for a `WebAssembly.Module`. */
export interface LocalTask {
  module: WebAssembly.Module;
  task: Task;
  source: Uint8Array<ArrayBuffer>;
}
export type LocalReply<Result> = { result: Result } | { crash: string };

/** Where a browser keeps the files of a static site. One host may have several, each at its own address. */
export function cacheNameFor(address: string, version: string): string {
  return `setlan ${address} ${version}`;
}

/** Its message is for the user. */
export class Failure extends Error {
  constructor(
    message: string,
    /** Whether the same task may succeed later. */
    readonly isPassing = false,
  ) {
    super(message);
  }
}

export const MILLISECONDS_BEFORE_RETRY = 2000;

export function isPassing(failure: unknown): boolean {
  return failure instanceof Failure && failure.isPassing;
}

export function reasonFor(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
