// usage: node everywhere.js [STEP]
// Asks everything at every STEP-th position of the broken programs of the tests, and of each prefix
// of the examples. The server must answer, or refuse politely.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import lsp from "vscode-languageserver-protocol/node.js";
import { client, exit, File, initialize, start } from "./client.js";

const step = Number(process.argv[2] ?? 1);
const LANGUAGES = { setlan: ".stl", subsetl: ".subl", plen: ".plen", sapphire: ".sp", supercool: ".sc" };
const REQUESTS = ["Hover", "Definition", "Completion", "SignatureHelp", "References", "PrepareRename", "Rename"];
const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const list = (path) => readdirSync(new URL(path, root), { recursive: true }).map((name) => path + name);

let asked = 0;
async function askAround(language, text, from) {
  const file = await File.open("untitled:1", language, text);
  await file.ask(lsp.DocumentSymbolRequest, "");
  await file.ask(lsp.DocumentFormattingRequest, "");
  for (let offset = from; offset <= text.length; offset += step) {
    const more = { position: file.document.positionAt(offset), newName: "other" };
    const answers = REQUESTS.map((name) => file.ask(lsp[`${name}Request`], "", more));
    for (const { reason } of await Promise.allSettled(answers))
      assert.ok(!reason || reason.code === lsp.LSPErrorCodes.RequestFailed, `${reason} at ${offset} of ${text}`);
    asked += answers.length;
  }
}

start();
await initialize();
for (const [language, extension] of Object.entries(LANGUAGES)) {
  const mistakes = read(`test/Messages/Inputs/${language}.txt`).split(/^===.*\n/m);
  const errors = list("test/").filter((path) => path.endsWith(`-errors${extension}`));
  for (const text of [...mistakes, ...errors.map(read)]) await askAround(language, text, 0);
  for (const text of list("examples/")
    .filter((path) => path.endsWith(extension))
    .map(read))
    for (let length = 0; length < text.length; length += step) await askAround(language, text.slice(0, length), length);
}
console.log(`${asked} requests`);
await client.sendRequest(lsp.ShutdownRequest.type);
await exit();
