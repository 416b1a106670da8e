// @ts-check
// The static site in Chromium: its first load, how soon the panes follow an edit, and its memory over many edits.
// usage: node bench/site.js SITE NATIVE_BIN [EDITS]
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { serveFiles, startBrowser, Tab } from "../test/Explorer/support.js";

/** @typedef {import("../test/node_modules/playwright-core").Page} Page */

const [site = "", native = "", edits = "200"] = process.argv.slice(2);
const program = readFileSync(new URL("thirty_lines.stl", import.meta.url), "utf8");

/** @type {(values: number[]) => number} */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1] ?? NaN;

/**
 * The milliseconds of the commands behind these panes, as lib/Explorer/Task.cpp gives them.
 * @param {string[]} commands
 * @param {string} input
 * @returns {number}
 */
function timeNatively(commands, input) {
  const start = performance.now();
  for (const flags of commands)
    execFileSync(join(native, "setlanc"), ["--json", ...flags.split(" "), "-"], { input, stdio: "pipe" });
  return performance.now() - start;
}

/**
 * The milliseconds from an edit until both panes have their new contents.
 * @param {Page} page
 * @param {() => Promise<void>} edit
 * @returns {Promise<number>}
 */
async function timeEdit(page, edit) {
  const watch = await page.evaluateHandle(() => ({
    elapsed: new Promise((finish) => {
      let start = 0;
      const observer = new MutationObserver(() => {
        start ||= performance.now();
        if (document.querySelector("[aria-busy]")) return;
        observer.disconnect();
        finish(performance.now() - start);
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
    }),
  }));
  await edit();
  return Number(await watch.evaluate(({ elapsed }) => elapsed));
}

/**
 * The resident memory of the process that holds the page and its workers, in MiB.
 * @param {import("../test/node_modules/playwright-core").Browser} browser
 * @returns {Promise<number>}
 */
async function mebibytesOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
  return Math.round(Math.max(...sizes) / 1024);
}

const loaded = readdirSync(site).filter((name) => /\.(bin|js|json|css|html|svg|txt)$/.test(name));
const bytes = loaded.reduce((sum, name) => sum + statSync(join(site, name)).size, 0);
console.log(`The first load is ${(bytes / 1e6).toFixed(1)} MB, from a host that compresses nothing.\n`);

const SYNTAX = "--dump-tokens --dump-ast --dump-symbols";
const settings = [
  { stage: "ir", level: "0", flags: "--source-map -emit-llvm -O0 -o -" },
  { stage: "assembly", level: "2", flags: "--source-map -S -O2 -o -" },
];
const [server, browser] = await Promise.all([serveFiles(site), startBrowser()]);
console.log("| Beside the tree | Ratio | The site, ms | Native, ms | MiB after every 50 edits |");
console.log("|---|---|---|---|---|");
for (const { stage, level, flags } of settings) {
  const context = await browser.newContext();
  const tab = await Tab.open(context, server.url);
  await tab.choose("second", { stage, level });
  const [ours, theirs, memory] = /** @type {[number[], number[], number[]]} */ ([[], [], []]);
  for (let edit = 1; edit <= Number(edits); edit++) {
    const source = program.replace("1000", String(1000 + edit));
    ours.push(await timeEdit(tab.page, () => tab.replaceSource(source)));
    theirs.push(timeNatively([SYNTAX, flags], source));
    if (edit % 50 === 0) memory.push(await mebibytesOf(browser));
  }
  const times = [median(ours), median(theirs)].map((time) => time.toFixed(0)).join(" | ");
  const ratio = (median(ours) / median(theirs)).toFixed(1);
  console.log(`| \`${stage}\` at \`-O${level}\` | **${ratio}** | ${times} | ${memory.join(", ")} |`);
  await context.close();
}
await Promise.all([server.stop(), browser.close()]);
