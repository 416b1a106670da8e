// Points at every expression of an example in the source, and at all the code in every pane. The two directions must
// agree: an expression lights just the code that lights it.
// usage: node pointing.js [EXAMPLE…]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { startBrowser, startServer, Tab } from "./support.js";

const [server, browser] = await Promise.all([startServer(), startBrowser()]);
after(() => Promise.all([server.stop(), browser.close()]));

const folder = fileURLToPath(new URL("../../examples/", import.meta.url));
const examples =
  process.argv.length > 2 ? process.argv.slice(2) : readdirSync(folder).filter((name) => /\./.test(name));
const PANES = [
  ...["tokens", "tree"].map((stage) => ({ stage })),
  ...["core", "ir", "graph", "assembly"].map((stage) => ({ stage, level: "0" })),
  ...["remarks", "ir", "passes", "graph", "assembly"].map((stage) => ({ stage, level: "2" })),
];

const keyOf = ({ start, end }) => `${start.line}:${start.column}-${end.line}:${end.column}`;
const isBefore = (a, b) => a.line < b.line || (a.line === b.line && a.column <= b.column);
const holds = (outer, inner) => isBefore(outer.start, inner.start) && isBefore(inner.end, outer.end);

// From the compiler, and not from the page. Each has a token that is in none of its parts.
function expressionsOf(example) {
  const { tokens, ast } = JSON.parse(
    execFileSync("setlanc", ["--json", "--dump-tokens", "--dump-ast", folder + example], { stdio: "pipe" }),
  );
  const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];
  return nodesOf(ast)
    .filter(({ kind, type }) => type && kind !== "FUNCTION")
    .flatMap(({ range, children }) => {
      const own = tokens.find(
        (token) => holds(range, token.range) && !children.some((child) => holds(child.range, token.range)),
      );
      return own ? { key: keyOf(range), token: keyOf(own.range), ...own.range.start } : [];
    });
}

// Runs in the page. Returns how many expressions had code, and what went wrong.
async function pointEverywhere({ expressions, stage }) {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const move = (target, clientX, clientY) =>
    target.dispatchEvent(new MouseEvent("mousemove", { bubbles: true, clientX, clientY }));
  function positionOf(element, isEnd) {
    const line = element.closest(".cm-line");
    const before = document.createRange();
    before.setStart(line, 0);
    before.setEnd(element, isEnd ? element.childNodes.length : 0);
    return { line: all(".cm-line").indexOf(line) + 1, column: before.toString().length + 1 };
  }
  function litInEditor() {
    const lit = all("#editor .lit");
    const ends = lit.length > 0 ? [positionOf(lit[0], false), positionOf(lit.at(-1), true)] : [];
    return ends.map(({ line, column }) => `${line}:${column}`).join("-");
  }
  function pointAt({ line, column }) {
    const texts = document.createTreeWalker(all(".cm-line")[line - 1], NodeFilter.SHOW_TEXT);
    let offset = column - 1;
    while (offset >= texts.nextNode().length) offset -= texts.currentNode.length;
    const character = document.createRange();
    character.setStart(texts.currentNode, offset);
    character.setEnd(texts.currentNode, offset + 1);
    const { x, y, width, height } = character.getBoundingClientRect();
    move(texts.currentNode.parentElement, x + width / 2, y + height / 2);
  }
  const selector = {
    tokens: "tbody tr",
    tree: "svg > g",
    core: ".listing > div > span",
    remarks: "li",
    graph: ".block > g",
  };
  const sourceOf = new Map();
  const faults = [];
  let withCode = 0;
  for (const expression of expressions) {
    pointAt(expression);
    // The graph may be turning to another function.
    while (document.querySelector("#first[aria-busy]")) await new Promise((resume) => setTimeout(resume));
    if (litInEditor() !== expression.key) faults.push(`${expression.key} lights ${litInEditor()} in the editor`);
    const lit = all("#first .lit:not(.fold)");
    const code = all(`#first .body ${selector[stage] ?? ".listing > div"}`);
    document.querySelector("#first .body").dispatchEvent(new MouseEvent("mouseleave"));
    for (const element of code.filter((each) => !sourceOf.has(each))) {
      move(element);
      sourceOf.set(element, litInEditor());
    }
    const own = code.filter((each) => sourceOf.get(each) === (stage === "tokens" ? expression.token : expression.key));
    if (own.length > 0) withCode++;
    if (own.length !== lit.length || own.some((each) => !lit.includes(each)))
      faults.push(
        `${expression.key} lights ${lit.map((each) => each.textContent)}, not ${own.map((each) => each.textContent)}`,
      );
  }
  return { withCode, faults };
}

for (const example of examples)
  test(example, () =>
    Tab.visit(
      browser,
      server.url,
      async (tab) => {
        const expressions = expressionsOf(example);
        await tab.example(example);
        await tab.$("#first .enlarge").click();
        for (const choices of PANES) {
          await tab.choose("first", choices);
          const { withCode, faults } = await tab.page.evaluate(pointEverywhere, { expressions, ...choices });
          console.log(
            `${example}, ${Object.values(choices).join(" -O")}: ${withCode} of ${expressions.length} have code`,
          );
          assert.deepEqual(faults, []);
          assert.ok(withCode > 0 || choices.stage === "remarks");
        }
      },
      { viewport: { width: 2400, height: 1400 } },
    ),
  );
