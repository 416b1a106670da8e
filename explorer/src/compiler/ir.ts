// Reading LLVM IR as text, just far enough to know each line's place and each function's blocks.
import type { Position } from "./json";

export interface CodeLine {
  text: string;
  /** The places in the source that it was made for. */
  places: Position[];
}

export interface Block {
  name: string;
  instructions: CodeLine[];
  successors: string[];
}

const NAME = String.raw`(?:"[^"]*"|[-\w$.]+)`;

/** The lines of the IR, without the metadata from which their places come. */
export function readIR(ir: string): CodeLine[] {
  const places = new Map<string | undefined, Position>();
  for (const [, id, line, column] of ir.matchAll(/^(!\d+) = (?:distinct )?!DILocation\(line: (\d+), column: (\d+)/gm))
    places.set(id, { line: Number(line), column: Number(column) });
  return ir
    .replace(/^!.*\n/gm, "")
    .trimEnd()
    .split("\n")
    .map((text) => {
      if (text.startsWith("define")) return { text: text.replace(/( ![\w.]+ !\d+)+ \{$/, " {"), places: [] };
      const metadata = /^ +[^ ;]/.test(text) ? (/(, ![\w.]+ !\d+)+$/.exec(text)?.[0] ?? "") : "";
      const place = places.get(/!dbg (!\d+)/.exec(metadata)?.[1]);
      return { text: text.slice(0, text.length - metadata.length), places: place ? [place] : [] };
    });
}

/** The blocks of each function that is defined, by its name. */
export function functionsIn(lines: CodeLine[]): Map<string, Block[]> {
  const functions = new Map<string, Block[]>();
  let blocks: Block[] | undefined;
  for (const { text, places } of lines) {
    const defined = new RegExp(`^define [^@]*@(${NAME})`).exec(text)?.[1];
    const label = new RegExp(`^(${NAME}):`).exec(text)?.[1];
    if (defined) {
      blocks = [];
      functions.set(defined, blocks);
    } else if (text === "}") {
      blocks = undefined;
    } else if (blocks && label) {
      blocks.push({ name: label, instructions: [], successors: [] });
    } else if (blocks && /^ +[^ ;]/.test(text)) {
      // A function's first block may have no label.
      if (blocks.length === 0) blocks.push({ name: "entry", instructions: [], successors: [] });
      const block = blocks.at(-1);
      block?.instructions.push({ text: text.slice(2), places });
      block?.successors.push(...(text.match(new RegExp(`(?<=label %)${NAME}`, "g")) ?? []));
    }
  }
  return functions;
}
