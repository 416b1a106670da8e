// Runs compiler.wasm, under Node or in a browser. This is the other side of lib/Host/wasm/Engine.h.
import { wasi, WASIProcExit, type Fd } from "@bjorn3/browser_wasi_shim";
import { createSystem, errnoOf, isFullStack, MemoryFile } from "./system";

/** Its methods throw as Node's do. */
export interface Disk {
  open(path: string): Fd;
  identify(path: string): { device: bigint; number: bigint };
  replace(path: string, bytes: Uint8Array, isExecutable: boolean): void;
  /** Before it may damage the file, it gives `onCopy` the name of a whole one. */
  rewrite(path: string, bytes: Uint8Array, onCopy: (path: string) => void): void;
  currentDirectory(): string;
}

export interface Surroundings {
  environment: string[];
  disk: Disk;
  /** As `--target` would call it. */
  machine: string;
}

export interface Outcome {
  exit: number;
  /** What `setlan` wants to have run. */
  program?: Uint8Array<ArrayBuffer>;
}

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  /** The variables and constants lie between these two. */
  __stack_high: WebAssembly.Global;
  __heap_base: WebAssembly.Global;
  _start(): void;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(top: number): void;
  explainFullStack(): void;
  explainCrash(): void;
}

/** No real file is on this device. */
const MEMORY_DEVICE = 0xffff_ffffn;

export class CompilerModule {
  private readonly system = createSystem([], [], []);
  private exports!: Exports;
  /** The module's variables before its first run. Putting them back is quicker than making a new instance. */
  private firstState = new Uint8Array();
  private program: Outcome["program"];

  private constructor(private readonly around: Surroundings) {}

  static async start(module: WebAssembly.Module, around: Surroundings): Promise<CompilerModule> {
    const started = new CompilerModule(around);
    const instance = await WebAssembly.instantiate(module, {
      wasi_snapshot_preview1: started.system.wasiImport,
      setlan: started.engine(),
      env: started.callsOfEmscripten(module),
    });
    const exports = instance.exports as unknown as Exports;
    started.exports = exports;
    started.system.inst = { exports };
    started.system.env = around.environment;
    started.firstState = started.memory.slice(exports.__stack_high.value, exports.__heap_base.value);
    return started;
  }

  /** It only ever grows. */
  get memoryBytes(): number {
    return this.memory.length;
  }

  /** The first of `args` names the command. Throws if the compiler crashes. */
  run(args: string[], streams: Fd[]): Outcome {
    const stackTop: number = this.exports.__stack_high.value;
    this.memory.set(this.firstState, stackTop);
    this.exports._emscripten_stack_restore(stackTop);
    Object.assign(this.system, { args, fds: [...streams] });
    this.program = undefined;
    try {
      this.startAndExplain(stackTop);
      return { exit: 0 };
    } catch (ending) {
      if (ending instanceof WASIProcExit) return { exit: ending.code, program: this.program };
      throw ending;
    }
  }

  private startAndExplain(stackTop: number): void {
    try {
      this.exports._start();
    } catch (ending) {
      if (ending instanceof WASIProcExit) throw ending;
      // The module has a second stack, in its memory, which grows down to address 0.
      const isBelowZero = this.exports.emscripten_stack_get_current() < 0;
      this.exports._emscripten_stack_restore(stackTop);
      if (isFullStack(ending) || isBelowZero) this.exports.explainFullStack();
      this.exports.explainCrash();
      throw ending;
    }
  }

  private get memory(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer);
  }

  private bytesAt(address: number, size: number): Uint8Array<ArrayBuffer> {
    return this.memory.slice(address, address + size);
  }

  private textAt(address: number): string {
    return new TextDecoder().decode(this.memory.subarray(address, this.memory.indexOf(0, address)));
  }

  private putText(text: string, address: number, room: number): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    if (bytes.length > room) return -wasi.ERRNO_RANGE;
    this.memory.set(bytes, address);
    return 0;
  }

  private descriptorFor(file: Fd): number {
    return this.system.fds.push(file) - 1;
  }

  private memoryFileNamed(path: string): MemoryFile | undefined {
    const file = this.system.fds[Number(/^\/dev\/fd\/(\d+)$/.exec(path)?.[1])];
    return file instanceof MemoryFile ? file : undefined;
  }

  private openFile(path: string): number {
    const inMemory = this.memoryFileNamed(path);
    return this.descriptorFor(inMemory ? new MemoryFile(inMemory.contents()) : this.around.disk.open(path));
  }

  private identifyFile(path: string, address: number): void {
    const inMemory = this.memoryFileNamed(path);
    const { device, number } = inMemory
      ? { device: MEMORY_DEVICE, number: BigInt(this.system.fds.indexOf(inMemory)) }
      : this.around.disk.identify(path);
    new BigUint64Array(this.memory.buffer, address, 2).set([device, number]);
  }

  private engine(): WebAssembly.ModuleImports {
    const { disk, machine } = this.around;
    const attempt = (call: () => unknown): unknown => {
      try {
        return call() ?? 0;
      } catch (failure) {
        return -errnoOf(failure);
      }
    };
    return {
      openFile: (path: number) => attempt(() => this.openFile(this.textAt(path))),
      identifyFile: (path: number, result: number) => attempt(() => this.identifyFile(this.textAt(path), result)),
      replaceFile: (path: number, bytes: number, size: number, isExecutable: number) =>
        attempt(() => disk.replace(this.textAt(path), this.bytesAt(bytes, size), isExecutable !== 0)),
      rewriteInPlace: (path: number, bytes: number, size: number, copy: number, room: number) =>
        attempt(() => disk.rewrite(this.textAt(path), this.bytesAt(bytes, size), (at) => this.putText(at, copy, room))),
      currentDirectory: (path: number, room: number) =>
        attempt(() => this.putText(disk.currentDirectory(), path, room)),
      createMemoryFile: (bytes: number, size: number) => this.descriptorFor(new MemoryFile(this.bytesAt(bytes, size))),
      swapDescriptors: (first: number, second: number) => {
        const { fds } = this.system;
        Object.assign(fds, { [first]: fds[second], [second]: fds[first] });
      },
      machineName: (name: number, room: number) => this.putText(machine, name, room),
      runAfterwards: (bytes: number, size: number) => void (this.program = this.bytesAt(bytes, size)),
    };
  }

  /** What Emscripten's C library expects of its own JavaScript. */
  private callsOfEmscripten(module: WebAssembly.Module): WebAssembly.ModuleImports {
    const calls: WebAssembly.ModuleImports = {};
    for (const { name } of WebAssembly.Module.imports(module).filter((needed) => needed.module === "env")) {
      // A function that has `setjmp` makes its calls through these. We never `longjmp`.
      if (name.startsWith("invoke_"))
        calls[name] = (callee: number, ...args: unknown[]) =>
          this.exports.__indirect_function_table.get(callee)(...args);
      else calls[name] = () => -wasi.ERRNO_NOSYS;
    }
    return calls;
  }
}
