// Drives setlan-lsp with the client library that VS Code itself uses.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import lsp from "vscode-languageserver-protocol/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";

export let server, client, folder;
export const uriOf = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(join(folder, name)).href);

const waiting = new Map();
const nextPublished = (uri) => new Promise((resolve) => waiting.set(uri, resolve));
export const nextDiagnostics = async (uri) => (await nextPublished(uri)).diagnostics;

export function start(options = [], variables = {}) {
  const settings = { stdio: ["pipe", "pipe", "inherit"], timeout: 600_000, env: { ...process.env, ...variables } };
  server = spawn("setlan-lsp", ["--stdio", ...options], settings);
  server.on("exit", (status, signal) => assert.equal(signal ?? status, 0));
  client = lsp.createProtocolConnection(server.stdout, server.stdin);
  client.onNotification(lsp.PublishDiagnosticsNotification.type, (report) => waiting.get(report.uri)?.(report));
  client.listen();
  folder = mkdtempSync(join(tmpdir(), "mi año "));
}

export class File {
  static async open(name, languageId, text) {
    const file = new File();
    file.document = TextDocument.create(uriOf(name), languageId, 1, text);
    const published = nextPublished(uriOf(name));
    client.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
      textDocument: { uri: uriOf(name), languageId, version: 1, text },
    });
    file.published = await published;
    file.diagnostics = file.published.diagnostics;
    return file;
  }

  async edit(edits) {
    const { uri, version } = this.document;
    const contentChanges = [{ text: TextDocument.applyEdits(this.document, edits) }];
    TextDocument.update(this.document, contentChanges, version + 1);
    const published = nextDiagnostics(uri);
    client.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri, version: version + 1 },
      contentChanges,
    });
    this.diagnostics = await published;
  }

  // The last place where `text` stands.
  rangeOf(text) {
    const start = this.document.getText().lastIndexOf(text);
    return { start: this.document.positionAt(start), end: this.document.positionAt(start + text.length) };
  }

  ask(request, text, more = {}) {
    const textDocument = { uri: this.document.uri };
    return client.sendRequest(request.type, { textDocument, position: this.rangeOf(text).start, ...more });
  }
}

const USUAL_CAPABILITIES = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export async function initialize(settings = {}) {
  const { capabilities } = await client.sendRequest(lsp.InitializeRequest.type, {
    processId: null,
    rootUri: null,
    capabilities: USUAL_CAPABILITIES,
    ...settings,
  });
  client.sendNotification(lsp.InitializedNotification.type, {});
  return capabilities;
}

export async function exit() {
  client.sendNotification(lsp.ExitNotification.type);
  assert.deepEqual(await once(server, "exit"), [0, null]);
  rmSync(folder, { recursive: true });
}
