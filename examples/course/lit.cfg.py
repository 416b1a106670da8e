# flake8: noqa: F821
# mypy: disable-error-code="name-defined"
# lit runs this file with `config` already defined.
import os
import sys

import lit.formats

config.name = "course"
config.test_format = lit.formats.ShTest()
config.suffixes = [".stl", ".subl", ".plen", ".sp", ".sc", ".core", ".ll", ".test"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(config.test_source_root, "results")
config.excludes = ["results"]
config.substitutions.append(("%python", sys.executable))
# The tests quote messages in English.
config.environment["LANGUAGE"] = "en"
