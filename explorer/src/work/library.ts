// The user's programs. Each has a key of its own, so that saving one cannot harm another.
import { setup } from "../compiler/connection";
import { say } from "../words/say";
import { local } from "./storage";
import { fieldsOf, hasSameText, workFrom, type Work } from "./work";

const KEY = "2.program.";
const MOST_NAME_CHARACTERS = 60;

export interface Saved extends Work {
  id: string;
  /** When its text was last changed, as `Date.now` gives it. */
  changed: number;
}

/** `crypto.randomUUID` exists only over HTTPS. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((word) => word.toString(36)).join("");
}

export function find(id: string): Saved | undefined {
  const stored = local.read(KEY + id);
  const work = workFrom(stored);
  return work && { ...work, id, changed: Number(fieldsOf(stored).changed) || 0 };
}

/** Latest first. */
export function all(): Saved[] {
  return local
    .keysAfter(KEY)
    .flatMap((id) => find(id) ?? [])
    .sort((a, b) => b.changed - a.changed);
}

export function put({ id, ...fields }: Saved): void {
  local.write(KEY + id, fields, KEY + newId());
}

export function remove(id: string): void {
  local.remove(KEY + id);
}

/** Fit for a file on any system. The language gives the extension. */
function plainName(wanted: string): string {
  const name = wanted.replace(/[\p{Cc}\p{Cs}/\\:*?"<>|]/gu, "-").trim();
  const typed = setup.languages.find(({ extension }) => name.toLowerCase().endsWith(extension));
  const stem = typed ? name.slice(0, -typed.extension.length) : name;
  return [...stem].slice(0, MOST_NAME_CHARACTERS).join("") || say("unnamed");
}

function withoutNumber(name: string): string {
  return name.replace(/ \(\d+\)$/, "");
}

/** `wanted`, with a number after it if a program other than `id` has that name. */
export function freeName(wanted: string, id: string): string {
  const taken = new Set(all().flatMap((other) => (other.id === id ? [] : other.name)));
  const plain = plainName(wanted);
  let name = plain;
  for (let number = 2; taken.has(name); number++) name = `${withoutNumber(plain)} (${number})`;
  return name;
}

export function add(work: Work, id = newId(), changed = Date.now()): Saved {
  const saved = { ...work, name: freeName(work.name, id), id, changed };
  put(saved);
  return saved;
}

/** For an example, a link or a file: opening one again makes no copy, unless the first has been changed since. */
export function addOnce(work: Work): Saved {
  const name = withoutNumber(plainName(work.name));
  const same = all().find((other) => hasSameText(other, work) && withoutNumber(other.name) === name);
  if (!same) return add(work);
  const reopened = { ...same, panes: work.panes };
  put(reopened);
  return reopened;
}

export function rename(id: string, name: string): void {
  const saved = find(id);
  if (saved && name.trim()) put({ ...saved, name: freeName(name, id) });
}
