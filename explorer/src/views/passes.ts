// One function's IR after one of LLVM's passes, with what that pass changed.
import type { PassHistory } from "../compiler/json";
import { withoutMetadata, type Line } from "../compiler/lines";
import { say } from "../words/say";
import { changesBetween } from "./changes";
import { IR_COLORS, listing } from "./listing";
import { hint, type Menu, type View } from "./view";

/** Values, blocks and attributes that have no names are numbered afresh after each pass. */
function gistOf(text: string): string {
  return withoutMetadata(text)
    .replace(/;.*|[%#!]\d+|^\d+:/g, "")
    .trim();
}

/** The stages of each function that has code of the program's own, but for those in which nothing can be seen. */
function stagesByFunction({ stages, lines }: PassHistory): Map<string, PassHistory["stages"]> {
  const gists = lines.map(({ text }) => gistOf(text));
  const looksOf = (indexes: number[] = []): string => indexes.map((index) => gists[index]).join("\n");
  const functions = new Map<string, PassHistory["stages"]>();
  for (const stage of stages) {
    const earlier = functions.get(stage.function) ?? [];
    if (looksOf(earlier.at(-1)?.lines) !== looksOf(stage.lines)) functions.set(stage.function, [...earlier, stage]);
  }
  return new Map([...functions].filter(([, [first]]) => first?.lines.some((index) => lines[index]?.range)));
}

export const passes: View = {
  usualLevel: "2",
  async draw(program, { level, part }) {
    if (level === "0") return hint(say("noPasses"));
    const history = (await program.dump<{ llvm: PassHistory }>("passes", { level }))?.llvm;
    if (!history) return undefined;
    const functions = stagesByFunction(history);
    // A part is the function's name and the number of its stage: `main/3`.
    const [wanted = "", number] = part.split("/");
    const name = functions.has(wanted) ? wanted : ([...functions.keys()][0] ?? "");
    const stages = functions.get(name) ?? [];
    const index = Math.max(Math.min(Number(number) || 0, stages.length - 1), 0);

    const linesAt = (stage: number): Line[] =>
      (stages[stage]?.lines ?? [])
        .flatMap((line) => history.lines[line] ?? [])
        .map(({ text, range }) => ({ pieces: [{ text: withoutMetadata(text), range }] }));
    const shown = index === 0 ? linesAt(0) : changesBetween(linesAt(index - 1), linesAt(index), gistOf);
    const names = [...functions.keys()].map((each) => ({ value: `${each}/0`, title: `@${each}` }));
    const steps = stages.map(({ after }, stage) => ({ value: `${name}/${stage}`, title: `${stage}. ${after}` }));
    const menus: Menu[] = [
      { kind: "function", choices: names, chosen: `${name}/0` },
      { kind: "pass", choices: steps, chosen: `${name}/${index}` },
    ];
    return { ...listing(program, shown, IR_COLORS, "lines"), menus };
  },
};
