// Starts setlan-explore and Chromium for a test. With SETLAN_SITE, the static site in that folder takes the server's
// place; with SETLAN_OFFLINE too, its file server is stopped before each visit.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const { SETLAN_SITE, SETLAN_OFFLINE } = process.env;
export const isStatic = Boolean(SETLAN_SITE);
export const NEEDS_SERVER = { skip: isStatic && "it is about setlan-explore" };

// Python's file server, which adds no header of ours, with the folder under a path.
export async function serveFiles(folder) {
  const root = mkdtempSync(join(tmpdir(), "setlan-site-"));
  mkdirSync(join(root, "courses"));
  symlinkSync(resolve(folder), join(root, "courses/ci 3725"));
  process.once("exit", () => rmSync(root, { recursive: true }));
  let child;
  const server = {
    port: "0",
    url: "",
    async start() {
      if (child && !child.killed) return;
      const options = ["-u", "-m", "http.server", "--bind", "127.0.0.1", "--directory", root, server.port];
      child = spawn("python3", options, { stdio: ["ignore", "pipe", "ignore"], timeout: 1_800_000 });
      [server.port] = /(?<=port )\d+/.exec(await once(createInterface(child.stdout), "line"));
      server.url = `http://127.0.0.1:${server.port}/courses/ci%203725/`;
    },
    async stop() {
      if (child.kill()) await once(child, "exit");
    },
  };
  await server.start();
  return server;
}

let site;

// Has the browser keep the site, as a first visit would, but leaves its storage as it is.
async function goOffline(context) {
  await site.start();
  const page = await context.newPage();
  await page.goto(`${site.url}licenses.txt`);
  await page.evaluate(() => navigator.serviceWorker.register("offline.js").then(() => {}));
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.close();
  await site.stop();
}

export async function startServer(...options) {
  if (isStatic) return (site = await serveFiles(SETLAN_SITE));
  const process = spawn("setlan-explore", ["--port", "0", ...options], {
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 900_000,
  });
  const [url] = await once(createInterface(process.stdout), "line");
  async function stop() {
    process.kill("SIGINT");
    assert.deepEqual(await once(process, "exit"), [0, null]);
  }
  return { url, port: new URL(url).port, pid: process.pid, stop };
}

// To the browser, this name is another machine, as the teacher's is to a student.
export const CLASSROOM = "classroom.test";
export const FOR_CLASSROOM = ["--origin", `http://${CLASSROOM}`];

export function inClassroom(url) {
  return url.replace("127.0.0.1", CLASSROOM);
}

export function startBrowser() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      `--host-resolver-rules=MAP ${CLASSROOM} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    ],
  });
}

// One tab of the explorer, used as a person would.
export class Tab {
  page;

  // When `use` ends, no script may have failed, no policy been broken, and no other host been asked.
  static async visit(browser, url, use, settings = {}) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-US", ...settings });
    context.setDefaultTimeout(60_000);
    const faults = [];
    context.on("weberror", (failure) => faults.push(failure.error().stack));
    context.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    context.on(
      "request",
      (request) => new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    // Without HTTPS, a browser keeps nothing from another machine.
    const isOffline = SETLAN_OFFLINE && !url.includes(CLASSROOM);
    if (isOffline) await goOffline(context);
    try {
      await use(await Tab.open(context, url));
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      if (isOffline) await site.start();
    }
  }

  static async open(context, url) {
    const tab = new Tab();
    tab.page = await context.newPage();
    await tab.page.goto(url);
    await tab.settle();
    return tab;
  }

  $(selector) {
    return this.page.locator(selector);
  }

  texts(selector) {
    return this.$(selector).allTextContents();
  }

  async source() {
    return (await this.texts(".cm-line")).join("\n");
  }

  async settle() {
    await this.$("#second .stage").waitFor({ state: "attached" });
    await this.$("[aria-busy]").first().waitFor({ state: "detached" });
  }

  async replaceSource(source) {
    await this.$(".cm-content").focus();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(source);
  }

  async write(source, language) {
    if (language) await this.$("#language").selectOption(language);
    await this.replaceSource(source);
    await this.settle();
  }

  // `choices` names menus of the pane, in the order in which they are used.
  async choose(pane, choices) {
    for (const [menu, value] of Object.entries(choices)) {
      await this.$(`#${pane} select.${menu}`).selectOption(value);
      await this.settle();
    }
  }

  // Puts the mouse on the last place where `text` stands in the source.
  async pointAt(text) {
    const { x, y } = await this.page.evaluate((wanted) => {
      const walker = document.createTreeWalker(document.querySelector(".cm-content"), NodeFilter.SHOW_TEXT);
      const range = document.createRange();
      for (let node; (node = walker.nextNode());) {
        const at = node.data.lastIndexOf(wanted);
        if (at < 0) continue;
        range.setStart(node, at);
        range.setEnd(node, at + 1);
      }
      const box = range.getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, text);
    await this.page.mouse.move(x, y);
  }

  async example(name) {
    await this.$("#examples").selectOption({ label: name });
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  // The user's programs, latest first, as "NAME: start of source".
  async programs() {
    await this.$("#programs").click();
    const [names, starts] = [await this.texts("#program-list b"), await this.texts("#program-list code")];
    await this.page.keyboard.press("Escape");
    return names.map((name, index) => `${name}: ${starts[index]}`);
  }

  async openProgram(text) {
    await this.$("#programs").click();
    await this.$("#program-list .open").filter({ hasText: text }).first().click();
    await this.settle();
  }

  waitForState(state) {
    return this.$("#run-state").filter({ hasText: state }).waitFor();
  }

  async run(state = "Finished") {
    await this.$("#run").click();
    await this.waitForState(state);
    return this.$("#output").textContent();
  }
}
