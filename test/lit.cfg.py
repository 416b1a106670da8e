# flake8: noqa: F821  (lit defines `config`)
import os
import shutil
import subprocess
import sys

import lit.formats

config.name = "setlanc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".stl", ".subl", ".plen", ".sp", ".sc", ".core", ".ll", ".test"]
config.excludes = ["Inputs", "node_modules"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

support = os.path.join(config.test_source_root, "Support")
tools = os.path.join(config.build_root, "bin")
config.environment["PATH"] = os.pathsep.join([tools, support, config.llvm_tools, os.environ["PATH"]])
config.environment["SETLAN_CHECK_HEAP"] = "1"
config.environment["SETLAN_VERIFY_EACH"] = "1"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["LC_ALL"] = "C.UTF-8"
config.environment["ASAN_OPTIONS"] = "allocator_may_return_null=1"

config.substitutions.append(("%exactly", "FileCheck --match-full-lines --implicit-check-not='{{.}}'"))
config.substitutions.append(("%lit", f"{sys.executable} {config.lit}"))
config.substitutions += [("%root", config.source_root), ("%build", config.build_root), ("%python", sys.executable)]

if config.is_sanitized:
    config.available_features.add("sanitized")
if shutil.which("gdb"):
    config.available_features.add("gdb")
config.available_features.update([*config.targets, "host-" + config.targets[0]])
if shutil.which("qemu-x86_64"):
    config.available_features.add("qemu")
if shutil.which("wine") and "x86_64-windows" in config.targets:
    config.available_features.add("wine")
if os.path.exists(os.path.join(tools, "setlan-lsp")):
    config.available_features.add("lsp")
if shutil.which("node") and os.path.isdir(os.path.join(config.test_source_root, "node_modules")):
    config.available_features.add("node")
if os.path.exists(os.path.join(tools, "setlan-explore")):
    config.available_features.add("explorer")
if shutil.which("chromium"):
    config.available_features.add("chromium")
if os.path.exists("/etc/debian_version"):
    config.available_features.add("debian")
if os.geteuid() == 0:
    config.available_features.add("root")
for feature, command in ("chroot", "chroot / true"), ("mount", "--mount mount -t tmpfs none /tmp"):
    if subprocess.run(f"unshare --map-root-user {command}", shell=True, capture_output=True).returncode == 0:
        config.available_features.add(feature)
