// In the worker: tells a program's events from its messages, since both come on standard error.
import { MOST_STEPS, MOST_TRACE_CHARACTERS, type RunEvent } from "./events";
import type { Outbox } from "./outbox";
import { Abandoned, type Written } from "./protocol";

export class Listener {
  private unfinishedLine = "";
  private isMidLine = false;
  private steps = 0;
  private characters = 0;

  /** A trace has the output too, in its place among the events. */
  constructor(
    private readonly outbox: Outbox,
    private readonly isTrace: boolean,
  ) {}

  write(stream: Written["stream"], text: string): void {
    this.characters += text.length;
    if (this.isTrace && this.characters > MOST_TRACE_CHARACTERS) this.giveUp();
    if (stream === "output") return this.pass(stream, text);
    const lines = (this.unfinishedLine + text).split("\n");
    this.unfinishedLine = lines.pop() ?? "";
    for (const line of lines) {
      if (line.startsWith('{"event":')) this.take(JSON.parse(line) as RunEvent);
      else if (line) this.pass(stream, `${this.isMidLine ? "\n" : ""}${line}\n`);
    }
  }

  private pass(stream: Written["stream"], text: string): void {
    this.isMidLine = !text.endsWith("\n");
    this.outbox.write(stream, text);
    if (this.isTrace) this.outbox.add({ event: "text", text, style: stream === "errors" ? "error" : "" });
  }

  private take(event: RunEvent): void {
    if (event.event === "step" && ++this.steps > MOST_STEPS) this.giveUp();
    this.outbox.add(event);
  }

  private giveUp(): never {
    this.outbox.report({ kind: "limit" });
    throw new Abandoned();
  }
}
