// Completion, signatures, references, renaming, the outline and formatting, mostly on half-typed files.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import lsp from "vscode-languageserver-protocol/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { client, exit, File, folder, initialize, nextDiagnostics, start, uriOf } from "./client.js";

start();
await initialize();

// The cursor is at the `‸`.
async function openAtCursor(language, text, name = "untitled:1") {
  const file = await File.open(name, language, text.replace("‸", ""));
  const position = file.document.positionAt(text.indexOf("‸"));
  return { file, ask: (request, more) => file.ask(request, "", { position, ...more }) };
}

const POINTS = "Record P = { x, y :: Int }; Record L = { ends :: [P] }; L l; def make() :: () -> P";
for (const [language, text, wanted] of [
  ["setlan", "program { using int a; in { using int gone; in }; for i min {1} do { using set b; in b = ‸", "a b i"],
  ["setlan", "program { using int a; in { using int b; in b = 1; } ‸; }", "a"],
  ["setlan", "program { using int a; in a = 1; # not ‸here\n }", ""],
  ["setlan", 'program { using int a; in println "no ‸"; }', ""],
  ["subsetl", "int one := 1; int f (int n) := #{x in 1..n | x > ‸;\nint later := 2", "f n one x"],
  [
    "plen",
    "function f (ent n) { ent before = (. kut(‸ \n ent after = 1. }\nent global = 1. main {}",
    "before f global n",
  ],
  ["plen", "data p () = { ent x = 0. }. data q () = { arr\\p all = []. }. main { q v(). kut((v->all ! 0)->‸ }", "x"],
  ["sapphire", `${POINTS} as end\nif true then\n  l.ends[0].‸`, "x y"],
  ["supercool", `${POINTS} { }; print(make().‸`, "x y"],
  ["sapphire", "Int a\ndef f(n) :: Int -> Int as\n  Int b = n +\n  wh‸\nend\nInt c\ndef g() as end", "a b f g n"],
]) {
  const items = await (await openAtCursor(language, text)).ask(lsp.CompletionRequest);
  const declared = items.filter((item) => item.detail).map((item) => item.label);
  assert.equal(declared.sort().join(" "), wanted, text);
}
const words = await (await openAtCursor("setlan", "pro‸")).ask(lsp.CompletionRequest);
assert.ok(words.some(({ label, kind }) => label === "program" && kind === lsp.CompletionItemKind.Keyword));

const call = await openAtCursor(
  "plen",
  "function f return bul (arr\\ent a, car c) { return si. }\nmain { f([1, 2], (‸",
);
const help = await call.ask(lsp.SignatureHelpRequest);
assert.deepEqual([help.signatures[0].label, help.activeParameter], ["f(a : arr\\ent, c : car) : bul", 1]);

async function renamed(language, text, newName) {
  const { file, ask } = await openAtCursor(language, text);
  const { changes } = await ask(lsp.RenameRequest, { newName });
  return TextDocument.applyEdits(file.document, changes[file.document.uri]);
}
const NESTED = "program { using int a‸, c; in { using int b; in b = a; }; { using int a; in a = 1; }; a = (a + ";
assert.equal(
  await renamed("setlan", NESTED, "total"),
  "program { using int total, c; in { using int b; in b = total; }; { using int a; in a = 1; }; total = (total + ",
);
await assert.rejects(renamed("setlan", NESTED, "b"), /one would hide the other/);
await assert.rejects(renamed("setlan", NESTED, "c"), /already declared/);
await assert.rejects(renamed("setlan", NESTED, "while"), /is a keyword/);
await assert.rejects(renamed("setlan", NESTED, "a b"), /is not a name/);
await assert.rejects(renamed("plen", "main { ent a‸ = 1. }", "Big"), /no capitals/);
await assert.rejects(renamed("sapphire", 'write len‸gth("a")', "size"), /only a name that the program declares/);
assert.equal(
  await renamed(
    "sapphire",
    "Union U = { n‸ :: Int }\nU u; Int n = 1; u.n = n\ncase u when n do write u.n end\nu.n",
    "whole",
  ),
  "Union U = { whole :: Int }\nU u; Int n = 1; u.whole = n\ncase u when whole do write u.whole end\nu.whole",
);

// An import sees a buffer that was never saved, and a rename reaches an importer that is not open.
writeFileSync(join(folder, "closed.plen"), "import twice from lib.\r\nmain { kut(twice(2)). }");
const user = await File.open("user.plen", "plen", "import twice from lib.\nmain { kut(twice(1)). }");
assert.match(user.diagnostics[0].message, /cannot import/);
const again = nextDiagnostics(user.document.uri);
await File.open("lib.plen", "plen", "function twice return ent (ent n) { return 2 * n. }\nmain { kut(twice(0)). }");
assert.deepEqual(await again, []);
const uses = (includeDeclaration) => user.ask(lsp.ReferencesRequest, "twice", { context: { includeDeclaration } });
assert.deepEqual([(await uses(true)).length, (await uses(false)).length], [6, 5]);
const { changes } = await user.ask(lsp.RenameRequest, "twice", { newName: "doubled" });
assert.deepEqual(Object.keys(changes).sort(), ["closed.plen", "lib.plen", "user.plen"].map(uriOf));

// It also reaches an extension in capitals, and a document that only the editor knows to be PLen.
const IMPORTER = "import twice from lib. main { kut(twice(3)). }";
for (const name of ["M.PLEN", "N.TXT", "m.plen.bak"]) writeFileSync(join(folder, name), IMPORTER);
const odd = await File.open("draft+1", "plen", `\uFEFF${IMPORTER}`);
const wider = (await user.ask(lsp.RenameRequest, "twice", { newName: "doubled" })).changes;
const added = Object.keys(wider).filter((uri) => !changes[uri]);
assert.deepEqual(added.sort(), ["M.PLEN", "N.TXT", "draft+1"].map(uriOf));
assert.deepEqual(wider[odd.document.uri].at(-1).range, odd.rangeOf("twice"));

// Closing a buffer takes its text away from those that import it.
const [closed, orphaned] = [nextDiagnostics(uriOf("lib.plen")), nextDiagnostics(user.document.uri)];
client.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri: uriOf("lib.plen") } });
assert.deepEqual(await closed, []);
assert.match((await orphaned)[0].message, /cannot import/);

const whole = await File.open("a.sp", "sapphire", "Record P={x::Int}\r\ndef f() as Int n end\r\n");
const outline = await whole.ask(lsp.DocumentSymbolRequest, "");
assert.deepEqual(
  outline.map(({ name, children }) => [name, children[0].name]),
  [
    ["P", "x"],
    ["f", "n"],
  ],
);
await whole.edit(await whole.ask(lsp.DocumentFormattingRequest, ""));
assert.equal(whole.document.getText(), "Record P = { x :: Int }\r\ndef f() as\r\n    Int n\r\nend\r\n");
assert.deepEqual(await call.ask(lsp.DocumentFormattingRequest), []);

await client.sendRequest(lsp.ShutdownRequest.type);
await exit();
