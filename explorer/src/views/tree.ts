// The syntax tree, with its root on the left: a program's tree is much wider than it is deep.
import { hierarchy, tree as tidyLayout, type HierarchyPointNode } from "d3-hierarchy";
import type { TreeNode } from "../compiler/json";
import { shorten, svg } from "../dom";
import { say } from "../words/say";
import { CHARACTER_WIDTH, picture } from "./picture";
import { hint, type Spot, type View } from "./view";

const MOST_NODES = 3000;
const HEIGHT = 22;
const ROW = 28;
const GAP = 26;
const PADDING = 7;

/** Its kind, its text and its type, each with its class. */
function labelOf({ kind, text, type }: TreeNode): [string, string][] {
  return [
    ["keyword", kind],
    ["heading", text ? ` ${shorten(text, 20).replaceAll("\n", "↵")}` : ""],
    ["faint", type ? `: ${shorten(type, 20)}` : ""],
  ];
}

function widthOf(node: TreeNode): number {
  return labelOf(node).reduce((sum, [, text]) => sum + text.length * CHARACTER_WIDTH, 2 * PADDING);
}

function drawNode(node: TreeNode, x: number, y: number): SVGElement {
  return svg(
    "g",
    { transform: `translate(${x},${y})` },
    svg("rect", { class: "box", y: -HEIGHT / 2, width: widthOf(node), height: HEIGHT, rx: 6 }),
    svg("text", { x: PADDING }, ...labelOf(node).map(([style, text]) => svg("tspan", { class: style }, text))),
  );
}

export const tree: View = {
  options: [],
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
      columns[depth + 1] = Math.max(columns[depth + 1] ?? 0, (columns[depth] ?? 0) + widthOf(data) + GAP);
    const top = Math.min(...nodes.map(({ x }) => x)) - HEIGHT / 2;
    const placeOf = (node: HierarchyPointNode<TreeNode>): [number, number] => [columns[node.depth] ?? 0, node.x - top];

    const edges = root.links().map(({ source, target }) => {
      const [x1, y1] = placeOf(source);
      const [x2, y2] = placeOf(target);
      const bend = x2 - GAP / 2;
      const d = `M${x1 + widthOf(source.data)},${y1} H${x2 - GAP} C${bend},${y1} ${bend},${y2} ${x2},${y2}`;
      return svg("path", { class: "edge", d });
    });
    const spots: Spot[] = [];
    root.eachBefore((node) =>
      spots.push({ element: drawNode(node.data, ...placeOf(node)), spans: [program.spanOf(node.data.range)] }),
    );
    const width = (columns.at(-1) ?? 0) - GAP;
    const height = Math.max(...nodes.map(({ x }) => x)) - top + HEIGHT / 2;
    return { content: picture(say("tree"), width, height, ...edges, ...spots.map(({ element }) => element)), spots };
  },
};
