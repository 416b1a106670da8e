// Keeping, sharing and downloading work.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { machine } from "node:os";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { FOR_CLASSROOM, inClassroom, NEEDS_SERVER, startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(...FOR_CLASSROOM), startBrowser()]);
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
  await tab.$("#name").fill("año");
  await tab.page.keyboard.press("Enter");
  await tab.page.reload();
  await tab.settle();
  await assertWorkIsWhole(tab);
  await tab.$("#share").click();
  const link = await tab.$("#link").inputValue();
  assert.ok(link.startsWith(`${server.url}#`));
  await Tab.visit(browser, link, async (other) => {
    await assertWorkIsWhole(other);
    assert.equal(await other.$("#name").inputValue(), "año");
  });
});

const stored = JSON.parse(readFileSync(new URL("../Stored/explorer-1.json", import.meta.url), "utf8"));

test("a link of the first format opens", () => Tab.visit(browser, server.url + stored.fragment, assertWorkIsWhole));

const keeping = (localStorage) => ({
  storageState: { cookies: [], origins: [{ origin: new URL(server.url).origin, localStorage }] },
});

scenario("work that a browser kept in the first format opens", assertWorkIsWhole, keeping(stored.localStorage));

scenario(
  "all that the first release stored becomes named programs, once",
  async (tab) => {
    assert.equal(await tab.$("#run").textContent(), "Ejecutar");
    assert.equal(await tab.$("html").getAttribute("data-theme"), "dark");
    assert.equal(await tab.$("#prepared").inputValue(), "7");
    assert.equal(await tab.$("#second .level").inputValue(), "1");
    const sources = async () => (await tab.programs()).map((each) => each.split(": ")[1]);
    const all = Array.from({ length: 21 }, (_, age) => `program println ${21 - age}`);
    assert.deepEqual(await sources(), all);
    await tab.$("#programs").click();
    await tab.$("#program-list .delete").last().click();
    await tab.reload();
    assert.deepEqual(await sources(), all.slice(0, -1));
    const kept = await tab.page.evaluate(() => ({ ...localStorage }));
    for (const { name, value } of stored.afterLongUse) assert.equal(kept[name], value);
  },
  keeping(stored.afterLongUse),
);

scenario("what only one tab of the first release had comes back in that tab", async (tab) => {
  await tab.page.evaluate(([{ name, value }]) => {
    sessionStorage.clear();
    sessionStorage.setItem(name, value);
  }, stored.localStorage);
  await tab.reload();
  await assertWorkIsWhole(tab);
});

scenario("two tabs make two programs, however they take turns, and both outlive the tabs", async (tab) => {
  await tab.write("program println 1");
  const other = await Tab.open(tab.page.context(), server.url);
  await other.write("program println 2");
  assert.match(await other.$("#notice").textContent(), /goes on as “primes \(2\)”/);
  for (let turn = 0; turn < 11; turn++) for (const each of [tab, other]) await each.page.keyboard.insertText("0");
  await tab.page.close();
  await other.page.close();
  const later = await Tab.open(tab.page.context(), server.url);
  assert.deepEqual((await later.programs()).sort(), [
    "primes (2).stl: program println 200000000000",
    "primes.stl: program println 100000000000",
  ]);
  await later.write("program println 3");
  assert.equal((await later.programs()).length, 2);
});

scenario("a tab that slept past its lease keeps its work too", async (tab) => {
  await tab.write("program println 1");
  await tab.page.evaluate(() =>
    Object.keys(localStorage).forEach((key) => /lease/.test(key) && delete localStorage[key]),
  );
  const other = await Tab.open(tab.page.context(), server.url);
  await other.write("program println 2");
  await tab.$("#notice").filter({ hasText: "goes on as" }).waitFor();
  assert.deepEqual((await tab.programs()).sort(), [
    "primes (2).stl: program println 1",
    "primes.stl: program println 2",
  ]);
});

scenario("a link or an example is a new program, and each keeps its own input", async (tab) => {
  await tab.write("program { using int n; in scan n; println n; }");
  await tab.$("#prepare").click();
  await tab.$("#prepared").fill("111");
  await tab.page.goto(server.url + stored.fragment);
  await tab.$("#first .target").waitFor();
  await assertWorkIsWhole(tab);
  for (let time = 0; time < 2; time++) await tab.example("change.stl");
  await tab.run("Waiting for input");
  assert.equal((await tab.programs()).length, 3);
  await tab.openProgram("scan n");
  assert.equal(await tab.$("#first .stage").inputValue(), "tree");
  assert.equal(await tab.run(), "111\n");

  await tab.page.goto(server.url + stored.fragment.slice(0, 40));
  await tab.$("#notice").filter({ hasText: "damaged" }).waitFor();
  await tab.reload();
  assert.equal(await tab.run(), "111\n");
});

scenario("programs are made, renamed, duplicated, deleted and brought back, and none is dropped", async (tab) => {
  await tab.$("#new").click();
  await tab.page.keyboard.insertText("program println 5");
  await tab.$("#programs").click();
  await tab.$("#program-list .rename").first().click();
  await tab.page.keyboard.type("a/b.stl\n");
  assert.equal(await tab.$("#name").inputValue(), "a-b");
  assert.match(
    await tab.$("#program-list li").first().textContent(),
    new RegExp(`Setlan · .*${new Date().getFullYear()}`),
  );
  await tab.$("#program-list .duplicate").first().click();
  await tab.$('[aria-label="Delete: a-b"]').click();
  assert.equal(await tab.$("#name").inputValue(), "a-b (2)");
  assert.deepEqual(await tab.texts("#program-list b"), ["a-b (2).stl", "primes.stl"]);
  await tab.page.keyboard.press("Enter");
  assert.deepEqual(await tab.texts("#program-list b"), ["a-b (2).stl", "a-b.stl", "primes.stl"]);
  await tab.$("#program-list .duplicate").first().focus();
  await tab.page.evaluate(() => {
    for (let copies = 0; copies < 30; copies++) document.querySelector("#program-list .duplicate").click();
  });
  await tab.reload();
  assert.equal((await tab.programs()).length, 33);
});

scenario("a file opens however it was saved, and a program is saved as one", async (tab) => {
  const text = 'write "año"\r\nwrite 2\r\n';
  const files = {
    "mark.sp": Buffer.from(`\ufeff${text}`),
    "wide.SP": Buffer.from(`\ufeff${text}`, "utf16le"),
    "unmarked.sp": Buffer.from(text, "utf16le").swap16(),
    "latin.sp": Buffer.from(text, "latin1"),
  };
  const pick = (name, buffer) => tab.$("#picker").setInputFiles({ name, buffer, mimeType: "text/plain" });
  for (const [name, buffer] of Object.entries(files)) {
    await pick(name, buffer);
    await tab.page.waitForFunction((title) => document.title.startsWith(title), name.toLowerCase());
    assert.equal(await tab.source(), 'write "año"\nwrite 2\n', name);
  }
  await pick("picture.png", Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1]));
  await tab.$("#notice").filter({ hasText: "picture.png is a binary file" }).waitFor();
  await tab.$("#programs").click();
  const [saved] = await Promise.all([tab.page.waitForEvent("download"), tab.$(".saveFile").first().click()]);
  assert.equal(saved.suggestedFilename(), "latin.sp");
  assert.equal(readFileSync(await saved.path(), "utf8"), 'write "año"\nwrite 2\n');
});

const fillStorage = (tab) =>
  tab.page.evaluate(() => {
    let ballast = "";
    for (let size = 1 << 23; size >= 1; size >>= 1)
      try {
        localStorage.setItem("ballast", ballast + "x".repeat(size));
        ballast += "x".repeat(size);
      } catch {
        continue;
      }
  });

const hasProgram = async (tab, text) => (await tab.programs()).some((each) => each.includes(text));

scenario("work that waits for room holds the tab open, and then overwrites no other tab's", async (tab) => {
  await tab.write("program println 1");
  await fillStorage(tab);
  await tab.write(`program println 2${" ".repeat(500)}`);
  const isLetGo = await tab.page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  assert.equal(isLetGo, false);
  await tab.$("#new").click();
  const other = await Tab.open(tab.page.context(), server.url);
  await other.page.evaluate(() => localStorage.removeItem("ballast"));
  await other.openProgram("println 1");
  await other.write("program println 3");
  await other.page.close();
  await tab.write("program println 4");
  for (const text of ["println 2", "println 3"]) assert.ok(await hasProgram(tab, text), text);
});

scenario("a tab that never wakes keeps its work", async (tab) => {
  await tab.write("program println 1");
  await tab.page.evaluate(() => {
    const key = Object.keys(localStorage).find((each) => /lease/.test(each));
    localStorage[key] = JSON.stringify({ tab: "asleep", until: 1 });
  });
  await tab.reload();
  await tab.write("program println 2");
  assert.ok(await hasProgram(tab, "println 1"));
});

scenario("a program that another tab deletes stays with the tab that is writing it", async (tab) => {
  await tab.write("program println 1");
  const other = await Tab.open(tab.page.context(), server.url);
  await other.$("#programs").click();
  await other.$("#program-list .delete").first().click();
  await tab.$("#notice").filter({ hasText: "goes on as" }).waitFor();
  assert.ok(await hasProgram(tab, "println 1"));
});

scenario("a full storage is reported for as long as it is full, and nothing is lost meanwhile", async (tab) => {
  await fillStorage(tab);
  await tab.$("#new").click();
  await tab.write("program println 5");
  await tab.example("hanoi.plen");
  assert.ok(await tab.$("#unsaved").isVisible());
  await tab.page.evaluate(() => localStorage.removeItem("ballast"));
  await tab.openProgram("println 5");
  assert.ok(await tab.$("#unsaved").isHidden());
  await tab.reload();
  assert.equal(await tab.source(), "program println 5");
});

test("a link is copied without HTTPS", () =>
  Tab.visit(browser, inClassroom(server.url), async (tab) => {
    await tab.$("#share").click();
    const link = await tab.$("#link").inputValue();
    await tab.$("#copy").click();
    await tab.$("#notice").filter({ hasText: "is copied" }).waitFor();
    await tab.$("#prepare").click();
    await tab.$("#prepared").press("Control+V");
    assert.equal(await tab.$("#prepared").inputValue(), link);
  }));

test("the server's FILE opens once, and changes to it outlive a reload", NEEDS_SERVER, async () => {
  const withFile = await startServer(fileURLToPath(new URL("../../examples/hanoi.plen", import.meta.url)));
  await Tab.visit(browser, withFile.url, async (tab) => {
    assert.match(await tab.run(), /A>C/);
    assert.equal(await tab.$("#name").inputValue(), "hanoi");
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
    tab.$(`#downloads :text("${machine()}-linux")`).click(),
  ]);
  assert.equal(download.suggestedFilename(), "primes");
  chmodSync(await download.path(), 0o755);
  assert.match(execFileSync(await download.path(), { encoding: "utf8" }), /25 primes/);
});

scenario("the download for Windows is an .exe", async (tab) => {
  await tab.$("#download").click();
  const [download] = await Promise.all([
    tab.page.waitForEvent("download"),
    tab.$('#downloads :text("x86_64-windows")').click(),
  ]);
  assert.equal(download.suggestedFilename(), "primes.exe");
  assert.equal(readFileSync(await download.path(), "latin1").slice(0, 2), "MZ");
});
