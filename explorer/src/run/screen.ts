// A program's output on the page. It keeps only the end, and is redrawn a few times a second.
import { byId, html } from "../dom";
import { say } from "../words/say";

const MOST_CHARACTERS = 60_000;
const MILLISECONDS_BETWEEN_DRAWS = 80;

export class Screen {
  private readonly element = byId("output");
  private pieces: { style: string; text: string }[] = [];
  private length = 0;
  private isCut = false;
  private timer: number | undefined;

  clear(): void {
    this.pieces = [];
    this.length = 0;
    this.isCut = false;
    this.draw();
  }

  write(text: string, style = ""): void {
    const last = this.pieces.at(-1);
    if (last?.style === style) last.text += text;
    else this.pieces.push({ style, text });
    this.length += text.length;
    // A hidden tab draws seldom, so this cannot wait for that.
    if (this.length > 4 * MOST_CHARACTERS) this.dropOldest();
    this.timer ??= window.setTimeout(() => this.draw(), MILLISECONDS_BETWEEN_DRAWS);
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.dropOldest();
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const wasAtEnd = scrollTop + clientHeight > scrollHeight - 60;
    this.element.replaceChildren(...this.pieces.map(({ style, text }) => html("span", { class: style }, text)));
    if (this.isCut) this.element.prepend(html("span", { class: "faint" }, `${say("earlierOutput")}\n`));
    if (wasAtEnd) this.element.scrollTop = this.element.scrollHeight;
  }

  private dropOldest(): void {
    for (const piece of this.pieces) {
      const surplus = Math.min(this.length - MOST_CHARACTERS, piece.text.length);
      if (surplus <= 0) continue;
      piece.text = piece.text.slice(surplus);
      this.length -= surplus;
      this.isCut = true;
    }
    this.pieces = this.pieces.filter(({ text }) => text);
  }
}
