// Lines of Core, IR or assembly, in colour.
import type { Range } from "../compiler/json";
import { textOf, type Line } from "../compiler/lines";
import type { Program } from "../compiler/program";
import { html } from "../dom";
import { say } from "../words/say";
import { MOST_LINES, type Drawing, type Spot } from "./view";

/** The name of each group is the class of the text that it matches. */
export const CORE_COLORS =
  /(?<string>"(?:\\.|[^"\\])*")|(?<keyword>(?<=\()[a-z-]+(?=[ )]|$)|^(?:entry|function|global|type)(?= ))|(?<number>(?<![\w.%])-?\d[\d.]*)/g;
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

function coloredText(text: string, colors: RegExp): (Element | string)[] {
  const MOST_TO_COLOR = 2000;
  if (text.length > MOST_TO_COLOR) return [text];
  return colored(text, colors, (style, piece) => html("span", { class: style }, piece));
}

/** `linked` says what stands for source: a line of IR is one instruction, but a line of Core has many nodes. */
export function listing(program: Program, lines: Line[], colors: RegExp, linked: "lines" | "pieces"): Drawing {
  const content = html("div", { class: lines.some(({ change }) => change) ? "listing changes" : "listing" });
  const spots: Spot[] = [];
  const link = (element: Element, range: Range | undefined): Element => {
    if (range) spots.push({ element, span: program.spanOf(range) });
    return element;
  };
  for (const line of lines.slice(0, MOST_LINES)) {
    const row = content.appendChild(html("div", line.change ? { class: line.change } : {}));
    if (linked === "lines")
      link(row, line.pieces.find(({ range }) => range)?.range).append(...coloredText(textOf(line), colors));
    else
      for (const { text, range } of line.pieces)
        row.append(link(html("span", {}, ...coloredText(text, colors)), range));
  }
  if (lines.length > MOST_LINES) content.append(hintAboutLength());
  return { content, spots };
}

export function hintAboutLength(): HTMLElement {
  return html("p", { class: "hint" }, say("cutShort", MOST_LINES));
}
