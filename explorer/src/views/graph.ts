// The control-flow graph of one function of the IR.
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Block, Listing } from "../compiler/json";
import { withoutMetadata } from "../compiler/lines";
import { contains, isSame, type Program, type Span, type Subject } from "../compiler/program";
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

type Row = Omit<Spot, "element"> & { text: string };

function spansOf(program: Program, instructions: Block["instructions"]): Span[] {
  return instructions.flatMap(({ range }) => (range ? program.spanOf(range) : []));
}

/** A long block shows its start and its end, and one row for all between, which unfolds it. */
function rowsOf(program: Program, { name, instructions }: Block, isUnfolded: boolean): Row[] {
  const rows = instructions.map(({ text, range }): Row => {
    const whole = withoutMetadata(text).replace(/\n */g, " ");
    const shown = isUnfolded ? whole : shorten(whole, MOST_COLUMNS);
    return { text: shown, span: range && program.spanOf(range), detail: shown === whole ? "" : whole };
  });
  if (rows.length <= MOST_ROWS) return rows;
  const [start, end] = [MOST_ROWS - 3, rows.length - 2];
  if (isUnfolded) return rows.toSpliced(start, 0, { text: `▾ ${say("fold")}`, folds: name });
  const others = spansOf(program, instructions.slice(start, end));
  return rows.toSpliced(start, end - start, { text: `▸ ${say("unfold", end - start)}`, folds: name, others });
}

function sizeOf(name: string, rows: Row[]): NodeLabel {
  const columns = rows.reduce((most, { text }) => Math.max(most, text.length), name.length);
  return { width: columns * CHARACTER_WIDTH + 2 * PADDING, height: (rows.length + 1) * ROW + PADDING };
}

function drawBlock(name: string, rows: Row[], { x = 0, y = 0, width, height }: NodeLabel, spots: Spot[]): Element {
  const box = svg(
    "g",
    { class: "block", transform: `translate(${x - width / 2},${y - height / 2})` },
    svg("rect", { class: "box", width, height, rx: 6 }),
    svg("text", { class: "heading name", x: PADDING, y: (PADDING + ROW) / 2 }, name),
  );
  rows.forEach(({ text, ...spot }, index) => {
    const isFold = spot.folds !== undefined;
    const pieces = isFold ? [text] : colored(text, IR_COLORS, (style, piece) => svg("tspan", { class: style }, piece));
    const element = svg(
      "g",
      { class: isFold ? "fold" : "", transform: `translate(0,${PADDING / 2 + (index + 1) * ROW})` },
      svg("rect", { class: "row", x: 1, width: width - 2, height: ROW }),
      svg("text", { x: PADDING, y: ROW / 2 }, ...pieces),
    );
    box.append(element);
    spots.push({ element, ...spot });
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

function drawFunction(program: Program, blocks: Block[], unfolded: ReadonlySet<string>): Drawing {
  if (blocks.length > MOST_BLOCKS) return hint(say("tooLargeToDraw"));
  const flow = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ nodesep: 24, ranksep: 36 });
  const nodes = blocks.map((block) => ({ ...block, rows: rowsOf(program, block, unfolded.has(block.name)) }));
  nodes.forEach(({ name, rows, successors }, index) => {
    flow.setNode(String(index), sizeOf(name, rows));
    for (const { block, when = "" } of successors)
      flow.setEdge(String(index), String(block), { width: when.length * CHARACTER_WIDTH, height: ROW }, when);
  });
  layout(flow);

  const spots: Spot[] = [];
  const arrow = svg(
    "marker",
    { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" },
    svg("path", { d: "M0,0 L8,4 L0,8 z" }),
  );
  const edges = flow.edges().map((edge) => drawEdge(flow.edge(edge), edge.name ?? ""));
  const boxes = nodes.map(({ name, rows }, index) => drawBlock(name, rows, flow.node(String(index)), spots));
  const { width = 0, height = 0 } = flow.graph();
  return { content: picture(say("graph"), width, height, arrow, ...edges, ...boxes), spots };
}

/** Of these functions, the first with code of the subject itself; else of its parts; else of what is around it. */
function functionWith({ span, around }: Subject, functions: { name: string; spans: Span[] }[]): string | undefined {
  const tests = [
    (code: Span) => isSame(code, span),
    (code: Span) => contains(span, code),
    ...around.map((outer) => (code: Span) => isSame(code, outer)),
  ];
  for (const test of tests) {
    const found = functions.find(({ spans }) => spans.some(test));
    if (found) return found.name;
  }
  return undefined;
}

export const graph: View = {
  usualLevel: "0",
  async draw(program, { level, part, unfolded }) {
    const functions = (await program.dump<Listing>("ir", { level }))?.functions.map(({ name, blocks }) => {
      const instructions = blocks.flatMap((block) => block.instructions);
      return { name, blocks, spans: spansOf(program, instructions) };
    });
    // IR puts some names in quotes, and stored panes may have those.
    const shown = functions?.find(({ name }) => part === name || part === `"${name}"`) ?? functions?.[0];
    if (!functions || !shown) return undefined;
    const choices = functions.map(({ name }) => ({ value: name, title: `@${name}` }));
    return {
      ...drawFunction(program, shown.blocks, unfolded),
      menus: [{ kind: "function", choices, chosen: shown.name }],
      partWith(subject) {
        const name = functionWith(subject, [shown, ...functions]);
        return name === shown.name ? undefined : name;
      },
    };
  },
};
