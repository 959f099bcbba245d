"""Finds piglit's compiler, assembler and shader tests that need no more than ChalkGL advertises."""

import ast
import gzip
import re
import shlex
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator
from pathlib import Path

VERSION = 3.3
EXTENSIONS = set((Path(__file__).resolve().parents[2] / "libGL/generator/extensions.txt").read_text().split())
VENDORS = "ARB|EXT|NV|AMD|ATI|KHR|MESA|OES|INTEL|APPLE"

# OpenGL ES, later languages, tests of an extension's absence, and those that only ask not to crash.
OTHER_SUBJECTS = re.compile(r"glsl-es|_gles|glsl-4|!GL_|fuzz|crash")


def commands(piglit: Path) -> Iterator[list[str]]:
    for profile in ("glslparser", "shader"):
        with gzip.open(piglit / "tests" / f"{profile}.xml.gz") as file:
            tests = ElementTree.parse(file).getroot()
        for test in tests:
            options = {each.get("name"): ast.literal_eval(each.get("value", "None")) for each in test}
            if test.get("type") == "asm_parser":
                yield ["asmparsertest", "-auto", options["type_"], options["filename"]]
                continue
            version = max(options.get("shader_version") or 0, options.get("api_version") or 0)
            is_desktop = options["api"] in ("core", "compat")
            if is_desktop and version <= VERSION and set(options.get("extensions", ())) <= EXTENSIONS:
                yield options["command"]


def is_in_scope(test: str) -> bool:
    folder = re.search(rf"/spec/((?:{VENDORS})_\w+)/", test, re.IGNORECASE)
    is_offered = not folder or f"gl_{folder[1]}" in map(str.lower, EXTENSIONS)
    return is_offered and not OTHER_SUBJECTS.search(test)


def shader_tests(piglit: Path) -> list[str]:
    return sorted(filter(is_in_scope, map(shlex.join, commands(piglit))))


def asks_for_more(output: str) -> bool:
    """Whether a skipped test named a requirement that its profile had not."""
    wishes = "\n".join(line for line in output.splitlines()
                       if re.search("require|not supported|failed to create", line, re.IGNORECASE)
                       and " or " not in line)
    lacked = set(re.findall(rf"\bGL_(?:{VENDORS})_\w+", wishes)) - EXTENSIONS
    return bool(lacked or re.search(r"(GL|GLSL|version)[ >=]+4\.?\d", wishes))
