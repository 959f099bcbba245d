"""The pipeline's promises that take a process for each setting."""

import functools
import subprocess

import pytest

CASES = "400"
SETTINGS = [
    {"CHALKGL_SIMD": "sse2"},
    {"CHALKGL_SIMD": "avx2"},
    {"CHALKGL_THREADS": "2"},
    {"CHALKGL_THREADS": "7"},
    {"CHALKGL_FAST_PATHS": "0"},
    {"CHALKGL_EXPLAIN": "1"},
    {"CHALKGL_EXPLAIN": "2"},
    {"CHALKGL_FAST_PATHS": "0", "CHALKGL_SIMD": "sse2", "CHALKGL_THREADS": "3"},
]


@pytest.fixture
def checksums(compile_c, source, our_env):
    @functools.cache
    def compiled(name):
        return compile_c(source / f"conformance/system/programs/{name}.c", "-O1", "-ffp-contract=off")

    def run(cases, name="random_states", **settings):
        program = compiled(name)
        env = {**our_env, "CHALKGL_THREADS": "1", **settings}
        return subprocess.run([program, cases], env=env, capture_output=True, text=True, check=True, timeout=300)

    return run


def test_every_width_thread_count_and_fast_path_gives_the_same_bytes(checksums):
    expected = checksums(CASES).stdout.splitlines()
    assert sum(int(line.split()[2]) > 1000 for line in expected) > 0.9 * int(CASES)
    for settings in SETTINGS:
        assert checksums(CASES, **settings).stdout.splitlines() == expected, settings


@pytest.mark.parametrize("settings", [{"CHALKGL_FAST_PATHS": "0"}, {"CHALKGL_SIMD": "sse2"}, {"CHALKGL_SIMD": "avx2"}])
def test_loose_pixels_give_the_bytes_of_blocks_and_quads(checksums, settings):
    expected = checksums("150", "random_meshes").stdout.splitlines()
    assert sum(int(line.split()[2]) > 1000 for line in expected) > 120
    assert checksums("150", "random_meshes", **settings).stdout.splitlines() == expected


@pytest.mark.parametrize("name, value", [("CHALKGL_SIMD", "mmx"), ("CHALKGL_THREADS", "0"), ("CHALKGL_THREADS", "two")])
def test_a_bad_setting_is_named_and_drawing_goes_on(checksums, name, value):
    result = checksums("1", **{name: value})
    assert f"{name}={value}" in result.stderr
    assert result.stdout == checksums("1").stdout
