"""Runs each command that is given under settings that ask for English, and for Spanish."""

import os
import subprocess
import sys

ENGLISH = [
    "",
    "LANGUAGE=es",
    "LANGUAGE=es LANG=POSIX",
    "LANGUAGE=es LC_ALL=C LANG=es_ES",
    "LANGUAGE=es LC_MESSAGES=C LANG=es_ES",
    "LANGUAGE=ca:en_GB:es LANG=es_ES",
    "LANGUAGE=C:es LANG=es_ES",
    "LANGUAGE=ca LANG=es_ES",
    "LANG=esu_US",
]
SPANISH = [
    "LANG=es",
    "LANG=es_ES@euro",
    "LANGUAGE= LC_ALL= LC_MESSAGES=es_MX.UTF-8 LANG=C",
    "LANGUAGE=ca:es LANG=ca_ES.UTF-8",
    "LANGUAGE=:gl_ES::es_ES:en LANG=en_US",
    "LANGUAGE=es LANG=C.UTF-8",
]


def said_by(command, settings):
    variables = dict(setting.split("=") for setting in settings.split())
    done = subprocess.run(command.split(), env={"PATH": os.environ["PATH"], **variables}, capture_output=True)
    return done.stdout + done.stderr


for command in sys.argv[1:]:
    assert said_by(command, ENGLISH[0]) != said_by(command, SPANISH[0]), command
    for first, *others in ENGLISH, SPANISH:
        wanted = said_by(command, first)
        wrong = [settings for settings in others if said_by(command, settings) != wanted]
        assert not wrong, (command, wrong)
