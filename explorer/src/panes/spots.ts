// The link between a pane and the source, in both directions.
import type { Span } from "../compiler/program";
import type { Spot } from "../views/view";

/** The spots that lie in `span`; failing that, those that start in it, such as a loop at its keyword. */
function spotsIn(spots: Spot[], { from, to }: Span): Spot[] {
  const startsIn = (span: Span): boolean => from <= span.from && span.from < to;
  const within = spots.filter(({ spans }) => spans.some((span) => startsIn(span) && span.to <= to));
  return within.length > 0 ? within : spots.filter(({ spans }) => spans.some(startsIn));
}

/** Scrolls `frame` alone, and only if it must. */
export function reveal(frame: HTMLElement, element: Element): void {
  const outer = frame.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.top + frame.clientHeight)
    frame.scrollTop += inner.top - outer.top - frame.clientHeight / 3;
  if (element instanceof SVGElement && (inner.left < outer.left || inner.right > outer.right))
    frame.scrollLeft += inner.left - outer.left - Math.max(frame.clientWidth - inner.width, 0) / 2;
}

export class Spots {
  private all: Spot[] = [];
  private lit: Spot[] = [];
  /** The one that the arrow keys have reached. */
  private current: Spot | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly onPoint: (span: Span | undefined) => void,
  ) {
    frame.onmouseover = ({ target }) =>
      onPoint(this.all.find(({ element }) => element.contains(target as Node))?.spans[0]);
    frame.onmouseleave = () => onPoint(undefined);
    frame.onblur = () => this.current?.element.classList.remove("current");
    frame.onkeydown = (event) => {
      if (this.all.length === 0 || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
      event.preventDefault();
      this.step(event.key === "ArrowDown" ? 1 : -1);
    };
  }

  reset(spots: Spot[]): void {
    this.light([], false);
    this.all = spots;
    this.current = undefined;
  }

  /** Lights what the first of `candidates` became that became anything here. */
  light(candidates: Span[], scrolls: boolean): void {
    for (const { element } of this.lit) element.classList.remove("lit");
    this.lit = candidates.map((span) => spotsIn(this.all, span)).find(({ length }) => length > 0) ?? [];
    for (const { element } of this.lit) element.classList.add("lit");
    if (scrolls && this.lit[0]) reveal(this.frame, this.lit[0].element);
  }

  private step(distance: number): void {
    const next = this.all[this.current ? this.all.indexOf(this.current) + distance : 0];
    if (!next) return;
    this.current?.element.classList.remove("current");
    this.current = next;
    next.element.classList.add("current");
    reveal(this.frame, next.element);
    this.onPoint(next.spans[0]);
  }
}
