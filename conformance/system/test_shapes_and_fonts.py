"""GLUT's shapes and fonts give the same primitives, pixels and metrics as Debian's freeglut on Mesa."""

import os
import subprocess

import numpy as np

NUMBERS_PER_VERTEX = 6
TOLERANCE = 1e-4  # feedback is printed to six digits
# At its tip, freeglut finds the spoon's normals from floats near 3.5 that differ by 0.0003.
SPOON_NORMAL_TOLERANCE = 2e-3


def sections(program, env):
    output = subprocess.run([program], env=env, capture_output=True, text=True, timeout=60, check=True).stdout
    for section in output.split("# ")[1:]:
        title, *lines = section.splitlines()
        rows = [np.array(line.split(), float) for line in lines]
        yield title, [row for row in rows if not (title.startswith("glutSolid") and is_degenerate(row))]


def is_degenerate(triangle):
    """freeglut's strips repeat the vertex at a pole; ours leave those empty triangles out."""
    a, b, c = triangle.reshape(3, NUMBERS_PER_VERTEX)[:, :3]
    return min(np.abs(p - q).max() for p, q in ((a, b), (b, c), (c, a))) < 2e-5


def test_every_shape_and_glyph_equals_freeglut(source, compile_c, x_server, our_env, foreign_faults):
    program = compile_c(source / "conformance/system/programs/shape_feedback.c")
    display = x_server()
    theirs = list(sections(program, dict(os.environ, DISPLAY=display, LD_LIBRARY_PATH="", **foreign_faults)))
    ours = list(sections(program, dict(our_env, DISPLAY=display)))

    assert [title for title, _ in ours] == [title for title, _ in theirs]
    assert sum(len(rows) for _, rows in theirs) > 45_000
    for (title, expected), (_, actual) in zip(theirs, ours):
        assert [len(row) for row in actual] == [len(row) for row in expected], title
        if expected:
            expected, actual = np.concatenate(expected), np.concatenate(actual)
            # freeglut has no normal at the tip of the teaspoon.
            assert np.isfinite(actual).all(), title
            spoon_normals = "Teaspoon" in title and "normals" in title
            tolerance = SPOON_NORMAL_TOLERANCE if spoon_normals else TOLERANCE
            assert np.nanmax(np.abs(actual - expected)) < tolerance, title
