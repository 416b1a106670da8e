// A program's output on the page. It keeps only the end, and is redrawn a few times a second.
import { byId, html } from "../dom";
import { say } from "../words/say";
import { MOST_CHARACTERS } from "./protocol";

const MILLISECONDS_BETWEEN_DRAWS = 80;
/** Laying out all that is kept, again and again, would leave a phone no time for the Stop button. */
const MOST_CHARACTERS_IN_A_FLOOD = 4000;

interface Piece {
  style: string;
  text: string;
}

function endOf(pieces: Piece[], characters: number): Piece[] {
  const end: Piece[] = [];
  let room = characters;
  for (const { style, text } of pieces.toReversed()) {
    if (room <= 0) break;
    end.push({ style, text: text.slice(-room) });
    room -= text.length;
  }
  return end.reverse();
}

export class Screen {
  private readonly element = byId("output");
  private pieces: Piece[] = [];
  /** Of all that was written, and of what had been at the last draw. */
  private length = 0;
  private drawnLength = 0;
  /** Whether the end stays in view. Only the user's scrolling changes this, and not a change of size. */
  private follows = true;
  private timer: number | undefined;

  constructor() {
    let lastTop = 0;
    this.element.onscroll = () => {
      const { scrollTop, scrollHeight, clientHeight } = this.element;
      if (scrollTop + clientHeight > scrollHeight - 30) this.follows = true;
      else if (scrollTop < lastTop) this.follows = false;
      lastTop = scrollTop;
    };
    new ResizeObserver(() => this.follow()).observe(this.element);
  }

  clear(): void {
    this.pieces = [];
    this.length = 0;
    this.follows = true;
    this.draw();
  }

  write(text: string, style = ""): void {
    const last = this.pieces.at(-1);
    if (last?.style === style) last.text += text;
    else this.pieces.push({ style, text });
    this.length += text.length;
    if (this.length > MOST_CHARACTERS) this.pieces = endOf(this.pieces, MOST_CHARACTERS);
    this.drawSoon();
  }

  /** They start on a line of their own. */
  writeLines(lines: string[], style: string): void {
    const isMidLine = this.pieces.at(-1)?.text.endsWith("\n") === false;
    this.write((isMidLine ? "\n" : "") + lines.map((line) => `${line}\n`).join(""), style);
  }

  /** All that is kept, or its last `characters`. */
  draw(characters = MOST_CHARACTERS): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.drawnLength = this.length;
    const shown = endOf(this.pieces, characters).map(({ style, text }) => html("span", { class: style }, text));
    if (this.length > characters) shown.unshift(html("span", { class: "faint" }, `${say("earlierOutput")}\n`));
    this.element.replaceChildren(...shown);
    this.follow();
  }

  private drawSoon(): void {
    this.timer ??= window.setTimeout(() => {
      const isFlood = this.length - this.drawnLength > MOST_CHARACTERS_IN_A_FLOOD;
      this.draw(isFlood ? MOST_CHARACTERS_IN_A_FLOOD : MOST_CHARACTERS);
      if (isFlood) this.drawSoon();
    }, MILLISECONDS_BETWEEN_DRAWS);
  }

  private follow(): void {
    if (this.follows) this.element.scrollTop = this.element.scrollHeight;
  }
}
