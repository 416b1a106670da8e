import type { CodeLine } from "./ir";
import type { CoreStage, Position } from "./json";

/** The lines of `text`, each with the places that the same line has in `withPlaces`. */
export function readCore({ text, withPlaces }: CoreStage): CodeLine[] {
  const lines = text.trimEnd().split("\n");
  // The form with places starts with a few more lines, which name its format and its source.
  const placed = withPlaces.trimEnd().split("\n").slice(-lines.length);
  // A node that states no place has that of the node around it, which is indented less.
  const around: { indent: number; place: Position }[] = [];
  return lines.map((line, index) => {
    const code = (placed[index] ?? "").replace(/"(?:\\.|[^"\\])*"/g, "_");
    const places = [...code.matchAll(/@(\d+)\.(\d+)/g)].map((found) => ({
      line: Number(found[1]),
      column: Number(found[2]),
    }));
    const indent = code.search(/\S/);
    while ((around.at(-1)?.indent ?? -Infinity) >= indent) around.pop();
    const outer = around.at(-1);
    if (outer && !/^ *[^ @]+@/.test(code)) places.unshift(outer.place);
    if (places[0]) around.push({ indent, place: places[0] });
    return { text: line, places };
  });
}
