// What the browser keeps between visits. docs/explorer.md lists the keys.
import { byId } from "../dom";

const PREFIX = "setlan.";

class Area {
  /** What the browser has refused to keep. It lasts as long as the page, and is offered again. */
  private readonly unsaved = new Map<string, string>();

  /** Even to look at a storage may throw, if the user has forbidden it. */
  constructor(private readonly name: "localStorage" | "sessionStorage") {}

  read(key: string): unknown {
    try {
      return JSON.parse(this.unsaved.get(key) ?? window[this.name].getItem(PREFIX + key) ?? "null");
    } catch {
      return null;
    }
  }

  write(key: string, value: unknown): void {
    this.unsaved.set(key, JSON.stringify(value));
    this.flush();
  }

  remove(key: string): void {
    this.unsaved.delete(key);
    this.attempt((storage) => storage.removeItem(PREFIX + key));
    this.flush();
  }

  /** The rest of each key that starts with `start`. */
  keysAfter(start: string): string[] {
    const keys = new Set([...this.unsaved.keys()].map((key) => PREFIX + key));
    this.attempt((storage) => Object.keys(storage).forEach((key) => keys.add(key)));
    return [...keys].filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice((PREFIX + start).length));
  }

  get isSaved(): boolean {
    return this.unsaved.size === 0;
  }

  private flush(): void {
    for (const [key, text] of this.unsaved)
      if (this.attempt((storage) => storage.setItem(PREFIX + key, text))) this.unsaved.delete(key);
    if (this.name === "localStorage") byId("unsaved").hidden = this.isSaved;
  }

  private attempt(use: (storage: Storage) => void): boolean {
    try {
      use(window[this.name]);
      return true;
    } catch {
      return false;
    }
  }
}

/** Of all tabs, and of this one. */
export const local = new Area("localStorage");
export const session = new Area("sessionStorage");
