// The compiler behind setlan-explore.
import { say, type Phrase } from "../words/say";
import { Failure, type Answer, type Ask } from "./compiler";
import type { Setup } from "./json";

interface Refusal {
  refusal: string;
  message: string;
}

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

export const askServer: Ask = async (task, body) => {
  const query = new URLSearchParams({ ...task });
  const answer = await fetchJson<Answer | Refusal>(`compile?${query}`, { method: "POST", body });
  if ("refusal" in answer)
    throw new Failure(say(refusals[answer.refusal] ?? "failed", answer.message), answer.refusal === "busy");
  return answer;
};

/** A static site has this file too. */
export function fetchSetup(): Promise<Setup> {
  return fetchJson<Setup>("setup.json");
}
