// Runs one program, away from the page, which can end it at any moment.
import { ConsoleStdout, Fd, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { Listener } from "./listener";
import { Mailbox } from "./mailbox";
import { Outbox } from "./outbox";
import { Abandoned, LOADED, type Start, type Written } from "./protocol";

/** The program takes this for a terminal, and so writes each line at once. */
function screen(stream: Written["stream"], reader: Outbox | Listener): Fd {
  const decoder = new TextDecoder();
  return new ConsoleStdout((bytes) => reader.write(stream, decoder.decode(bytes, { stream: true })));
}

class Keyboard extends Fd {
  private unread: Uint8Array = new Uint8Array();
  private readonly isTyped: boolean;

  constructor(
    private readonly start: Start,
    private readonly outbox: Outbox,
  ) {
    super();
    this.isTyped = start.isReplay || start.input.length === 0;
  }

  /** Typed input comes from a terminal, so the program knows that Enter has ended the line on the screen. */
  override fd_fdstat_get(): { ret: number; fdstat: wasi.Fdstat } {
    const kind = this.isTyped ? wasi.FILETYPE_CHARACTER_DEVICE : wasi.FILETYPE_REGULAR_FILE;
    return { ret: wasi.ERRNO_SUCCESS, fdstat: new wasi.Fdstat(kind, 0) };
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    if (this.unread.length === 0) this.unread = this.nextPart();
    const data = this.unread.subarray(0, size);
    this.unread = this.unread.subarray(size);
    return { ret: wasi.ERRNO_SUCCESS, data };
  }

  private nextPart(): Uint8Array {
    const { input, mailbox } = this.start;
    const known = input.shift();
    if (input.length === 0) this.outbox.isMuted = false;
    if (known) return known;
    const ask = (): void => this.outbox.report({ kind: "read" });
    if (mailbox) return new Mailbox(mailbox).take(ask);
    ask();
    throw new Abandoned();
  }
}

postMessage(LOADED);
onmessage = async ({ data: start }: MessageEvent<Start>) => {
  const outbox = new Outbox(start.isReplay);
  try {
    const reader = start.stage === "run" ? outbox : new Listener(outbox, start.stage === "trace");
    const streams = [new Keyboard(start, outbox), screen("output", reader), screen("errors", reader)];
    const system = new WASI(["program"], [`LANG=${start.locale}`], streams, { debug: false });
    // `-finterruptible` makes the program yield. WebKit can end a worker only at such a call.
    const calls = { ...system.wasiImport, sched_yield: () => outbox.sendIfDue() };
    const { instance } = await WebAssembly.instantiate(start.module, { wasi_snapshot_preview1: calls });
    outbox.report({ kind: "exit", code: system.start(instance as unknown as Parameters<WASI["start"]>[0]) });
  } catch (failure) {
    if (!(failure instanceof Abandoned)) outbox.report({ kind: "crash", reason: String(failure) });
  }
};
