"""Under `chalkgl run`, a program that asks for OpenGL 4.3 hears only of what it uses and ChalkGL lacks."""

import re

import pytest

pytest_plugins = ["glut_support"]


@pytest.fixture
def program(compile_c, source):
    return compile_c(source / "conformance/system/programs/later_version.c", "-lGLEW")


def test_it_loads_silently_and_its_timers_follow_the_virtual_clock(run, program):
    result = run("--frames", 1, program)
    assert result.stdout == "1 1 1000 ms 0\n" and "OpenGL" not in result.stderr


def test_each_missing_feature_is_named_once_with_its_version(run, program):
    complaints = run("--frames", 1, program, "more").stderr
    assert re.findall(r"(\w+)(?: does nothing: it)? needs OpenGL 4\.3", complaints) == [
        "glDispatchCompute", "GL_SHADER_STORAGE_BUFFER"]
    assert "later_version.c:" in complaints
    assert run("--quiet", "--frames", 1, program, "more").stderr == ""
