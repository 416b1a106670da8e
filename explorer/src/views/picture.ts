// What the two drawings share. Their font has one width, so text need not be measured.
import { svg } from "../dom";

export const CHARACTER_WIDTH = 7.85;
export const MARGIN = 14;

export function picture(label: string, width: number, height: number, ...content: Element[]): SVGSVGElement {
  const viewBox = `${-MARGIN} ${-MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`;
  return svg("svg", { class: "picture", role: "img", "aria-label": label, viewBox }, ...content);
}

/** In pixels to a unit of the picture, at the usual size of text. */
export function setScale(drawn: SVGSVGElement, scale: number): void {
  const { width, height } = drawn.viewBox.baseVal;
  drawn.style.width = `calc(${width * scale}px * var(--zoom))`;
  drawn.style.height = `calc(${height * scale}px * var(--zoom))`;
}

/** The scale at which all of it is seen in `frame`. */
export function scaleToFit(drawn: SVGSVGElement, frame: HTMLElement): number {
  const { width, height } = drawn.viewBox.baseVal;
  const zoom = Number(getComputedStyle(frame).getPropertyValue("--zoom"));
  return Math.min(frame.clientWidth / width, frame.clientHeight / height, 1.5) / zoom;
}
