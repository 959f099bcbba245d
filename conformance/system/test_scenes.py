"""The scenes match Mesa's pictures, and give the same bytes at every SIMD level and thread count."""

import csv
import functools
import os
import re
import subprocess
from pathlib import Path

import pytest

SCENES = Path(__file__).resolve().parents[1] / "scenes"
MAIN_MANIFEST = SCENES / "scenes.ini"
MANIFESTS = sorted(SCENES.rglob("*.ini"))
LARGE = "size=301x259"  # several tiles for the threads to share, and rows that end inside a vector


def entries(manifest):
    return [name for name in re.findall(r"^\[(.+)\]", manifest.read_text(), re.M) if name != "defaults"]


@pytest.fixture(scope="module")
def scene_program(chalkgl, tmp_path_factory):
    program = tmp_path_factory.mktemp("scenes") / "scenes"
    subprocess.run([chalkgl, "cc", *sorted(SCENES.glob("*.c")), "-o", program], check=True)
    return program


@pytest.fixture(scope="module")
def check(chalkgl, scene_program, tmp_path_factory):
    """Runs a manifest, once for each set of arguments. Gives its rows by name, each with its picture."""

    @functools.cache
    def run(manifest, simd="auto", threads=2, settings=(), explain="1", jit="1", only=()):
        folder = tmp_path_factory.mktemp("pictures")
        if manifest == MAIN_MANIFEST:
            settings += (f"program={scene_program}",)
        env = dict(os.environ, CHALKGL_SIMD=simd, CHALKGL_THREADS=str(threads), LIBGL_DRIVERS_PATH="/nonexistent")
        env.update(CHALKGL_EXPLAIN=explain, CHALKGL_JIT=jit)
        env.pop("SCENE_EQUIVALENT", None)
        command = [chalkgl, "check", manifest, "--quiet", "--csv", folder / "rows.csv", "--pictures", folder]
        command += [f"--only={pattern}" for pattern in only]
        result = subprocess.run(command + [f"--set={setting}" for setting in settings], env=env, timeout=900)
        assert result.returncode in (0, 1)
        with open(folder / "rows.csv", newline="", encoding="utf-8-sig") as file:
            return {row["name"]: dict(row, picture=folder / f"{row['name']}.png") for row in csv.DictReader(file)}

    return run


@pytest.mark.parametrize(
    "manifest, name",
    [pytest.param(path, name, id=f"{path.stem}:{name}") for path in MANIFESTS for name in entries(path)],
)
def test_scene_matches_its_reference_without_a_warning(check, manifest, name):
    row = check(manifest)[name]
    assert row["result"] == "pass", f"{row['reason']}; see {row['picture']}\n{row['output']}"
    assert "warning" not in row["output"]


def test_every_scene_has_an_entry_and_every_reference_a_scene(scene_program):
    listed = subprocess.run([scene_program], capture_output=True, text=True, check=True).stdout.split()
    references = SCENES / "references"
    pictured = [str(path.relative_to(references).with_suffix("")) for path in references.rglob("*.png")]
    assert sorted(listed) == sorted(entries(MAIN_MANIFEST)) == sorted(pictured)


def differing(first, second):
    assert first and first.keys() == second.keys()
    return [name for name in first if first[name]["picture"].read_bytes() != second[name]["picture"].read_bytes()]


# A level that this processor lacks falls back on the best that it has.
@pytest.mark.parametrize("simd, threads", [("avx2", 3), ("avx512", 8)])
@pytest.mark.parametrize("manifest", MANIFESTS, ids=lambda manifest: manifest.stem)
def test_pictures_are_the_same_bytes_at_every_setting(check, manifest, simd, threads):
    assert differing(check(manifest, "sse2", 1, (LARGE,)), check(manifest, simd, threads, (LARGE,))) == []


def test_the_interpreter_gives_the_same_bytes_as_generated_code(check):
    interpreted = check(MAIN_MANIFEST, "avx512", 3, (LARGE,), jit="0", only=("assembly/*", "core_*", "glsl_*"))
    generated = check(MAIN_MANIFEST, "avx512", 8, (LARGE,))
    assert len(interpreted) >= 60
    assert differing(interpreted, {name: generated[name] for name in interpreted}) == []


@pytest.mark.parametrize("manifest", MANIFESTS, ids=lambda manifest: manifest.stem)
def test_watching_every_fragment_changes_no_pixel(check, manifest):
    watched = check(manifest, explain="2")
    assert any("the last frame had" in row["output"] for row in watched.values())
    assert differing(check(manifest, explain="0"), watched) == []
