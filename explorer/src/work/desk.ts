// The program that this tab has open. Two tabs never overwrite each other: the first to open a program holds a lease
// on it, and a change in any other tab makes a copy. (Browsers have locks, but only over HTTPS.)
import { notify } from "../dom";
import { say } from "../words/say";
import * as library from "./library";
import { local, session } from "./storage";
import { fieldsOf, hasSameText, type Work } from "./work";

/** A tab that has crashed frees its program after this. One in the background may run only once a minute. */
const LEASE_MILLISECONDS = 150_000;
const THIS_TAB = library.newId();

/** The one that this tab had before a reload, or else the one that any tab opened or changed last. */
export function lastOpened(): library.Saved | undefined {
  const [ofThisTab, ofAnyTab] = [session, local].map((area) => library.find(String(area.read("2.open"))));
  return ofThisTab ?? ofAnyTab ?? library.all()[0];
}

export class Desk {
  /** When the open program has got another name, or has become a copy. */
  onRename: () => void = () => {};
  private isEdited = false;

  /** `saved` is always the program as this tab last read or wrote it. */
  constructor(public saved: library.Saved) {
    setInterval(() => this.takeLease(), LEASE_MILLISECONDS / 5);
    addEventListener("pageshow", () => this.takeLease());
    addEventListener("pagehide", () => this.giveUpLease());
    addEventListener("storage", () => this.catchUp());
  }

  open(saved: library.Saved): void {
    this.giveUpLease();
    this.saved = saved;
    this.isEdited = false;
    this.takeLease();
    for (const area of [session, local]) area.write("2.open", saved.id);
  }

  save(work: Work): void {
    const stored = library.find(this.saved.id);
    const mayWrite = (!stored || hasSameText(stored, this.saved)) && this.takeLease();
    if (hasSameText(work, this.saved)) {
      this.saved = { ...this.saved, panes: work.panes };
      if (stored && mayWrite) library.put({ ...stored, panes: work.panes });
    } else if (mayWrite) {
      this.saved = { ...work, id: this.saved.id, name: this.saved.name, changed: Date.now() };
      this.isEdited = true;
      library.put(this.saved);
      local.write("2.open", this.saved.id);
    } else {
      this.goOnWithCopy(work);
    }
  }

  /** After the library has changed. Another tab can have overwritten this one's work only if this slept for long. */
  catchUp(): void {
    const stored = library.find(this.saved.id);
    if (stored && this.isEdited && !hasSameText(stored, this.saved)) {
      this.goOnWithCopy(this.saved);
    } else if (stored && stored.name !== this.saved.name) {
      this.saved = { ...this.saved, name: stored.name };
      this.onRename();
    }
  }

  private goOnWithCopy(work: Work): void {
    this.open(library.add(work));
    this.isEdited = true;
    notify(say("copyMade", this.saved.name));
    this.onRename();
  }

  private get leaseKey(): string {
    return `2.lease.${this.saved.id}`;
  }

  /** Also renews it. False if another tab has it. */
  private takeLease(): boolean {
    const { tab, until } = fieldsOf(local.read(this.leaseKey));
    if (tab !== THIS_TAB && Number(until) > Date.now()) return false;
    local.write(this.leaseKey, { tab: THIS_TAB, until: Date.now() + LEASE_MILLISECONDS });
    return true;
  }

  private giveUpLease(): void {
    if (fieldsOf(local.read(this.leaseKey)).tab === THIS_TAB) local.remove(this.leaseKey);
  }
}
