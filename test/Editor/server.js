// The server's life, its errors and their fixes, hover and definitions.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import lsp from "vscode-languageserver-protocol/node.js";
import { client, exit, File, folder, initialize, nextDiagnostics, start, uriOf } from "./client.js";

start();
const hoverNowhere = () =>
  client.sendRequest(lsp.HoverRequest.type, {
    textDocument: { uri: uriOf("none") },
    position: { line: 0, character: 0 },
  });
await assert.rejects(hoverNowhere(), { code: lsp.ErrorCodes.ServerNotInitialized });

const capabilities = await initialize();
assert.ok(capabilities.hoverProvider && capabilities.definitionProvider && capabilities.codeActionProvider);

// An edit makes an error after characters of one and two UTF-16 units, and its fix mends it.
const setlan = await File.open(
  "a.stl",
  "setlan",
  'program {\r\n  using set total; in\r\n  println "año 🎉", $? total;\r\n}',
);
assert.deepEqual(setlan.diagnostics, []);
await setlan.edit([{ range: setlan.rangeOf("total"), newText: "totl" }]);
assert.deepEqual(
  setlan.diagnostics.map(({ range, message }) => ({ range, message })),
  [{ range: setlan.rangeOf("totl"), message: "'totl' is not declared; did you mean 'total'?" }],
);
const context = { diagnostics: setlan.diagnostics };
const [fix] = await setlan.ask(lsp.CodeActionRequest, "totl", { range: setlan.rangeOf("totl"), context });
assert.equal(fix.title, "Replace 'totl' with 'total'");
await setlan.edit(fix.edit.changes[setlan.document.uri]);
assert.deepEqual(setlan.diagnostics, []);

assert.equal((await setlan.ask(lsp.HoverRequest, "total")).contents.value, "total : set");
assert.equal(
  (await setlan.ask(lsp.HoverRequest, "$?")).contents.value,
  "$? s : int\n\nThe number of elements of the set s.",
);
assert.equal(await setlan.ask(lsp.HoverRequest, "program"), null);
const [declared] = await setlan.ask(lsp.DefinitionRequest, "total");
assert.deepEqual(declared.range.start, { line: 1, character: 12 });

// Every habit's fix gives a program without errors.
const habits = await File.open(
  "b.stl",
  "setlan",
  "program { using int x; bool b;\n if x != 1&&!b x = 1; else while (x = 1) x = 2; prinln x; }",
);
for (let round = 0; round < 20 && habits.diagnostics.length > 0; ++round) {
  const [first] = await habits.ask(lsp.CodeActionRequest, "x", { range: habits.diagnostics[0].range, context });
  await habits.edit(first.edit.changes[habits.document.uri]);
}
assert.equal(
  habits.document.getText(),
  "program { using int x; bool b; in\n if (x /= 1 and not b) x = 1 else while (x == 1) do x = 2; println x; }",
);

writeFileSync(join(folder, "tools.plen"), "€ ñ\nfunction twice return ent (ent n) { return 2 * n. }\n");
const plen = await File.open("c.plen", "plen", "import twice from tools.\nmain { kut(twice(1)). }");
const [imported] = await plen.ask(lsp.DefinitionRequest, "twice");
assert.deepEqual([imported.uri, imported.range.start], [uriOf("tools.plen"), { line: 1, character: 9 }]);

// Saving a file checks again those that import it.
assert.ok(capabilities.textDocumentSync.save);
writeFileSync(join(folder, "tools.plen"), "function thrice return ent (ent n) { return 3 * n. }\n");
const afterSave = nextDiagnostics(plen.document.uri);
client.sendNotification(lsp.DidSaveTextDocumentNotification.type, { textDocument: { uri: uriOf("tools.plen") } });
assert.match((await afterSave)[0].message, /declares no 'twice'/);

// A document need not be a file, and a byte-order mark counts as a character of its first line.
const untitled = await File.open(
  "untitled:Untitled-1",
  "setlan",
  "\uFEFFprogram { using int total; in total = totl; }",
);
assert.deepEqual(untitled.diagnostics[0].range, untitled.rangeOf("totl"));
assert.deepEqual((await untitled.ask(lsp.HoverRequest, "total")).range, untitled.rangeOf("total"));
const actionsOfKind = (only) =>
  untitled.ask(lsp.CodeActionRequest, "totl", { range: untitled.rangeOf("totl"), context: { diagnostics: [], only } });
assert.deepEqual(await actionsOfKind(["refactor", "source"]), []);
assert.equal((await actionsOfKind(["quickfix"])).length, 1);

const subsetl = await File.open(
  "d.subl",
  "subsetl",
  "set <int> s := {first p | p};\nbool b := exists p in {[1, {}]} : p = [1, {true}]",
);
assert.equal(subsetl.diagnostics.length, 1);

for (const [name, language] of [
  ["e.sp", "sapphire"],
  ["f.sc", "supercool"],
]) {
  const file = await File.open(name, language, "Record P = { name :: String }; P p; write p.name");
  assert.equal((await file.ask(lsp.HoverRequest, "name")).contents.value, "String");
  assert.equal((await file.ask(lsp.DefinitionRequest, "name"))[0].range.start.character, 13);
}

await client.sendRequest(lsp.ShutdownRequest.type);
await assert.rejects(hoverNowhere(), { code: lsp.ErrorCodes.InvalidRequest });
await exit();
