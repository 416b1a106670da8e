// A hover says what an operator means, in each language.
import assert from "node:assert/strict";
import lsp from "vscode-languageserver-protocol/node.js";
import { client, exit, File, initialize, start } from "./client.js";

start();
await initialize();

// Each operator is the last of its spelling in the text.
async function check(name, language, text, wanted) {
  const file = await File.open(name, language, text);
  for (const [operator, words] of Object.entries(wanted)) {
    const { contents, range } = await file.ask(lsp.HoverRequest, operator);
    assert.ok(contents.value.includes(words), `${operator}: ${contents.value}`);
    assert.deepEqual(range, file.rangeOf(operator));
  }
  return file;
}

await check("a.stl", "setlan", "program println -7/2@{1}++{2}, 1<*>{3}><{4}, true<+>1", {
  "-": "sign changed",
  "/": "rounded down",
  "@": "x @ s : bool\n\nWhether x is an element of the set s.",
  "++": "Union",
  "<*>": "n * e",
  "><": "Intersection",
  "<+>": "n <+> s\n\nThe set of n + e",
});
await check("a.subl", "subsetl", "bool b := forall x in 1..3 : {x} subset {#{~1}}", {
  forall: "for every element",
  "..": "The set of the integers",
  subset: "b has more",
  "#": "The number of elements",
  "~": "sign changed",
});
await check("a.plen", "plen", "main { kut(¬([7] ! 0 / 2 > 1)). }", {
  "¬": "is false",
  "!": "at the index i",
  "/": "toward zero",
});
await check("a.sp", "sapphire", 'Float f = 1.0 / 2.0\nf *= 2.0\nwrite 1 @ 0..2, "a" + "b", (1..2) < (3..4)', {
  "/": "with its fraction",
  "*=": "Short for a = a * b",
  "@": "lies in the range",
  "+": "followed by",
  "<": "ends before",
});
const supercool = await check("a.sc", "supercool", 'def f(s) :: String { s = s ++ "!" }\nprint(1 >> 0..2)', {
  "++": "followed by",
  ">>": "lies in the range",
});
assert.deepEqual(
  supercool.diagnostics.map(({ code }) => code),
  ["lost-change"],
);

await client.sendRequest(lsp.ShutdownRequest.type);
await exit();
