// The compiler behind setlan-explore. No other file talks to the server.
import { say, type Phrase } from "../words/say";
import { Failure, type Compiled, type Compiler, type Task } from "./compiler";
import type { Diagnostic, Setup } from "./json";

type Answer = { exit: number; output: string; errors: string } | { refusal: string; message: string };

const refusals: Record<string, Phrase> = { time: "time", output: "resultSize", busy: "busy" };

/** The server answers for its files at once, however much it has to compile. */
const MILLISECONDS_FOR_A_FILE = 4000;
/** More than it lets a compilation wait and run. */
const MILLISECONDS_FOR_ANYTHING = 30_000;

/** While the answer is awaited, this checks that the server still lives. */
async function fetchJson<Result>(url: string, request: RequestInit = {}): Promise<Result> {
  const waiting = new AbortController();
  const giveUp = (): void => waiting.abort();
  const deadline = setTimeout(giveUp, MILLISECONDS_FOR_ANYTHING);
  const pulse = setInterval(() => {
    const signal = AbortSignal.timeout(MILLISECONDS_FOR_A_FILE);
    fetch("setup.json", { method: "HEAD", cache: "no-store", signal }).catch(giveUp);
  }, MILLISECONDS_FOR_A_FILE);
  try {
    return (await (await fetch(url, { ...request, signal: waiting.signal })).json()) as Result;
  } catch {
    throw new Failure(say("offline"), true);
  } finally {
    clearTimeout(deadline);
    clearInterval(pulse);
  }
}

async function compile(setup: Setup, task: Task, source: string): Promise<Compiled> {
  const body = new TextEncoder().encode(source);
  if (body.length > setup.mostKibibytes * 1024) throw new Failure(say("size", setup.mostKibibytes));
  const answer = await fetchJson<Answer>(`compile?${new URLSearchParams({ ...task })}`, { method: "POST", body });
  if ("refusal" in answer)
    throw new Failure(say(refusals[answer.refusal] ?? "failed", answer.message), answer.refusal === "busy");
  // The formatter writes no JSON, and neither does a compiler that has run out of memory.
  const diagnostics = answer.errors.startsWith("{")
    ? (JSON.parse(answer.errors) as { diagnostics: Diagnostic[] }).diagnostics
    : [];
  if (answer.exit > 1) throw new Failure(say("failed", diagnostics.at(-1)?.message ?? answer.errors));
  return { isAccepted: answer.exit === 0, output: answer.output, diagnostics };
}

export async function connectToServer(): Promise<Compiler> {
  const setup = await fetchJson<Setup>("setup.json");
  return { setup, compile: (task, source) => compile(setup, task, source) };
}
