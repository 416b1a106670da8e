// What the browser keeps between visits. docs/explorer.md lists the keys.
import { byId } from "../dom";

const PREFIX = "setlan.";

interface Unsaved {
  text: string;
  /** What the storage held when it first refused. */
  replaces: string | null;
  spareKey: string;
}

class Area {
  /** What the browser has refused to keep. It lasts as long as the page, and is offered again. */
  private readonly unsaved = new Map<string, Unsaved>();

  /** Even to look at a storage may throw, if the user has forbidden it. */
  constructor(private readonly name: "localStorage" | "sessionStorage") {}

  read(key: string): unknown {
    try {
      return JSON.parse(this.unsaved.get(key)?.text ?? this.stored(key) ?? "null");
    } catch {
      return null;
    }
  }

  /** If the value has to wait, and another tab writes `key` meanwhile, it goes under `spareKey`. */
  write(key: string, value: unknown, spareKey = key): void {
    const { replaces } = this.unsaved.get(key) ?? { replaces: this.stored(key) };
    this.unsaved.set(key, { text: JSON.stringify(value), replaces, spareKey });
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

  private stored(key: string): string | null {
    try {
      return window[this.name].getItem(PREFIX + key);
    } catch {
      return null;
    }
  }

  private flush(): void {
    for (const [key, { text, replaces, spareKey }] of this.unsaved) {
      const freeKey = this.stored(key) === replaces ? key : spareKey;
      if (this.attempt((storage) => storage.setItem(PREFIX + freeKey, text))) this.unsaved.delete(key);
    }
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
