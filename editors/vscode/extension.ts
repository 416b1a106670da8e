// Starts the language server, and adds the two commands that call the compiler.
import { execFile } from "node:child_process";
import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { contributes } from "./package.json";

const languages = contributes.languages.map(({ id }) => id);
let client: LanguageClient | undefined;

function serverPath(): string {
  return vscode.workspace.getConfiguration("setlan").get("serverPath", "setlan-lsp");
}

/** The other commands stand beside the server. */
function commandPath(name: string): string {
  return serverPath().includes(path.sep) ? path.join(path.dirname(serverPath()), name) : name;
}

/** The program in the active editor, once it is on the disk. */
async function savedProgram(): Promise<vscode.TextDocument | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !languages.includes(document.languageId)) return undefined;
  if (!document.isUntitled) return (await document.save()) || !document.isDirty ? document : undefined;
  void vscode.window.showErrorMessage(vscode.l10n.t("Save the program to a file first."));
  return undefined;
}

/** As a task, it has a terminal for its input, and no shell reads the file's name. */
async function run(): Promise<void> {
  if (!vscode.workspace.isTrusted) return;
  const program = await savedProgram();
  if (!program) return;
  const options = { cwd: path.dirname(program.fileName) };
  const process = new vscode.ProcessExecution(
    commandPath("setlan"),
    ["-x", program.languageId, "--", program.fileName],
    options,
  );
  const task = new vscode.Task(
    { type: "setlan" },
    vscode.TaskScope.Workspace,
    path.basename(program.fileName),
    "Setlan",
    process,
  );
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

const irChanged = new vscode.EventEmitter<vscode.Uri>();

function irAddressOf(program: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({ scheme: "setlan-ir", path: `${program.fileName}.ll`, query: program.languageId });
}

/** The IR, or the compiler's reason for having none. */
function irAt({ path: irPath, query: language }: vscode.Uri): Promise<string> {
  const options = ["-O0", "-emit-llvm", "-o", "-", "-x", language, "--", irPath.slice(0, -".ll".length)];
  return new Promise((resolve) => {
    execFile(commandPath("setlanc"), options, { maxBuffer: 1 << 28 }, (failure, ir, messages) => {
      resolve(failure ? messages || failure.message : ir);
    });
  });
}

async function showIR(): Promise<void> {
  const program = await savedProgram();
  if (!program) return;
  irChanged.fire(irAddressOf(program));
  await vscode.window.showTextDocument(irAddressOf(program), {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}

/** The server runs nothing that it reads. But a relative path may name a file of the workspace. */
async function untilServerIsTrusted(): Promise<void> {
  const isRelative = serverPath().includes(path.sep) && !path.isAbsolute(serverPath());
  if (isRelative && !vscode.workspace.isTrusted)
    await new Promise((resolve) => vscode.workspace.onDidGrantWorkspaceTrust(resolve));
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("setlan.run", run),
    vscode.commands.registerCommand("setlan.showIR", showIR),
    vscode.workspace.registerTextDocumentContentProvider("setlan-ir", {
      onDidChange: irChanged.event,
      provideTextDocumentContent: irAt,
    }),
    vscode.workspace.onDidSaveTextDocument((saved) => irChanged.fire(irAddressOf(saved))),
  );
  const documentSelector = languages.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ scheme, language })),
  );
  await untilServerIsTrusted();
  client = new LanguageClient("setlan", "Setlan", { command: serverPath() }, { documentSelector });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
