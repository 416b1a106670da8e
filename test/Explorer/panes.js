// The eight views, and their links to the source.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, settings) => test(name, () => Tab.visit(browser, server.url, use, settings));

const STAGES = ["tokens", "tree", "scopes", "core", "remarks", "ir", "graph", "assembly"];
const PROGRAM = `program {
    using int side; set areas; in
    scan side;
    while (side < 900) do {
        side = side * 12345;
        areas = areas ++ {side};
    };
    println areas;
}`;

scenario("pointing at the source lights what it became in every view, and the other way round", async (tab) => {
  await tab.write(PROGRAM);
  await tab.choose("second", { stage: "tokens" });
  const links = [
    [{ stage: "tokens" }, "12345", /12345/, "12345"],
    [{ stage: "tree" }, "*", /\*/, "side * 12345"],
    [{ stage: "scopes" }, "areas", /^areas/, "areas"],
    [{ stage: "core" }, "12345", /side 12345/, "side = side * 12345"],
    [{ stage: "remarks" }, "++", /^6:/, "areas"],
    [{ stage: "ir" }, "12345", /12345/, "side * 12345"],
    [{ stage: "ir", level: "2" }, "12345", /12345/, "side * 12345"],
    [{ stage: "graph" }, "12345", /12345/, "side * 12345"],
    [{ stage: "assembly", target: "x86_64-linux" }, "12345", /imul.*12345/, "side * 12345"],
    [{ target: "aarch64-linux" }, "12345", /smull/, "side * 12345"],
    [{ target: "wasm32-wasi" }, "12345", /i\d\d.const\s+12345/, "side * 12345"],
  ];
  for (const [choices, pointed, became, source] of links) {
    const where = JSON.stringify(choices);
    await tab.choose("first", choices);
    await tab.pointAt(pointed);
    const lit = await tab.texts("#first .lit");
    assert.ok(
      lit.some((text) => became.test(text)),
      `${where}: ${lit}`,
    );
    assert.ok(!lit.some((text) => /900/.test(text)), where);

    const { x, y, height } = await tab.$("#first .lit").filter({ hasText: became }).first().boundingBox();
    await tab.page.mouse.move(x + 20, y + height / 2);
    assert.ok((await tab.texts("#editor .lit")).join("").startsWith(source), where);
    assert.ok((await tab.$("#second .lit").count()) > 0, where);
  }
});

scenario("the cursor and the arrow keys point too", async (tab) => {
  await tab.write("program println 7");
  await tab.choose("first", { stage: "tokens" });
  await tab.page.keyboard.press("ArrowLeft");
  assert.match((await tab.texts("#first .lit")).join("|"), /^1:17\w+7$/);
  await tab.$("#first .body").focus();
  await tab.page.keyboard.press("ArrowDown");
  await tab.page.keyboard.press("ArrowDown");
  assert.deepEqual(await tab.texts("#editor .lit"), ["println"]);
});

scenario("Core marks what each pass changed", async (tab) => {
  await tab.write(PROGRAM);
  await tab.choose("first", { stage: "core" });
  assert.equal(await tab.$("#first .added").count(), 0);
  await tab.choose("first", { pass: "fuse" });
  assert.match((await tab.texts("#first .removed")).join(), /union/);
  assert.match((await tab.texts("#first .added")).join(), /insert/);
  assert.doesNotMatch((await tab.texts("#first .added")).join(), /12345/);
});

scenario("the tree and the graph are drawn with edges, without overlap, and can be fitted", async (tab) => {
  await tab.write(PROGRAM);
  await tab.choose("second", { stage: "graph" });
  assert.equal(await tab.$("#first .edge").count(), (await tab.$("#first .box").count()) - 1);
  // A loop and its branch make at least as many edges as blocks.
  assert.ok((await tab.$("#second .edge").count()) >= (await tab.$("#second .box").count()));
  assert.ok((await tab.$("#second .edge.true").count()) > 0);
  for (const pane of ["#first", "#second"]) {
    await tab.$(`${pane} .fit`).click();
    assert.ok(await tab.$(`${pane} .body`).evaluate((body) => body.scrollHeight <= body.clientHeight + 1));
    const boxes = await tab
      .$(`${pane} .box`)
      .evaluateAll((all) => all.map((box) => box.getBoundingClientRect().toJSON()));
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    assert.ok(boxes.length >= 4 && !boxes.some((a) => boxes.some((b) => overlap(a, b))));
  }
  await tab.$("#second .enlarge").click();
  assert.ok(await tab.$("#first").isHidden());
  await tab.$("#language").selectOption("plen");
  await tab.$("#examples").selectOption({ label: "hanoi.plen" });
  await tab.settle();
  const move = (await tab.texts("#second .function option")).find((name) => name.includes("move"));
  await tab.choose("second", { function: { label: move } });
  assert.match(await tab.$("#second svg").textContent(), /discs/);
});

scenario("markup in strings and names stays text", async (tab) => {
  const markup = "<img src=x id=planted>";
  await tab.write(
    `def constructor(__proto__) :: Int -> Int { return __proto__ }\nprint("${markup}" ++ string(constructor(1))) -- ${markup}`,
    "supercool",
  );
  assert.equal(await tab.run(), `${markup}1`);
  for (const stage of STAGES) {
    await tab.choose("first", { stage });
    assert.equal(await tab.$("#first .banner").textContent(), "", stage);
    if (["tokens", "tree", "core", "ir"].includes(stage))
      assert.match(await tab.$("#first .body").textContent(), /<img src=x/, stage);
    assert.equal(await tab.$("#planted, main img[src=x]").count(), 0, stage);
  }
  await tab.write(`print(1 "${markup}")`);
  await tab.$("#examples").selectOption({ label: "primes.stl" });
  assert.match(await tab.$("#examples").textContent(), /<img src=x/);
  assert.equal(await tab.$("#planted").count(), 0);
});

for (const colorScheme of ["light", "dark"])
  scenario(
    `axe finds nothing serious in the ${colorScheme} theme`,
    async (tab) => {
      async function audit() {
        const { violations } = await tab.page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        assert.deepEqual(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );
      }
      await tab.page.evaluate(axe.source);
      await tab.write(PROGRAM);
      await tab.run("Waiting for input");
      for (const index of [0, 1, 2, 3]) {
        await tab.choose("first", index === 3 ? { stage: "core", pass: "fuse" } : { stage: STAGES[index] });
        await tab.choose("second", { stage: STAGES[index + 4] });
        await tab.pointAt("++");
        await audit();
      }
      await tab.write("program { using int total; in println totl; }");
      await tab.$("#prepare").click();
      await audit();
      await tab.$("#share").click();
      await audit();
    },
    { colorScheme },
  );
