import os
import resource
import subprocess
import tempfile
from pathlib import Path

MOST_SECONDS = 20
MOST_MIB = 150

POWERS = "int p0 (int x) := x * x;\n" + "".join(f"int p{k + 1} (int x) := p{k}(p{k}(x));\n" for k in range(5))
SUMS = "int s0 (int x) := (x + 1) % 7;\n" + "".join(f"int s{k + 1} (int x) := s{k}(s{k}(x));\n" for k in range(45))
TABLE = "def table(n) :: Int -> [Int] as\n  [Int] a <- [5000000]\n  for i in 0..9 do a[i] = n end\n  return a\nend\n"

# The last line of each program's output.
PROGRAMS = {
    # Masks of a long range, and of a large set that takes no room.
    "range.stl": ("""program { using set s; int i, a, b, c; in s = {7};
        while (i < 2000000000) do {
            if (not (i @ s)) { if (i % 6 == 0) a = a + 1 else if (i % 2 == 0) b = b + 1 else c = c + 1; };
            i = i + 1; };
        println a, " ", b, " ", c; }""", "333333334 666666666 999999999"),
    "runs.stl": ("""program { using set s; int i, a, b; in
        while (i < 2000000000) do { s = s ++ {i}; i = i + 1; };
        for e max s do if (e % 4 == 1) a = a + 1 else b = b + 1;
        println a, " ", b; }""", "500000000 1500000000"),
    "window.stl": ("""program { using set s; int i; in
        while (i < 2000000000) do { s = s ++ {i}; s = s \\ {i}; i = i + 20; };
        println s; }""", "{}"),
    # A union of large sets, for the sake of a few rounds.
    "union.stl": ("""program { using set a, b, few; int i, n; in
        while (i < 200000) do { a = a ++ {i * 7001}; b = b ++ {i * 6007 + 1}; i = i + 1; };
        i = 0; while (i < 20) do { few = few ++ {i}; i = i + 1; };
        while (i < 200000) do { a = a ++ {-i}; for e min few do if (e @ a ++ b) n = n + 1; i = i + 1; };
        println n; }""", "399960"),
    # Tests that are never reached: a huge number, and a huge number of small steps.
    "power.subl": (POWERS + "int n := #{k in 1..9 | k > 9 and p5(3) > 0 | k}", "n : int = 0"),
    "key.subl": (POWERS + "int n := #{a in 2..4, k in 1..9 | k > 9 and k = p5(a) | k}", "n : int = 0"),
    "steps.subl": (SUMS + "int n := #{k in 1..9 | k > 9 and s45(3) > 0 | k}", "n : int = 0"),
    # A binary search of a vast range, and an index of vast keys.
    "halves.subl": (POWERS + "bool b := exists c in 1..p4(p2(3)) : c * c = 4", "b : bool = true"),
    "keys.subl": (POWERS + """int f (set <int> s) := #{h in {p4(p1(3))}, a in 1..18, b in s | b + h = a | b};
        int n := f({x in 1..5000 | x * x})""", "n : int = 0"),
    # An index for searches that end at once.
    "first.subl": ("""set <int> make (int n) := {k in 1..n | k * 3};
        bool has (set <int> s) := exists a in s, b in s : b % 2 = a % 2;
        int count (set <int> s) := #{k in 1..100000 | k > 0 and exists j in k..k : has({j} diff {j}) or has(s) | k};
        int n := count(make(100000))""", "n : int = 100000"),
    "return.sp": ("""def find(n) :: Int -> Int as
          for k in 1..3 do for i in 1..n do if i % 7 == k then return i end end end
          return 0
        end
        Int total = 0
        for r in 1..50000 do total += find(3000000 + r) end
        write total""", "50000"),
    # Large values that each die at once: in functions, and in a short loop.
    "functions.sp": (TABLE + "".join(f"def f{k}() as write table({k})[1] end\nf{k}()\nf{k}()\n" for k in range(9)),
                     "001122334455667788"),
    "rounds.sp": (TABLE + "for r in 1..2 do\n" + "".join(f"write table({k})[r]\n" for k in range(9)) + "end",
                  "012345678012345678"),
    "recursion.sp": (TABLE + """def walk(d) :: Int -> Int as
          Int sum = 0
          for i in 1..2 do
            sum += table(d)[i]
            if i == 1 and d > 1 then sum += walk(d - 1) end
          end
          return sum
        end
        write walk(9)""", "90"),
    # An array that the caller would hold while the function changes it.
    "alias.sp": ("""def step(old, new, i) :: ([Int], [Int], Int) -> [Int] as
          Int x = old[i - 1]
          new[i] = x + 1
          return new
        end
        [Int] a <- [2000000]
        for i in 1..1999999 do a = step(a, a, i) end
        write a[1999999]""", "1999999"),
    "pipeline.sp": ("def s0(a) :: [Int] -> Int as return a[0] end\n" + "".join(
        f"def s{k + 1}(a) :: [Int] -> Int as [Int] b <- [length(a)]\n"
        f"  for i in 0..length(a) - 1 do b[i] = a[i] + 1 end\n  return s{k}(b)\nend\n" for k in range(12)
    ) + "[Int] v <- [3000000]\nwrite s12(v)", "12"),
    # An element that holds sets of sets, which is hashed often.
    "hash.subl": ("""set <set <int>> family (int n) := {k in 1..n | k..k + n};
        int count (set <set <int>> f) := #{i in 1..900000 | [i * 7919 % 900001, f]};
        int n := count(family(256))""", "n : int = 900000"),
    # A shared array that a loop never writes.
    "copy.sp": ("""def clip(a, n) :: ([Int], Int) -> Int as
          for i in 0..n do if a[i] > 5 then a[i] = 5 end end
          Int j = 0
          while j < n and a[j] < 0 do a[j] = 0; j += 1 end
          return a[0] + 1
        end
        [Int] a <- [4000000]
        Int total = 0
        for r in 1..200000 do total += clip(a, 8 + r % 2) end
        write total""", "200000"),
}


def limit_time():
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


failures = []
with tempfile.TemporaryDirectory() as work:
    os.chdir(work)
    for name, (text, wanted) in PROGRAMS.items():
        Path(name).write_text(text)
        # By way of Core, so that the passes also meet their own work.
        subprocess.run(["setlanc", "-w", name, "-emit-core", "-o", "once.core"], check=True)
        subprocess.run(["setlanc", "once.core", "-o", "program"], check=True)
        with open("output", "w") as output:
            # The heap's own check would hold on to what is freed.
            child = subprocess.Popen("./program", stdout=output, preexec_fn=limit_time, env={})
            _, status, used = os.wait4(child.pid, 0)
        last = (Path("output").read_text().splitlines() or [""])[-1]
        if status or last != wanted or used.ru_maxrss > MOST_MIB * 1024:
            failures.append(f"{name}: status {status}, {used.ru_maxrss // 1024} MiB, printed {last!r}")
assert not failures, "\n".join(failures)
