// What every WebAssembly command needs of WASI, the compiler and compiled programs alike.
import { Fd, WASI, wasi } from "@bjorn3/browser_wasi_shim";

/** Turns an error of Node's, such as ENOENT, into WASI's number for it. Any other is a bug, and is thrown on. */
export function errnoOf(failure: unknown): number {
  if (!(failure instanceof Error && "code" in failure && typeof failure.code === "string")) throw failure;
  const known = (wasi as Record<string, unknown>)[`ERRNO_${failure.code.slice(1)}`];
  return typeof known === "number" ? known : wasi.ERRNO_IO;
}

/** A file that is only read or written from its start to its end. Its methods throw as Node's do. */
export abstract class Stream extends Fd {
  protected readonly isTerminal: boolean = false;

  /** Nothing, at the end. */
  protected abstract read(most: number): Uint8Array;
  /** Returns how many of the bytes it took. */
  protected abstract write(bytes: Uint8Array): number;

  override fd_fdstat_get(): { ret: number; fdstat: wasi.Fdstat } {
    const kind = this.isTerminal ? wasi.FILETYPE_CHARACTER_DEVICE : wasi.FILETYPE_REGULAR_FILE;
    return { ret: wasi.ERRNO_SUCCESS, fdstat: new wasi.Fdstat(kind, 0) };
  }

  override fd_read(most: number): { ret: number; data: Uint8Array } {
    try {
      return { ret: wasi.ERRNO_SUCCESS, data: this.read(most) };
    } catch (failure) {
      return { ret: errnoOf(failure), data: new Uint8Array() };
    }
  }

  override fd_write(bytes: Uint8Array): { ret: number; nwritten: number } {
    try {
      return { ret: wasi.ERRNO_SUCCESS, nwritten: this.write(bytes) };
    } catch (failure) {
      return { ret: errnoOf(failure), nwritten: 0 };
    }
  }
}

export class MemoryFile extends Stream {
  private parts: Uint8Array<ArrayBuffer>[];
  private position = 0;

  constructor(bytes = new Uint8Array()) {
    super();
    this.parts = [bytes];
  }

  contents(): Uint8Array<ArrayBuffer> {
    if (this.parts.length === 1 && this.parts[0]) return this.parts[0];
    const whole = new Uint8Array(this.parts.reduce((size, part) => size + part.length, 0));
    let done = 0;
    for (const part of this.parts) {
      whole.set(part, done);
      done += part.length;
    }
    this.parts = [whole];
    return whole;
  }

  protected read(most: number): Uint8Array {
    const part = this.contents().subarray(this.position, this.position + most);
    this.position += part.length;
    return part;
  }

  protected write(bytes: Uint8Array): number {
    this.parts.push(bytes.slice());
    return bytes.length;
  }
}

export function createSystem(args: string[], environment: string[], streams: Fd[]): WASI {
  const system = new WASI(args, environment, streams, { debug: false });
  // The library counts an argument's characters where it should count its bytes.
  system.wasiImport["args_sizes_get"] = (count: number, size: number): number => {
    const memory = new DataView(system.inst.exports.memory.buffer);
    memory.setUint32(count, system.args.length, true);
    memory.setUint32(size, new TextEncoder().encode(system.args.join("\0")).length + 1, true);
    return wasi.ERRNO_SUCCESS;
  };
  return system;
}

/** V8 and WebKit throw the first, and Firefox the second. */
export function isFullStack(failure: unknown): boolean {
  return failure instanceof RangeError || (failure instanceof Error && failure.name === "InternalError");
}
