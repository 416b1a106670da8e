// A link holds the work in its fragment, which a browser never sends to the server.
import lz from "lz-string";
import { workFrom, type Work } from "./work";

const PREFIX = "#1/";

export function linkTo(work: Work): string {
  return location.origin + location.pathname + PREFIX + lz.compressToEncodedURIComponent(JSON.stringify(work));
}

/** Nothing if the fragment is damaged. */
export function workInFragment(fragment: string): Work | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const packed = decodeURIComponent(fragment.slice(PREFIX.length));
    return workFrom(JSON.parse(lz.decompressFromEncodedURIComponent(packed)));
  } catch {
    return undefined;
  }
}
