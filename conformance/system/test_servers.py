"""The X11 Check suite, on each kind of server that ChalkGL promises to work with."""

import subprocess

import pytest

SUITE = "conformance/suites/winsys/x11"


@pytest.fixture
def run_suite(build, our_env):
    def run(display, *topics, **variables):
        for topic in topics:
            env = dict(our_env, DISPLAY=display, CK_RUN_CASE=f"test_{topic}.c", **variables)
            result = subprocess.run([build / SUITE], env=env, capture_output=True, text=True, timeout=600)
            lines = result.stdout.splitlines()
            assert [line for line in lines if line.startswith("not ok")] == []
            assert result.returncode == 0 and any(line.startswith("ok") for line in lines)

    if not (build / SUITE).exists():
        subprocess.run(["make", "-s", "-C", build, SUITE], check=True)
    return run


@pytest.mark.parametrize("depth", [16, 30])
def test_other_depths(run_suite, x_server, depth):
    run_suite(x_server(screen=f"640x480x{depth}"), "glx", "presentation")


def test_server_without_glx(run_suite, x_server):
    run_suite(x_server("-extension", "GLX", screen="640x480x24"), "glx", "presentation")


def test_server_without_shared_memory(run_suite, x_server):
    run_suite(x_server("-extension", "MIT-SHM", screen="640x480x24"), "presentation", "lifetime", "desktop")


@pytest.mark.parametrize("finds", ["NOTHING", "STRANGER"])
def test_server_that_cannot_see_our_memory(run_suite, x_server, compile_c, source, finds):
    shim = compile_c(source / "conformance/system/programs/winsys/foreign_server.c", "-shared", "-fPIC", f"-D{finds}")
    run_suite(x_server(screen="640x480x24"), "presentation", LD_PRELOAD=shim)
