"""Writes libGL/generated/ from the Khronos registry. Usage: generate.py GL_XML FOLDER"""

import sys
from collections.abc import Callable
from pathlib import Path

import dispatch
import front_ends
import fuzz
import names
from registry import Registry
from rules import Api

OUTPUTS: dict[str, Callable[[Registry, Api], list[str]]] = {
    "dispatch.h": dispatch.dispatch_header,
    "commands.h": dispatch.commands_header,
    "commands.c": dispatch.commands_source,
    "extensions.c": names.extensions_source,
    "entries.c": dispatch.entries_source,
    "vertex_entries.c": dispatch.vertex_entries_source,
    "exports.c": names.exports_source,
    "enums.c": names.enums_source,
    "front_ends.h": front_ends.header,
    "fuzz_calls.h": fuzz.calls_header,
}


def write(path: Path, lines: list[str]) -> None:
    if path.suffix == ".h":
        guard = f"GENERATED_{path.stem.upper()}_H"
        lines = [f"#ifndef {guard}", f"#define {guard}", *lines, "#endif"]
    lines = ["/* Written by libGL/generator/generate.py from the Khronos registry. Do not edit. */", *lines]
    text = "\n".join(lines) + "\n"
    # An unchanged file keeps its date, so that nothing is compiled again.
    if not path.exists() or path.read_text(encoding="ascii") != text:
        path.write_text(text, encoding="ascii")


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    registry = Registry(Path(sys.argv[1]))
    api = Api(registry)
    folder = Path(sys.argv[2])
    folder.mkdir(exist_ok=True)
    for name, lines_of in OUTPUTS.items():
        write(folder / name, lines_of(registry, api))


if __name__ == "__main__":
    main()
