// The worker in which the static site compiles, one task after another.
import { decompress } from "fzstd";
import type { Answer, LocalTask, LocalReply } from "../../../explorer/src/compiler/compiler";
import { CompilerModule, type Disk } from "../module";
import { MemoryFile } from "../system";

/** A module's memory never shrinks, so one that has needed more than this is let go. */
const MOST_BYTES_KEPT = 256 << 20;

function refuse(): never {
  throw Object.assign(new Error(), { code: "ENOENT" });
}

const noDisk: Disk = { open: refuse, identify: refuse, replace: refuse, rewrite: refuse, currentDirectory: () => "/" };
let compiler: CompilerModule | undefined;

function isExecutable(stage: string): boolean {
  return ["executable", "run", "trace", "profile"].includes(stage);
}

function inBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

async function compile({ module, task, source }: LocalTask): Promise<Answer> {
  compiler ??= await CompilerModule.start(module, { environment: [], disk: noDisk, machine: "" });
  const query = Object.entries(task).map(([key, value]) => `${key}=${value}`);
  const [output, errors] = [new MemoryFile(), new MemoryFile()];
  const { exit } = compiler.run(["explorer-task", ...query], [new MemoryFile(source), output, errors]);
  if (compiler.memoryBytes > MOST_BYTES_KEPT) compiler = undefined;
  const decoder = new TextDecoder();
  return {
    exit,
    output: isExecutable(task.stage) ? inBase64(output.contents()) : decoder.decode(output.contents()),
    errors: decoder.decode(errors.contents()),
  };
}

async function unpack(file: Blob): Promise<WebAssembly.Module> {
  return WebAssembly.compile(decompress(new Uint8Array(await file.arrayBuffer())) as BufferSource);
}

onmessage = async ({ data: request }: MessageEvent<Blob | LocalTask>) => {
  try {
    const result = request instanceof Blob ? await unpack(request) : await compile(request);
    postMessage({ result } satisfies LocalReply<unknown>);
  } catch (failure) {
    postMessage({ crash: String(failure) } satisfies LocalReply<unknown>);
  }
};
