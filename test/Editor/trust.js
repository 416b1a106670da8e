// What the extension starts in a workspace that is not trusted. VS Code is a stand-in here.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import typescript from "typescript";

const source = new URL("../../editors/vscode/extension.ts", import.meta.url);
const require = createRequire(source);
const { capabilities, contributes } = require("./package.json");
assert.equal(capabilities.untrustedWorkspaces.supported, "limited");
for (const words of ["./package.nls.json", "./package.nls.es.json"])
  assert.ok(require(words)[capabilities.untrustedWorkspaces.description.replaceAll("%", "")]);
assert.equal(contributes.commands.find(({ command }) => command === "setlan.run").enablement, "isWorkspaceTrusted");
const script = typescript.transpile(readFileSync(source, "utf8"), { module: "commonjs", target: "es2022" });

// What has been started after "Run File", before the user trusts the workspace and after.
async function startedWith(serverPath) {
  const [started, commands, onTrust] = [[], {}, []];
  const ignore = () => {};
  const vscode = {
    ...Object.fromEntries(["EventEmitter", "ProcessExecution", "Task", "TaskScope"].map((name) => [name, class {}])),
    commands: { registerCommand: (name, action) => (commands[name] = action) },
    tasks: { executeTask: () => started.push("program") },
    window: { activeTextEditor: { document: { languageId: "setlan", fileName: "/a.stl", save: () => true } } },
    workspace: {
      isTrusted: false,
      getConfiguration: () => ({ get: () => serverPath }),
      onDidGrantWorkspaceTrust: (action) => onTrust.push(action),
      onDidSaveTextDocument: ignore,
      registerTextDocumentContentProvider: ignore,
    },
  };
  class LanguageClient {
    start = () => started.push("server");
  }
  const standIns = { vscode, "vscode-languageclient/node": { LanguageClient } };
  const exports = {};
  runInNewContext(script, { exports, require: (name) => standIns[name] ?? require(name) });
  exports.activate({ subscriptions: [] });
  async function tryToRun() {
    await setImmediate();
    await commands["setlan.run"]();
    return started.join(" ");
  }
  const before = await tryToRun();
  vscode.workspace.isTrusted = true;
  for (const action of onTrust) action();
  return [before, await tryToRun()];
}

assert.deepEqual(await startedWith("setlan-lsp"), ["server", "server program"]);
assert.deepEqual(await startedWith("/opt/setlan/bin/setlan-lsp"), ["server", "server program"]);
assert.deepEqual(await startedWith("build/bin/setlan-lsp"), ["", "server program"]);
