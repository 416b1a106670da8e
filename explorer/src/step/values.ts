// Draws a value from its text in a trace, with what has changed since the step before.
import { diffArrays } from "diff";
import { html } from "../dom";

/** The end of a value that was cut short: `... +79`. */
const REST = /^\.\.\. \+\d+$/;
const FIELD = /^([\w']+) = (.*)$/s;

/** The items between the brackets of `text`. */
function itemsOf(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const [token] of text.slice(1, -1).matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.\d*|[^'\\])'|./gsu)) {
    if (token === "[" || token === "{") depth++;
    if (token === "]" || token === "}") depth--;
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function cell(content: Node | string, label: string | number = "", tag: "span" | "ins" | "del" = "span"): HTMLElement {
  const caption = label === "" ? [] : [html("small", {}, String(label))];
  return html(tag, { class: "cell" }, ...caption, html("span", {}, content));
}

/** The items of both versions in one row. `draw` gets each with its index now, or none if it is gone. */
function merged(
  before: string[],
  items: string[],
  draw: (item: string, index: number | undefined, tag: "span" | "ins" | "del") => HTMLElement,
): HTMLElement[] {
  const runs = diffArrays(before, items);
  // Where a version is cut short, items only come into view or go out of it.
  const isCut = [before, items].some((version) => REST.test(version.at(-1) ?? ""));
  const lastCommon = runs.findLastIndex(
    ({ added, removed, value }) => !added && !removed && !REST.test(value[0] ?? ""),
  );
  let index = 0;
  return runs.flatMap(({ added, removed, value }, position) => {
    const isSure = !isCut || position < lastCommon;
    if (removed) return isSure ? value.map((item) => draw(item, undefined, "del")) : [];
    return value.map((item) =>
      REST.test(item) ? html("span", { class: "faint" }, item) : draw(item, index++, added && isSure ? "ins" : "span"),
    );
  });
}

export class ValueDrawer {
  /** A pair is written like an array, but no language has both. */
  constructor(private readonly hasArrays: boolean) {}

  draw(text: string, before = text): HTMLElement {
    if (this.hasArrays && text.startsWith("[")) return this.array(itemsOf(before), itemsOf(text));
    if (text.startsWith("{")) {
      const [old, items] = [itemsOf(before), itemsOf(text)];
      return FIELD.test(items[0] ?? "") ? this.record(old, items) : this.set(old, items);
    }
    if (before === text) return html("span", {}, text);
    return html("span", { class: "changed" }, html("del", {}, before), html("ins", {}, text));
  }

  private set(before: string[], items: string[]): HTMLElement {
    const elements = merged(before, items, (item, _, tag) => html(tag, { class: "element" }, item));
    return html("span", { class: "set" }, ...(elements.length > 0 ? elements : ["∅"]));
  }

  private array(before: string[], items: string[]): HTMLElement {
    // In an array that keeps its length, elements are replaced where they lie.
    const keepsLength = before.length === items.length || [before, items].every((all) => REST.test(all.at(-1) ?? ""));
    const cells = keepsLength
      ? items.map((item, index) => {
          const old = REST.test(before[index] ?? "") ? item : before[index];
          return REST.test(item) ? html("span", { class: "faint" }, item) : cell(this.draw(item, old), index);
        })
      : merged(before, items, (item, index, tag) => cell(this.draw(item), index ?? "−", tag));
    return html("span", { class: "array" }, ...(cells.length > 0 ? cells : ["[ ]"]));
  }

  private record(before: string[], items: string[]): HTMLElement {
    const old = new Map(before.map((item) => FIELD.exec(item)).map((field) => [field?.[1], field?.[2]]));
    const cells = items.map((item) => {
      const [, name = "", value = item] = FIELD.exec(item) ?? [];
      return old.has(name) || !name ? cell(this.draw(value, old.get(name)), name) : cell(this.draw(value), name, "ins");
    });
    return html("span", { class: "array" }, ...cells);
  }
}
