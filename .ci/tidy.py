#!/usr/bin/env python3
"""Runs clang-tidy on every source of a build: tidy.py BUILD_FOLDER

A clean result is cached by content: the file, the project headers that it reaches, its flags and the tool.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path.cwd()
BUILD = Path(sys.argv[1]).resolve()
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "weft" / "tidy"
TOOL = subprocess.check_output(["clang-tidy-19", "--version"]) + Path(".clang-tidy").read_bytes()


def flags_of(command: str) -> list[str]:
    """Those that decide what the code means; the precompiled header is GCC's, and no use here."""
    words = shlex.split(command)
    kept = [word for word in words if word.startswith(("-D", "-I", "-std"))]
    return kept + ["-isystem" + words[i + 1] for i, word in enumerate(words) if word == "-isystem"]


@cache
def includes(path: Path) -> list[Path]:
    names = re.findall(r'^#include [<"](.+?)[>"]', path.read_text(), re.MULTILINE)
    return [found for name in names for base in (ROOT, ROOT / "include", path.parent) if (found := base / name).is_file()]


def fingerprint(source: Path, flags: list[str]) -> str:
    reached = [source]
    for path in reached:
        reached += [header for header in includes(path) if header not in reached]
    digest = hashlib.sha256(TOOL + " ".join(flags).replace(str(ROOT), "").encode())
    for path in reached:
        digest.update(path.read_bytes())
    return digest.hexdigest()


def lint(source: Path, flags: list[str]) -> str:
    stamp = CACHE / fingerprint(source, flags)
    if stamp.exists():
        return ""
    own = f"^{re.escape(str(ROOT))}/"
    result = subprocess.run(["clang-tidy-19", "--quiet", f"--header-filter={own}",
                             f"--exclude-header-filter={own}(build|tests/conformance/pointcuts)/", source, "--", *flags],
                            capture_output=True, text=True)
    if result.returncode != 0:
        return result.stdout + result.stderr
    stamp.touch()
    return ""


CACHE.mkdir(parents=True, exist_ok=True)
entries = json.loads((BUILD / "compile_commands.json").read_text())
sources = {Path(entry["file"]): flags_of(entry["command"]) for entry in reversed(entries)}
sources = {path: flags for path, flags in sources.items() if not path.is_relative_to(BUILD)}
# Only Clang builds the fuzzers, so GCC's build does not list them.
sources |= {path: ["-std=c++20", f"-I{ROOT}", f"-I{ROOT}/include"] for path in ROOT.glob("tests/fuzz/*.cpp")}
with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
    findings = "".join(pool.map(lambda item: lint(*item), sources.items()))
print(f"clang-tidy: {len(sources)} files")
sys.exit(findings or None)
