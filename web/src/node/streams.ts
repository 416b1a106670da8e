// The files of this process, as a command in the worker sees them. Each call waits until it is done.
import { wasi, type Fd } from "@bjorn3/browser_wasi_shim";
import { closeSync, readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { parentPort } from "node:worker_threads";
import type { Mailbox } from "../../../explorer/src/run/mailbox";
import { Stream } from "../system";
import type { Request } from "./protocol";

function hasCode(failure: unknown, code: string): boolean {
  return (failure as NodeJS.ErrnoException).code === code;
}

/** Whoever started us may have left a pipe non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (failure) {
      if (!hasCode(failure, "EAGAIN")) throw failure;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export class OpenFile extends Stream {
  constructor(private readonly descriptor: number) {
    super();
  }

  protected read(most: number): Uint8Array {
    const room = new Uint8Array(most);
    try {
      return room.subarray(
        0,
        patiently(() => readSync(this.descriptor, room)),
      );
    } catch (failure) {
      if (hasCode(failure, "EOF")) return new Uint8Array(); // So ends a pipe on Windows.
      throw failure;
    }
  }

  protected write(bytes: Uint8Array): number {
    try {
      return patiently(() => writeSync(this.descriptor, bytes));
    } catch (failure) {
      throw hasCode(failure, "EOF") ? Object.assign(new Error(), { code: "EPIPE" }) : failure;
    }
  }

  override fd_close(): number {
    if (this.descriptor > 2) closeSync(this.descriptor);
    return wasi.ERRNO_SUCCESS;
  }
}

/** Only the main thread's streams convert between UTF-8 and the text of a Windows console. */
class Terminal extends Stream {
  protected override readonly isTerminal = true;
  private unread: Uint8Array = new Uint8Array();

  constructor(
    private readonly descriptor: number,
    private readonly mailbox: Mailbox,
  ) {
    super();
  }

  private ask(request: Request): Uint8Array {
    return this.mailbox.take(() => parentPort?.postMessage(request));
  }

  protected read(most: number): Uint8Array {
    if (this.unread.length === 0) this.unread = this.ask({ kind: "read" });
    const part = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(most);
    return part;
  }

  protected write(bytes: Uint8Array): number {
    this.ask({ kind: "write", descriptor: this.descriptor, bytes });
    return bytes.length;
  }
}

export function standardStreams(mailbox: Mailbox): Fd[] {
  return [0, 1, 2].map((number) => (isatty(number) ? new Terminal(number, mailbox) : new OpenFile(number)));
}
