"""usage: mistakes.py FILE

FILE is named after a language, and holds programs with one mistake each. A line
`=== N words` starts one: it must get one message, on its line N, that holds those words.
If the message has a fix, the mended program must compile. `=== 0` wants no message.
"""

import re
import sys
from pathlib import Path

from diagnose import diagnostics, errors, with_fix

path = Path(sys.argv[1])
cases = re.findall(r"^=== (\d+) ?(.*?)\n(.*?)(?=^===|\Z)", path.read_text(encoding="utf-8"), re.M | re.S)
assert len(cases) >= 20
problems = []
for line, words, text in cases:
    found = diagnostics("setlanc", path.stem, text)
    said = [(d["range"]["start"]["line"], d["message"]) for d in found]
    if len(said) != (line != "0") or any(at != int(line) or words not in message for at, message in said):
        problems.append(f"{text}wanted {line} {words}, got {said}")
    elif found and "fix" in found[0] and errors("setlanc", path.stem, with_fix(text, found[0]["fix"])):
        problems.append(f"{text}the fix leaves an error")
sys.exit("\n\n".join(problems) or None)
