// Core, IR or assembly, cut into lines.
import type { Piece } from "./json";

export interface Line {
  pieces: Piece[];
  change?: "added" | "removed";
}

export function textOf({ pieces }: Line): string {
  return pieces.map(({ text }) => text).join("");
}

export function linesOf(pieces: Piece[]): Line[] {
  const lines: Line[] = [{ pieces: [] }];
  for (const { text, range } of pieces) {
    text.split("\n").forEach((part, index) => {
      if (index > 0) lines.push({ pieces: [] });
      if (part) lines.at(-1)?.pieces.push({ text: part, range });
    });
  }
  return lines.slice(0, lines.findLastIndex((line) => line.pieces.length > 0) + 1);
}

/** Metadata, such as `, !tbaa !7`, is for LLVM's passes, and would only crowd a pane. */
export function withoutMetadata(ir: string): string {
  return ir.replace(/(,? ![\w.]+ !\d+)+(?=( \{)?$)/gm, "").replace(/^!.*\n/gm, "");
}

export function linesOfIR(pieces: Piece[]): Line[] {
  return linesOf(pieces.map(({ text, range }) => ({ text: withoutMetadata(text), range })));
}
