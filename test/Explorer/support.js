// Starts setlan-explore and Chromium for a test.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export async function startServer(...options) {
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
    try {
      await use(await Tab.open(context, url));
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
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
