import { html } from "../dom";
import { say } from "../words/say";
import { hintAboutLength } from "./listing";
import { MOST_LINES, type View } from "./view";

export const tokens: View = {
  async draw(program) {
    const all = program.syntax.tokens;
    if (!all) return undefined;
    const spots = all.slice(0, MOST_LINES).map(({ kind, text, range }) => ({
      element: html(
        "tr",
        {},
        html("td", { class: "faint" }, `${range.start.line}:${range.start.column}`),
        html("td", { class: kind === "INVALID" ? "error" : "keyword" }, kind),
        html("td", {}, text),
      ),
      span: program.spanOf(range),
    }));
    const headings = [say("place"), say("kind"), say("text")].map((heading) => html("th", {}, heading));
    const rows = html("tbody", {}, ...spots.map(({ element }) => element));
    const content = html("div", {}, html("table", {}, html("thead", {}, html("tr", {}, ...headings)), rows));
    if (all.length > MOST_LINES) content.append(hintAboutLength());
    return { content, spots };
  },
};
