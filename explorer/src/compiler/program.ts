// One version of the user's program, and all that the compiler has said about it.
import { Text } from "@codemirror/state";
import { hierarchy } from "d3-hierarchy";
import type { Locale } from "../words/say";
import type { Diagnostic, Draft, Position, Range, Syntax, TreeNode } from "./json";
import { compile, type Compiled, type Stage } from "./server";

/** Offsets in the source, as the editor counts them. Compiled code has only a start: `to` is `from`. */
export interface Span {
  from: number;
  to: number;
}

export class Program {
  readonly text: Text;
  /** `check` fills in these three. */
  diagnostics: Diagnostic[] = [];
  syntax: Syntax = {};
  nodes: TreeNode[] = [];
  private readonly results = new Map<string, Promise<Compiled>>();

  constructor(
    readonly draft: Draft,
    readonly locale: Locale,
  ) {
    this.text = Text.of(draft.source.split("\n"));
  }

  /** Asks the server only once for each result, unless it failed. */
  compile(stage: Stage, options: Record<string, string> = {}): Promise<Compiled> {
    const key = JSON.stringify([stage, options]);
    let result = this.results.get(key);
    if (!result) {
      result = compile(stage, this.draft.source, { language: this.draft.language, messages: this.locale, ...options });
      result.catch(() => this.results.delete(key));
      this.results.set(key, result);
    }
    return result;
  }

  async check(): Promise<void> {
    const { output, diagnostics } = await this.compile("syntax");
    this.diagnostics = diagnostics;
    this.syntax = JSON.parse(output || "{}") as Syntax;
    const root = this.syntax.ast && hierarchy(this.syntax.ast);
    this.nodes = root?.descendants().map(({ data }) => data) ?? [];
  }

  get errorCount(): number {
    return this.diagnostics.filter(({ severity }) => severity === "error").length;
  }

  /** Nothing if the program has errors. */
  async executable(target: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { isAccepted, output } = await this.compile("executable", { target });
    return isAccepted ? Uint8Array.from(atob(output), (byte) => byte.charCodeAt(0)) : undefined;
  }

  offsetOf({ line, column }: Position): number {
    if (line < 1) return 0;
    if (line > this.text.lines) return this.text.length;
    const { from, to, text } = this.text.line(line);
    let offset = 0;
    // The editor counts a character outside Unicode's first plane as two.
    for (let passed = 1; passed < column; passed++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    return Math.min(from + offset, to);
  }

  spanOf({ start, end }: Range): Span {
    return { from: this.offsetOf(start), to: this.offsetOf(end) };
  }

  pointAt(position: Position): Span {
    return this.spanOf({ start: position, end: position });
  }

  /** What `offset` is part of, within its line, smallest first: a token, then nodes of the tree. */
  partsAt(offset: number): Span[] {
    const line = this.text.lineAt(offset).number;
    return [...(this.syntax.tokens ?? []), ...this.nodes]
      .filter(({ range }) => range.start.line === line && range.end.line === line)
      .map(({ range }) => this.spanOf(range))
      .filter(({ from, to }) => from <= offset && offset < to)
      .sort((a, b) => a.to - a.from - (b.to - b.from));
  }

  /** A span as it is, or for a point the largest part of its line that starts there. */
  widen(span: Span): Span {
    if (span.from < span.to) return span;
    return this.partsAt(span.from).findLast(({ from }) => from === span.from) ?? span;
  }
}
