// Draws the state of a program at one step: the calls in progress, their variables, and the output so far.
import { html } from "../dom";
import { say } from "../words/say";
import { framesOf, type Frame, type Recording, type Step, type Variable } from "./recording";
import type { ValueDrawer } from "./values";

const MOST_FRAMES = 12;
const MOST_OUTPUT_CHARACTERS = 4000;

function row(name: string, value: HTMLElement, style = ""): HTMLElement {
  return html("div", { class: `variable ${style}` }, html("b", {}, name), value);
}

/** `before` has the same variables at the same indexes, where they existed a step ago. */
function rowsOf(variables: Frame["variables"], before: Frame["variables"], values: ValueDrawer): HTMLElement[] {
  return variables.flatMap((variable, index) => {
    if (!variable) return [];
    const old: Variable | undefined = before[index]?.name === variable.name ? before[index] : undefined;
    return row(variable.name, values.draw(variable.value, old?.value), old ? "" : "fresh");
  });
}

function box(title: string, note: string, rows: HTMLElement[]): HTMLElement {
  const heading = html("div", { class: "heading" }, html("b", {}, title), html("span", { class: "faint" }, note));
  return html("div", { class: "frame" }, heading, ...rows);
}

export function drawFrames(step: Step, previous: Step, values: ValueDrawer): HTMLElement[] {
  const earlier = new Map(framesOf(previous).map(({ id, variables }) => [id, variables]));
  const drawFrame = (frame: Frame): HTMLElement => {
    const rows = rowsOf(frame.variables, earlier.get(frame.id) ?? [], values);
    if (frame === step.frame && step.returned !== undefined)
      rows.push(row(say("result"), values.draw(step.returned), "fresh"));
    if (frame.calledAt) return box(frame.function, say("calledAt", frame.calledAt.line), rows);
    return box(say("mainProgram"), "", [...rowsOf(step.globals, previous.globals, values), ...rows]);
  };
  const frames = framesOf(step);
  if (frames.length <= MOST_FRAMES) return frames.map(drawFrame);
  const gap = html("p", { class: "hint" }, say("moreCalls", frames.length - (MOST_FRAMES - 1)));
  return [...frames.slice(0, MOST_FRAMES - 3).map(drawFrame), gap, ...frames.slice(-2).map(drawFrame)];
}

/** Its end, with what this step wrote marked. */
export function drawOutput({ texts }: Recording, written: number, writtenBefore: number): HTMLElement[] {
  const pieces: HTMLElement[] = [];
  let room = MOST_OUTPUT_CHARACTERS;
  for (const [index, { text, style }] of [...texts.slice(0, written).entries()].reverse()) {
    if (room <= 0) break;
    pieces.push(html(index < writtenBefore ? "span" : "ins", { class: style }, text.slice(-room)));
    room -= text.length;
  }
  if (room < 0 || pieces.length < written) pieces.push(html("span", { class: "faint" }, `${say("earlierOutput")}\n`));
  return pieces.reverse();
}
