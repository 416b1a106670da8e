"""A source file, and a program's input, give the same result however they are saved."""

import itertools
import subprocess
import tempfile
from pathlib import Path

# Each program ends in a run-time error, whose line and column must not move either.
PROGRAMS = {
    "stl": (
        '# año\nprogram {\n\tusing int n; in scan n; scan n;\n\tprintln "ñ€", n, 1 / 0;\n}\n',
        "1\n\n42\n",
        "ñ€42",
        ":4:19:",
    ),
    "subl": (
        "-- año\nint f (int x) := x -- é\n\t+ 1;\nint a := 1 / 0\n",
        "",
        "f : int -> int = x => x + 1\n",
        ":4:10:",
    ),
    "plen": (
        "€ año\nmain {\n\tent n = kin(). car c = kin().\n\tkut(c). kut(¬no). kut(n / 0).\n}\n",
        "7\n€\n",
        "€si\n",
        ":4:24:",
    ),
    "sp": (
        '-- año\nString a, b\nread a, \\\n\tb\nwrite a, "é", b\nwrite 1 / 0\n',
        "niño\ncafé €\n",
        "niñoécafé €",
        ":6:7:",
    ),
    "sc": ('-- año\nInt n; String s; read n, s;\n\tprint(s ++ "é"); print(n / 0)\n', "1\nÉ\n", "Éé", ":3:25:"),
}
ENCODINGS = [("", "utf-8"), ("\ufeff", "utf-8"), ("", "cp1252")]
ENCODINGS += [(mark, name) for mark in ("", "\ufeff") for name in ("utf-16-le", "utf-16-be")]
FORMS = list(itertools.product(ENCODINGS, [("\n", False), ("\n", True), ("\r\n", False), ("\r", False)]))


def save(text, form):
    (mark, encoding), (line_end, is_cut) = form
    return (mark + (text[:-1] if is_cut else text).replace("\n", line_end)).encode(encoding)


with tempfile.TemporaryDirectory(prefix="mi año ") as work:
    for extension, (source, typed, output, place) in PROGRAMS.items():
        path = Path(work, f"práctica 1.{extension}")
        for form in FORMS:
            path.write_bytes(save(source, form))
            done = subprocess.run(["setlan", "-O0", path], input=save(typed, form), capture_output=True)
            result = (done.stdout.decode(), done.stderr.decode(), done.returncode)
            assert result[::2] == (output, 3) and result[1].startswith(f"{path}{place} runtime error: div"), (
                form,
                result,
            )
print(f"{len(PROGRAMS)} programs and their input agree in {len(FORMS)} forms")
