// The npm package's files and paths, without the compiler.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, mock, test } from "node:test";

const require = createRequire(new URL("../../explorer/", import.meta.url));
const work = fs.mkdtempSync(join(tmpdir(), "setlan-"));
after(() => fs.rmSync(work, { recursive: true }));

function load(name) {
  const [source, outfile] = [require.resolve(`../web/src/node/${name}.ts`), join(work, `${name}.cjs`)];
  require("esbuild").buildSync({ entryPoints: [source], bundle: true, platform: "node", outfile });
  return require(outfile);
}
const disk = load("disk").diskGuardedBy(new (load("lock").Lock)());
const platform = load("platform");
const bytes = (text) => new TextEncoder().encode(text);
const inNewFolder = (name, use) => test(name, () => use(process.chdir(fs.mkdtempSync(join(work, "files-")))));

inNewFolder("an output replaces the file behind a link, even one that is yet to be made", () => {
  fs.symlinkSync("año.exe", "link");
  disk.replace("link", bytes("first"), false);
  disk.replace("link", bytes("next"), true);
  assert.equal(fs.readFileSync("año.exe", "utf8"), "next");
  fs.accessSync("año.exe", fs.constants.X_OK);
  assert.deepEqual(fs.readdirSync("."), ["año.exe", "link"]);
  assert.deepEqual(disk.identify("link"), disk.identify("./año.exe"));
});

inNewFolder("an output that cannot be written leaves nothing behind", () => {
  fs.mkdirSync("folder");
  fs.symlinkSync("loop", "loop");
  const codes = { folder: "EISDIR", "no/such": "ENOENT", loop: "ELOOP", "new/": "ENOTDIR" };
  for (const [path, code] of Object.entries(codes))
    assert.throws(() => disk.replace(path, bytes("x"), false), { code });
  assert.deepEqual(fs.readdirSync("."), ["folder", "loop"]);
});

inNewFolder("a rewritten file keeps its permissions and its hard links", () => {
  fs.writeFileSync("a.stl", "a longer text", { mode: 0o640 });
  fs.linkSync("a.stl", "b.stl");
  disk.rewrite("a.stl", bytes("short"), (copy) => assert.equal(fs.readFileSync(copy, "utf8"), "short"));
  assert.equal(fs.readFileSync("b.stl", "utf8"), "short");
  assert.equal(fs.statSync("a.stl").mode & 0o777, 0o640);
  assert.deepEqual(fs.readdirSync("."), ["a.stl", "b.stl"]);
});

inNewFolder("files are told apart on a drive that does not number them", () => {
  for (const name of ["a", "b"]) fs.writeFileSync(name, "");
  mock.method(require("node:fs"), "statSync", () => ({ dev: 1n, ino: 0n }));
  const [a, again, b] = ["a", "./a", "b"].map(disk.identify);
  mock.restoreAll();
  assert.deepEqual(a, again);
  assert.notDeepEqual(a, b);
});

inNewFolder("on Windows, a command line is read as a shell on Linux would", () => {
  fs.mkdirSync("t");
  for (const name of ["b (1).STL", "a.stl", "axstl"]) fs.writeFileSync(`t/${name}`, "");
  const read = (...words) => platform.argumentsFor(words, "win32");
  assert.deepEqual(read("C:\\t\\a.stl", "-o", "NUL"), ["C:/t/a.stl", "-o", "/dev/null"]);
  assert.deepEqual(read("t\\*.stl", "t/b (?).stl"), ["t/a.stl", "t/b (1).STL", "t/b (1).STL"]);
  assert.deepEqual(read("no\\*.stl", "*.sp"), ["no/*.stl", "*.sp"]);
  assert.match(read("Z:a.stl")[0], /^Z:\/.*a.stl$/);
  assert.deepEqual(platform.argumentsFor(["t\\*", "nul"], "linux"), ["t\\*", "nul"]);
  assert.deepEqual(
    ["a.b/out", "a.wasm"].map((path) => platform.nameOfExecutable(path, "win32")),
    ["a.b/out.exe", "a.wasm"],
  );
});

test("Windows has its own end of input, name and language", () => {
  assert.ok(platform.isEndOfInput(bytes("\x1a\r\n"), "win32") && !platform.isEndOfInput(bytes("\x1a\n"), "linux"));
  assert.equal(platform.machineName("x64", "win32"), "x86_64-windows");
  assert.equal(platform.machineName("arm64", "linux"), "aarch64-linux");
  const system = { locale: () => "es-VE", hasColors: true };
  assert.deepEqual(platform.environmentFor({}, system), ["LANG=es_VE", "TERM=xterm"]);
  assert.deepEqual(platform.environmentFor({ LC_ALL: "C", TERM: "dumb" }, system), ["LC_ALL=C", "TERM=dumb"]);
});
