// How the static site loads its compiler, and keeps it. That needs no real compiler: any module will do.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { writeSite } from "../../web/assemble.js";
import { serveFiles, startBrowser, startServer } from "../Explorer/support.js";

const explorer = await startServer();
const setup = await (await fetch(`${explorer.url}setup.json`)).json();
await explorer.stop();
const browser = await startBrowser();
after(() => browser.close());

// A module with only a custom section, of 16 KiB that cannot be compressed.
const anyModule = () => Buffer.concat([Buffer.from("0061736d010000000081800100", "hex"), randomBytes(1 << 14)]);
// Such a module has no `_start`, so the page says this once it has loaded it.
const LOADED = "The compiler could not finish";

function scenario(name, use) {
  test(name, { timeout: 180_000 }, async () => {
    const folder = mkdtempSync(join(tmpdir(), "setlan-"));
    writeSite(folder, anyModule(), setup);
    const server = await serveFiles(folder);
    const context = await browser.newContext({ locale: "en-US" });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const module = () =>
      join(
        folder,
        readdirSync(folder).find((file) => file.endsWith(".bin")),
      );
    const verdict = (text) => page.locator("#verdict").filter({ hasText: text }).waitFor();
    try {
      await use({ folder, server, page, module, verdict });
    } finally {
      await Promise.all([context.close(), server.stop()]);
      rmSync(folder, { recursive: true });
    }
  });
}

scenario(
  "progress is shown, and the editor can be used, while the compiler comes",
  async ({ server, page, verdict }) => {
    await page.addInitScript(() => {
      const { fetch } = window;
      const released = new Promise((release) => (window.release = release));
      window.fetch = async (url, options) => {
        const answer = await fetch(url, options);
        if (!url.endsWith(".bin")) return answer;
        const bytes = new Uint8Array(await answer.arrayBuffer());
        async function start(stream) {
          stream.enqueue(bytes.slice(0, 4000));
          await released;
          stream.enqueue(bytes.slice(4000));
          stream.close();
        }
        return new Response(new ReadableStream({ start }));
      };
    });
    await page.goto(server.url);
    await page.waitForFunction(() => document.querySelector("#progress").value === 4000);
    assert.match(await page.locator("#loading").innerText(), /Loading the compiler/);
    await page.locator(".cm-content").pressSequentially("# written early");
    await page.evaluate(() => window.release());
    await verdict(LOADED);
    assert.ok(await page.locator("#loading").isHidden());
    assert.match(await page.locator(".cm-content").textContent(), /# written early/);
  },
);

scenario("a download that fails, or is cut short, is tried again", async ({ server, page, module, verdict }) => {
  const path = module();
  renameSync(path, `${path}.away`);
  await page.goto(server.url);
  await verdict("could not be downloaded");
  writeFileSync(path, readFileSync(`${path}.away`).subarray(0, 999));
  await page.waitForResponse((answer) => answer.url().endsWith(".bin") && answer.ok());
  renameSync(`${path}.away`, path);
  await verdict(LOADED);
});

scenario("the site works offline, and is replaced only by a whole new one", async (site) => {
  const { folder, server, page, module, verdict } = site;
  const versions = () => page.evaluate(() => caches.keys());
  async function visitOffline(address) {
    await server.stop();
    await page.goto(server.url + address);
    await verdict(LOADED);
    await server.start();
  }
  // A browser does this by itself, some time after a visit.
  async function update() {
    const registration = await navigator.serviceWorker.ready;
    const { installing } = await registration.update();
    await new Promise((changed) => (installing.onstatechange = changed));
    return installing.state;
  }
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await visitOffline("?from=class");
  const [first] = await versions();

  rmSync(folder, { recursive: true });
  writeSite(folder, anyModule(), setup);
  const whole = readFileSync(module());
  writeFileSync(module(), whole.subarray(0, 999));
  assert.equal(await page.evaluate(update), "redundant");
  writeFileSync(module(), whole);
  assert.equal(await page.evaluate(update), "installed");
  assert.ok((await versions()).includes(first), "the open tab keeps its version");

  await page.goto(new URL("..", server.url).href);
  while ((await versions()).includes(first)) await page.waitForTimeout(100);
  await visitOffline("index.html");
});
