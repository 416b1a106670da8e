// What the browser keeps between visits.
import type { Draft } from "../compiler/json";
import { notify } from "../dom";
import { say } from "../words/say";
import { workFrom, type Work } from "./work";

type Area = "localStorage" | "sessionStorage";
const MOST_EARLIER = 20;
let hasWarned = false;

export function read(key: string, area: Area = "localStorage"): unknown {
  try {
    return JSON.parse(window[area].getItem(`setlan.1.${key}`) ?? "null");
  } catch {
    return null;
  }
}

export function write(key: string, value: unknown, area: Area = "localStorage"): void {
  try {
    window[area].setItem(`setlan.1.${key}`, JSON.stringify(value));
  } catch {
    if (!hasWarned) notify(say("cannotSave"));
    hasWarned = true;
  }
}

/** Each tab keeps its own work, and a new tab starts with the latest of any. */
export function savedWork(): Work | undefined {
  return workFrom(read("work", "sessionStorage")) ?? workFrom(read("work"));
}

let savedLast = savedWork();

export function saveWork(work: Work): void {
  // If another tab has saved since, its work must outlive it too.
  const other = workFrom(read("work"));
  if (other && other.source !== savedLast?.source) setAside(other);
  savedLast = work;
  write("work", work, "sessionStorage");
  write("work", work);
}

/** Programs that something else took the place of, latest first. */
export function earlierDrafts(): Draft[] {
  const stored = read("earlier");
  return Array.isArray(stored) ? stored.flatMap((each) => workFrom(each) ?? []) : [];
}

export function setAside({ language, source }: Draft): void {
  if (!source.trim() || EXAMPLES.some((example) => example.source === source)) return;
  const others = earlierDrafts().filter((draft) => draft.source !== source);
  write("earlier", [{ language, source }, ...others].slice(0, MOST_EARLIER));
}
