// Forward and back through a run that has been recorded.
import type { Position, TreeNode } from "../compiler/json";
import type { Program, Span } from "../compiler/program";
import { button, byId, html } from "../dom";
import { reveal } from "../panes/spots";
import { MOST_STEPS } from "../run/events";
import type { Recording, Step } from "../step/recording";
import { drawFrames, drawOutput } from "../step/state";
import { ValueDrawer } from "../step/values";
import { say, type Phrase } from "../words/say";
import type { Options, View } from "./view";

function bodyOf({ kind, children }: TreeNode): TreeNode | undefined {
  if (kind === "FOR" || kind === "WHEN") return children.at(-1);
  return kind === "IF" || kind === "WHILE" || kind === "CASE" ? children[1] : undefined;
}

/** The source that a step is about. Of a statement that holds others, that is only its head. */
function spanAt(program: Program, at: Position, kind: Step["kind"]): Span {
  const from = program.offsetOf(at);
  const fits = (node: TreeNode): boolean =>
    kind === "return" ? node.kind === "CALL" : !["PROGRAM", "MAIN", "BLOCK"].includes(node.kind);
  const node = program.nodes.find((each) => each.span.from === from && fits(each));
  if (!node) return program.widen({ from, to: from });
  const body = bodyOf(node);
  const to = body ? program.offsetOf(body.range.start) : from;
  return to > from ? { from, to: from + program.textOf({ from, to }).trimEnd().length } : node.span;
}

function endingOf({ ending }: Recording): string {
  if (ending === "limit") return say("stepLimit", MOST_STEPS);
  if (ending === "waiting") return say("waiting");
  return ending === "stopped" ? say("stopped") : "";
}

class Stepper {
  private readonly slider = html("input", { type: "range", min: 1, "aria-label": say("step") });
  private readonly counter = html("span", { class: "counter" });
  private readonly place = html("p", { class: "place", role: "status" });
  private readonly frames = html("div", {
    class: "frames",
    tabindex: 0,
    role: "group",
    "aria-label": say("variables"),
  });
  private readonly output = html("pre", { tabindex: 0, role: "group", "aria-label": say("outputSoFar") });
  private readonly values: ValueDrawer;
  readonly element: HTMLElement;

  constructor(
    private readonly program: Program,
    private readonly recording: Recording,
    private readonly onStep: Options["onStep"],
  ) {
    this.values = new ValueDrawer(program.draft.language !== "subsetl");
    this.slider.max = String(recording.steps.length);
    this.slider.oninput = () => this.goTo(this.slider.valueAsNumber - 1);
    const mover = (text: string, label: Phrase, distance: number): HTMLElement =>
      button(text, () => this.goTo(recording.index + distance), { class: label, title: say(label) });
    const [back, forward] = [mover(`‹ ${say("back")}`, "back", -1), mover(`${say("forward")} ›`, "forward", 1)];
    forward.classList.add("primary");
    const controls = html("div", { class: "controls" }, back, forward, this.slider, this.counter);
    const written = html("div", { class: "written" }, html("div", { class: "faint" }, say("outputSoFar")), this.output);
    const state = html("div", { class: "state" }, this.frames, written);
    this.element = html("div", { class: "steps" }, controls, this.place, state);
    this.element.onkeydown = (event) => {
      if (event.target === this.slider || event.altKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight"))
        return;
      event.preventDefault();
      this.goTo(recording.index + (event.key === "ArrowLeft" ? -1 : 1));
    };
  }

  goTo(index: number): void {
    const { recording } = this;
    const { steps } = recording;
    const step = steps[index];
    if (!step) return;
    recording.index = index;
    const previous = steps[index - 1] ?? step;
    const isLast = index === steps.length - 1;
    const span = step.at && spanAt(this.program, step.at, step.kind);
    this.slider.value = String(index + 1);
    this.counter.textContent = `${index + 1} / ${steps.length}${recording.ending === "limit" ? "+" : ""}`;
    this.place.replaceChildren(...this.describe(step, span));
    if (isLast) this.place.append(html("span", { class: "warning" }, endingOf(recording)));
    this.frames.replaceChildren(...drawFrames(step, previous, this.values));
    const change = this.frames.querySelector("ins, del, .fresh");
    if (change) reveal(this.frames, change);
    this.output.replaceChildren(
      ...drawOutput(recording, isLast ? recording.texts.length : step.written, previous.written),
    );
    this.output.scrollTop = this.output.scrollHeight;
    this.onStep(span);
  }

  private describe({ kind, at }: Step, span: Span | undefined): HTMLElement[] {
    const hasFailed = kind === "end" && this.recording.ending === "failed";
    if (!at || !span) return [html("span", { class: hasFailed ? "error" : "good" }, say("programEnded"))];
    const phrase = ({ statement: "nextStatement", return: "returnsTo", end: "failedAt" } as const)[kind];
    const title = html("span", { class: hasFailed ? "error" : "faint" }, say(phrase, at.line));
    return [title, html("code", {}, this.program.textOf(span))];
  }
}

export const step: View = {
  async draw(program, { onStep }) {
    const { recording } = program;
    if (!recording?.steps.length) {
      onStep(undefined);
      const start = button(say("stepThrough"), () => byId("step").click(), { class: "primary" });
      return { content: html("div", { class: "hint" }, html("p", {}, say("stepHelp", MOST_STEPS)), start), spots: [] };
    }
    const stepper = new Stepper(program, recording, onStep);
    return { content: stepper.element, spots: [], onShown: () => stepper.goTo(recording.index) };
  },
};
