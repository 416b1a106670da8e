"""usage: hottest.py [wasm]

In each program one line, marked by a comment, takes far more time than all the others, and most have another that
runs more often. The profile must name it first.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAMS = {
    "maps.stl": """program { using set s, t; int n, sum; in
        while (n < 20000) do {
            s = s ++ {n * 7};
            n = n + 1; };
        while (n < 22000) do {
            t = n <%> (1 <+> s); # hot
            sum = sum + $? t;
            n = n + 1; };
        println sum; }""",
    "scatter.stl": """program { using set s; int n, x; in
        while (n < 2000000) do {
            x = (x + 700000001) % 1400000003;
            s = s ++ {x}; # hot
            n = n + 1; };
        println $? s; }""",
    "search.subl": """set <int> few := {n in 1..300000 | n % 1000 = 0 | n};
        int total := #{a in 1..3000, b in 1..3000 | (a * a * a + b * b) % 1009 = 7 | [a, b]}; -- hot
        bool all := forall n in 1..100000 : n > 0""",
    "callee.subl": """bool prime (int n) :=
            forall d in 2..n - 1 : n % d > 0; -- hot
        int primes := #{n in 2..15000 | prime(n) | n}""",
    "copies.plen": """main {
        arr\\ent now = (50000, 0).
        ent i = 0.
        ent sum = 0.
        while (i < 10000) {
            arr\\ent before = now.
            now ! i = i. € hot
            sum = sum + now ! i - before ! i.
            i = i + 1. }
        kut(sum). }""",
    "after_call.plen": """function size return ent (ent n) {
            return 50000 + n. }
        main {
        ent i = 0.
        ent sum = 0.
        while (i < 10000) {
            arr\\ent fresh = (size(i), i). € hot
            sum = sum + fresh ! i.
            i = i + 1. }
        kut(sum). }""",
    "test.plen": """main {
        arr\\ent a = (20000, 1).
        arr\\ent b = (20000, 1).
        ent i = 0.
        while (i < 4000 & a == b) { € hot
            a ! i = i.
            b ! i = i.
            i = i + 1. }
        kut(i). }""",
    "text.sp": """String text = ""
        Int total = 0
        for i in 1..40000 do
          String longer = text + "ñandú" -- hot
          total += length(longer) - length(text)
          if i < 5000 then text = longer end
        end
        write total""",
    "floats.sp": """Int total = 0
        Float x = 0.5
        for i in 1..1500000 do
          x += 0.37
          total += length(toString(x)) -- hot
          if x > 100.0 then x -= 99.0 end
        end
        write total""",
    "recursion.sc": """def walk(n, path) :: Int -> [Int] -> Int {
            if n == 0 then return length(path);
            [Int] longer = path ++ [n]; -- hot
            return walk(n - 1, longer) + walk(n - 1, longer) - length(path);
        }
        [Int] start <- [5000];
        print(walk(17, start));""",
}

with tempfile.TemporaryDirectory() as work:
    for name, text in PROGRAMS.items():
        Path(work, name).write_text(text, encoding="utf-8")
        command = ["setlan", "-w", "--profile=json", name]
        if "wasm" in sys.argv:
            subprocess.run(["setlanc", "--target=wasm32-wasi", *command[1:], "-o", "hot.wasm"], cwd=work, check=True)
            command = ["setlan-wasi", "hot.wasm"]
        report = subprocess.run(command, cwd=work, capture_output=True, text=True, check=True).stderr
        lines = [json.loads(line) for line in report.splitlines()]
        assert text.splitlines()[lines[0]["line"] - 1].endswith(" hot"), f"{name}\n{report}"
        assert 99 < sum(line["percent"] for line in lines) < 101, f"{name}\n{report}"
        print(name, lines[0]["percent"])
