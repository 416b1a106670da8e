"""A file that is rewritten keeps its encoding, its line ends and its permissions."""

import subprocess
from pathlib import Path

BEFORE, AFTER = "€ año\nmain{kut('ñ').}\n", "€ año\nmain {\n    kut('ñ').\n}\n"
path = Path("saved.plen")
for mark, encoding in [("", "cp1252"), *((m, e) for m in ("", "\ufeff") for e in ("utf-8", "utf-16-le", "utf-16-be"))]:
    for line_end in "\n", "\r\n", "\r":
        path.write_bytes((mark + BEFORE.replace("\n", line_end)).encode(encoding))
        path.chmod(0o754)
        assert subprocess.check_output(["setlan-format", path]).decode() == AFTER
        subprocess.run(["setlan-format", "-i", path], check=True)
        assert path.read_bytes() == (mark + AFTER.replace("\n", line_end)).encode(encoding), (mark, encoding, line_end)
        assert path.stat().st_mode & 0o777 == 0o754
        subprocess.run(["setlan-format", "--check", path], check=True)
