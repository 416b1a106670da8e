"""usage: mistakes.py FILE

FILE is named after a language, and holds programs with mistakes. Before each stands a line
`=== N words` for each message that it must get, in order: on its line N, and with those words.
If there is one message, and it has a fix, the mended program must compile. `=== 0` wants no message.
"""

import re
import sys
from pathlib import Path

from diagnose import diagnostics, errors, with_fix

path = Path(sys.argv[1])
cases = re.findall(r"((?:^===[^\n]*\n)+)(.*?)(?=^===|\Z)", path.read_text(encoding="utf-8"), re.M | re.S)
assert len(cases) >= 10
problems = []
for heads, text in cases:
    wanted = [(int(line), words) for line, words in re.findall(r"=== (\d+) ?(.*)", heads) if line != "0"]
    found = diagnostics("setlanc", path.stem, text)
    said = [(d["range"]["start"]["line"], d["message"]) for d in found]
    agrees = all(at == line and words in message for (at, message), (line, words) in zip(said, wanted))
    if len(said) != len(wanted) or not agrees:
        problems.append(f"{text}wanted {wanted}, got {said}")
    elif len(found) == 1 and "fix" in found[0] and errors("setlanc", path.stem, with_fix(text, found[0]["fix"])):
        problems.append(f"{text}the fix leaves an error")
sys.exit("\n\n".join(problems) or None)
