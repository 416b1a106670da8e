// The control-flow graph of one function of the IR.
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import { functionsIn, readIR, type Block, type CodeLine } from "../compiler/ir";
import type { Program } from "../compiler/program";
import { shorten, svg } from "../dom";
import { say } from "../words/say";
import { colored, IR_COLORS } from "./listing";
import { CHARACTER_WIDTH, picture } from "./picture";
import { hint, type Drawing, type Spot, type View } from "./view";

const MOST_BLOCKS = 400;
const MOST_ROWS = 8;
const MOST_COLUMNS = 44;
const ROW = 18;
const PADDING = 8;

/** A long block shows its start and its end, and one row for all between. */
function rowsOf({ instructions }: Block): CodeLine[] {
  if (instructions.length <= MOST_ROWS) return instructions;
  const hidden = instructions.slice(MOST_ROWS - 3, -2);
  const gap = { text: `… (${hidden.length})`, places: hidden.flatMap(({ places }) => places) };
  return [...instructions.slice(0, MOST_ROWS - 3), gap, ...instructions.slice(-2)];
}

function sizeOf(block: Block): NodeLabel {
  const texts = [block.name, ...rowsOf(block).map(({ text }) => text)];
  const columns = Math.min(Math.max(...texts.map(({ length }) => length)), MOST_COLUMNS);
  return { width: columns * CHARACTER_WIDTH + 2 * PADDING, height: texts.length * ROW + PADDING };
}

function drawBlock(program: Program, block: Block, { x = 0, y = 0, width, height }: NodeLabel, spots: Spot[]): Element {
  const box = svg(
    "g",
    { class: "block", transform: `translate(${x - width / 2},${y - height / 2})` },
    svg("rect", { class: "box", width, height, rx: 6 }),
    svg("text", { class: "heading name", x: PADDING, y: (PADDING + ROW) / 2 }, shorten(block.name, MOST_COLUMNS)),
  );
  rowsOf(block).forEach(({ text, places }, index) => {
    const pieces = colored(shorten(text, MOST_COLUMNS), IR_COLORS, (style, piece) =>
      svg("tspan", { class: style }, piece),
    );
    const element = svg(
      "g",
      { transform: `translate(0,${PADDING / 2 + (index + 1) * ROW})` },
      svg("title", {}, text),
      svg("rect", { class: "row", x: 1, width: width - 2, height: ROW }),
      svg("text", { x: PADDING, y: ROW / 2 }, ...pieces),
    );
    box.append(element);
    if (places.length > 0) spots.push({ element, spans: places.map((place) => program.pointAt(place)) });
  });
  return box;
}

/** From the first point to the last, bent towards those between. */
function curveThrough(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x},${y}`;
    if (!next) return `L${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return steps.join(" ");
}

function drawEdge({ points = [], x = 0, y = 0 }: EdgeLabel, condition: string): Element {
  return svg(
    "g",
    {},
    svg("path", { class: `edge ${condition}`, d: curveThrough(points), "marker-end": "url(#arrow)" }),
    svg("text", { class: "faint", x, y, "text-anchor": "middle" }, condition),
  );
}

function drawFunction(program: Program, blocks: Block[]): Drawing {
  if (blocks.length > MOST_BLOCKS) return hint(say("tooLargeToDraw"));
  const flow = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ nodesep: 24, ranksep: 36 });
  // Blocks go by their numbers: a name such as `constructor` would confuse the library.
  const numbers = new Map(blocks.map(({ name }, index) => [name, String(index)]));
  blocks.forEach((block, index) => {
    flow.setNode(String(index), sizeOf(block));
    const isBranch = block.instructions.at(-1)?.text.startsWith("br i1");
    block.successors.forEach((successor, position) => {
      const condition = isBranch ? String(position === 0) : "";
      const room = { width: condition.length * CHARACTER_WIDTH, height: ROW };
      flow.setEdge(String(index), numbers.get(successor) ?? "", room, condition);
    });
  });
  layout(flow);

  const spots: Spot[] = [];
  const arrow = svg(
    "marker",
    { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" },
    svg("path", { d: "M0,0 L8,4 L0,8 z" }),
  );
  const edges = flow.edges().map((edge) => drawEdge(flow.edge(edge), edge.name ?? ""));
  const boxes = blocks.map((block, index) => drawBlock(program, block, flow.node(String(index)), spots));
  const { width = 0, height = 0 } = flow.graph();
  return { content: picture(say("graph"), width, height, arrow, ...edges, ...boxes), spots };
}

export const graph: View = {
  options: ["level"],
  async draw(program, { level, part }) {
    const { isAccepted, output } = await program.compile("ir", { level });
    if (!isAccepted) return undefined;
    const functions = functionsIn(readIR(output));
    const names = [...functions.keys()];
    const shown = functions.has(part) ? part : (names[0] ?? "");
    return { ...drawFunction(program, functions.get(shown) ?? []), parts: { kind: "function", names, shown } };
  },
};
