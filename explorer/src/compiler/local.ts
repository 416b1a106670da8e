// The compiler of the static site: setlanc as WebAssembly, in workers of this browser. See web/src/site.
import { say } from "../words/say";
import { Failure, type Answer, type Ask, type LocalReply, type LocalTask } from "./compiler";
import { download, keepForOffline } from "./download";
import type { ModuleFile } from "./json";

/** More than the server allows, since a phone is slower. */
const MOST_MILLISECONDS = 30_000;

/** Each task has a worker to itself, so that a slow one holds up no other. The page asks for few at once. */
const idle: Worker[] = [];

function askWorker<Result>(request: Blob | LocalTask): Promise<Result> {
  const worker = idle.pop() ?? new Worker("compile.js", { type: "module" });
  return new Promise((resolve, reject) => {
    const fail = (failure: Failure): void => {
      clearTimeout(deadline);
      worker.terminate();
      reject(failure);
    };
    const deadline = setTimeout(() => fail(new Failure(say("time"))), MOST_MILLISECONDS);
    worker.onerror = () => fail(new Failure(say("cannotLoad"), true));
    worker.onmessage = ({ data: reply }: MessageEvent<LocalReply<Result>>) => {
      if ("crash" in reply) return fail(new Failure(say("failed", reply.crash)));
      clearTimeout(deadline);
      idle.push(worker);
      resolve(reply.result);
    };
    worker.postMessage(request);
  });
}

async function load(file: ModuleFile): Promise<WebAssembly.Module> {
  const packed = await download(file);
  const module = await askWorker<WebAssembly.Module>(packed);
  keepForOffline(file, packed).catch(() => {}); // The site then works only online.
  return module;
}

/** The download starts with the first task. */
export function askLocally(file: ModuleFile): Ask {
  let loading: Promise<WebAssembly.Module> | undefined;
  return async (task, source) => {
    loading ??= load(file).catch((failure: unknown) => {
      loading = undefined;
      throw failure;
    });
    return askWorker<Answer>({ module: await loading, task, source });
  };
}
