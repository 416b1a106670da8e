// Running, input, Stop and storage in the explorer, in Firefox and in WebKit. It needs Debian's firefox-esr,
// webkit2gtk-driver and xvfb, and build/bin on PATH. With SETLAN_SITE it tries that static site, and then again with
// its file server stopped.
// usage: xvfb-run node test/Platforms/browsers.js [firefox|webkit]
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { CLASSROOM, FOR_CLASSROOM, isStatic, startServer } from "../Explorer/support.js";
import { startFirefox, startWebKit, until } from "./webdriver.js";

const ENTER = "\uE007";
const stored = JSON.parse(readFileSync(new URL("../Stored/explorer-1.json", import.meta.url), "utf8"));

// The processor time so far, in ticks, of each thread that runs a web worker in this process or one below it.
function workerTicks(pid) {
  try {
    return readdirSync(`/proc/${pid}/task`).flatMap((thread) => {
      const read = (file) => readFileSync(`/proc/${pid}/task/${thread}/${file}`, "utf8");
      const own = /Worker/.test(read("comm")) ? [[thread, Number(read("stat").split(") ")[1].split(" ")[11])]] : [];
      return [...own, ...read("children").split(" ").filter(Boolean).flatMap(workerTicks)];
    });
  } catch {
    return []; // It has just ended.
  }
}

class Page {
  constructor(browser) {
    this.browser = browser;
  }

  text(selector) {
    return this.browser.evaluate((wanted) => document.querySelector(wanted)?.textContent ?? "", selector);
  }

  waitFor(selector, pattern) {
    return until(async () => assert.match(await this.text(selector), pattern) ?? true, selector);
  }

  async open(url) {
    await this.browser.goTo(url);
    await this.waitFor("#verdict", /No errors/);
  }

  // As a new program.
  async write(source) {
    await this.browser.click("#new");
    await this.browser.type(".cm-content", source);
    await this.waitFor("#verdict", /No errors/);
  }

  async press(button, state) {
    await this.browser.click(button);
    await this.waitFor("#run-state", state);
  }

  async busiestWorker() {
    const before = new Map(workerTicks(this.browser.pid));
    await sleep(3000);
    const spent = workerTicks(this.browser.pid).map(([thread, ticks]) => [thread, ticks - (before.get(thread) ?? 0)]);
    const [thread, ticks] = spent.sort((a, b) => b[1] - a[1])[0];
    assert.ok(ticks > 5, "no worker is busy");
    return thread;
  }

  async sources() {
    await this.browser.click("#programs");
    const sources = await this.text("#program-list");
    await this.browser.click("#programs-dialog .close");
    return sources;
  }
}

const scenarios = {
  async "runs, and takes typed input"(page) {
    await page.press("#run", /Finished/);
    assert.match(await page.text("#output"), /25 primes/);
    await page.write('program { using int a, b; in print "a? "; scan a; scan b; println a + b; }');
    await page.press("#run", /Waiting/);
    await page.browser.type("#typed", `40${ENTER}2${ENTER}`);
    await page.waitFor("#run-state", /Finished/);
    assert.equal(await page.text("#output"), "a? 40\n2\n42\n");
    await page.press("#step", /Waiting/);
    await page.press("#end-input", /Exit code 3/);
    await page.waitFor(".counter", /2 \/ 3/);
  },

  async "shows what a loop has printed, and Stop ends it"(page) {
    await page.write('program { using int n; in print "before"; while (true) do n = n % 7 + 1; }');
    await page.press("#run", /Running/);
    await page.waitFor("#output", /before/);
    const thread = await page.busiestWorker();
    await page.press("#stop", /Stopped/);
    await until(async () => {
      const ticks = () => new Map(workerTicks(page.browser.pid)).get(thread);
      const before = ticks();
      await sleep(1000);
      return before === ticks();
    }, "the loop to end");
  },

  async "stops an endless printer"(page) {
    await page.write("program { using int n; in while (true) do { n = n % 99999 + 1; println n; }; }");
    await page.press("#run", /Running/);
    await page.waitFor("#output", /left out/);
    await sleep(3000);
    const start = performance.now();
    await page.press("#stop", /Stopped/);
    return `in ${Math.round(performance.now() - start)} ms`;
  },

  async "opens what the first release stored, and keeps the work of two tabs"(page, url) {
    const { browser } = page;
    await browser.evaluate(
      (items) => items.forEach(({ name, value }) => /work|earlier/.test(name) && localStorage.setItem(name, value)),
      stored.afterLongUse,
    );
    await page.open(url + "?" + stored.fragment);
    await page.press("#run", /Finished/);
    assert.equal(await page.text("#output"), "año 😀 #%+&5");
    assert.equal((await page.sources()).match(/program println \d+/g).length, 21);
    await browser.inNewTab(async () => {
      await page.open(url);
      await browser.type(".cm-content", "-- second tab" + ENTER);
      await page.waitFor("#notice", /Another tab/);
    });
    await browser.type(".cm-content", "-- first tab" + ENTER);
    await page.open(url);
    assert.match(await page.text(".cm-content"), /first tab/);
    assert.doesNotMatch(await page.text(".cm-content"), /second tab/);
    assert.match(await page.sources(), /second tab/);
  },
};

const server = await startServer(...FOR_CLASSROOM);

async function playAll(browser, url, setting) {
  const page = new Page(browser);
  await page.open(url);
  for (const [title, play] of Object.entries(scenarios))
    console.log(`${setting}: ${title}`, (await play(page, url)) ?? "");
}

async function playOffline(browser, name) {
  await until(() => browser.evaluate(() => navigator.serviceWorker.controller !== null), "the site to be kept");
  await server.stop();
  await browser.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await playAll(browser, server.url, `${name} offline`);
  await server.start();
}

const browsers = { firefox: startFirefox, webkit: startWebKit };
try {
  for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(browsers)) {
    const browser = await browsers[name](server.port);
    try {
      await playAll(browser, server.url, name);
      if (isStatic) await playOffline(browser, name);
      else await playAll(browser, `http://${CLASSROOM}/`, `${name} in a classroom`);
    } finally {
      await browser.close();
    }
  }
} finally {
  await server.stop();
}
