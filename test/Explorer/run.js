// Running programs in the browser.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { FOR_CLASSROOM, inClassroom, isStatic, startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(...FOR_CLASSROOM), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, settings) => test(name, () => Tab.visit(browser, server.url, use, settings));

const ADDING = 'program { using int a, b; in print "first? "; scan a; scan b; println "sum ", a + b; }';

// Without HTTPS a browser cannot make the program wait, and the page runs it again for each answer.
const places = { "on this machine": server.url, "in a classroom": inClassroom(server.url) };
for (const [place, url] of Object.entries(places)) {
  test(`input is typed when the program asks for it, ${place}`, () =>
    Tab.visit(browser, url, async (tab) => {
      assert.equal(await tab.page.evaluate(() => crossOriginIsolated), url === server.url && !isStatic);
      await tab.write(ADDING);
      assert.equal(await tab.run("Waiting for input"), "first? ");
      await tab.page.keyboard.type("40\ntwo\n2\n");
      await tab.waitForState("Finished");
      assert.match(await tab.$("#output").textContent(), /^first\? 40\ntwo\n[^\n]+\n2\nsum 42\n$/);
      assert.equal(await tab.$("#verdict").textContent(), "No errors");
      await tab.run("Waiting for input");
      await tab.$("#end-input").click();
      await tab.waitForState("Exit code 3");

      await tab.write("program { using int n, sum; in repeat scan n while (n /= 0) do sum = sum + n; println sum; }");
      await tab.run("Waiting for input");
      await tab.page.keyboard.insertText(`${"1000".padStart(100).concat("\r\n").repeat(1000)}0`);
      await tab.page.keyboard.press("Enter");
      await tab.waitForState("Finished");
      assert.match(await tab.$("#output").textContent(), /1000\n0\n1000000\n$/);

      await tab.$("#prepare").click();
      await tab.$("#prepared").fill("20\n22\n0");
      assert.equal(await tab.run(), "42\n");
    }));
}

scenario("a browser that is isolated but shares no memory runs programs too", async (tab) => {
  await tab.page.evaluate(() => delete window.SharedArrayBuffer);
  await tab.write(ADDING);
  await tab.run("Waiting for input");
  await tab.page.keyboard.type("40\n2\n");
  await tab.waitForState("Finished");
  assert.equal(await tab.$("#output").textContent(), "first? 40\n2\nsum 42\n");
});

scenario(
  "on a phone, Run shows the output, which follows the program, and Stop stays in reach",
  async (tab) => {
    await tab.write(
      "program { using int n; in while (true) do { while (n % 40 < 39) do { n = n + 1; println n; }; scan n; }; }",
    );
    await tab.run("Esperando");
    await tab.page.keyboard.type("80\n");
    await tab.$("#output").filter({ hasText: "119" }).waitFor();
    for (const id of ["#output", "#typed", "#stop"]) {
      const { y, height } = await tab.$(id).boundingBox();
      assert.ok(y >= 0 && y + height <= 640, id);
    }
    assert.ok(await tab.$("#output").evaluate((box) => box.scrollHeight - box.scrollTop - box.clientHeight < 2));
  },
  { viewport: { width: 360, height: 640 }, locale: "es" },
);

scenario("output comes while the program runs, and Stop ends a loop", async (tab) => {
  await tab.write(
    "program { using int n; in while (n < 500) do { n = n + 1; println n; }; print -1; while (true) do n = n % 7 + 1; }",
  );
  await tab.run("Running");
  await tab.$("#output").filter({ hasText: "500 -1" }).waitFor();
  const worker = tab.page.workers().find((each) => each.url().endsWith("worker.js"));
  await Promise.all([new Promise((closed) => worker.once("close", closed)), tab.$("#stop").click()]);
  await tab.waitForState("Stopped");
});

scenario("endless output leaves the page usable, and only its end is kept", async (tab) => {
  for (const statement of ["println", "print"]) {
    await tab.write(`program { using int n; in while (true) do { n = n + 1; ${statement} n; }; }`);
    await tab.run("Running");
    await tab.$("#output").filter({ hasText: "earlier output is left out" }).waitFor();
    await tab.write("program println 1");
    await tab.$("#stop").click();
    await tab.waitForState("Stopped");
    assert.ok((await tab.$("#output").textContent()).length < 70_000);
  }
  assert.equal(await tab.run(), "1\n");
});

scenario("however much is printed, the page gets few messages, so that Stop is not kept waiting", async (tab) => {
  await tab.page.evaluate(() => {
    window.messages = 0;
    window.Worker = class extends Worker {
      constructor(...settings) {
        super(...settings);
        this.addEventListener("message", () => window.messages++);
      }
    };
  });
  await tab.write("program { using int n; in while (n < 100000) do { n = n + 1; println n; }; }");
  const output = await tab.run();
  assert.match(output, /^\[earlier output is left out\]\n.{60000}$/s);
  assert.ok(output.endsWith("99999\n100000\n"));
  assert.ok((await tab.page.evaluate(() => window.messages)) < 2000);
});

scenario("a run-time error is marked in the source", async (tab) => {
  await tab.write('program { using int n; in\nprintln "😀", 7 / n; }');
  assert.match(await tab.run("Exit code 3"), /^😀\nprimes.stl:2:14: runtime error: division by zero/);
  await tab.$(".cm-lintRange-error").first().waitFor();
  assert.equal((await tab.texts(".cm-lintRange-error")).join(""), "7 / n");
});

scenario("deep recursion works, and endless recursion is our error", async (tab) => {
  const program = (depth) =>
    `def down(n) :: Int -> Int { if n == 0 then return 0; return down(n - 1) % 9 + 1 }\nprint(string(down(${depth})))`;
  await tab.write(program(1000000), "supercool");
  assert.equal(await tab.run(), "1");
  await tab.write(program(-1));
  assert.match(await tab.run("Exit code 3"), /stack overflow/);
});
