// A view shows one stage of a program in a pane.
import type { Program, Span, Subject } from "../compiler/program";
import { html } from "../dom";

export interface Options {
  level: string;
  target: string;
  /** The pass or the function that was chosen last. */
  part: string;
  /** The names of the blocks that are shown whole. */
  unfolded: ReadonlySet<string>;
  /** Marks the statement that a recorded run is at. */
  onStep(statement: Span | undefined): void;
}

/** An element that can be pointed at. */
export interface Spot {
  element: Element;
  /** The source that it stands for. */
  span?: Span;
  /** Other source that lights it: the uses of a name, or what a folded block hides. */
  others?: Span[];
  /** Its whole text, if that is cut short. */
  detail?: string;
  /** The block that a click on it folds or unfolds. */
  folds?: string;
}

/** A choice of `part`. */
export interface Menu {
  kind: "pass" | "function";
  choices: { value: string; title: string }[];
  chosen: string;
}

export interface Drawing {
  content: HTMLElement | SVGSVGElement;
  spots: Spot[];
  menus?: Menu[];
  /** Called once `content` is in the page. */
  onShown?(): void;
  /** The `part` to show instead, if the subject's code is not in this one. */
  partWith?(subject: Subject): string | undefined;
}

export interface View {
  /** For a view that has levels: the one that it is first shown at. IR reads best before LLVM has worked on it. */
  usualLevel?: string;
  hasTarget?: boolean;
  /** Nothing if errors keep the compiler from this stage. */
  draw(program: Program, options: Options): Promise<Drawing | undefined>;
}

/** More than this would make the page slow. */
export const MOST_LINES = 5000;

export function hint(text: string): Drawing {
  return { content: html("p", { class: "hint" }, text), spots: [] };
}
