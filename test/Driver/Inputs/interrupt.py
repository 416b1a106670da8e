"""Interrupts both commands at many moments: no file but a whole output may be left."""

import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

with tempfile.TemporaryDirectory() as work:
    Path(work, "spin.stl").write_text("program { using bool b; in scan b; while (b) do {}; }")
    environment = {**os.environ, "TMPDIR": work}
    interrupted = 0
    for tool in ("setlanc", "setlan"):
        for step in range(40):
            process = subprocess.Popen([tool, "spin.stl"], cwd=work, env=environment, stdin=subprocess.PIPE)
            time.sleep(step / 500)
            process.send_signal(signal.SIGINT if step % 2 else signal.SIGTERM)
            process.communicate(b"false\n")
            interrupted += process.returncode < 0
            assert set(os.listdir(work)) <= {"spin.stl", "spin"}, os.listdir(work)
            if Path(work, "spin").exists():
                subprocess.run(["./spin"], cwd=work, input=b"false\n", check=True)
                Path(work, "spin").unlink()
    assert interrupted >= 20, interrupted
