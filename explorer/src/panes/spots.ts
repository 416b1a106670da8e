// The link between a pane and the source, in both directions.
import { contains, isSame, type Span, type Subject } from "../compiler/program";
import type { Spot } from "../views/view";

function spotsWhere(spots: Spot[], test: (span: Span) => boolean): Spot[] {
  return spots.filter(({ span, others = [] }) => (span && test(span)) || others.some(test));
}

/**
 * `own` were made for the subject itself, and `near` for its parts. What has left no code at all, as a constant does,
 * is near that of the closest node around it.
 */
export function spotsFor(spots: Spot[], { span, token, around }: Subject): { own: Spot[]; near: Spot[] } {
  const madeFor = (source: Span | undefined): Spot[] => spotsWhere(spots, (each) => isSame(each, source));
  const ofToken = madeFor(token);
  const own = ofToken.length > 0 ? ofToken : madeFor(span);
  const inside = spotsWhere(spots, (each) => contains(span, each));
  if (inside.length > 0) return { own, near: inside.filter((spot) => !own.includes(spot)) };
  for (const outer of around) {
    const near = madeFor(outer);
    if (near.length > 0) return { own, near };
  }
  return { own, near: [] };
}

/** Scrolls `frame` alone, and only if it must. */
export function reveal(frame: HTMLElement, element: Element): void {
  const outer = frame.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.top + frame.clientHeight)
    frame.scrollTop += inner.top - outer.top - frame.clientHeight / 3;
  const isWholeLine = element.matches("div, tr, li");
  if (!isWholeLine && (inner.left < outer.left || inner.right > outer.right))
    frame.scrollLeft += inner.left - outer.left - Math.max(frame.clientWidth - inner.width, 0) / 2;
}

export class Spots {
  onPoint: (spot: Spot | undefined) => void = () => {};
  /** For a click, or Enter. */
  onChoose: (spot: Spot) => void = () => {};
  private all: Spot[] = [];
  private marked: Spot[] = [];
  /** The index at which the arrow keys go on: of what was last pointed at, here or elsewhere. */
  private position: number | undefined;

  constructor(private readonly frame: HTMLElement) {
    const spotUnder = ({ target }: Event): Spot | undefined =>
      this.all.find(({ element }) => element.contains(target as Node));
    // Not `mouseover`, which also comes when the keys scroll the pane under a resting mouse.
    let hovered: Spot | undefined;
    frame.addEventListener("mousemove", (event) => {
      const spot = spotUnder(event);
      if (spot !== hovered) this.point((hovered = spot));
    });
    frame.onmouseleave = () => this.point((hovered = undefined));
    frame.onclick = (event) => this.choose(spotUnder(event));
    frame.onblur = () => this.current?.element.classList.remove("current");
    frame.onkeydown = (event) => {
      if (this.all.length === 0 || event.target !== frame || event.ctrlKey || event.metaKey) return;
      if (event.key === "ArrowDown") this.step(1);
      else if (event.key === "ArrowUp") this.step(-1);
      else if (event.key === "Enter") this.choose(this.current);
      else return;
      event.preventDefault();
    };
  }

  private get current(): Spot | undefined {
    return this.all[this.position ?? -1];
  }

  /** For another version of the same drawing, in which the arrow keys keep their place. */
  replace(spots: Spot[]): void {
    this.light(undefined, false);
    this.all = spots;
  }

  clear(): void {
    this.replace([]);
    this.position = undefined;
  }

  /** `follows` if it is pointed at outside this pane, which then goes to it. */
  light(subject: Subject | undefined, follows: boolean): void {
    for (const { element } of this.marked) element.classList.remove("lit", "near");
    const { own, near } = subject ? spotsFor(this.all, subject) : { own: [], near: [] };
    for (const { element } of own) element.classList.add("lit");
    for (const { element } of near) element.classList.add("near");
    this.marked = [...own, ...near];
    const first = this.marked[0];
    if (!follows || !first) return;
    this.moveTo(first);
    reveal(this.frame, first.element);
  }

  private moveTo(spot: Spot): void {
    this.current?.element.classList.remove("current");
    this.position = this.all.indexOf(spot);
  }

  private point(spot: Spot | undefined): void {
    if (spot) this.moveTo(spot);
    this.onPoint(spot);
  }

  private choose(spot: Spot | undefined): void {
    this.point(spot);
    if (spot) this.onChoose(spot);
  }

  private isInView({ element }: Spot): boolean {
    const [inner, outer] = [element.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    return inner.bottom > outer.top && inner.top < outer.bottom;
  }

  /** If the pane has been scrolled away from the current spot, this starts from what is seen. */
  private step(distance: number): void {
    const { current } = this;
    const next =
      current && this.isInView(current)
        ? (this.all[this.all.indexOf(current) + distance] ?? current)
        : (this.all.find((spot) => this.isInView(spot)) ?? this.all[0]);
    if (!next) return;
    this.point(next);
    next.element.classList.add("current");
    reveal(this.frame, next.element);
  }
}
