// After ./build.sh test and ./build.sh package, with `code-server` on PATH: installs the extension
// in real VS Code, and uses it in Chromium as a person would.
// usage: node test/Platforms/vscode.js [DIRECTORY FOR SCREENSHOTS]
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { startBrowser } from "../Explorer/support.js";

const build = path.resolve(new URL("../../build", import.meta.url).pathname);
const screenshots = process.argv[2];
const home = fs.mkdtempSync(path.join(os.tmpdir(), "setlan-vscode-"));
const program = path.join(home, "work", "a sum.stl");
const SOURCE = `program {
    using int total; in
    total = 40 + 2;
    println "it is ", totl;
}
`;
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  // So that a completion can come only from our server, and a terminal's text is in the page.
  "editor.wordBasedSuggestions": "off",
  "terminal.integrated.gpuAcceleration": "off",
};

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function startEditor() {
  const places = ["--config", `${home}/config.yaml`, "--user-data-dir", home, "--extensions-dir", `${home}/extensions`];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  execFileSync("code-server", [...places, "--install-extension", path.join(build, "setlan.vsix")], { env });
  const offline = ["--disable-telemetry", "--disable-update-check"];
  const options = [...places, ...offline, "--auth", "none", "--bind-addr", "127.0.0.1:0"];
  return spawn("code-server", options, { env, stdio: ["ignore", "pipe", "inherit"], detached: true });
}

async function addressOf(editor) {
  for await (const line of createInterface(editor.stdout)) {
    const found = line.match(/listening on (http:\S+)/);
    if (found) return found[1];
  }
  throw new Error("code-server did not start");
}

async function useEditor(page) {
  const { keyboard } = page;
  const shown = (selector, text) => page.locator(selector).filter({ hasText: text }).first();
  const line = (text) => shown(".view-line", text).waitFor();
  async function seen(name) {
    if (screenshots) await page.screenshot({ path: path.join(screenshots, `${name}.png`) });
    console.log(`seen: ${name}`);
  }
  async function command(name) {
    await keyboard.press("F1");
    await keyboard.type(name);
    await shown(".quick-input-list .monaco-list-row", name).click();
  }

  await shown(".explorer-item", path.basename(program)).click();
  await page.locator(".squiggly-error").waitFor();
  await seen("error");

  const colourOf = (text) => shown(".view-line > span > span", text).getAttribute("class");
  const colours = await Promise.all([/^program$/, /it.is/, /^40$/].map(colourOf));
  assert.equal(new Set(colours).size, 3);
  await seen("highlighting");

  await shown(".view-line", "totl").click();
  await keyboard.press("End");
  await keyboard.press("ArrowLeft");
  await page.locator(".lightBulbWidget, .codicon-gutter-lightbulb-auto-fix, .codicon-gutter-lightbulb").waitFor();
  await keyboard.press("Control+.");
  await shown(".action-widget .monaco-list-row", "total").waitFor();
  await seen("fix");
  await keyboard.press("Enter");
  await line(/",\stotal;/);
  await page.locator(".squiggly-error").waitFor({ state: "detached" });

  await keyboard.press("End");
  await keyboard.type("\nprintln   2*to", { delay: 50 });
  await shown(".suggest-widget .monaco-list-row.focused", "total").waitFor();
  await seen("completion");
  await keyboard.press("Tab");
  await line(/2\*total/);
  await keyboard.type(";");

  await keyboard.press("ArrowLeft");
  await keyboard.press("F2");
  await page.locator(".rename-input:focus").fill("answer");
  await keyboard.press("Enter");
  await line(/using\sint\sanswer/);
  await seen("rename");

  await command("Format Document");
  await line(/2\s\*\sanswer/);
  await seen("formatting");

  await command("Setlan: Show LLVM IR");
  await line(/source_filename/);
  await seen("ir");
  const expected = SOURCE.replace("totl;", "total;\n    println 2 * total;").replaceAll("total", "answer");
  assert.equal(fs.readFileSync(program, "utf8"), expected);

  // So far the workspace was not trusted.
  await page.locator('.editor-actions .disabled[aria-label*="Run File"]').first().waitFor();
  await seen("restricted");
  await shown(".statusbar-item", "Restricted Mode").click();
  await shown(".workspace-trust-editor .monaco-button", /^Trust/).click();
  await shown(".statusbar-item", "Restricted Mode").waitFor({ state: "hidden" });
  await page.locator(".monaco-modal-editor-block .codicon-close:visible").first().click();
  await shown(".explorer-item", path.basename(program)).click();
  await line(/using\sint\sanswer/);

  await command("Setlan: Run File");
  await shown(".xterm-rows", /it\sis\s42\s*84/).waitFor();
  await seen("run");
}

write(program, SOURCE);
write(path.join(home, "User", "settings.json"), JSON.stringify(SETTINGS));
const paths = { "setlan.serverPath": path.join(build, "bin", "setlan-lsp") };
write(path.join(home, "Machine", "settings.json"), JSON.stringify(paths));
const editor = startEditor();
const browser = await startBrowser();
const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
try {
  await page.goto(`${await addressOf(editor)}?folder=${encodeURIComponent(path.dirname(program))}`);
  await useEditor(page);
} finally {
  if (screenshots) await page.screenshot({ path: path.join(screenshots, "last.png") });
  await browser.close();
  process.kill(-editor.pid, "SIGKILL");
  fs.rmSync(home, { recursive: true, maxRetries: 5 });
}
