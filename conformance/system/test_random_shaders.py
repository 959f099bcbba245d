"""Seeded GLSL programs give the same bytes however they are run."""

import subprocess

CASES = 120
SETTINGS = [
    {"CHALKGL_JIT": "0"},
    {"CHALKGL_OPTIMIZE": "0"},
    {"CHALKGL_THREADS": "3"},
    {"CHALKGL_SIMD": "avx2"},
    {"CHALKGL_SIMD": "avx2", "CHALKGL_JIT": "0", "CHALKGL_OPTIMIZE": "0"},
    {"CHALKGL_SIMD": "sse2"},
]


def test_every_executor_width_and_optimiser_setting_gives_the_same_bytes(compile_c, source, our_env):
    program = compile_c(source / "conformance/system/programs/random_shaders.c", "-O1", "-ffp-contract=off")

    def run(settings):
        env = {**our_env, "CHALKGL_THREADS": "1", **settings}
        result = subprocess.run([program, str(CASES)], env=env, capture_output=True, text=True, timeout=300)
        assert result.returncode == 0, result.stderr
        return result.stdout.splitlines()

    expected = run({})
    assert sum(int(line.split()[2]) > 500 for line in expected) > 0.7 * CASES
    for settings in SETTINGS:
        assert run(settings) == expected, settings
