// Asking the server to compile.
import { say, type Phrase } from "../words/say";
import type { Diagnostic, Setup } from "./json";

export type Stage = "syntax" | "core" | "remarks" | "ir" | "assembly" | "executable" | "format";

export interface Compiled {
  /** False if the program has errors. */
  isAccepted: boolean;
  output: string;
  diagnostics: Diagnostic[];
}

type Answer = { exit: number; output: string; errors: string } | { refusal: string; message: string };

const refusals: Record<string, Phrase> = { time: "time", output: "resultSize", busy: "busy" };

export const setup = (await (await fetch("setup.json")).json()) as Setup;

/** Throws an error whose message is for the user, if the server gives no result. */
export async function compile(stage: Stage, source: string, options: Record<string, string>): Promise<Compiled> {
  const body = new Blob([source]);
  if (body.size > setup.mostKibibytes * 1024) throw new Error(say("size", setup.mostKibibytes));
  let answer: Answer;
  try {
    const response = await fetch(`compile?${new URLSearchParams({ stage, ...options })}`, { method: "POST", body });
    answer = (await response.json()) as Answer;
  } catch {
    throw new Error(say("offline"));
  }
  if ("refusal" in answer) throw new Error(say(refusals[answer.refusal] ?? "failed", answer.message));
  // The formatter writes no JSON, and neither does a compiler that has run out of memory.
  const diagnostics = answer.errors.startsWith("{")
    ? (JSON.parse(answer.errors) as { diagnostics: Diagnostic[] }).diagnostics
    : [];
  if (answer.exit > 1) throw new Error(say("failed", diagnostics.at(-1)?.message ?? answer.errors));
  return { isAccepted: answer.exit === 0, output: answer.output, diagnostics };
}

export function reasonFor(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
