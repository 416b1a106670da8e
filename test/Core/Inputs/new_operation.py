import json
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

root, build = map(Path, sys.argv[1:])
commands = json.loads((build / "compile_commands.json").read_text())


def errors_in(source, operation):
    entry = next(entry for entry in commands if entry["file"].endswith(source))
    compiler, *flags = shlex.split(entry["command"])
    with tempfile.TemporaryDirectory() as work:
        Path(work, "Core").mkdir()
        table = (root / "lib/Core/Ops.def").read_text().replace("#undef OP", f"{operation}\n#undef OP")
        Path(work, "Core/Ops.def").write_text(table)
        command = [compiler, f"-I{work}", *(flag for flag in flags if flag != "-c"), "-fsyntax-only"]
        return subprocess.run(command, cwd=entry["directory"], capture_output=True, text=True).stderr


START = 'OP(Novel, "novel", None, (I32), I32, (), '
for source, operation, wanted in [
    # What it may do has no default.
    ("lib/Core/Contract.cpp", START + '"A meaning")', "error: too few arguments"),
    # The analyses go by those columns, so the emitter is all that is left.
    ("lib/CodeGen/Dispatch.cpp", START + 'Computes, Never, Small, "A meaning")', "error: enumeration value 'Novel'"),
]:
    errors = errors_in(source, operation)
    assert wanted in errors, f"{source}: {errors}"
