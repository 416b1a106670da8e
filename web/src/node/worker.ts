// Does the work of one command: runs the compiler, or a compiled program, or the one and then the other.
import { readFileSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { Mailbox } from "../../../explorer/src/run/mailbox";
import { CompilerModule } from "../module";
import { createSystem } from "../system";
import { diskGuardedBy } from "./disk";
import { Lock } from "./lock";
import { machineName } from "./platform";
import type { Request, Start } from "./protocol";
import { standardStreams } from "./streams";

const BAD_USAGE = 2;
/** As a shell reports a process that has aborted. */
const CRASHED = 134;
const { args, environment, mailbox, lock } = workerData as Start;
const streams = standardStreams(new Mailbox(mailbox));

function runProgram(bytes: Uint8Array<ArrayBuffer>, programArgs: string[]): number {
  // A program is one long call, so it would never leave the slow code of Liftoff, V8's first compiler.
  setFlagsFromString("--no-liftoff");
  const system = createSystem(programArgs, environment, streams);
  const imports = { wasi_snapshot_preview1: system.wasiImport };
  const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  return system.start(instance as unknown as Parameters<typeof system.start>[0]);
}

function runFile(path = ""): number {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  const bytes = new Uint8Array(isFile ? readFileSync(path) : []);
  if (WebAssembly.validate(bytes)) return runProgram(bytes, args.slice(1));
  writeSync(2, "usage: setlan-wasi PROGRAM.wasm\n");
  return BAD_USAGE;
}

async function runCompiler(): Promise<number> {
  // One run calls few of the module's functions, so V8 should look at no others. And most runs are over before
  // optimising a function would pay.
  setFlagsFromString("--wasm-lazy-validation");
  setFlagsFromString("--wasm-tiering-budget=500000000");
  const module = new WebAssembly.Module(readFileSync(join(__dirname, "compiler.wasm")) as BufferSource);
  const disk = diskGuardedBy(new Lock(lock));
  const machine = machineName(process.arch, process.platform);
  const { exit, program } = (await CompilerModule.start(module, { environment, disk, machine })).run(args, streams);
  return exit === 0 && program ? runProgram(program, ["program"]) : exit;
}

async function run(): Promise<number> {
  try {
    return args[0] === "setlan-wasi" ? runFile(args[1]) : await runCompiler();
  } catch (failure) {
    writeSync(2, `${args[0]}: error: ${String(failure)}\n`);
    return CRASHED;
  }
}

void run().then((code) => parentPort?.postMessage({ kind: "exit", code } satisfies Request));
