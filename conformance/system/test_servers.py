"""The X11 Check suite, on each kind of server that ChalkGL promises to work with."""

import pytest


@pytest.fixture
def run_suite(winsys_suite):
    def run(display, *topics, **variables):
        for topic in topics:
            winsys_suite("x11", topic, DISPLAY=display, **variables)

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
