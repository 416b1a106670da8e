// All that the page asks of a compiler. connection.ts says where it finds one.
import type { Diagnostic, Setup } from "./json";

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

export interface Compiler {
  readonly setup: Setup;
  /** Never waits for ever: without a result, it throws a `Failure`. */
  compile(task: Task, source: string): Promise<Compiled>;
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
