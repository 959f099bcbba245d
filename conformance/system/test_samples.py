"""Every sample draws Mesa's picture, before and after its input script, and draws no warning."""

import csv
import functools
import os
import random
import re
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageChops

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SUITE = Path(__file__).resolve().parents[1] / "samples"
NAMES = sorted(path.stem for path in SAMPLES.glob("*.c"))
ENTRIES = {
    stage: re.findall(r"^\[(?!defaults)(.+)\]", (SUITE / f"{stage}.ini").read_text(), re.M)
    for stage in ("opening", "played")
}


@pytest.fixture(scope="module")
def check(chalkgl, build, tmp_path_factory):
    """Runs a manifest once on the programs that make built, and gives its rows by name."""

    @functools.cache
    def run(stage, simd="auto", threads="2"):
        folder = tmp_path_factory.mktemp(stage)
        command = [chalkgl, "check", SUITE / f"{stage}.ini", "--quiet", f"--set=program={build}/samples/{{name}}"]
        command.append("--set=timeout=100")  # for interpreted shaders under a sanitizer
        env = dict(os.environ, CHALKGL_SIMD=simd, CHALKGL_THREADS=threads, LIBGL_DRIVERS_PATH="/nonexistent")
        subprocess.run(command + ["--csv", folder / "rows.csv", "--pictures", folder], env=env, timeout=600)
        rows = csv.DictReader((folder / "rows.csv").read_text(encoding="utf-8-sig").splitlines(keepends=True))
        return {row["name"]: dict(row, picture=folder / f"{row['name']}.png") for row in rows}

    return run


@pytest.fixture
def play(chalkgl, build, headless_env, tmp_path):
    """Plays steps on a sample, which must say nothing, and gives its last picture."""

    def run(name, *steps):
        script, picture = tmp_path / "input.txt", tmp_path / "last.png"
        script.write_text("\n".join(steps))
        command = [chalkgl, "run", "--headless", "--timeout", "100", "--input", script, "--screenshot", picture]
        result = subprocess.run(command + [build / "samples" / name], env=headless_env, capture_output=True, text=True)
        assert (result.returncode, result.stderr) == (0, "")
        return Image.open(picture).convert("RGB")

    return run


@pytest.mark.parametrize("stage, name", [(stage, name) for stage in ENTRIES for name in ENTRIES[stage]])
def test_sample_matches_mesa_and_says_nothing(check, stage, name):
    row = check(stage)[name]
    assert (row["result"], row["output"]) == ("pass", ""), f"{row['reason']}; see {row['picture']}"


def test_samples_give_the_same_bytes_on_the_plainest_setting(check):
    usual, plain = check("played"), check("played", "sse2", "1")
    assert [name for name in NAMES if usual[name]["picture"].read_bytes() != plain[name]["picture"].read_bytes()] == []


def test_every_sample_is_in_the_suite_and_the_gallery():
    assert sorted(ENTRIES["played"]) == NAMES
    assert set(NAMES) - set(ENTRIES["opening"]) == {"cube", "depth_precision", "palette"}
    assert sorted(re.findall(r"\(gallery/(\w+)\.png\)", (SAMPLES / "README.md").read_text())) == NAMES
    assert sorted(path.stem for path in (SAMPLES / "gallery").iterdir()) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_any_of_its_keys_and_any_window_size_draw_no_warning(play, name):
    row = next(line for line in (SAMPLES / "README.md").read_text().splitlines() if f"[{name}]" in line)
    keys = " ".join(re.findall(r"`([^`]+)`", row.split("<br><br>")[1])).split()
    steps = [f"key {key}" for key in random.Random(name).choices(keys, k=12) + keys]
    picture = play(name, "resize 30x20", "resize 240x300", *steps, "click 100 100", "press 120 110", "move 0 299")
    assert picture.size == (240, 300)


def test_cad_menus_do_what_its_keys_do(play):
    drag = "drag 100 100 150 100"
    by_menu = play("cad", "menu Tool > Circle", "menu Colour > Red", "menu Fill on or off", drag)
    assert by_menu.getpixel((100, 100)) == (240, 106, 100)
    assert by_menu == play("cad", "key c k f", drag)


def test_cad_rubber_band_leaves_no_trace(play):
    untouched = play("cad", "key r")
    assert play("cad", "key r", "press 100 100", "move 700 450") != untouched
    returned = play("cad", "key r", "press 100 100", "move 700 450", "move 300 350", "move 110 110")
    assert ImageChops.difference(returned, untouched).getbbox() == (100, 99, 111, 110)


def test_distant_signs_fight_until_the_near_plane_moves_out(play):
    def shows_red(picture, box):
        return (240, 106, 100) in picture.crop(box).getdata()

    nearest, farthest = (50, 110, 120, 180), (350, 350, 420, 420)
    opening = play("depth_precision", "wait 1")
    assert shows_red(opening, farthest) and not shows_red(opening, nearest)
    assert not shows_red(play("depth_precision", "key N N N N N"), farthest)


@pytest.mark.parametrize("keys", ["x", "l", "t f"])
def test_shaders_redraw_what_fixed_function_draws(play, keys):
    picture = play("fixed_pipeline", f"key {keys}")
    fixed, shaded = (picture.crop((left, 60, left + 380, 500)) for left in (12, 407))
    assert len(fixed.getcolors(1 << 24)) > 100
    wrong = [pixel for pixel in ImageChops.difference(fixed, shaded).getdata() if max(pixel) > 2]
    assert len(wrong) <= 8  # the limits of opening.ini


def test_cube_spins_and_palette_turns(play):
    for name in ("cube", "palette"):
        assert play(name, "wait 500ms") != play(name, "wait 1s")
