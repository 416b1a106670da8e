// The user's files. As in lib/Host/linux/Files.cpp, a failure leaves nothing half written.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { devNull } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Disk } from "../module";
import type { Lock } from "./lock";
import { nameOfExecutable, withSlashes } from "./platform";
import { OpenFile } from "./streams";

/** These stand for a file that a process has open, which is added to. */
const OPEN_FILE = /^\/(dev\/(stderr|fd\/)|proc\/)/;

/** A link may lead to a file that is yet to be made. */
function behindLinks(path: string): string {
  while (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    path = resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path));
  return path;
}

/** Does `work` on a new file, and removes the file if that fails. */
function orRemove(temporary: string, work: () => void): void {
  try {
    work();
  } catch (failure) {
    fs.rmSync(temporary, { force: true });
    throw failure;
  }
}

/** Makes a new file in the directory of `path`, and returns its name. */
function writeBeside(path: string, bytes: Uint8Array, mode: number): string {
  const name = `.setlanc-${Math.random().toString(36).slice(2)}`;
  const temporary = join(fs.realpathSync.native(dirname(path)), name);
  orRemove(temporary, () => fs.writeFileSync(temporary, bytes, { flag: "wx", mode }));
  return temporary;
}

function replace(path: string, bytes: Uint8Array, isExecutable: boolean, lock: Lock): void {
  if (path === "/dev/null") return fs.writeFileSync(devNull, bytes);
  if (isExecutable) path = nameOfExecutable(path, process.platform);
  // A device or a pipe is written to, never replaced; a directory fails to open.
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (OPEN_FILE.test(path) || (old && !old.isFile())) return fs.appendFileSync(path, bytes);
  const real = behindLinks(path);
  lock.during(() => {
    const temporary = writeBeside(real, bytes, isExecutable ? 0o777 : 0o666);
    orRemove(temporary, () => fs.renameSync(temporary, real));
  });
}

/** Node cannot copy all of a file's permissions, so this writes into the file itself. */
function rewrite(path: string, bytes: Uint8Array, onCopy: (path: string) => void): void {
  if (!fs.statSync(path).isFile()) throw Object.assign(new Error(), { code: "ENOTSUP" });
  const file = fs.openSync(path, "r+");
  try {
    const copy = writeBeside(path, bytes, 0o600);
    onCopy(copy);
    fs.writeFileSync(file, bytes);
    fs.ftruncateSync(file, bytes.length);
    fs.rmSync(copy);
  } finally {
    fs.closeSync(file);
  }
}

function identify(path: string): ReturnType<Disk["identify"]> {
  const { dev, ino } = fs.statSync(path, { bigint: true });
  if (ino !== 0n) return { device: dev, number: ino };
  // This drive gives its files no numbers.
  return { device: dev, number: createHash("sha256").update(fs.realpathSync.native(path)).digest().readBigUInt64LE() };
}

export function diskGuardedBy(lock: Lock): Disk {
  return {
    open: (path) => new OpenFile(fs.openSync(path, "r")),
    identify,
    replace: (path, bytes, isExecutable) => replace(path, bytes, isExecutable, lock),
    rewrite: (path, bytes, onCopy) => lock.during(() => rewrite(path, bytes, onCopy)),
    currentDirectory: () => withSlashes(process.cwd(), process.platform),
  };
}
