// The server's answers and guards, without a browser.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { after, test } from "node:test";
import { createGunzip } from "node:zlib";
import { startServer } from "./support.js";

const server = await startServer();
const folder = mkdtempSync(join(tmpdir(), "explorer "));
after(() => server.stop().then(() => rmSync(folder, { recursive: true })));

async function ask(path, { body, headers, method, port = server.port } = {}) {
  const sent = request({
    host: "127.0.0.1",
    port,
    path,
    headers,
    method: method ?? (body === undefined ? "GET" : "POST"),
    agent: false,
  });
  const [response] = await once(sent.end(body), "response");
  const isPacked = response.headers["content-encoding"] === "gzip";
  const received = await text(isPacked ? response.pipe(createGunzip()) : response);
  return { status: response.statusCode, headers: response.headers, text: received };
}

async function compile(query, body) {
  const { status, text } = await ask(`/compile?${query}`, { body });
  return { status, ...JSON.parse(text) };
}

const childrenOfServer = () =>
  readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, "utf8").split(" ").filter(Boolean);

test("it listens on this machine alone, and serves its page under a policy", async () => {
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  const [first, second] = [await ask("/"), await ask("/")];
  const policy = first.headers["content-security-policy"];
  assert.match(policy, /default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  assert.doesNotMatch(policy, /'unsafe-/);
  assert.ok(first.text.includes(`nonce="${/'nonce-(\w{32})'/.exec(policy)[1]}"`));
  assert.notEqual(policy, second.headers["content-security-policy"]);
  assert.match((await ask("/licenses.txt")).text, /==== @codemirror\/view/);
  for (const path of ["/../../../bin/setlanc", "/%2e%2e/setlan_gdb.py", "/compile", "*"])
    assert.ok([400, 404].includes((await ask(path)).status), path);
});

test("a foreign Host or Origin is refused", async () => {
  const own = `localhost:${server.port}`;
  assert.equal((await ask("/", { headers: { Host: own, Origin: `http://${own}` } })).status, 200);
  const foreign = [
    { Host: `other.test:${server.port}` },
    { Host: "127.0.0.1:1" },
    { Host: "127.0.0.1" },
    { Origin: "http://other.test" },
    { Origin: "null" },
  ];
  for (const headers of foreign) {
    assert.equal((await ask("/setup.json", { headers })).status, 403, JSON.stringify(headers));
    assert.equal((await ask("/compile?stage=ir", { headers, body: "program {}" })).status, 403);
  }
});

test("behind a proxy, requests for its address are accepted too, and no others", async () => {
  const proxied = await startServer("--origin", "HTTPS://Class.example:443/tools/setlan/");
  const status = async (path, headers, body) => (await ask(path, { port: proxied.port, headers, body })).status;
  const Origin = "https://class.example";
  try {
    for (const Host of ["class.example", "class.example:443", `127.0.0.1:${proxied.port}`])
      for (const path of ["", "/tools/setlan"]) {
        assert.equal(await status(`${path}/`, { Host }), 200);
        assert.equal(await status(`${path}/compile?stage=syntax`, { Host, Origin }, "program {}"), 200);
      }
    assert.equal((await ask("/tools/setlan", { port: proxied.port })).headers.location, "/tools/setlan/");
    assert.equal(await status("/tools/setlanmain.js"), 404);
    for (const headers of [
      { Host: "class.example.test" },
      { Origin: `${Origin}:8443` },
      { Origin: "http://class.example" },
    ])
      assert.equal(await status("/", headers), 403, JSON.stringify(headers));
  } finally {
    await proxied.stop();
  }
  assert.equal((await ask("/", { headers: { Origin } })).status, 403);
});

test("for a classroom it prints an address that another machine can use", async () => {
  const open = await startServer("--listen", "0.0.0.0");
  await open.stop();
  const own = Object.values(networkInterfaces())
    .flat()
    .filter(({ family, internal }) => family === "IPv4" && !internal);
  assert.ok((own.length > 0 ? own.map(({ address }) => address) : ["127.0.0.1"]).includes(new URL(open.url).hostname));
});

test("files are compressed and cached, answers are compressed, and HEAD gets no body", async () => {
  const headers = { "Accept-Encoding": "br, gzip" };
  const [plain, packed] = [await ask("/main.js"), await ask("/main.js", { headers })];
  assert.equal(packed.text, plain.text);
  assert.ok(packed.headers["content-length"] < plain.headers["content-length"] / 2);
  assert.equal(
    (await ask("/main.js", { headers: { "Accept-Encoding": "gzip;q=0" } })).headers["content-encoding"],
    undefined,
  );
  const known = { headers: { "If-None-Match": plain.headers.etag } };
  assert.deepEqual([(await ask("/main.js", known)).status, (await ask("/main.css", known)).status], [304, 200]);
  const answer = await ask("/compile?stage=ir", { headers, body: "program {}" });
  assert.deepEqual([answer.headers["content-encoding"], JSON.parse(answer.text).exit], ["gzip", 0]);

  const socket = connect(server.port, "127.0.0.1");
  socket.write(`HEAD /main.js HTTP/1.1\r\nHost: localhost:${server.port}\r\nConnection: close\r\n\r\n`);
  const head = await text(socket);
  assert.match(head, new RegExp(`^HTTP/1.1 200 .*Content-Length: ${plain.headers["content-length"]}\r\n`, "s"));
  assert.equal(head.indexOf("\r\n\r\n"), head.length - 4);
});

test("it works with SIGCHLD ignored, and rests while it has no descriptors", async () => {
  const limited = spawn("bash", ["-c", "trap '' CHLD; ulimit -n 24; exec setlan-explore --port 0"], {
    timeout: 60_000,
  });
  const { port } = new URL(String((await once(limited.stdout, "data"))[0]));
  const sockets = Array.from({ length: 40 }, () => connect(port, "127.0.0.1"));
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  // Each time that a process goes to sleep counts as a switch, and one that spins never does.
  const sleeps = () =>
    Number(/^voluntary_ctxt_switches:\s*(\d+)/m.exec(readFileSync(`/proc/${limited.pid}/status`, "utf8"))[1]);
  await sleep(200);
  for (const before = sleeps(); sleeps() < before + 3;) await sleep(50);
  for (const socket of sockets) socket.destroy();
  await ask("/setup.json", { port });
  await sleep(300);
  assert.equal(JSON.parse((await ask("/compile?stage=syntax", { port, body: "program {}" })).text).exit, 0);
  limited.kill();
});

test("messages use the program's name", async () => {
  const { errors } = await compile(`stage=syntax&name=${encodeURIComponent("-o año.stl")}`, "program println x");
  assert.equal(JSON.parse(errors).diagnostics[0].range.file, "-o año.stl");
});

test("a request chooses among our options, and passes none of its own", async () => {
  assert.match((await compile("stage=ir&language=setlan&level=0", "program println 42")).output, /define .*@main/);
  for (const query of [
    "stage=-c",
    "",
    "stage=ir&language=ir",
    "stage=ir&language=core",
    "stage=ir&level=2+-o+x",
    "stage=ir&target=-g",
    "stage=ir&messages=",
    "stage=ir&name=../x",
    "stage=ir&name=a%0Ab",
  ])
    assert.equal((await compile(query, "program {}")).status, 400, query);
  assert.equal((await compile("stage=ir", "define i32 @main() { ret i32 0 }")).exit, 1);
});

test("a program cannot import a file", async () => {
  const body = "import hidden from library.\nmain { kut(hidden). }";
  for (const stage of ["syntax", "core", "remarks", "ir", "assembly", "executable"]) {
    const { exit, errors } = await compile(`language=plen&stage=${stage}`, body);
    assert.equal(exit, 1);
    assert.match(errors, /cannot import from .library.: here a program is one file/);
  }
});

test("sizes past a limit get a clear answer", async () => {
  assert.equal((await compile("stage=syntax", "program {}".padEnd(100 << 10))).exit, 0);
  assert.deepEqual(await compile("stage=syntax", "program {}".padEnd((100 << 10) + 1)), {
    status: 413,
    refusal: "size",
    message: "a program here is at most 100 KiB",
  });
  assert.equal((await ask("/compile?stage=syntax", { body: " ".repeat(20 << 20) })).status, 413);
  const sums = `program { ${`println ${"1+".repeat(500)}1;`.repeat(100)} }`;
  assert.equal((await compile("stage=syntax", sums)).refusal, "output");
});

test("with the slow lane stuck and full, small programs still compile, and time runs out", async () => {
  const lines = Array.from({ length: 1500 }, (_, n) => `for e min s do if (e@t) s=s++{x*${n}} else t=t\\{e};`);
  const slow = `program { using int x; set s, t; in scan x; ${lines.join("")} println s, t; }`;
  const first = compile("stage=assembly", slow);
  while (childrenOfServer().length === 0) await sleep(5);
  const [compiler] = childrenOfServer();
  while (readFileSync(`/proc/${compiler}/comm`, "utf8") !== "setlanc\n") await sleep(1);
  // Frozen, it is slow on any machine.
  process.kill(Number(compiler), "SIGSTOP");
  const crowd = Array.from({ length: 200 }, () => compile("stage=assembly", slow));
  assert.equal((await Promise.race(crowd)).refusal, "busy");
  assert.match(readFileSync(`/proc/${compiler}/limits`, "utf8"), /Max file size +16777216/);
  assert.equal((await compile("stage=syntax", "program {}")).exit, 0);
  assert.equal((await first).refusal, "time");
  await Promise.all(crowd);
  assert.deepEqual(childrenOfServer(), []);
});

test("FILE is read however it was saved, and a port in use is an error", async () => {
  writeFileSync(join(folder, "año.sp"), Buffer.from('\ufeffwrite "ñ"\r\n', "utf16le"));
  const other = await startServer(join(folder, "año.sp"));
  const { program } = JSON.parse((await ask("/setup.json", { port: other.port })).text);
  await other.stop();
  assert.deepEqual(program, { name: "año", language: "sapphire", source: 'write "ñ"\n' });
  const second = spawnSync("setlan-explore", [`--port=${server.port}`], { encoding: "utf8" });
  assert.equal(second.status, 2);
  assert.match(second.stderr, /cannot listen on '127.0.0.1', port \d+: .*in use/);
});
