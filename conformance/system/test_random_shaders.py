"""Seeded GLSL programs give the same bytes however they are run. SHADER_SEEDS=N tries N of them."""

import os
import signal
import subprocess

import pytest

CASES = int(os.environ.get("SHADER_SEEDS", 120))
BATCH = 500  # for one process, since guard_pages.c never reuses an address
SETTINGS = [
    {"CHALKGL_JIT": "0"},
    {"CHALKGL_OPTIMIZE": "0"},
    {"CHALKGL_THREADS": "3"},
    {"CHALKGL_SIMD": "avx2"},
    {"CHALKGL_SIMD": "avx2", "CHALKGL_JIT": "0", "CHALKGL_OPTIMIZE": "0"},
    {"CHALKGL_SIMD": "sse2"},
]
STRAY_READ = """
#include <stdlib.h>
int main(int argc, char **argv)
{
    volatile char *block = malloc(64);
    if (argc > 2)
        free((void *)block);
    return block[atoi(argv[1])] & 0;
}
"""
replaces_malloc = pytest.mark.needs_plain_build("it replaces malloc")


@pytest.fixture
def checksums(compile_c, source, our_env):
    program = compile_c(source / "conformance/system/programs/random_shaders.c", "-O1", "-ffp-contract=off")

    def run(settings, cases=CASES):
        env = {**our_env, "CHALKGL_THREADS": "1", **settings}
        lines = []
        for first in range(0, cases, BATCH):
            command = [program, str(min(BATCH, cases - first)), str(first)]
            result = subprocess.run(command, env=env, capture_output=True, text=True, timeout=600)
            lines += result.stdout.splitlines()
            assert result.returncode == 0, f"{settings}, case {len(lines)}: {result.stderr}"
        return lines

    return run


@pytest.fixture
def guards(compile_c, source):
    """Settings that guard the ends of blocks, and their starts."""
    library = compile_c(source / "conformance/system/programs/guard_pages.c", "-shared", "-fPIC", "-Wl,--as-needed")
    return {"LD_PRELOAD": library}, {"LD_PRELOAD": library, "GUARD_STARTS": "1"}


def test_every_executor_width_and_optimiser_setting_gives_the_same_bytes(checksums):
    expected = checksums({})
    assert sum(int(line.split()[2]) > 500 for line in expected) > 0.6 * CASES
    for settings in SETTINGS:
        assert checksums(settings) == expected, settings


@replaces_malloc
def test_generated_code_keeps_between_guard_pages(checksums, guards):
    expected = checksums({"CHALKGL_JIT": "0"}, CASES // 2)
    for settings in guards:
        assert checksums(settings, CASES // 2) == expected, settings


@replaces_malloc
def test_the_guard_pages_catch_a_stray_read(compile_c, guards, tmp_path):
    (tmp_path / "stray.c").write_text(STRAY_READ)
    program = compile_c(tmp_path / "stray.c", "-Wl,--as-needed")
    ends, starts = guards
    for settings, arguments, status in [
        (ends, ["63"], 0),
        (ends, ["64"], -signal.SIGSEGV),
        (starts, ["0"], 0),
        (starts, ["-1"], -signal.SIGSEGV),
        (ends, ["0", "after free"], -signal.SIGSEGV),
    ]:
        assert subprocess.run([program, *arguments], env=settings, cwd=tmp_path).returncode == status, arguments
