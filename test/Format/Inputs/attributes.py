"""A file that is rewritten keeps its extended attributes, among which is any access control list."""

import errno
import os
import subprocess
from pathlib import Path

path = Path("marked.stl")
path.write_text("program   println 1\n")
try:
    os.setxattr(path, "user.mark", b"kept")
except OSError as refusal:
    assert refusal.errno == errno.ENOTSUP  # This file system has none.
else:
    subprocess.run(["setlan-format", "-i", path], check=True)
    assert (path.read_text(), os.getxattr(path, "user.mark")) == ("program println 1\n", b"kept")
