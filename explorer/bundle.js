// usage: node bundle.js DIRECTORY
//
// Writes the page as the few files that setlan-explore serves.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const outdir = resolve(process.argv[2] ?? "build");

const examples = readdirSync(join(here, "../examples"), { withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ name }) => ({ name, source: readFileSync(join(here, "../examples", name), "utf8") }));

const { metafile } = buildSync({
  absWorkingDir: here,
  entryPoints: ["src/index.html", "src/icon.svg", "src/main.css", "src/main.ts", "src/run/worker.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy", ".svg": "copy" },
  define: { EXAMPLES: JSON.stringify(examples) },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  outdir,
});

/**
 * The terms of a bundled package, which must go with it.
 * @param {string} name
 * @returns {string}
 */
function termsOf(name) {
  const folder = join(here, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e(-mit|\.md|\.txt)?$/i.test(entry));
  if (!file) throw new Error(`${name} states no licence`);
  return `==== ${name}\n\n${readFileSync(join(folder, file), "utf8")}\n`;
}

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);
writeFileSync(join(outdir, "licenses.txt"), [...new Set(packages)].sort().map(termsOf).join(""));
