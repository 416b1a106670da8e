// A running program, as the page sees it. Where the browser cannot make it wait for input, it is run again from the
// start with the input so far. Our programs are deterministic, so it comes back to the same point.
import type { RunStage } from "../compiler/compiler";
import { say } from "../words/say";
import { Mailbox } from "./mailbox";
import { LOADED, type Report, type Start } from "./protocol";

const END_OF_INPUT = new Uint8Array();
/** The worker's script comes from the server, which may hang. */
const MILLISECONDS_TO_LOAD = 8000;

export class Process {
  /** A `read` is reported only if the user must answer it. */
  onReport: (report: Report) => void = () => {};
  /** When the program takes something that was typed. */
  onEcho: (text: string) => void = () => {};
  private readonly worker = new Worker("worker.js", { type: "module" });
  private readonly mailbox: Mailbox | undefined;
  private start: Start | undefined;
  /** What is typed, and not yet asked for. */
  private readonly ahead: { part: Uint8Array; echo: string }[] = [];
  private isWaiting = false;
  private readonly deadline = setTimeout(() => this.giveUp(), MILLISECONDS_TO_LOAD);

  constructor(private readonly stage: RunStage) {
    // A profile would count the time for which the program waits.
    this.mailbox = Mailbox.isPossible() && stage !== "profile" ? new Mailbox() : undefined;
    this.worker.onerror = () => this.giveUp();
    this.worker.onmessage = ({ data }: MessageEvent<Report | typeof LOADED>) => {
      if (data === LOADED) return clearTimeout(this.deadline);
      this.isWaiting = data.kind === "read";
      if (this.isWaiting && this.ahead.length > 0) this.deliver();
      else this.onReport(data);
    };
  }

  /** If there is `prepared` input, it is all the input. */
  run(module: Uint8Array<ArrayBuffer>, locale: string, prepared: string): void {
    const input = prepared ? [new TextEncoder().encode(prepared), END_OF_INPUT] : [];
    this.start = { stage: this.stage, module, locale, input, isReplay: false, mailbox: this.mailbox?.memory };
    this.worker.postMessage(this.start);
  }

  /** An empty text ends the input. */
  type(text: string): void {
    const bytes = new TextEncoder().encode(text);
    let done = 0;
    do {
      this.ahead.push({ part: bytes.slice(done, done + Mailbox.MOST_BYTES), echo: done === 0 ? text : "" });
      done += Mailbox.MOST_BYTES;
    } while (done < bytes.length);
    if (this.isWaiting) this.deliver();
  }

  kill(): void {
    clearTimeout(this.deadline);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
  }

  private giveUp(): void {
    this.onReport({ kind: "crash", reason: say("offline") });
  }

  private deliver(): void {
    const next = this.ahead.shift();
    if (!next || !this.start) return;
    this.isWaiting = false;
    this.onEcho(next.echo);
    if (this.mailbox) return this.mailbox.put(next.part);
    this.start.input.push(next.part);
    this.worker.postMessage({ ...this.start, isReplay: true } satisfies Start);
  }
}
