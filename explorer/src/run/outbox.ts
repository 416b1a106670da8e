// In the worker: what is on its way to the page. A program can print far faster than a page takes messages, and
// Stop would have to wait behind them all. So after a first burst, output is gathered, and only its end is sent.
import type { RunEvent } from "./events";
import { MOST_CHARACTERS, type Report, type Written } from "./protocol";

const MILLISECONDS_PER_MESSAGE = 25;
const MOST_IN_A_BURST = 100;

export class Outbox {
  private held: Written[] = [];
  private events: RunEvent[] = [];
  /** When the page will have had time for all that was sent. */
  private paidUntil = 0;

  /** While it `isMuted`, what the program writes is dropped. */
  constructor(public isMuted: boolean) {}

  write(stream: Written["stream"], text: string): void {
    if (this.isMuted) return;
    const last = this.held.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.held.push({ stream, text });
    this.sendIfDue();
  }

  /** Events wait for the next report. */
  add(event: RunEvent): void {
    if (!this.isMuted) this.events.push(event);
  }

  /** The program calls this now and then, so nothing is held for long, even if it never prints again. */
  sendIfDue(): void {
    if (this.paidUntil < performance.now() + MOST_IN_A_BURST * MILLISECONDS_PER_MESSAGE) this.sendHeld();
  }

  report(message: Report): void {
    this.sendHeld();
    if (this.events.length > 0) postMessage({ kind: "events", events: this.events.splice(0) } satisfies Report);
    postMessage(message);
  }

  private sendHeld(): void {
    if (this.held.length === 0) return;
    // One character more than the page keeps tells it that some are left out.
    const pieces = this.held.map(({ stream, text }) => ({ stream, text: text.slice(-MOST_CHARACTERS - 1) }));
    postMessage({ kind: "wrote", pieces } satisfies Report);
    this.held = [];
    this.paidUntil = Math.max(this.paidUntil, performance.now()) + MILLISECONDS_PER_MESSAGE;
  }
}
