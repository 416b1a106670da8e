// Running programs in the browser.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { CLASSROOM, startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use) => test(name, () => Tab.visit(browser, server.url, use));

const ADDING = 'program { using int a, b; in print "first? "; scan a; scan b; println "sum ", a + b; }';

scenario("input is typed when the program asks for it", async (tab) => {
  await tab.write(ADDING);
  assert.equal(await tab.run("Waiting for input"), "first? ");
  for (const line of ["40", "two", "2"]) {
    await tab.$("#typed:focus").waitFor();
    await tab.page.keyboard.type(`${line}\n`);
  }
  await tab.waitForState("Finished");
  assert.match(await tab.$("#output").textContent(), /^first\? 40\ntwo\n.+2\nsum 42\n$/s);
  await tab.run("Waiting for input");
  await tab.$("#end-input").click();
  await tab.waitForState("Exit code 3");
});

test("where the browser cannot wait, it takes prepared input", async () => {
  // Only a server that is open to the network answers to another name.
  const open = await startServer("--listen", "0.0.0.0");
  await Tab.visit(browser, `http://${CLASSROOM}:${open.port}/`, async (tab) => {
    await tab.write(ADDING);
    assert.match(await tab.run("Exit code 3"), /cannot wait/);
    await tab.$("#prepared").fill("20\n22");
    assert.equal(await tab.run(), "first? sum 42\n");
  }).finally(open.stop);
});

scenario("output comes while the program runs, and Stop ends a loop", async (tab) => {
  await tab.write(
    "program { using int n; in while (n < 500) do { n = n + 1; println n; }; while (true) do n = n % 7 + 1; }",
  );
  await tab.run("Running");
  await tab.$("#output").filter({ hasText: "500" }).waitFor();
  const [worker] = tab.page.workers();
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

scenario("a run-time error is marked in the source", async (tab) => {
  await tab.write('program { using int n; in\nprintln "😀", 7 / n; }');
  assert.match(await tab.run("Exit code 3"), /2:14: runtime error: division by zero/);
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
