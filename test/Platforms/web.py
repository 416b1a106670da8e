#!/usr/bin/env python3
"""Tries what `./build.sh web` has written. Installs the npm package outside the checkout, and compares its commands
with native ones; then runs the explorer's tests on the site, with its file server and without.

usage: test/Platforms/web.py BUILD NATIVE_BIN [package|site]

NATIVE_BIN holds the commands of a build on LLVM 19, such as `LLVM_VERSION=19 BUILD_DIR=build-19 ./build.sh` makes.
"""
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSIONS = (".stl", ".subl", ".plen", ".sp", ".sc")
LONG_SUM = "program { using int x; in scan x; println " + " + ".join(["x"] * 20_000) + "; }"


def commands():
    """Shell commands, to be run in a copy of examples/ and test/."""
    examples = sorted(path.relative_to(ROOT) for path in (ROOT / "examples").glob("*.*"))
    for path in examples:
        yield f"setlanc --dump-tokens --dump-ast --dump-symbols --dump-core-after=all {path}"
        yield f"setlanc -g -ffile-prefix-map=$PWD=. -emit-llvm -o - {path}"
        yield f"setlanc -Rpass -emit-llvm -o - {path}"
        yield f"printf '2\\n5\\n5\\n0' | setlan {path}"
        yield f"setlan-format {path}"
    for path, target in zip(examples, ["x86_64-linux", "aarch64-linux", "x86_64-windows", "wasm32-wasi"]):
        yield f"setlanc --target={target} --json --source-map -S -o - {path}"
    for path in sorted((ROOT / "test").glob("*/*")):
        if path.suffix in EXTENSIONS and path.stem.endswith("errors"):
            yield f"setlanc --messages=es -emit-llvm -o - {path.relative_to(ROOT)}"
    primes = "examples/primes.stl"
    yield from [
        "setlanc --help; setlanc --version; setlan --version; setlanc --print-targets; setlanc --nonsense",
        f"setlanc missing.stl; setlanc examples; setlanc {primes} -o no/such; setlanc {primes} -o ./{primes}",
        f"cp {primes} 'año 1.stl' && setlanc -MD 'año 1.stl' && './año 1' && cat 'año 1.d'",
        f"setlanc -c {primes} -o p.o && setlanc p.o -o from-object && ./from-object",
        f"setlanc -O0 -emit-llvm {primes} -o p.bc && setlanc p.bc -o from-ir && ./from-ir",
        f"setlanc -emit-llvm {primes} -o whole.bc && head -c 999 whole.bc > cut.bc && setlanc cut.bc",
        f"setlanc --target=wasm32-wasi {primes} -o p.wasm && setlan-wasi p.wasm",
        f"setlanc --target=aarch64-linux {primes} -o arm && qemu-aarch64 arm",
        f"setlanc --target=x86_64-windows {primes} -o p.exe && wc -c p.exe",
        "echo 'program println 1 / (1 - 1)' > zero.stl; setlan zero.stl; setlan --course zero.stl; setlan -g zero.stl",
        "echo 'program  println  1' > f.stl; setlan-format --check f.stl; setlan-format -i f.stl; cat f.stl",
        "echo 3 | setlan long.stl",
    ]


def outcome(folder, directory, command):
    environment = {"PATH": f"{directory}{os.pathsep}{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, shell=True, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                          capture_output=True, timeout=300)
    return done.returncode, done.stdout, done.stderr


def try_package(build, native):
    with tempfile.TemporaryDirectory() as work:
        [archive] = build.glob("setlanc-*.tgz")
        subprocess.run(["npm", "install", "--global", "--offline", "--prefix", work, archive], check=True)
        sides = {Path(work, "ours"): Path(work, "bin"), Path(work, "native"): native}
        for folder in sides:
            for part in "examples", "test":
                shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("node_modules"))
            (folder / "long.stl").write_text(LONG_SUM)

        def is_same(command):
            ours, theirs = (outcome(folder, directory, command) for folder, directory in sides.items())
            if ours != theirs:
                print(f"DIFFERS: {command}\n  package: {str(ours)[:600]}\n  native: {str(theirs)[:600]}")
            return ours == theirs

        results = list(ThreadPoolExecutor(os.cpu_count()).map(is_same, commands()))
    print(f"{sum(results)} of {len(results)} commands give the same")
    return all(results)


def try_site(build, native):
    tests = [ROOT / f"test/Explorer/{name}.js" for name in ("editor", "panes", "run", "step", "work", "pointing")]
    environment = {**os.environ, "SETLAN_SITE": build / "web", "PATH": f"{native}{os.pathsep}{os.environ['PATH']}"}
    codes = [subprocess.run(["node", test, "collatz.sc"], env=environment | setting).returncode
             for setting in ({}, {"SETLAN_OFFLINE": "1"}) for test in tests]
    return not any(codes)


if len(sys.argv) < 3:
    sys.exit(__doc__)
parts = {"package": try_package, "site": try_site}
passed = [parts[name](Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()) for name in sys.argv[3:] or parts]
sys.exit(not all(passed))
