// Storage of format 1 had one program, `work`, and a list of those that it had replaced, `earlier`. Each becomes a
// named program. The old keys are only read: a tab with the old page may still be open.
import { examples } from "./examples";
import * as library from "./library";
import { local, session } from "./storage";
import { workFrom, type Work } from "./work";

/** Made from the text, by FNV-1a, so that two tabs which migrate at once make one program. */
function idOf({ language, source, input }: Work): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify([language, source, input])))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

export function migrate(): void {
  const earlier = local.read("1.earlier");
  const ofThisTab = workFrom(session.read("1.work"));
  const stored = [ofThisTab, local.read("1.work"), ...(Array.isArray(earlier) ? earlier : [])];
  const works = stored.flatMap((each) => workFrom(each) ?? []);
  const now = Date.now();
  works.forEach((work, age) => {
    // The mark outlives the program, so one that the user has deleted stays deleted.
    const id = idOf(work);
    if (local.read(`2.migrated.${id}`)) return;
    const name = examples.find(({ source }) => source === work.source)?.name ?? "";
    if (!library.find(id)) library.add({ ...work, name }, id, now - age);
    if (local.isSaved) local.write(`2.migrated.${id}`, true);
  });
  if (ofThisTab && !session.read("2.open")) session.write("2.open", idOf(ofThisTab));
}
