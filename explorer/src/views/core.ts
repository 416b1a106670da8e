// Core after one pass, with what that pass changed.
import type { CoreStage } from "../compiler/json";
import { linesOf } from "../compiler/lines";
import { say } from "../words/say";
import { changesBetween } from "./changes";
import { CORE_COLORS, listing } from "./listing";
import type { View } from "./view";

/**
 * A line is the same if it has only moved in or out, or has other brackets closed after it. And one more
 * temporary, or one more variable called `x`, renumbers all the later ones: `%7`, `x.2`.
 */
function gistOf(text: string): string {
  return text
    .trim()
    .replace(/\)+$/, "")
    .replace(/("(?:\\.|[^"\\])*")|(?<=%)\d+|(?<=[A-Za-z_']\w*)\.\d+/g, "$1");
}

export const core: View = {
  usualLevel: "2",
  async draw(program, { level, part }) {
    const stages = (await program.dump<{ core: CoreStage[] }>("core", { level }))?.core ?? [];
    const index = Math.max(
      stages.findIndex(({ after }) => after === part),
      0,
    );
    const [stage, previous] = [stages[index], stages[index - 1]];
    if (!stage) return undefined;
    const lines = linesOf(stage.pieces);
    const shown = previous ? changesBetween(linesOf(previous.pieces), lines, gistOf) : lines;
    const choices = stages.map(({ after }) => ({ value: after, title: say("afterPass", after) }));
    return {
      ...listing(program, shown, CORE_COLORS, "pieces"),
      menus: [{ kind: "pass", choices, chosen: stage.after }],
    };
  },
};
