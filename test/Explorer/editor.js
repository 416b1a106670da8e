// The editor, and the page's languages, themes and sizes.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { NEEDS_SERVER, startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, settings) => test(name, () => Tab.visit(browser, server.url, use, settings));
const withServer = (name, use) => test(name, NEEDS_SERVER, () => Tab.visit(browser, server.url, use));

scenario("each language has an example, in colour, that runs", async (tab) => {
  const outputs = {
    subsetl: /true/,
    plen: /A>C/,
    sapphire: /cover 321/,
    supercool: /27 takes 111/,
    setlan: /25 primes/,
  };
  for (const [language, output] of Object.entries(outputs)) {
    await tab.$("#language").selectOption(language);
    if (language === "setlan") await tab.$("#examples").selectOption({ label: "primes.stl" });
    await tab.settle();
    assert.equal(await tab.$("#verdict").textContent(), "No errors");
    assert.ok(
      (await tab.$(".cm-line .keyword").count()) > 2 && (await tab.$(".cm-line .comment").count()) > 0,
      language,
    );
    assert.match(await tab.run(), output);
  }
});

scenario("an error is marked while typing, and its fix mends it", async (tab) => {
  await tab.write('program { using int total; in println "😀ñ", totl; }');
  assert.deepEqual(await tab.texts(".cm-lintRange-error"), ["totl"]);
  assert.match(await tab.$("#problems").textContent(), /did you mean 'total'/);
  assert.match(await tab.$("#second .banner").textContent(), /has errors/);
  await tab.run("Mend the errors");
  await tab.$("#problems .primary").click();
  await tab.settle();
  assert.equal(await tab.source(), 'program { using int total; in println "😀ñ", total; }');
  assert.deepEqual(await tab.texts("#problems li, .pane .banner:not(:empty)"), []);
});

scenario("the keyboard formats, undoes, runs, indents, and leaves the editor", async (tab) => {
  await tab.write("program{println   6*7;}");
  for (let step = 0; step < 3; step++) await tab.page.keyboard.press("ArrowLeft");
  await tab.page.keyboard.press("Shift+Alt+F");
  await tab.$(".cm-line").nth(2).waitFor();
  await tab.page.keyboard.type("0");
  assert.equal(await tab.source(), "program {\n    println 6 *0 7;\n}\n");
  await tab.page.keyboard.press("Control+Z");
  await tab.page.keyboard.press("Control+Z");
  await tab.page.keyboard.press("Control+Enter");
  await tab.waitForState("Finished");
  assert.equal(await tab.source(), "program{println   6*7;}");
  assert.equal(await tab.$("#output").textContent(), "42\n");
  await tab.page.keyboard.press("Tab");
  assert.equal(await tab.source(), "    program{println   6*7;}");
  await tab.page.keyboard.press("Escape");
  await tab.page.keyboard.press("Tab");
  assert.equal(await tab.$(":focus").getAttribute("id"), "prepare");
});

scenario("undo outlives a change of language, and a look at another program", async (tab) => {
  await tab.write("write 1");
  await tab.$("#language").selectOption("sapphire");
  await tab.example("hanoi.plen");
  await tab.openProgram("write 1");
  await tab.$(".cm-content").press("Control+Z");
  assert.match(await tab.source(), /sieve of Eratosthenes/);
});

scenario("a program that is too large is explained", async (tab) => {
  await tab.write(`program {} #${"x".repeat(110_000)}`);
  assert.equal(await tab.$("#verdict").textContent(), "A program here is at most 100 KiB.");
});

scenario("a very long sum runs, or is too deep for the browser's stack, and the next program runs", async (tab) => {
  await tab.write(`program { using int x; in x = 2; println x${"+x".repeat(19_999)}; }`);
  assert.match(await tab.run(/Finished|ran out of stack; shorten the longest expression/), /^(40000\n)?$/);
  await tab.write("program println 6 * 7");
  assert.equal(await tab.run(), "42\n");
});

withServer("nothing looks current while a server hangs, which is noticed, as is its return", async (tab) => {
  process.kill(server.pid, "SIGSTOP");
  try {
    await tab.replaceSource("program println 4242");
    await tab.$("#verdict").filter({ hasText: "Checking" }).waitFor();
    await tab.page.waitForFunction(() => getComputedStyle(document.querySelector("#first .body")).opacity < 0.5);
    await tab.$("#verdict").filter({ hasText: "The server does not answer." }).waitFor();
    assert.equal(await tab.$("#second .banner").textContent(), "The server does not answer.");
    assert.match(await tab.$("#second .body").textContent(), /primes/);
  } finally {
    process.kill(server.pid, "SIGCONT");
  }
  await tab.$("#second .body").filter({ hasText: "4242" }).waitFor();
  assert.equal(await tab.$("#verdict").textContent(), "No errors");
});

withServer("a run does not wait for ever on a server that hangs", async (tab) => {
  await tab.run();
  await tab.page.context().route(/worker.js/, () => {});
  await tab.$("#run").click();
  await tab.$("#run-state").filter({ hasText: "does not answer" }).waitFor();
});

withServer("a pane, or the page itself, asks again after a request has failed", async (tab) => {
  await tab.page.route(/stage=assembly/, (route) => route.abort(), { times: 1 });
  await tab.$("#first .stage").selectOption("assembly");
  await tab.$("#first .banner").filter({ hasText: "does not answer" }).waitFor();
  await tab.$("#first .listing").waitFor();
  await tab.page.route(/setup.json/, (route) => route.abort(), { times: 1 });
  await tab.reload();
  assert.equal(await tab.$("#verdict").textContent(), "No errors");
});

scenario(
  "the page, the compiler and the program speak the browser's language until told otherwise",
  async (tab) => {
    assert.equal(await tab.$("#run").textContent(), "Ejecutar");
    await tab.write("program println 1 / (2 - 2)");
    assert.match(await tab.run("Código de salida 3"), /runtime error: división/);
    await tab.write("program println x");
    assert.match(await tab.$("#problems").textContent(), /declarad/);
    await tab.$("#locale").click();
    await tab.settle();
    assert.match(await tab.$("#problems").textContent(), /is not declared/);
    await tab.page.reload();
    await tab.settle();
    assert.equal(await tab.$("#run").textContent(), "Run");
  },
  { locale: "es-VE" },
);

scenario("the page takes the first language that it has from the browser's list", async (tab) => {
  await tab.page.addInitScript(() => Object.defineProperty(navigator, "languages", { value: ["ca", "es-ES", "en"] }));
  await tab.page.reload();
  await tab.settle();
  assert.equal(await tab.$("#run").textContent(), "Ejecutar");
});

scenario(
  "the theme follows the system until chosen, and text can grow for a projector",
  async (tab) => {
    const styleOf = (selector, name) =>
      tab.$(selector).evaluate((element, property) => getComputedStyle(element)[property], name);
    assert.equal(await styleOf("html", "colorScheme"), "dark");
    await tab.$("#theme").click();
    await tab.$("#larger").click({ clickCount: 3 });
    await tab.page.reload();
    await tab.settle();
    assert.equal(await styleOf("html", "colorScheme"), "light");
    assert.deepEqual(
      [await styleOf(".cm-content", "fontSize"), await styleOf("#second .listing", "fontSize")],
      ["21px", "21px"],
    );
  },
  { colorScheme: "dark" },
);

scenario(
  "on a narrow screen nothing sticks out",
  async (tab) => {
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const card of await tab.$(".card").all()) assert.ok((await card.boundingBox()).width > 320);
  },
  { viewport: { width: 360, height: 700 }, locale: "es" },
);
