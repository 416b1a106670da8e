"""Users other than its owner rewrite a file, which stays the owner's, and open to the same people."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

OWNER, MEMBER, TEAM = 60001, 60002, 60003
TEXTS = ["program      println      1\n", "program println(1)"]  # One shrinks, and one grows.

# The build, and lit's own temporary folder, may be closed to other users.
with tempfile.TemporaryDirectory(dir="/tmp") as work:
    tool = shutil.copy(shutil.which("setlan-format"), work)
    path = Path(work, "shared.stl")
    for folder_mode in 0o777, 0o1777:
        os.chmod(work, folder_mode)
        for user, groups in (MEMBER, [TEAM]), (OWNER, [TEAM]), (OWNER, []), (0, []):
            for text in TEXTS:
                path.unlink(missing_ok=True)
                path.write_text(text)
                wanted = subprocess.check_output([tool, path])
                os.chown(path, OWNER, TEAM)
                path.chmod(0o660)
                subprocess.run([tool, "-i", path], user=user, group=user, extra_groups=groups, check=True)
                after = path.stat()
                assert (after.st_uid, after.st_gid, after.st_mode & 0o7777) == (OWNER, TEAM, 0o660), (user, groups)
                assert path.read_bytes() == wanted and len(os.listdir(work)) == 2
