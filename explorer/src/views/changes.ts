// What a pass changed.
import { diffArrays } from "diff";
import { textOf, type Line } from "../compiler/lines";

/** Both versions in one. `gistOf` leaves out of a line what would make it differ for no good reason. */
export function changesBetween(before: Line[], after: Line[], gistOf: (text: string) => string): Line[] {
  const gists = (lines: Line[]): string[] => lines.map((line) => gistOf(textOf(line)));
  const differences = diffArrays(gists(before), gists(after), { timeout: 1000 }) ?? [
    { removed: true, added: false, count: before.length },
    { removed: false, added: true, count: after.length },
  ];
  const [old, current] = [[...before], [...after]];
  return differences.flatMap(({ added, removed, count }): Line[] => {
    if (added) return current.splice(0, count).map((line) => ({ ...line, change: "added" }));
    if (removed) return old.splice(0, count).map((line) => ({ ...line, change: "removed" }));
    old.splice(0, count);
    return current.splice(0, count);
  });
}
