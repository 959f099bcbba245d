"""Dependencies run one way, as docs/architecture.md says."""

import re

import pytest

# Lowest first. The generated code is the API's.
LADDER = [
    "support", "simd", "image", "shader", "fragment", "raster", "geometry", "work", "pixels", "glsl", "state",
    "pipeline", "api", "explain", "context", "winsys",
]


def includes(folder, pattern):
    """Pairs of a file and what the pattern finds in its #include lines."""
    files = sorted(folder.rglob("*.[ch]"))
    assert files
    return [(file, found) for file in files for found in re.findall(f"#include {pattern}", file.read_text())]


def test_every_folder_of_libgl_is_on_the_ladder(source):
    folders = {folder.name for folder in (source / "libGL").iterdir() if any(folder.rglob("*.[ch]"))}
    assert folders - {"generated"} == set(LADDER)


@pytest.mark.parametrize("part", LADDER)
def test_a_part_of_libgl_includes_nothing_from_above_it(source, part):
    allowed = LADDER[:LADDER.index(part) + 1]
    allowed += ["generated"] * ("api" in allowed)
    found = includes(source / "libGL" / part, r'"([\w.]+)/')
    assert found and [(file.name, used) for file, used in found if used not in allowed] == []


@pytest.mark.parametrize("library, back_end", [("libGL", "winsys"), ("glut_compat", "x11")])
def test_only_the_window_code_includes_xlib(source, library, back_end):
    found = includes(source / library, r"<(X11/|GL/glx\.h|EGL/)")
    assert {file.relative_to(source / library).parts[0] for file, _ in found} == {back_end}


@pytest.mark.parametrize("library", ["glu", "glut_compat"])
def test_the_toolkits_include_nothing_of_libgl(source, library):
    parts = {folder.name for folder in (source / "libGL").iterdir()} | {"libGL"}
    found = includes(source / library, r'"([\w./]+)"')
    assert found and [(file.name, name) for file, name in found if parts & set(name.split("/"))] == []
