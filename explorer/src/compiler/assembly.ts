import type { CodeLine } from "./ir";
import type { Position } from "./json";

/** The lines of the assembly, without the directives and tables from which their places come. */
export function readAssembly(assembly: string): CodeLine[] {
  const lines: CodeLine[] = [];
  let places: Position[] = [];
  let isInDebugSection = false;
  for (const text of assembly.trimEnd().split("\n")) {
    if (/^\t\.(section|text|data|bss)\b/.test(text)) isInDebugSection = /^\t\.section\t\.debug_/.test(text);
    if (text.startsWith(".Lfunc_")) places = [];
    const place = /^\t\.loc\t\d+ (\d+) (\d+)/.exec(text);
    if (place) places = place[1] === "0" ? [] : [{ line: Number(place[1]), column: Number(place[2]) }];
    if (isInDebugSection || /^\t\.(loc|file|cfi_\w+)\b|^\.L(tmp|func_begin)\d+:/.test(text)) continue;
    const isInstruction = /^\t[a-z]/.test(text);
    lines.push({ text, places: isInstruction ? places : [] });
  }
  return lines;
}
