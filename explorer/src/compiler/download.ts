// Fetches the static site's compiler, shows how far that has come, and has the site kept for use offline.
import { byId } from "../dom";
import { say } from "../words/say";
import { cacheNameFor, Failure } from "./compiler";
import type { ModuleFile } from "./json";

const MILLISECONDS_OF_SILENCE = 30_000;

/** The browser's cache may hold what was wrong with the last try. */
let cache: RequestCache = "default";

export async function download(file: ModuleFile): Promise<Blob> {
  const progress = byId<HTMLProgressElement>("progress");
  const waiting = new AbortController();
  const giveUpLater = (): number => window.setTimeout(() => waiting.abort(), MILLISECONDS_OF_SILENCE);
  let deadline = giveUpLater();
  try {
    const { ok, body } = await fetch(file.path, { cache, signal: waiting.signal });
    if (!ok || !body) throw new Error();
    Object.assign(progress, { max: file.bytes, value: 0 });
    byId("loading").hidden = false;
    const parts: Uint8Array<ArrayBuffer>[] = [];
    const reader = body.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      parts.push(next.value);
      progress.value += next.value.length;
      clearTimeout(deadline);
      deadline = giveUpLater();
    }
    const whole = new Blob(parts);
    if (whole.size !== file.bytes) throw new Error();
    return whole;
  } catch {
    cache = "reload";
    throw new Failure(say("cannotLoad"), true);
  } finally {
    clearTimeout(deadline);
    byId("loading").hidden = true;
  }
}

/** Browsers allow this only over HTTPS, or from this machine. web/src/site/offline.ts does the rest. */
export async function keepForOffline(file: ModuleFile, packed: Blob): Promise<void> {
  const kept = await caches.open(cacheNameFor(new URL(".", location.href).href, file.siteVersion));
  if (!(await kept.match(file.path))) await kept.put(file.path, new Response(packed));
  await navigator.serviceWorker.register("offline.js");
}
