// The syntax tree, with its root on the left: a program's tree is much wider than it is deep.
import { hierarchy, tree as tidyLayout, type HierarchyPointNode } from "d3-hierarchy";
import type { TreeNode } from "../compiler/json";
import type { Program } from "../compiler/program";
import { shorten, svg } from "../dom";
import { say } from "../words/say";
import { CHARACTER_WIDTH, picture } from "./picture";
import { hint, type Spot, type View } from "./view";

const MOST_NODES = 3000;
const HEIGHT = 22;
const ROW = 28;
const GAP = 26;
const PADDING = 7;
const MOST_CHARACTERS = 24;

/** A node's kind, its text and its type, each with its class. */
type Label = [string, string][];

function labelOf(program: Program, { kind, text, type, range }: TreeNode): Label {
  // The text of these two is their value. As it was written, it has its quotes and escapes.
  const written = kind === "STRING" || kind === "CHARACTER" ? program.textOf(program.spanOf(range)) : text;
  return [
    ["keyword", kind],
    ["heading", written ? ` ${written}` : ""],
    ["faint", type ? `: ${type}` : ""],
  ];
}

function shortened(label: Label): Label {
  return label.map(([style, text]) => [style, shorten(text, MOST_CHARACTERS)]);
}

function textOf(label: Label): string {
  return label.map(([, text]) => text).join("");
}

function widthOf(program: Program, node: TreeNode): number {
  return textOf(shortened(labelOf(program, node))).length * CHARACTER_WIDTH + 2 * PADDING;
}

function drawNode(program: Program, node: TreeNode, x: number, y: number): Spot {
  const label = labelOf(program, node);
  const shown = shortened(label);
  const element = svg(
    "g",
    { transform: `translate(${x},${y})` },
    svg("rect", { class: "box", y: -HEIGHT / 2, width: widthOf(program, node), height: HEIGHT, rx: 6 }),
    svg("text", { x: PADDING }, ...shown.map(([style, text]) => svg("tspan", { class: style }, text))),
  );
  return { element, span: program.spanOf(node.range), detail: textOf(shown) === textOf(label) ? "" : textOf(label) };
}

export const tree: View = {
  async draw(program) {
    if (!program.syntax.ast) return undefined;
    if (program.nodes.length > MOST_NODES) return hint(say("tooLargeToDraw"));
    const layout = tidyLayout<TreeNode>()
      .nodeSize([ROW, 0])
      .separation(() => 1);
    const root = layout(hierarchy(program.syntax.ast));
    const nodes = root.descendants();

    // The layout gives each node a row, in `x`. Each depth is a column as wide as its widest node.
    const columns = [0];
    for (const { depth, data } of nodes)
      columns[depth + 1] = Math.max(columns[depth + 1] ?? 0, (columns[depth] ?? 0) + widthOf(program, data) + GAP);
    const top = Math.min(...nodes.map(({ x }) => x)) - HEIGHT / 2;
    const placeOf = (node: HierarchyPointNode<TreeNode>): [number, number] => [columns[node.depth] ?? 0, node.x - top];

    const edges = root.links().map(({ source, target }) => {
      const [x1, y1] = placeOf(source);
      const [x2, y2] = placeOf(target);
      const bend = x2 - GAP / 2;
      const d = `M${x1 + widthOf(program, source.data)},${y1} H${x2 - GAP} C${bend},${y1} ${bend},${y2} ${x2},${y2}`;
      return svg("path", { class: "edge", d });
    });
    const spots: Spot[] = [];
    root.eachBefore((node) => spots.push(drawNode(program, node.data, ...placeOf(node))));
    const width = (columns.at(-1) ?? 0) - GAP;
    const height = Math.max(...nodes.map(({ x }) => x)) - top + HEIGHT / 2;
    return { content: picture(say("tree"), width, height, ...edges, ...spots.map(({ element }) => element)), spots };
  },
};
