// The little of WebDriver that browsers.js needs. Playwright drives only its own builds of Firefox and WebKit, and
// Debian has no geckodriver; but Firefox takes the same commands over its own protocol, Marionette.
// Each browser has the explorer as its proxy: that gives the classroom's name an address, and lets nothing else out.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

// Returns the first answer of `ask` that is neither false nor an exception.
export async function until(ask, what) {
  let cause;
  for (const end = Date.now() + 120_000; Date.now() < end; await sleep(100)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (failure) {
      cause = failure;
    }
  }
  throw new Error(`waited in vain for ${what}`, { cause });
}

// `send` takes a command's name in Marionette, its method and path in HTTP, and its parameters.
function browserWith(send, pid, close) {
  const find = async (value) =>
    Object.values(await send("FindElement", "POST /element", { using: "css selector", value }))[0];
  const switchTo = (handle) => send("SwitchToWindow", "POST /window", { handle });
  return {
    pid,
    close,
    goTo: (url) => send("Navigate", "POST /url", { url }),
    evaluate: (code, ...args) =>
      send("ExecuteScript", "POST /execute/sync", { script: `return (${code})(...arguments)`, args }),
    async click(selector) {
      const id = await find(selector);
      await send("ElementClick", `POST /element/${id}/click`, { id });
    },
    async type(selector, text) {
      const id = await find(selector);
      await send("ElementSendKeys", `POST /element/${id}/value`, { id, text });
    },
    async inNewTab(use) {
      const first = await send("GetWindowHandle", "GET /window");
      await switchTo((await send("NewWindow", "POST /window/new", { type: "tab" })).handle);
      await use();
      await send("CloseWindow", "DELETE /window");
      await switchTo(first);
    },
  };
}

function startIn(home, command, options) {
  const child = spawn(command, options, { stdio: "ignore", env: { ...process.env, HOME: home }, timeout: 1_800_000 });
  async function stop() {
    child.kill();
    await once(child, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  return { pid: child.pid, stop };
}

export async function startFirefox(proxyPort) {
  const home = mkdtempSync(join(tmpdir(), "setlan-firefox-"));
  const preferences = {
    "marionette.port": 0,
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": Number(proxyPort),
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": Number(proxyPort),
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.trr.mode": 5,
    "dom.security.https_first": false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(home, "user.js"), lines.join(""));
  const firefox = startIn(home, "firefox-esr", ["--headless", "--marionette", "--profile", home]);
  const port = await until(() => Number(readFileSync(join(home, "MarionetteActivePort"), "utf8")), "Firefox");
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  const chunks = socket[Symbol.asyncIterator]();
  let received = Buffer.alloc(0);
  // A message is its length in bytes, a colon, and JSON.
  async function receive() {
    for (;;) {
      const start = received.indexOf(":") + 1;
      const end = start + Number(received.subarray(0, start - 1));
      if (start > 0 && received.length >= end) {
        const message = JSON.parse(received.subarray(start, end));
        received = received.subarray(end);
        return message;
      }
      received = Buffer.concat([received, (await chunks.next()).value]);
    }
  }
  async function send(name, _, parameters = {}) {
    const message = JSON.stringify([0, 0, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(error.message);
    return result && "value" in result ? result.value : result;
  }
  await receive();
  await send("NewSession");
  return browserWith(send, firefox.pid, firefox.stop);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startWebKit(proxyPort) {
  const port = await freePort();
  const driver = startIn(mkdtempSync(join(tmpdir(), "setlan-webkit-")), "WebKitWebDriver", [`--port=${port}`]);
  let url = `http://127.0.0.1:${port}`;
  async function send(_, request, parameters) {
    const [method, path] = request.split(" ");
    const { value } = await (await fetch(url + path, { method, body: JSON.stringify(parameters) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await until(() => send("", "GET /status"), "WebKit's driver");
  const proxy = {
    proxyType: "manual",
    httpProxy: `127.0.0.1:${proxyPort}`,
    sslProxy: `127.0.0.1:${proxyPort}`,
    noProxy: ["127.0.0.1"],
  };
  url += `/session/${(await send("", "POST /session", { capabilities: { alwaysMatch: { proxy } } })).sessionId}`;
  return browserWith(send, driver.pid, () => send("", "DELETE ").finally(driver.stop));
}
