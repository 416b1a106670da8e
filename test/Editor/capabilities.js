// The server uses what a client declares and no more, and speaks the client's language.
import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import lsp from "vscode-languageserver-protocol/node.js";
import { client, exit, File, folder, initialize, nextDiagnostics, start, uriOf } from "./client.js";

async function session(settings, use, options = [], variables = {}) {
  start(options, variables);
  const seen = { registered: [] };
  client.onRequest(lsp.RegistrationRequest.type, ({ registrations }) => void seen.registered.push(...registrations));
  await use(await initialize(settings), seen);
  await client.sendRequest(lsp.ShutdownRequest.type);
  await exit();
}

const TWICE = "program { using int a;\n int a; in a = 1; }";
const MISSPELT = "program { using int total; in totl = 1; }";
const TYPES = "Record P = { x :: Int }\nP point; def f(a, b) :: (Int, Int) -> Int as return a end\nwrite f(1, 2)";
const fixesIn = (file) =>
  file.ask(lsp.CodeActionRequest, "", { range: file.diagnostics[0].range, context: { diagnostics: [] } });
const kindOfType = async (file) =>
  (await file.ask(lsp.CompletionRequest, "write")).find(({ label }) => label === "P").kind;
const parametersIn = async (file) =>
  (await file.ask(lsp.SignatureHelpRequest, "2")).signatures[0].parameters.map(({ label }) => label);

await session({ capabilities: {} }, async (offered, seen) => {
  assert.equal(offered.renameProvider, true);
  const twice = await File.open("a.stl", "setlan", TWICE);
  assert.equal(twice.published.version, undefined);
  assert.equal(twice.diagnostics[0].relatedInformation, undefined);
  assert.match(twice.diagnostics[0].message, /already declared.*\n.*a\.stl:1:21: note: /);
  assert.deepEqual(await fixesIn(await File.open("b.stl", "setlan", MISSPELT)), []);

  const types = await File.open("a.sp", "sapphire", TYPES);
  assert.deepEqual((await types.ask(lsp.HoverRequest, "point")).contents, { kind: "plaintext", value: "point : P" });
  assert.equal(await kindOfType(types), lsp.CompletionItemKind.Class);
  assert.deepEqual(await parametersIn(types), ["a : Int", "b : Int"]);
  const [record, field] = await types.ask(lsp.DocumentSymbolRequest, "");
  assert.deepEqual([record.name, record.kind, record.children], ["P", lsp.SymbolKind.Class, undefined]);
  assert.deepEqual([field.name, field.containerName, field.location.uri], ["x", "P", uriOf("a.sp")]);
  assert.deepEqual(seen.registered, []);
});

await session({ capabilities: { workspace: { applyEdit: true } } }, async (offered) => {
  const file = await File.open("b.stl", "setlan", MISSPELT);
  const [fix] = await fixesIn(file);
  assert.ok(lsp.Command.is(fix) && offered.executeCommandProvider.commands.includes(fix.command));
  const asked = new Promise((resolve) =>
    client.onRequest(lsp.ApplyWorkspaceEditRequest.type, ({ edit }) => (resolve(edit), { applied: true })),
  );
  await client.sendRequest(lsp.ExecuteCommandRequest.type, fix);
  await file.edit((await asked).changes[file.document.uri]);
  assert.deepEqual(file.diagnostics, []);
  for (const wrong of [{ ...fix, command: "other" }, { command: fix.command }])
    await assert.rejects(client.sendRequest(lsp.ExecuteCommandRequest.type, wrong), {
      code: lsp.ErrorCodes.InvalidParams,
    });
});

const rich = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItemKind: { valueSet: Object.values(lsp.CompletionItemKind) } },
    documentSymbol: { symbolKind: { valueSet: Object.values(lsp.SymbolKind) } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    rename: { prepareSupport: true },
  },
};
await session({ capabilities: rich }, async (offered, seen) => {
  assert.deepEqual(offered.renameProvider, { prepareProvider: true });
  const twice = await File.open("a.stl", "setlan", TWICE);
  assert.equal(twice.published.version, 1);
  assert.equal(twice.diagnostics[0].relatedInformation[0].location.range.start.character, 20);
  assert.doesNotMatch(twice.diagnostics[0].message, /note/);
  assert.ok((await fixesIn(await File.open("b.stl", "setlan", MISSPELT)))[0].isPreferred);

  const types = await File.open("a.sp", "sapphire", TYPES);
  const { contents } = await types.ask(lsp.HoverRequest, "point");
  assert.deepEqual(contents, { kind: "markdown", value: "```sapphire\npoint : P\n```" });
  assert.equal(await kindOfType(types), lsp.CompletionItemKind.Struct);
  assert.equal((await types.ask(lsp.DocumentSymbolRequest, ""))[0].kind, lsp.SymbolKind.Struct);
  assert.deepEqual((await parametersIn(types)).flat(), [2, 9, 11, 18]);

  // An imported file comes, changes and goes behind the editor's back.
  const user = await File.open("user.plen", "plen", "import one from lib.\nmain { kut(one). }");
  assert.equal(seen.registered[0].method, lsp.DidChangeWatchedFilesNotification.method);
  assert.deepEqual(seen.registered[0].registerOptions.watchers, [{ globPattern: "**/*.{plen,txt}" }]);
  async function errorsAfter(type, text) {
    if (text) writeFileSync(join(folder, "lib.plen"), text);
    else rmSync(join(folder, "lib.plen"));
    const published = nextDiagnostics(user.document.uri);
    const changes = ["notes.md", "lib.plen"].map((name) => ({ uri: uriOf(name), type }));
    client.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
    return (await published).map(({ message }) => message).join();
  }
  assert.equal(await errorsAfter(lsp.FileChangeType.Created, "ent one = 1. main {}"), "");
  assert.match(await errorsAfter(lsp.FileChangeType.Changed, "ent two = 2. main {}"), /declares no 'one'/);
  assert.match(await errorsAfter(lsp.FileChangeType.Deleted), /cannot import/);
});

for (const [locale, options, variables, wanted] of [
  ["es-419", [], { LC_ALL: "C" }, /declarado/],
  ["en-US", [], { LC_ALL: "es_ES", LANGUAGE: "es" }, /declared/],
  ["ca", [], { LC_ALL: "es_ES" }, /declarado/],
  ["es", ["--messages=en"], {}, /declared/],
]) {
  const check = async () => assert.match((await File.open("b.stl", "setlan", MISSPELT)).diagnostics[0].message, wanted);
  await session({ locale }, check, options, variables);
}
