#!/usr/bin/env python3
"""Checks that modules include one another only along the arrows of docs/architecture.md."""

import re
import subprocess
import sys
from pathlib import Path

# The first prefix that fits a path gives its module.
MODULES = {
    "base": ["text/", "threads/", "diagnostics/", "include/weft/diagnostics/"],
    "meta": ["meta/", "include/weft/meta/", "include/weft/annotations.hpp"],
    "pointcut": ["pointcut/", "include/weft/pointcut/"],
    "container": ["container/", "include/weft/container/"],
    "autoproxy": ["aop/autoproxy/"] + [f"include/weft/aop/{n}.hpp" for n in ("auto_proxy", "explain", "reload", "aspect")],
    "generator": ["aop/generator/"],
    "advice": ["aop/advice/", "include/weft/advice/"],
    "proxy": ["aop/proxy/", "include/weft/aop/"],
    "top": ["standard/", "testkit/", "inspector/", "integrations/", "include/weft/"],
}
ARROWS = {"base": [], "meta": ["base"], "pointcut": ["meta"], "container": ["meta"], "proxy": ["pointcut"],
          "advice": ["proxy"], "autoproxy": ["proxy", "container"], "generator": ["pointcut"], "top": ["autoproxy", "advice"]}
PRIVATE_LIBRARIES = ("boost/spirit", "libxml", "clang-c", "curl/", "CLI/")


def module_of(path: str) -> str | None:
    return next((name for name, prefixes in MODULES.items() if path.startswith(tuple(prefixes))), None)


def may_use(module: str, other: str) -> bool:
    return module == other or any(may_use(below, other) for below in ARROWS[module])


def faults(path: str, module: str) -> list[str]:
    found = []
    for bracket, name in re.findall(r'^#include ([<"])(.+?)[>"]', Path(path).read_text(), re.MULTILINE):
        other = module_of(name if bracket == '"' else "include/" + name)
        if path.startswith("include/") and (bracket == '"' or name.startswith(PRIVATE_LIBRARIES)):
            found.append(f"{path}: a public header includes the private {name}")
        elif other and not may_use(module, other):
            found.append(f"{path}: {module} may not include {name}, which belongs to {other}")
    return found


files = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard", "*.cpp", "*.hpp"], text=True).split("\n")
sys.exit("\n".join(fault for path in files if (module := module_of(path)) for fault in faults(path, module)) or None)
