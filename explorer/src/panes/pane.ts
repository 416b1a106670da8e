// A pane: the controls that choose a stage, and the frame in which it is drawn.
import type { Program, Span } from "../compiler/program";
import { reasonFor, setup } from "../compiler/server";
import { button, html } from "../dom";
import { oneAtATime } from "../turns";
import { views, type ViewName } from "../views/all";
import { scaleToFit, setScale } from "../views/picture";
import type { Drawing, Options } from "../views/view";
import { say, type Phrase } from "../words/say";
import { reveal, Spots } from "./spots";

export interface PaneSettings extends Options {
  view: ViewName;
}

export const LEVELS = ["0", "1", "2", "3"];

/** IR and its graph read best before LLVM has worked on them; the other stages have most to show after. */
export function defaultSettings(view: ViewName): PaneSettings {
  return { view, level: view === "ir" || view === "graph" ? "0" : "2", target: setup.targets[0] ?? "", part: "" };
}

export class Pane {
  onSettingsChange: () => void = () => {};
  onPoint: (span: Span | undefined) => void = () => {};
  private readonly bar = html("div", { class: "bar" });
  private readonly banner = html("p", { class: "banner" });
  private readonly frame = html("div", { class: "body", role: "group", tabindex: 0 });
  readonly spots = new Spots(this.frame, (span) => this.onPoint(span));
  private program: Program | undefined;
  private drawing: Drawing | undefined;
  private scale = 1;
  private readonly redraw = oneAtATime(() => this.draw());

  constructor(
    private readonly card: HTMLElement,
    public settings: PaneSettings,
  ) {
    card.append(this.bar, this.banner, this.frame);
    // A picture can be dragged. A finger scrolls it without our help.
    this.frame.onmousemove = ({ buttons, target, movementX, movementY }) => {
      if (buttons === 1 && target instanceof SVGElement) this.frame.scrollBy(-movementX, -movementY);
    };
    this.drawControls();
  }

  show(program: Program): void {
    this.program = program;
    this.redraw();
  }

  /** The source has changed, so what is drawn no longer stands for it. */
  unlink(): void {
    this.program = undefined;
    this.spots.reset([]);
    this.card.setAttribute("aria-busy", "true");
  }

  /** For another program or stage, of which the present drawing is no earlier version. */
  clear(): void {
    this.drawing = undefined;
    this.spots.reset([]);
    this.frame.replaceChildren();
    this.banner.replaceChildren();
  }

  /** For when the program cannot be compiled at all. */
  fail(reason: string): void {
    this.clear();
    this.banner.textContent = reason;
    this.card.removeAttribute("aria-busy");
    this.drawControls();
  }

  private async draw(): Promise<void> {
    const { program, settings } = this;
    if (!program) return;
    const isWanted = (): boolean => program === this.program && settings === this.settings;
    this.card.setAttribute("aria-busy", "true");
    try {
      const drawing = await views[settings.view].draw(program, settings);
      if (!isWanted()) return;
      if (drawing) this.put(drawing);
      this.banner.textContent = drawing ? "" : say(this.drawing ? "outdated" : "needsMending");
      this.card.removeAttribute("aria-busy");
      this.drawControls();
    } catch (failure) {
      if (isWanted()) this.fail(reasonFor(failure));
    }
  }

  private put(drawing: Drawing): void {
    const isFirst = !this.drawing;
    const { content, spots } = drawing;
    this.drawing = drawing;
    if (content instanceof SVGSVGElement) {
      // It starts as small as can still be read.
      if (isFirst) this.scale = Math.min(Math.max(scaleToFit(content, this.frame), 0.85), 1);
      setScale(content, this.scale);
    }
    this.frame.replaceChildren(content);
    this.spots.reset(spots);
    if (!isFirst) return;
    this.frame.scrollTo(0, 0);
    const start = content.querySelector(".added, .removed") ?? spots[0]?.element;
    if (start) reveal(this.frame, start);
  }

  private choose(settings: PaneSettings): void {
    this.settings = settings;
    this.clear();
    this.onSettingsChange();
    this.redraw();
  }

  private menu(
    label: Phrase,
    values: string[],
    chosen: string,
    nameOf: (value: string) => string,
    choose: (value: string) => PaneSettings,
  ): HTMLElement {
    const select = html(
      "select",
      { class: label, "aria-label": say(label) },
      ...values.map((value) => html("option", { value }, nameOf(value))),
    );
    select.value = chosen;
    select.onchange = () => this.choose(choose(select.value));
    return select;
  }

  /** It gives this pane the room of both. */
  private enlargeButton(): HTMLElement {
    const toggle = (): void => {
      this.card.classList.toggle("alone");
      this.drawControls();
    };
    const isAlone = String(this.card.classList.contains("alone"));
    return button("⤢", toggle, {
      class: "enlarge",
      "aria-label": say("enlarge"),
      title: say("enlarge"),
      "aria-pressed": isAlone,
    });
  }

  private zoomButtons(drawn: SVGSVGElement): HTMLElement[] {
    const zoomTo = (scale: number): void => {
      const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.frame;
      const factor = scale / this.scale;
      this.scale = scale;
      setScale(drawn, scale);
      // What is in the middle stays there.
      this.frame.scrollTo(
        (scrollLeft + clientWidth / 2) * factor - clientWidth / 2,
        (scrollTop + clientHeight / 2) * factor - clientHeight / 2,
      );
    };
    return [
      button("−", () => zoomTo(this.scale / 1.25), { class: "zoom-out", "aria-label": say("zoomOut") }),
      button("+", () => zoomTo(this.scale * 1.25), { class: "zoom-in", "aria-label": say("zoomIn") }),
      button(say("fit"), () => zoomTo(scaleToFit(drawn, this.frame)), { class: "fit" }),
    ];
  }

  private drawControls(): void {
    const { view, level, target } = this.settings;
    const { parts, content } = this.drawing ?? {};
    const controls = [
      this.menu(
        "stage",
        Object.keys(views),
        view,
        (name) => say(name as ViewName),
        (name) => defaultSettings(name as ViewName),
      ),
    ];
    if (views[view].options.includes("level"))
      controls.push(
        this.menu(
          "level",
          LEVELS,
          level,
          (value) => `-O${value}`,
          (value) => ({ ...this.settings, level: value }),
        ),
      );
    if (views[view].options.includes("target"))
      controls.push(
        this.menu("target", setup.targets, target, String, (value) => ({ ...this.settings, target: value })),
      );
    if (parts) {
      const nameOf = (name: string): string => (parts.kind === "pass" ? say("afterPass", name) : `@${name}`);
      controls.push(this.menu(parts.kind, parts.names, parts.shown, nameOf, (part) => ({ ...this.settings, part })));
    }
    const zoom = content instanceof SVGSVGElement ? this.zoomButtons(content) : [];
    controls.push(html("div", { class: "group" }, ...zoom, this.enlargeButton()));

    // Each control has a class of its own, by which the keyboard stays where it was.
    const focused = this.bar.querySelector(":focus")?.className;
    this.bar.replaceChildren(...controls);
    if (focused) this.bar.querySelector<HTMLElement>(`.${focused}`)?.focus();
    this.frame.setAttribute("aria-label", say(view));
  }
}
