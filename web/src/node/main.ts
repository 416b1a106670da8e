// The main thread of a command. A worker does the work, since only a worker can be given a large stack.
// This thread looks after the terminal, and Ctrl-C.
import { join } from "node:path";
import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";
import { Mailbox } from "../../../explorer/src/run/mailbox";
import { Lock } from "./lock";
import { argumentsFor, environmentFor, isEndOfInput } from "./platform";
import type { Request, Start } from "./protocol";

/** Enough for the deepest tree that lib/Basic/Limits.h allows. Only what is touched costs memory. */
const STACK_MEBIBYTES = 256;
const NOTHING = new Uint8Array();

function readTerminal(): Promise<Uint8Array> {
  const { stdin } = process;
  if (stdin.readableEnded) return Promise.resolve(NOTHING);
  return new Promise((resolve) => {
    const answer = (typed: Uint8Array = NOTHING): void => {
      stdin.pause().off("data", answer).off("end", answer);
      resolve(isEndOfInput(typed, process.platform) ? NOTHING : typed);
    };
    stdin.on("data", answer).on("end", answer).resume();
  });
}

/** As by default, but not in the middle of a file. */
function endOnSignals(lock: Lock): void {
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => {
      lock.take();
      process.kill(process.pid, signal);
    });
}

export function start(command: string): void {
  const [mailbox, lock] = [new Mailbox(), new Lock()];
  endOnSignals(lock);
  const workerData: Start = {
    args: [command, ...argumentsFor(process.argv.slice(2), process.platform)],
    environment: environmentFor(process.env, {
      locale: () => Intl.DateTimeFormat().resolvedOptions().locale,
      hasColors: isatty(2) && process.stderr.hasColors(),
    }),
    mailbox: mailbox.memory,
    lock: lock.memory,
  };
  // `stdout` and `stderr` keep Node from opening our streams for the worker, which would make a pipe non-blocking.
  const options = { workerData, resourceLimits: { stackSizeMb: STACK_MEBIBYTES }, stdout: true, stderr: true };
  new Worker(join(__dirname, "worker.js"), options).on("message", async (request: Request) => {
    if (request.kind === "exit") process.exit(request.code);
    else if (request.kind === "read") mailbox.put(await readTerminal());
    else (request.descriptor === 1 ? process.stdout : process.stderr).write(request.bytes, () => mailbox.put(NOTHING));
  });
}
