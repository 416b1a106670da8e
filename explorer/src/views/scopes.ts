import type { Scope } from "../compiler/json";
import type { Program, Span } from "../compiler/program";
import { html } from "../dom";
import { say } from "../words/say";
import { hint, type Spot, type View } from "./view";

/** Where each name is used, by the offset of its declaration. */
function usesIn(program: Program): Map<number, Span[]> {
  const uses = new Map<number, Span[]>();
  for (const { declaration, range } of program.nodes) {
    if (!declaration) continue;
    const declared = program.offsetOf(declaration.start);
    if (!uses.has(declared)) uses.set(declared, []);
    uses.get(declared)?.push(program.spanOf(range));
  }
  return uses;
}

export const scopes: View = {
  async draw(program) {
    if (!program.syntax.symbols) return undefined;
    const uses = usesIn(program);
    const spots: Spot[] = [];

    /** A scope that declares nothing gets no box. */
    function boxesFor(scope: Scope, depth: number): HTMLElement[] {
      if (scope.symbols.length === 0) return scope.scopes.flatMap((inner) => boxesFor(inner, depth));
      const title = say(depth === 0 ? "outermostScope" : "innerScope", depth);
      const box = html("div", { class: "scope" }, html("div", { class: "faint" }, title));
      for (const { kind, name, type, range } of scope.symbols) {
        const parts = [
          html("b", {}, name),
          html("span", { class: "keyword" }, type),
          html("span", { class: "faint" }, kind),
        ];
        const element = html("div", { class: "symbol" }, ...parts);
        const declared = program.spanOf(range);
        spots.push({ element, span: declared, others: uses.get(declared.from) });
        box.append(element);
      }
      box.append(...scope.scopes.flatMap((inner) => boxesFor(inner, depth + 1)));
      return [box];
    }

    const content = html("div", {}, ...boxesFor(program.syntax.symbols, 0));
    return spots.length > 0 ? { content, spots } : hint(say("noSymbols"));
  },
};
