// Lines of Core, IR or assembly, in colour.
import type { CodeLine } from "../compiler/ir";
import type { Program } from "../compiler/program";
import { html } from "../dom";
import { say } from "../words/say";
import { MOST_LINES, type Drawing, type Spot } from "./view";

/** The name of each group is the class of the text that it matches. */
export const CORE_COLORS =
  /(?<string>"(?:\\.|[^"\\])*")|(?<keyword>(?<=\()[a-z-]+(?=[ )]|$)|^[a-z]+)|(?<number>(?<![\w.%])-?\d[\d.]*)/g;
export const IR_COLORS =
  /(?<comment>;.*)|(?<string>c?"[^"]*")|(?<name>@[-\w$.]+|^[-\w$.]+:)|(?<keyword>(?<=^ *|= )[a-z]+\b)|(?<number>(?<![-\w.%#])-?\d+\b)/g;
export const ASSEMBLY_COLORS =
  /(?<comment>(?:# |\/\/).*)|(?<string>"(?:\\.|[^"\\])*")|(?<name>^[\w$.]+:)|(?<faint>(?<=^\t)\.\w+)|(?<keyword>(?<=^\t)[\w.]+)|(?<number>(?<![\w.%])[$#]?-?\d\w*)/g;

export function colored(
  text: string,
  colors: RegExp,
  wrap: (style: string, text: string) => Element,
): (Element | string)[] {
  const pieces: (Element | string)[] = [];
  let done = 0;
  for (const found of text.matchAll(colors)) {
    const style = Object.entries(found.groups ?? {}).find(([, matched]) => matched)?.[0] ?? "";
    pieces.push(text.slice(done, found.index), wrap(style, found[0]));
    done = found.index + found[0].length;
  }
  return [...pieces, text.slice(done)];
}

export interface ListedLine extends CodeLine {
  change?: "added" | "removed";
}

export function listing(program: Program, lines: ListedLine[], colors: RegExp): Drawing {
  const MOST_TO_COLOR = 2000;
  const content = html("div", { class: "listing" });
  const spots: Spot[] = [];
  for (const { text, places, change } of lines.slice(0, MOST_LINES)) {
    const pieces =
      text.length > MOST_TO_COLOR
        ? [text]
        : colored(text, colors, (style, piece) => html("span", { class: style }, piece));
    const element = html("div", change ? { class: change } : {}, ...pieces);
    content.append(element);
    if (places.length > 0) spots.push({ element, spans: places.map((place) => program.pointAt(place)) });
  }
  if (lines.length > MOST_LINES) content.append(hintAboutLength());
  return { content, spots };
}

export function hintAboutLength(): HTMLElement {
  return html("p", { class: "hint" }, say("cutShort", MOST_LINES));
}
