// The program that this tab has open. Two tabs never overwrite each other: the first to open a program holds a lease
// on it, and a change in any other tab makes a copy. (Browsers have locks, but only over HTTPS.)
import { notify } from "../dom";
import { say } from "../words/say";
import * as library from "./library";
import { local, session } from "./storage";
import { fieldsOf, hasSameText, type Work } from "./work";

/** A tab that is silent for longer is asleep, or has crashed. One in the background may run only once a minute. */
const LEASE_MILLISECONDS = 150_000;
const THIS_TAB = library.newId();
/** What this tab was called before it was loaded again. */
const FORMER_TAB = session.read("2.tab");
session.write("2.tab", THIS_TAB);

/** The one that this tab had before a reload, or else the one that any tab opened or changed last. */
export function lastOpened(): library.Saved | undefined {
  const [ofThisTab, ofAnyTab] = [session, local].map((area) => library.find(String(area.read("2.open"))));
  return ofThisTab ?? ofAnyTab ?? library.all()[0];
}

export class Desk {
  /** When the open program has got another name, or has become a copy. */
  onRename: () => void = () => {};
  private isEdited = false;
  private hasEverEdited = false;

  /** `saved` is always the program as this tab last read or wrote it. */
  constructor(public saved: library.Saved) {
    setInterval(() => this.takeLease(), LEASE_MILLISECONDS / 5);
    addEventListener("pageshow", () => this.takeLease());
    addEventListener("pagehide", () => this.giveUpLease());
    addEventListener("storage", () => this.catchUp());
    addEventListener("beforeunload", (event) => {
      if (this.hasEverEdited && !local.isSaved) event.preventDefault();
    });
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
    this.hasEverEdited ||= !hasSameText(work, this.saved);
    if (hasSameText(work, this.saved)) {
      this.saved = { ...this.saved, panes: work.panes };
      if (stored && mayWrite) library.put({ ...stored, panes: work.panes });
    } else if (mayWrite) {
      this.saved = { ...work, id: this.saved.id, name: this.saved.name, changed: Date.now() };
      this.isEdited = true;
      library.put(this.saved);
      local.write("2.open", this.saved.id);
    } else {
      // The silent tab's text is kept this once. If that tab has crashed, it must not hold the program for ever.
      if (this.hasLeaseRunOut()) local.remove(this.leaseKey);
      this.goOnWithCopy(work);
    }
  }

  /** After the library has changed: another tab may have deleted this one's work, or changed it while this slept. */
  catchUp(): void {
    const stored = library.find(this.saved.id);
    if (this.isEdited && !(stored && hasSameText(stored, this.saved))) {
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
    const { tab } = fieldsOf(local.read(this.leaseKey));
    // A duplicated tab has the same former name, and so must wait too.
    const isFree = tab === undefined || (tab === FORMER_TAB && this.hasLeaseRunOut());
    if (tab !== THIS_TAB && !isFree) return false;
    local.write(this.leaseKey, { tab: THIS_TAB, until: Date.now() + LEASE_MILLISECONDS });
    return true;
  }

  private hasLeaseRunOut(): boolean {
    return Number(fieldsOf(local.read(this.leaseKey)).until) <= Date.now();
  }

  private giveUpLease(): void {
    if (fieldsOf(local.read(this.leaseKey)).tab === THIS_TAB) local.remove(this.leaseKey);
  }
}
