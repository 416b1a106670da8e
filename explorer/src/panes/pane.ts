// A pane: the controls that choose a stage, and the frame in which it is drawn.
import { isPassing, MILLISECONDS_BEFORE_RETRY, reasonFor } from "../compiler/compiler";
import type { Program, Span, Subject } from "../compiler/program";
import { button, html } from "../dom";
import { oneAtATime } from "../turns";
import { views } from "../views/all";
import { scaleToFit, setScale } from "../views/picture";
import type { Drawing, Spot } from "../views/view";
import { say } from "../words/say";
import { iconButton, stageControls } from "./controls";
import type { PaneSettings } from "./settings";
import { reveal, Spots } from "./spots";

export class Pane {
  onSettingsChange: () => void = () => {};
  onPoint: (span: Span | undefined) => void = () => {};
  onStep: (statement: Span | undefined) => void = () => {};
  private readonly bar = html("div", { class: "bar" });
  private readonly banner = html("p", { class: "banner" });
  private readonly frame = html("div", { class: "body", role: "group", tabindex: 0 });
  private readonly detail = html("p", { class: "detail", role: "status" });
  private readonly spots = new Spots(this.frame);
  private program: Program | undefined;
  private drawing: Drawing | undefined;
  /** Whether the next drawing is of something else, and so is shown from its start. */
  private startsAfresh = true;
  private readonly unfolded = new Set<string>();
  /** What is pointed at outside this pane. */
  private followed: Subject | undefined;
  private scale = 1;
  private retryTimer = 0;
  private readonly redraw = oneAtATime(() => this.draw());

  constructor(
    private readonly card: HTMLElement,
    public settings: PaneSettings,
  ) {
    card.append(this.bar, this.banner, this.frame, this.detail);
    // A picture can be dragged. A finger scrolls it without our help.
    this.frame.onmousemove = ({ buttons, target, movementX, movementY }) => {
      if (buttons === 1 && target instanceof SVGElement) this.frame.scrollBy(-movementX, -movementY);
    };
    this.spots.onPoint = (spot) => {
      this.detail.textContent = spot?.detail ?? "";
      this.onPoint(spot?.span);
    };
    this.spots.onChoose = (spot) => this.fold(spot);
  }

  /** For another program or stage, of which the present drawing is no earlier version. */
  open(settings: PaneSettings): void {
    this.settings = { ...settings, level: settings.level || (views[settings.view].usualLevel ?? "") };
    if (this.drawing?.onShown) this.onStep(undefined);
    this.drawing = undefined;
    this.frame.replaceChildren();
    this.banner.replaceChildren();
    this.startAfresh();
    this.drawControls();
  }

  choose(change: Partial<PaneSettings>): void {
    if (change.view) this.open({ ...this.settings, ...change });
    else this.settings = { ...this.settings, ...change };
    this.startAfresh();
    this.onSettingsChange();
    this.redraw();
  }

  show(program: Program): void {
    this.program = program;
    this.redraw();
  }

  /** Brings the pane onto the screen, with room enough, and the keyboard to its slider. */
  async presentSteps(program: Program): Promise<void> {
    this.program = program;
    const FEWEST_LINES = 22;
    if (this.frame.clientHeight < FEWEST_LINES * parseFloat(getComputedStyle(this.frame).fontSize))
      this.card.classList.add("alone");
    await this.draw();
    this.card.scrollIntoView({ block: "nearest" });
    this.frame.querySelector("input")?.focus({ preventScroll: true });
  }

  /** Whether the other pane has taken its room. */
  get isHidden(): boolean {
    return this.card.offsetParent === null;
  }

  /** The source has changed, so what is drawn no longer stands for it. */
  unlink(): void {
    this.program = undefined;
    this.followed = undefined;
    this.spots.replace([]);
    this.card.setAttribute("aria-busy", "true");
  }

  /** What was drawn before stays, marked as old. */
  fail(reason: string): void {
    this.spots.replace([]);
    this.finish(reason);
  }

  /** `isElsewhere` unless it is this pane that is pointed at. */
  light(subject: Subject | undefined, isElsewhere: boolean): void {
    this.followed = isElsewhere ? subject : undefined;
    if (isElsewhere) this.detail.replaceChildren();
    const part = this.program && this.followed && this.drawing?.partWith?.(this.followed);
    if (part) this.choose({ part });
    else this.spots.light(subject, isElsewhere);
  }

  private startAfresh(): void {
    this.startsAfresh = true;
    this.unfolded.clear();
    this.spots.clear();
    this.detail.replaceChildren();
  }

  private fold({ folds }: Spot): void {
    if (folds === undefined) return;
    if (!this.unfolded.delete(folds)) this.unfolded.add(folds);
    this.redraw();
  }

  private async draw(): Promise<void> {
    const { program, settings, unfolded } = this;
    if (!program) return;
    const isWanted = (): boolean => program === this.program && settings === this.settings;
    clearTimeout(this.retryTimer);
    this.card.setAttribute("aria-busy", "true");
    try {
      const drawing = await views[settings.view].draw(program, { ...settings, unfolded, onStep: this.onStep });
      if (!isWanted()) return;
      if (!drawing) return this.fail(say(this.drawing ? "outdated" : "needsMending"));
      this.put(drawing);
    } catch (failure) {
      if (!isWanted()) return;
      this.fail(reasonFor(failure));
      if (isPassing(failure)) this.retryTimer = window.setTimeout(this.redraw, MILLISECONDS_BEFORE_RETRY);
    }
  }

  private finish(banner: string): void {
    this.banner.textContent = banner;
    this.card.removeAttribute("aria-busy");
    this.drawControls();
  }

  private put(drawing: Drawing): void {
    const { content, spots } = drawing;
    this.drawing = drawing;
    if (content instanceof SVGSVGElement) {
      // It starts as small as can still be read.
      if (this.startsAfresh) this.scale = Math.min(Math.max(scaleToFit(content, this.frame), 0.85), 1);
      setScale(content, this.scale);
    }
    this.frame.replaceChildren(content);
    this.finish("");
    this.spots.replace(spots);
    if (this.startsAfresh) {
      this.frame.scrollTo(0, 0);
      const start = content.querySelector(".added, .removed") ?? spots[0]?.element;
      if (start) reveal(this.frame, start);
    }
    this.startsAfresh = false;
    drawing.onShown?.();
    // After a change of function, this is what the pane came for.
    if (drawing.partWith) this.spots.light(this.followed, true);
  }

  /** It gives this pane the room of both. */
  private enlargeButton(): HTMLElement {
    const element = iconButton("⤢", "enlarge", "enlarge", () => {
      this.card.classList.toggle("alone");
      this.drawControls();
    });
    element.setAttribute("aria-pressed", String(this.card.classList.contains("alone")));
    return element;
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
      iconButton("−", "zoomOut", "zoom-out", () => zoomTo(this.scale / 1.25)),
      iconButton("+", "zoomIn", "zoom-in", () => zoomTo(this.scale * 1.25)),
      button(say("fit"), () => zoomTo(scaleToFit(drawn, this.frame)), { class: "fit" }),
    ];
  }

  private drawControls(): void {
    const { menus = [], content } = this.drawing ?? {};
    const zoom = content instanceof SVGSVGElement ? this.zoomButtons(content) : [];
    const focused = this.bar.querySelector(":focus")?.className;
    this.bar.replaceChildren(
      ...stageControls(this.settings, menus, (change) => this.choose(change)),
      html("div", { class: "group" }, ...zoom, this.enlargeButton()),
    );
    if (focused) this.bar.querySelector<HTMLElement>(`.${focused}`)?.focus();
    this.frame.setAttribute("aria-label", say(this.settings.view));
  }
}
