// usage: node assemble.js COMPILER.wasm LICENCES TOOLCHAIN DIRECTORY
//
// Puts the JavaScript around the compiler. Writes the static site, DIRECTORY/web, and the npm package beside it.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const COMMANDS = ["setlanc", "setlan", "setlan-format", "setlan-wasi"];

const root = fileURLToPath(new URL("..", import.meta.url));
/** @type {import("esbuild")} */
const esbuild = createRequire(join(root, "explorer/"))("esbuild");

/**
 * @param {string[]} sources
 * @param {import("esbuild").BuildOptions} options
 * @returns {void}
 */
function bundle(sources, options) {
  const entryPoints = sources.map((source) => join(root, "web/src", source));
  esbuild.buildSync({ entryPoints, absWorkingDir: root, bundle: true, target: "es2022", ...options });
}

/**
 * The four commands. All but `setlan-wasi` also need lib/compiler.wasm.
 * @param {string} folder
 * @returns {void}
 */
export function writeCommands(folder) {
  bundle(["node/main.ts", "node/worker.ts"], { platform: "node", format: "cjs", outdir: join(folder, "lib") });
  fs.mkdirSync(join(folder, "bin"));
  for (const name of COMMANDS) {
    const script = `#!/usr/bin/env node\nrequire("../lib/main.js").start("${name}");\n`;
    fs.writeFileSync(join(folder, "bin", `${name}.js`), script, { mode: 0o755 });
  }
  fs.writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
}

/**
 * The hash of each file, as a browser checks it.
 * @param {string} folder
 * @returns {Record<string, string>}
 */
function hashesIn(folder) {
  /** @type {(name: string) => string} */
  const hashOf = (name) =>
    createHash("sha256")
      .update(new Uint8Array(fs.readFileSync(join(folder, name))))
      .digest("base64");
  return Object.fromEntries(fs.readdirSync(folder).map((name) => [name, `sha256-${hashOf(name)}`]));
}

/**
 * @param {string} folder
 * @param {Uint8Array} compiler
 * @param {object} setup
 * @returns {void}
 */
export function writeSite(folder, compiler, setup) {
  execFileSync(process.execPath, [join(root, "explorer/bundle.js"), folder]);
  bundle(["site/compile.ts"], { format: "esm", minify: true, outdir: folder });
  const siteVersion = createHash("sha256")
    .update(compiler)
    .update(JSON.stringify([setup, hashesIn(folder)]))
    .digest("hex")
    .slice(0, 16);

  // Zstandard makes it a fifth smaller than gzip does. A host might unpack a file whose name says so.
  const path = `compiler-${siteVersion}.bin`;
  execFileSync("zstd", ["-19", "--quiet", `--stream-size=${compiler.length}`, "-o", join(folder, path)], {
    input: compiler,
  });
  const module = { path, bytes: fs.statSync(join(folder, path)).size, siteVersion };
  fs.writeFileSync(join(folder, "setup.json"), JSON.stringify({ ...setup, module }));
  const define = { FILES: JSON.stringify(hashesIn(folder)), VERSION: JSON.stringify(siteVersion) };
  bundle(["site/offline.ts"], { format: "iife", minify: true, define, outdir: folder });
}

/**
 * The terms of all that the module holds, and of the npm packages around it.
 * @param {string} folder
 * @param {string} ofRuntimes
 * @param {string} toolchain
 * @returns {void}
 */
function writeLicences(folder, ofRuntimes, toolchain) {
  const emscripten = join(toolchain, "emscripten/lib/emscripten-4.0.9");
  fs.cpSync(ofRuntimes, join(folder, "licenses"), { recursive: true });
  const others = {
    "licenses/emscripten": join(emscripten, "LICENSE"),
    "licenses/emscripten-musl": join(emscripten, "system/lib/libc/musl/COPYRIGHT"),
    "licenses/browser_wasi_shim": join(root, "explorer/node_modules/@bjorn3/browser_wasi_shim/LICENSE-MIT"),
    "licenses/fzstd": join(root, "explorer/node_modules/fzstd/LICENSE"),
    LICENSE: join(root, "LICENSE"),
    "NOTICES.md": join(root, "NOTICES.md"),
  };
  for (const [name, source] of Object.entries(others)) fs.copyFileSync(source, join(folder, name));
}

/**
 * @param {string} folder
 * @param {string} version
 * @returns {void}
 */
function writeManifest(folder, version) {
  const manifest = {
    name: "setlanc",
    version,
    description: "Compiler for Setlan, SubsetL, PLen, Sapphire and SUPERCOOL",
    license: "MIT-0",
    type: "commonjs",
    engines: { node: ">=20" },
    bin: Object.fromEntries(COMMANDS.map((name) => [name, `bin/${name}.js`])),
  };
  fs.writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * Both are made in a folder of their own, and then moved, so that neither is ever half written.
 * @param {string[]} paths
 * @returns {void}
 */
function main([compiler = "", licences = "", toolchain = "", results = ""]) {
  const work = join(results, "web-parts/assembly");
  const [site, npmPackage] = [join(work, "site"), join(work, "package")];
  fs.rmSync(work, { recursive: true, force: true });

  writeCommands(npmPackage);
  fs.copyFileSync(compiler, join(npmPackage, "lib/compiler.wasm"));
  /** @type {(...args: string[]) => string} */
  const ask = (command, ...args) => {
    const script = `require("./lib/main.js").start("${command}")`;
    return execFileSync(process.execPath, ["-e", script, "--", "-", ...args], { cwd: npmPackage, encoding: "utf8" });
  };
  const version = ask("setlanc", "--version").split(" ")[1] ?? "";
  writeManifest(npmPackage, version);
  /** @type {(path: string) => boolean} */
  const filter = (path) => !/\/(generate\.py|tiny|results|__pycache__)$/.test(path);
  for (const name of ["README.md", "README.es.md", "CONTRIBUTING.md", "docs", "examples"])
    fs.cpSync(join(root, name), join(npmPackage, name), { recursive: true, filter });
  writeLicences(npmPackage, licences, toolchain);
  const archive = execFileSync("npm", ["pack", "--silent"], { cwd: npmPackage, encoding: "utf8" }).trim();

  writeSite(site, new Uint8Array(fs.readFileSync(compiler)), JSON.parse(ask("explorer-setup")));
  writeLicences(site, licences, toolchain);

  fs.rmSync(join(results, "web"), { recursive: true, force: true });
  fs.renameSync(site, join(results, "web"));
  fs.renameSync(join(npmPackage, archive), join(results, archive));
  fs.rmSync(work, { recursive: true });
  console.error(`build.sh: wrote ${join(results, "web")} and ${join(results, archive)}`);
}

if (fs.realpathSync(process.argv[1] ?? ".") === fileURLToPath(import.meta.url))
  main(process.argv.slice(2).map((path) => resolve(path)));
