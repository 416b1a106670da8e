// One version of the user's program, and all that the compiler has said about it.
import { Text } from "@codemirror/state";
import { hierarchy } from "d3-hierarchy";
import type { Recording } from "../step/recording";
import type { Locale } from "../words/say";
import type { Compiled, Stage, Task } from "./compiler";
import { compile, extensionOf } from "./connection";
import type { Diagnostic, Draft, Position, Range, Syntax, TreeNode } from "./json";

/** Offsets in the source, as the editor counts them. */
export interface Span {
  from: number;
  to: number;
}

export function isSame(a: Span | undefined, b: Span | undefined): boolean {
  return a?.from === b?.from && a?.to === b?.to;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** What the user points at. */
export interface Subject {
  /** An expression, a statement or a declaration. */
  span: Span;
  /** The token by which it was pointed at, such as its operator. */
  token?: Span;
  /** The nodes that it is a part of, smallest first. */
  around: Span[];
}

export class Program {
  readonly text: Text;
  /** Its last run under Step. */
  recording: Recording | undefined;
  /** `check` fills in these. */
  diagnostics: Diagnostic[] = [];
  syntax: Syntax = {};
  nodes: (TreeNode & { span: Span })[] = [];
  private tokenSpans: Span[] = [];
  private readonly results = new Map<string, Promise<Compiled>>();
  /** The editor counts a character outside Unicode's first plane as two. */
  private readonly hasWideCharacters: boolean;

  constructor(
    readonly draft: Draft,
    readonly locale: Locale,
  ) {
    this.text = Text.of(draft.source.split("\n"));
    this.hasWideCharacters = /[\u{10000}-\u{10ffff}]/u.test(draft.source);
  }

  get fileName(): string {
    return this.draft.name + extensionOf(this.draft.language);
  }

  /** Asks the compiler only once for each result, unless it failed. */
  compile(stage: Stage, options: Pick<Task, "level" | "target"> = {}): Promise<Compiled> {
    const key = JSON.stringify([stage, options]);
    let result = this.results.get(key);
    if (!result) {
      const { language, source } = this.draft;
      result = compile({ stage, language, name: this.fileName, messages: this.locale, ...options }, source);
      result.catch(() => this.results.delete(key));
      this.results.set(key, result);
    }
    return result;
  }

  /** For a stage that is JSON. Nothing if the program has errors. */
  async dump<Dump>(stage: Stage, options: Pick<Task, "level" | "target">): Promise<Dump | undefined> {
    const { isAccepted, output } = await this.compile(stage, options);
    return isAccepted ? (JSON.parse(output) as Dump) : undefined;
  }

  /** Nothing if the program has errors. */
  async executable(stage: Stage, target: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { isAccepted, output } = await this.compile(stage, { target });
    return isAccepted ? Uint8Array.from(atob(output), (byte) => byte.charCodeAt(0)) : undefined;
  }

  async check(): Promise<void> {
    const { output, diagnostics } = await this.compile("syntax");
    this.diagnostics = diagnostics;
    this.syntax = JSON.parse(output || "{}") as Syntax;
    const root = this.syntax.ast && hierarchy(this.syntax.ast);
    this.nodes = root?.descendants().map(({ data }) => ({ ...data, span: this.spanOf(data.range) })) ?? [];
    this.tokenSpans = this.syntax.tokens?.map(({ range }) => this.spanOf(range)) ?? [];
  }

  offsetOf({ line, column }: Position): number {
    if (line < 1) return 0;
    if (line > this.text.lines) return this.text.length;
    const { from, to, text } = this.text.line(line);
    const before = this.hasWideCharacters ? [...text].slice(0, column - 1).join("").length : column - 1;
    return Math.min(from + before, to);
  }

  spanOf({ start, end }: Range): Span {
    return { from: this.offsetOf(start), to: this.offsetOf(end) };
  }

  textOf({ from, to }: Span): string {
    return this.draft.source.slice(from, to);
  }

  tokenAt(offset: number): Span | undefined {
    return this.tokenSpans.find(({ from, to }) => from <= offset && offset < to);
  }

  /** A token stands for the smallest node that has it: an operator, for its whole expression. */
  subjectOf(span: Span): Subject {
    const around = this.nodes
      .map((node) => node.span)
      .filter((outer) => contains(outer, span))
      .sort((a, b) => a.to - a.from - (b.to - b.from));
    return isSame(this.tokenAt(span.from), span) ? { span: around[0] ?? span, token: span, around } : { span, around };
  }

  /** What the editor lights for a span. A statement is known by its first line; an expression is shown whole. */
  headOf(span: Span): Span {
    const isExpression = this.nodes.some((node) => node.type && node.kind !== "FUNCTION" && isSame(node.span, span));
    return isExpression ? span : { from: span.from, to: Math.min(span.to, this.text.lineAt(span.from).to) };
  }

  /** A span as it is, or for a point, such as a run-time error has, the largest node of its line that starts there. */
  widen(span: Span): Span {
    if (span.from < span.to) return span;
    const lineEnd = this.text.lineAt(span.from).to;
    const largest = this.nodes.find((node) => node.span.from === span.from && node.span.to <= lineEnd);
    return largest?.span ?? this.tokenAt(span.from) ?? span;
  }
}
