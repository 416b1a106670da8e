// The compiler that this page uses. Nothing else starts until its setup has come.
import { notify } from "../dom";
import { say } from "../words/say";
import { Failure, isPassing, MILLISECONDS_BEFORE_RETRY, reasonFor, type Compiled, type Task } from "./compiler";
import type { Diagnostic, Setup } from "./json";
import { askLocally } from "./local";
import { askServer, fetchSetup } from "./server";

async function connect(): Promise<Setup> {
  for (;;) {
    try {
      const connected = await fetchSetup();
      notify("");
      return connected;
    } catch (failure) {
      notify(reasonFor(failure));
      if (!isPassing(failure)) throw failure;
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BEFORE_RETRY));
    }
  }
}

export const setup = await connect();
const ask = setup.module ? askLocally(setup.module) : askServer;

/** Without a result, it throws a `Failure`. */
export async function compile(task: Task, source: string): Promise<Compiled> {
  const bytes = new TextEncoder().encode(source);
  if (bytes.length > setup.mostKibibytes * 1024) throw new Failure(say("size", setup.mostKibibytes));
  const { exit, output, errors } = await ask(task, bytes);
  // The formatter writes no JSON, and neither does a compiler that has run out of memory or stack.
  const diagnostics = errors.startsWith("{") ? (JSON.parse(errors) as { diagnostics: Diagnostic[] }).diagnostics : [];
  if (exit > 1) throw new Failure(say("failed", diagnostics.at(-1)?.message ?? errors.replace(/^error: /, "")));
  return { isAccepted: exit === 0, output, diagnostics };
}

export function extensionOf(language: string): string {
  return setup.languages.find(({ name }) => name === language)?.extension ?? "";
}
