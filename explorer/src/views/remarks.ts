import { html } from "../dom";
import { messageWithNotes } from "../editor/problems";
import { say } from "../words/say";
import { hint, MOST_LINES, type Spot, type View } from "./view";

export const remarks: View = {
  usualLevel: "2",
  async draw(program, { level }) {
    const { isAccepted, diagnostics } = await program.compile("remarks", { level });
    if (!isAccepted) return undefined;
    const spots: Spot[] = [];
    for (const remark of diagnostics.slice(0, MOST_LINES)) {
      if (remark.severity !== "remark" || !remark.range) continue;
      const { line, column } = remark.range.start;
      const element = html(
        "li",
        {},
        html("span", { class: "place remark" }, `${line}:${column}`),
        messageWithNotes(remark),
      );
      spots.push({ element, span: program.spanOf(remark.range) });
    }
    if (spots.length === 0) return hint(say("noRemarks"));
    return { content: html("ul", { class: "messages" }, ...spots.map(({ element }) => element)), spots };
  },
};
