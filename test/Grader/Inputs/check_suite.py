"""Each program of the built-in suite is short, and is valid or fails at the stage that its place in the file says."""

import sys
from contextlib import closing
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[3]))
from grader.processes import Workers  # noqa: E402
from grader.programs import EXTENSIONS, Stage, read_suite  # noqa: E402
from grader.reference import Reference  # noqa: E402

# Our compiler finds these sooner than a student's need do.
FOUND_SOONER = {"name-that-starts-with-a-digit", "literal-too-large"}

with closing(Workers(1)) as workers:
    for language in EXTENSIONS:
        entries = read_suite(language)
        for entry in entries:
            program = entry.program
            facts = Reference(Path(sys.argv[1]), language, workers).facts(program, Stage.run)
            wanted = entry.stage if entry.is_invalid else None
            is_right = facts.is_invalid_by(entry.stage) if program.name in FOUND_SOONER else facts.fails_at == wanted
            if not is_right or len(program.lines) > 10 or not (facts.errors or facts.output):
                print(f"{language}, {program.topic}, {program.name}: {facts.fails_at!r} {facts.errors}")
            if "--show" in sys.argv:
                print(f"=== {program.name}\n{facts.output}", *(f"{each.line}: {each.message}" for each in facts.errors))
        assert len({(entry.program.topic, entry.program.name) for entry in entries}) == len(entries)
        assert len(entries) >= (150 if language == "setlan" else 50)
        print(f"{language}: {len(entries)} programs")
