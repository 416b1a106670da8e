// Core after one pass, with what that pass changed.
import { diffArrays } from "diff";
import { readCore } from "../compiler/core";
import type { CodeLine } from "../compiler/ir";
import type { CoreStage } from "../compiler/json";
import { CORE_COLORS, listing, type ListedLine } from "./listing";
import type { View } from "./view";

function changesBetween(before: CodeLine[], after: CodeLine[]): ListedLine[] {
  // A line that has only moved in or out, or has other brackets closed after it, is the same.
  const gist = ({ text }: CodeLine): string => text.trim().replace(/\)+$/, "");
  const differences = diffArrays(before.map(gist), after.map(gist), { timeout: 1000 });
  if (!differences) return after;
  const [old, current] = [[...before], [...after]];
  return differences.flatMap(({ added, removed, count }): ListedLine[] => {
    if (added) return current.splice(0, count).map((line) => ({ ...line, change: "added" }));
    if (removed) return old.splice(0, count).map((line) => ({ ...line, change: "removed" }));
    old.splice(0, count);
    return current.splice(0, count);
  });
}

export const core: View = {
  options: ["level"],
  async draw(program, { level, part }) {
    const { isAccepted, output } = await program.compile("core", { level });
    if (!isAccepted) return undefined;
    const stages = (JSON.parse(output) as { core: CoreStage[] }).core;
    const names = stages.map(({ after }) => after);
    const index = Math.max(names.indexOf(part), 0);
    const [stage, previous] = [stages[index], stages[index - 1]];
    if (!stage) return undefined;
    const lines = previous ? changesBetween(readCore(previous), readCore(stage)) : readCore(stage);
    const drawing = listing(program, lines, CORE_COLORS);
    if (previous) drawing.content.classList.add("changes");
    return { ...drawing, parts: { kind: "pass", names, shown: stage.after } };
  },
};
