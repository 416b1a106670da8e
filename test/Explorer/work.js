// Keeping, sharing and downloading work.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { machine } from "node:os";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, settings) => test(name, () => Tab.visit(browser, server.url, use, settings));

const PROGRAM = 'Int n = 0\nread n\nwrite "año 😀 #%+&", n';

async function assertWorkIsWhole(tab) {
  assert.equal(await tab.source(), PROGRAM);
  assert.equal(await tab.$("#language").inputValue(), "sapphire");
  assert.equal(await tab.$("#first .stage").inputValue(), "assembly");
  assert.equal(await tab.run(), "año 😀 #%+&5");
}

scenario("a reload and a link both bring back the program, its input and the panes", async (tab) => {
  await tab.write(PROGRAM, "sapphire");
  await tab.choose("first", { stage: "assembly" });
  await tab.$("#prepare").click();
  await tab.$("#prepared").fill("5");
  await tab.page.reload();
  await tab.settle();
  await assertWorkIsWhole(tab);
  await tab.$("#share").click();
  const link = await tab.$("#link").inputValue();
  assert.ok(link.startsWith(`${server.url}#`));
  await Tab.visit(browser, link, assertWorkIsWhole);
});

const stored = JSON.parse(readFileSync(new URL("../Stored/explorer-1.json", import.meta.url), "utf8"));

test("a link of the first format opens", () => Tab.visit(browser, server.url + stored.fragment, assertWorkIsWhole));

scenario("work that a browser kept in the first format opens", assertWorkIsWhole, {
  storageState: { cookies: [], origins: [{ origin: new URL(server.url).origin, localStorage: stored.localStorage }] },
});

scenario("neither a link, a damaged link nor another tab loses what was written", async (tab) => {
  await tab.write("program println 111");
  const other = await Tab.open(tab.page.context(), server.url + stored.fragment);
  await other.write("write 222");
  await other.page.reload();
  await other.settle();
  assert.equal(await other.source(), "write 222");
  await other.$("#examples").selectOption({ label: "program println 111" });
  assert.equal(await other.run(), "111\n");

  await tab.page.goto(server.url + stored.fragment.slice(0, 40));
  await tab.$("#notice").filter({ hasText: "damaged" }).waitFor();
  await tab.page.reload();
  await tab.settle();
  assert.equal(await tab.source(), "program println 111");
});

test("the server's FILE opens once, and changes to it outlive a reload", async () => {
  const withFile = await startServer(fileURLToPath(new URL("../../examples/hanoi.plen", import.meta.url)));
  await Tab.visit(browser, withFile.url, async (tab) => {
    assert.match(await tab.run(), /A>C/);
    await tab.write("main { kut(1). }");
    await tab.page.reload();
    await tab.settle();
    assert.equal(await tab.source(), "main { kut(1). }");
  }).finally(withFile.stop);
});

scenario("the downloaded executable runs", async (tab) => {
  await tab.$("#download").click();
  const [download] = await Promise.all([
    tab.page.waitForEvent("download"),
    tab.$(`#downloads :text("${machine()}")`).click(),
  ]);
  chmodSync(await download.path(), 0o755);
  assert.match(execFileSync(await download.path(), { encoding: "utf8" }), /25 primes/);
});
