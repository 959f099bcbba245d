"""What version 1 (commit 015ac84) offered and what users stored with it keep working. Its build wrote
everything in conformance/released/1/."""

import subprocess

import pytest

# The seeded states whose pictures a corrected fault has changed, by the reason.
CORRECTED = {
    "the stipple of a smooth or multisampled line is measured along the line":
        {15, 39, 54, 79, 95, 135, 199, 209, 234, 239, 271, 274, 293, 308, 329, 354, 389},
}


@pytest.fixture
def released(source):
    return source / "conformance/released/1"


def output_of(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=300, **options).stdout


def rows(path):
    return [line.split() for line in path.read_text().splitlines()]


@pytest.mark.parametrize("library", ["GL", "GLU", "GLX", "EGL", "OSMesa", "OpenGL", "glut"])
def test_every_symbol_is_still_exported(released, build, library):
    exported = set(output_of("nm", "-D", "--defined-only", build / f"lib/lib{library}.so").split())
    promised = {name for name, *libraries in rows(released / "symbols.txt") if library in libraries}
    assert promised and promised - exported == set()


def test_every_option_is_still_offered(released, chalkgl):
    promised = rows(released / "options.txt")
    usage = {command: output_of(chalkgl, command, "--help").replace(",", " ").split() for command, _ in promised}
    assert promised and [(command, option) for command, option in promised if option not in usage[command]] == []


def test_every_environment_variable_is_still_read(released, build):
    code = b"".join((build / "lib" / name).read_bytes() for name in ("libGL.so", "libglut.so"))
    promised = (released / "variables.txt").read_text().split()
    assert promised and [name for name in promised if name.encode() + b"\0" not in code] == []


def test_a_manifest_its_script_and_its_references_still_pass(released, chalkgl, headless_env):
    assert output_of(chalkgl, "check", released / "manifest.ini", env=headless_env).startswith("2 passed, 0 failed")


def test_seeded_states_keep_their_bytes_but_for_corrected_faults(released, source, compile_c, our_env):
    program = compile_c(source / "conformance/system/programs/random_states.c", "-O1", "-ffp-contract=off")
    before = (released / "random_states.txt").read_text().splitlines()
    now = output_of(program, str(len(before)), env=our_env).splitlines()
    changed = {case for case, (old, new) in enumerate(zip(before, now, strict=True)) if old != new}
    assert changed == set().union(*CORRECTED.values())
