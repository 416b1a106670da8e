// The views, and their links to the source.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, settings) => test(name, () => Tab.visit(browser, server.url, use, settings));

const STAGES = ["tokens", "tree", "scopes", "core", "remarks", "ir", "passes", "graph", "assembly"];
const PROGRAM = `program {
    using int side; set areas; in
    scan side;
    while (side < 900) do {
        side = side * 12345;
        areas = areas ++ {side};
    };
    println areas;
}`;

const STEPS = `def steps(n) :: Int -> Int {
    return 3 * n +
        1
}
print(string(steps(5)))`;

scenario("an operator lights its own code, and that code its own expression", async (tab) => {
  await tab.write(STEPS, "supercool");
  const views = [
    [{ stage: "tokens" }, /STAR|TIMES|\*/, /\+/],
    [{ stage: "tree" }, /\*/, /\+/],
    [{ stage: "core" }, /mul/, /add/],
    [{ stage: "ir", level: "0" }, /%mul = /, /%add = /],
    [{ stage: "assembly", target: "x86_64-linux" }, /setlan_mul/, /setlan_add/],
  ];
  for (const [choices, product, sum] of views) {
    await tab.choose("first", choices);
    for (const [operator, own, other, source] of [
      ["*", product, sum, "3 * n"],
      ["+", sum, product, "3 * n +        1"],
    ]) {
      const where = `${operator} in ${choices.stage}`;
      await tab.pointAt(operator);
      await tab.$("#first .lit").first().waitFor();
      assert.equal((await tab.texts("#editor .lit")).join(""), source, where);
      assert.doesNotMatch((await tab.texts("#first .lit")).join("|"), other, where);
      const code = tab.$("#first .lit").filter({ hasText: own }).first();
      await code.hover();
      assert.equal((await tab.texts("#editor .lit")).join(""), choices.stage === "tokens" ? operator : source, where);
    }
  }
});

scenario("names, remarks and optimised code for every target are linked too", async (tab) => {
  await tab.write(PROGRAM.replace("println areas", "println $? (areas >< 1 <+> areas)"));
  const links = [
    [{ stage: "scopes" }, "areas", /^areas/, "areas"],
    [{ stage: "remarks" }, "$?", /^8:/, "$? (areas >< 1 <+> areas)"],
    [{ stage: "ir", level: "2" }, "*", /12345/, "side * 12345"],
    [{ stage: "assembly", target: "x86_64-linux" }, "*", /imul.*12345/, "side * 12345"],
    [{ target: "aarch64-linux" }, "*", /smull/, "side * 12345"],
    [{ target: "wasm32-wasi" }, "*", /i\d\d.mul/, "side * 12345"],
  ];
  for (const [choices, pointed, became, source] of links) {
    await tab.choose("first", choices);
    await tab.pointAt(pointed);
    await tab.$("#first .lit").filter({ hasText: became }).first().hover();
    assert.equal((await tab.texts("#editor .lit")).join(""), source, JSON.stringify(choices));
  }
  // A constant has no instruction of its own.
  await tab.pointAt("12345");
  assert.deepEqual(await tab.texts("#first .lit"), []);
  assert.match((await tab.texts("#first .near")).join(), /mul/);
});

scenario("the cursor and the arrow keys point too", async (tab) => {
  await tab.write("program println 7");
  await tab.choose("first", { stage: "tokens" });
  await tab.page.keyboard.press("ArrowLeft");
  assert.match((await tab.texts("#first .lit")).join("|"), /^1:17\w+7$/);
  await tab.$("#first .body").focus();
  await tab.page.keyboard.press("ArrowUp");
  assert.deepEqual(await tab.texts("#editor .lit"), ["println"]);

  await tab.example("primes.stl");
  await tab.$("#first .body").evaluate((body) => body.scrollTo(0, body.scrollHeight));
  await tab.$("#first .body").press("ArrowDown");
  assert.match(await tab.$("#first .current").textContent(), /^1[89]:/);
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

scenario("temporaries that are only renumbered are no change", async (tab) => {
  await tab.example("primes.stl");
  await tab.choose("first", { stage: "core" });
  const plain = (lines) => lines.map((line) => line.trim().replace(/%\d+|\)+$/g, ""));
  let renumbered = 0;
  for (const pass of (await tab.texts("#first .pass option")).slice(1)) {
    const before = await tab.texts("#first .listing > :not(.removed)");
    await tab.$("#first .nextPass").click();
    await tab.settle();
    const same = await tab.texts("#first .listing > :not(.added, .removed)");
    renumbered += same.filter(
      (line) => /%\d/.test(line) && !before.some((old) => old.includes(line.trim().replace(/\)+$/, ""))),
    ).length;
    assert.ok(
      plain(same).every((line) => plain(before).includes(line)),
      pass,
    );
  }
  assert.ok(renumbered > 0);
});

scenario("LLVM's passes are shown one by one, each with its change", async (tab) => {
  await tab.write(PROGRAM);
  await tab.choose("first", { stage: "passes" });
  const passes = await tab.texts("#first .pass option");
  assert.equal(passes[0], "0. codegen");
  assert.equal(await tab.$("#first .added").count(), 0);
  await tab.choose("first", { pass: { label: passes.find((name) => name.endsWith(" sroa")) } });
  assert.match((await tab.texts("#first .removed")).join(), /%side = alloca/);
  assert.match((await tab.texts("#first .added")).join(), /phi/);
  assert.doesNotMatch(await tab.$("#first .body").textContent(), /!dbg/);
  await tab.$("#first .nextPass").click();
  await tab.$("#first .nextPass:focus").waitFor();
  assert.doesNotMatch((await tab.texts("#first .listing > div")).join(), /%side = alloca/);
  await tab.choose("first", { level: "0" });
  assert.match(await tab.$("#first .body").textContent(), /runs no passes/);
});

scenario("a change of stage keeps the level and the target", async (tab) => {
  await tab.choose("first", { stage: "assembly", level: "1", target: "wasm32-wasi" });
  for (const stage of ["tokens", "ir", "assembly"]) await tab.choose("first", { stage });
  assert.deepEqual(
    [await tab.$("#first .level").inputValue(), await tab.$("#first .target").inputValue()],
    ["1", "wasm32-wasi"],
  );
});

scenario("the graph follows the pointer into another function, and unfolds a block", async (tab) => {
  await tab.write(STEPS, "supercool");
  await tab.choose("first", { stage: "graph" });
  for (const [pointed, name] of [
    ["string", /program/],
    ["*", /steps/],
    ["print", /program/],
  ]) {
    await tab.pointAt(pointed);
    await tab.$("#first :is(.lit, .near)").first().waitFor();
    assert.match(await tab.$("#first .function").inputValue(), name);
  }
  await tab.example("primes.stl");
  const rows = await tab.$("#first .row").count();
  const hidden = Number(/\d+/.exec(await tab.$("#first .fold").first().textContent()));
  await tab.$("#first .fold").first().click();
  await tab.$("#first .fold").filter({ hasText: "show fewer" }).waitFor();
  assert.equal(await tab.$("#first .row").count(), rows + hidden);
  await tab.page.keyboard.press("Enter");
  await tab.settle();
  assert.equal(await tab.$("#first .row").count(), rows);
});

scenario("the tree has a string as it was written, and a long type in full when pointed at", async (tab) => {
  await tab.write(
    'def f(a, b) :: ([[Float]], [[Float]]) -> [[Float]] as return a end\nwrite "a\\n", "", f([[1.0]], [[1.0]])',
    "sapphire",
  );
  assert.match(await tab.$("#first svg").textContent(), /STRING "a\\n".*STRING ""/);
  await tab.$("#first g").filter({ hasText: "…" }).first().hover();
  assert.match(await tab.$("#first .detail").textContent(), /(\[\[Float\]\].*){3}/);
});

scenario("a lexical error hides no token", async (tab) => {
  await tab.choose("first", { stage: "tokens" });
  await tab.write("program println 1 ¿ 2");
  assert.deepEqual(await tab.texts("#first td:last-child"), ["program", "println", "1", "¿", "2"]);
  assert.deepEqual(await tab.texts("#first td.error"), ["INVALID"]);
});

scenario(
  "large text breaks no name in Scopes",
  async (tab) => {
    await tab.example("shapes.sp");
    await tab.choose("first", { stage: "scopes" });
    await tab.$("#larger").click({ clickCount: 5 });
    const heights = await tab.$(".symbol b").evaluateAll((names) =>
      names.map((name) => {
        const text = document.createRange();
        text.selectNodeContents(name);
        return text.getClientRects().length;
      }),
    );
    assert.deepEqual(new Set(heights), new Set([1]));
  },
  { viewport: { width: 1024, height: 768 } },
);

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
  await tab.$("#name").fill(markup);
  assert.match((await tab.programs()).join(), /<img src=x/);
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
        await tab.choose("second", { stage: STAGES[index + 5] });
        await tab.pointAt("++");
        await audit();
      }
      await tab.choose("first", { stage: "remarks" });
      await tab.$("#prepare").click();
      await tab.$("#prepared").fill("1");
      await tab.$("#profile").click();
      await tab.$(".figures").first().waitFor();
      await audit();
      await tab.$("#step").click();
      await tab.$(".steps input").fill("4");
      await audit();
      await tab.write("program { using int total; in println totl; }");
      await audit();
      await tab.$("#share").click();
      await audit();
      await tab.page.keyboard.press("Escape");
      await tab.example("hanoi.plen");
      await tab.$("#programs").click();
      await tab.$("#program-list .delete").last().click();
      await audit();
    },
    { colorScheme },
  );
