// Runs one program, away from the page, which can end it at any moment.
import { ConsoleStdout, Fd, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { Mailbox, type Report, type Start } from "./protocol";

function report(message: Report): void {
  postMessage(message);
}

// Output is never held back, since the program might then loop for ever. Instead, a program that
// prints faster than a page can follow is made to wait. Nothing here can sleep, so it spins.
const MILLISECONDS_PER_WRITE = 0.04;
const MILLISECONDS_PER_BYTE = 0.0002;
const MOST_AHEAD = 20;
let pageIsBusyUntil = 0;

function pace(bytes: number): void {
  const cost = MILLISECONDS_PER_WRITE + bytes * MILLISECONDS_PER_BYTE;
  pageIsBusyUntil = Math.max(pageIsBusyUntil, performance.now()) + cost;
  while (performance.now() < pageIsBusyUntil - MOST_AHEAD);
}

/** The program takes this for a terminal, and so writes each line at once. */
function screen(kind: "output" | "errors"): Fd {
  const decoder = new TextDecoder();
  return new ConsoleStdout((bytes) => {
    report({ kind, text: decoder.decode(bytes, { stream: true }) });
    pace(bytes.length);
  });
}

class Keyboard extends Fd {
  private unread: Uint8Array;
  private readonly mailbox: Mailbox | undefined;

  constructor(input: Start["input"]) {
    super();
    this.unread = new TextEncoder().encode(typeof input === "string" ? input : "");
    this.mailbox = typeof input === "string" ? undefined : new Mailbox(input);
  }

  override fd_read(size: number): { ret: number; data: Uint8Array } {
    const ask = (): void => report({ kind: "read" });
    if (this.unread.length === 0 && this.mailbox) this.unread = this.mailbox.take(ask);
    else if (this.unread.length === 0) ask();
    const data = this.unread.subarray(0, size);
    this.unread = this.unread.subarray(size);
    return { ret: wasi.ERRNO_SUCCESS, data };
  }
}

onmessage = async ({ data: { module, locale, input } }: MessageEvent<Start>) => {
  try {
    const streams = [new Keyboard(input), screen("output"), screen("errors")];
    const system = new WASI(["program"], [`LANG=${locale}`], streams, { debug: false });
    const { instance } = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system.wasiImport });
    report({ kind: "exit", code: system.start(instance as unknown as Parameters<WASI["start"]>[0]) });
  } catch (failure) {
    report({ kind: "crash", reason: String(failure) });
  }
};
