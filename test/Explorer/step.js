// Stepping through a run, and its profile.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { FOR_CLASSROOM, inClassroom, startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(...FOR_CLASSROOM), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));
const scenario = (name, use, url = server.url) => test(name, () => Tab.visit(browser, url, use));

async function record(tab, source, language) {
  await tab.write(source, language);
  await tab.$("#step").click();
  await tab.$(".steps input:focus").waitFor();
}

// Goes forward until `statement` is the next to run.
async function stepTo(tab, statement) {
  for (let steps = 0; (await tab.texts(".running-now")).join("") !== statement; steps++) {
    assert.ok(steps < 50, `never came to ${statement}`);
    await tab.page.keyboard.press("ArrowRight");
  }
}

const marks = async (tab) => [await tab.texts(".frames del"), await tab.texts(".frames ins")];

scenario("a step shows its statement, the output so far, and what it added to a set and removed", async (tab) => {
  await record(
    tab,
    `program { using set s; int n; in
      s = {1, 2, 3};
      println s;
      s = (s \\ {2}) ++ {7};
      while (n < 2) do n = n + 1;
      print n;
    }`,
  );
  assert.deepEqual(await tab.texts(".variable"), ["s∅", "n0"]);
  await stepTo(tab, "while (n < 2) do");
  assert.deepEqual(await tab.texts(".set > *"), ["1", "2", "3", "7"]);
  assert.deepEqual(await marks(tab), [["2"], ["7"]]);
  assert.equal(await tab.$(".steps pre").textContent(), "{1,2,3}\n");
  await tab.$(".steps .back").click({ clickCount: 2 });
  assert.equal(await tab.$(".steps pre").textContent(), "");
  await tab.$(".steps input").press("End");
  assert.match(await tab.$(".steps .place").textContent(), /has ended/);
  assert.deepEqual(await tab.texts(".steps pre ins"), ["2"]);
  await tab.$(".cm-content").press("x");
  assert.equal(await tab.$(".running-now").count(), 0);
  await tab.$("#first button").filter({ hasText: "Step through a run" }).waitFor();
});

scenario("calls in progress have their own variables, and arrays and records show what changed", async (tab) => {
  await record(
    tab,
    `Record Pet = { name :: String, age :: Int }
def sum(n) :: Int -> Int as
  if n == 0 then return 0 end
  return n + sum(n - 1)
end
[Int] a = [5, 6, 7]
Pet pet
a[1] = sum(2)
pet.name = "a, [b"
write a
write a[3]`,
    "sapphire",
  );
  await stepTo(tab, "return 0");
  assert.deepEqual(await tab.texts(".frame .heading b"), ["sum", "sum", "sum", "Main program"]);
  assert.deepEqual((await tab.texts(".variable")).slice(0, 3), ["n0", "n1", "n2"]);
  await stepTo(tab, "sum(2)");
  assert.deepEqual((await tab.texts(".variable")).slice(0, 2), ["n2", "→ result3"]);
  await stepTo(tab, 'pet.name = "a, [b"');
  assert.deepEqual(await marks(tab), [["6"], ["3"]]);
  await stepTo(tab, "write a");
  assert.deepEqual(await marks(tab), [['""'], ['"a, [b"']]);
  assert.deepEqual(await tab.texts(".cell small"), ["0", "1", "2", "name", "age"]);
  await tab.$(".steps input").press("End");
  assert.match(await tab.$(".steps .place").textContent(), /failed on line 11/);
  assert.match(await tab.$(".steps pre").textContent(), /^\[5, 3, 7\]\nshapes.sp:11:7: runtime error/);
});

scenario("each round of an iterator shows its variable", async (tab) => {
  await record(tab, "set <int> a := {d in 4..5 | true | d * 2}", "subsetl");
  await stepTo(tab, "d in 4..5");
  assert.deepEqual(await tab.texts(".variable"), ["d4"]);
  await tab.page.keyboard.press("ArrowRight");
  assert.deepEqual(await marks(tab), [["4"], ["5"]]);
});

for (const url of [server.url, inClassroom(server.url)])
  scenario(
    `a recording waits for typed input at ${new URL(url).hostname}`,
    async (tab) => {
      await tab.write('program { using int n; in print "n? "; scan n; println n * 2; }');
      await tab.$("#step").click();
      await tab.$(".steps .place").filter({ hasText: "Waiting for input" }).waitFor();
      await tab.page.keyboard.type("21\n");
      await tab.$(".steps input:focus").waitFor();
      assert.equal(await tab.$(".counter").textContent(), "2 / 4");
      await tab.page.keyboard.press("End");
      assert.equal(await tab.$(".steps pre").textContent(), "n? 21\n42\n");
    },
    url,
  );

scenario("an endless run is recorded up to a limit that is stated, and deep calls are folded", async (tab) => {
  await record(tab, "def f(n) :: Int -> Int { return f(n + 1) }\nprint(string(f(0)))", "supercool");
  await tab.page.keyboard.press("End");
  assert.equal(await tab.$(".counter").textContent(), "5000 / 5000+");
  assert.match(await tab.$(".steps .place").textContent(), /ends at 5000 statements/);
  assert.match(await tab.$(".frames").textContent(), /n4998.*4989 more calls/);
});

scenario("a profile stands beside the lines until they change", async (tab) => {
  await tab.write(
    "program { using int n, x; in\nwhile (n < 3000) do {\nx = (x * 7 + n) % 1000;\nn = n + 1; };\nprint x; }",
  );
  await tab.$("#profile").click();
  await tab.waitForState("Finished");
  const figures = tab.$(".figures").filter({ hasText: "3001×" });
  const [beside, line] = [await figures.boundingBox(), await tab.$(".cm-line").nth(1).boundingBox()];
  assert.ok(Math.abs(beside.y - line.y) < 3);
  assert.match(await tab.$("#output").textContent(), /^\d+\nLine \d: [\d.]+% of the time; runs: /);
  await tab.$(".cm-content").press("x");
  assert.equal(await tab.$(".figures").count(), 0);
});
