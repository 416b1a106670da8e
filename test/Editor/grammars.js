// Tokenises the examples with VS Code's TextMate engine, and checks each token that the
// compiler finds against the scope that the extension's grammar gives it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const root = process.argv[2];
const read = (...path) => readFileSync(join(root, ...path), "utf8");
const manifest = JSON.parse(read("editors/vscode/package.json"));
const { languages, grammars } = manifest.contributes;
for (const required of ["name", "version", "publisher", "engines"]) assert.ok(manifest[required], required);

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(read("editors/vscode", grammars.find((g) => g.scopeName === scope).path)),
});

function wantedScope(name, text) {
  if (name === "IDENTIFIER") return /^(source|storage\.type)/;
  if (name === "INTEGER" || name === "FLOAT") return /^constant\.numeric/;
  if (name === "STRING" || name === "CHARACTER") return /^string\.quoted/;
  if (name === text.toUpperCase()) return /^(keyword|storage\.type|constant\.language)/;
  return "(){}[],;.:".includes(text) ? /^source/ : /^keyword\.operator/;
}

const seen = new Set();
for (const example of readdirSync(join(root, "examples")).filter(extname)) {
  const { id, configuration } = languages.find(({ extensions }) => extensions.includes(extname(example)));
  const grammar = await registry.loadGrammar(grammars.find(({ language }) => language === id).scopeName);
  let state = textmate.INITIAL;
  const lines = read("examples", example).split("\n");
  const tokens = lines.map((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens;
  });
  const scopeAt = (line, column) => tokens[line - 1].findLast(({ startIndex }) => startIndex < column).scopes.at(-1);

  assert.ok(lines[0].startsWith(JSON.parse(read("editors/vscode", configuration)).comments.lineComment));
  assert.match(scopeAt(1, 10), /^comment/);
  const dump = execFileSync("setlanc", ["--dump-tokens", join(root, "examples", example)], { encoding: "utf8" });
  for (const [, name, text, line, column] of dump.matchAll(
    /^token (\w+) value \((.*)\) at line (\d+), column (\d+)$/gm,
  )) {
    assert.match(scopeAt(line, column), wantedScope(name, text), `${example}:${line}:${column}: ${text}`);
    seen.add(id);
  }
}
assert.equal(seen.size, 5);
