// A view shows one stage of a program in a pane.
import type { Program, Span } from "../compiler/program";
import { html } from "../dom";

export interface Options {
  level: string;
  target: string;
  /** The pass or the function that was chosen last. */
  part: string;
}

/** An element that stands for source. Pointing at it shows the first of its spans. */
export interface Spot {
  element: Element;
  spans: Span[];
}

export interface Drawing {
  content: HTMLElement | SVGSVGElement;
  spots: Spot[];
  /** For a view that shows one of several passes or functions. */
  parts?: { kind: "pass" | "function"; names: string[]; shown: string };
}

export interface View {
  options: ("level" | "target")[];
  /** Nothing if errors keep the compiler from this stage. */
  draw(program: Program, options: Options): Promise<Drawing | undefined>;
}

/** More than this would make the page slow. */
export const MOST_LINES = 5000;

export function hint(text: string): Drawing {
  return { content: html("p", { class: "hint" }, text), spots: [] };
}
