"""The X11 Check suite, on each kind of server that ChalkGL promises to work with."""

import subprocess

import pytest

SUITE = "conformance/suites/winsys/x11"


@pytest.fixture
def run_suite(build, our_env):
    def run(display, **variables):
        subprocess.run(["make", "-s", "-C", build, SUITE], check=True)
        env = dict(our_env, DISPLAY=display, **variables)
        result = subprocess.run([build / SUITE], env=env, capture_output=True, text=True, timeout=300)
        lines = result.stdout.splitlines()
        assert [line for line in lines if line.startswith("not ok")] == []
        assert result.returncode == 0 and any(line.startswith("ok") for line in lines)

    return run


@pytest.mark.parametrize("depth", [16, 30])
def test_other_depths(run_suite, x_server, depth):
    run_suite(x_server(screen=f"640x480x{depth}"))


@pytest.mark.parametrize("extension", ["GLX", "MIT-SHM"])
def test_server_without_an_extension(run_suite, x_server, extension):
    run_suite(x_server("-extension", extension, screen="640x480x24"))


@pytest.mark.parametrize("finds", ["NOTHING", "STRANGER"])
def test_server_that_cannot_see_our_memory(run_suite, x_server, compile_c, source, finds):
    shim = compile_c(source / "conformance/system/programs/winsys/foreign_server.c", "-shared", "-fPIC", f"-D{finds}")
    run_suite(x_server(screen="640x480x24"), LD_PRELOAD=shim, CK_RUN_CASE="test_presentation.c")
