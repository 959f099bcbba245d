"""A GLFW lab with its shaders in files, from `chalkgl cc` to marks, with no display."""

import csv
import shutil
import subprocess

import pytest
from PIL import Image

pytestmark = pytest.mark.beyond_thread_sanitizer("GLFW is not built for it")


@pytest.fixture
def lab(source, tmp_path):
    """The lab's folder, beside a script that holds D for ten frames and the picture that it should give."""
    (tmp_path / "walk.txt").write_text("keydown d\nwait 10\nkeyup d\nwait 1\n")
    expected = Image.new("RGB", (64, 64), (0, 0, 255))
    expected.paste((255, 0, 0), (20, 48, 36, 64))  # 16 pixels square, moved by 2 a frame
    expected.save(tmp_path / "expected.png")
    return shutil.copytree(source / "conformance/system/programs/glfw_lab", tmp_path / "lab")


@pytest.fixture
def command(chalkgl, lab, headless_env, foreign_faults):
    def run(*arguments):
        return subprocess.run([chalkgl, *arguments], cwd=lab, env=headless_env | foreign_faults, capture_output=True,
                              text=True, timeout=300)

    return run


def test_from_source_to_a_scripted_screenshot(command, lab):
    for step in ("cc main.cpp -o lab", "run --input ../walk.txt --screenshot end.png ./lab",
                 "diff ../expected.png end.png"):
        result = command(*step.split())
        assert (result.returncode, result.stderr) == (0, ""), step


def test_check_marks_each_submission_by_its_own_shaders(command, lab, tmp_path):
    shutil.copytree(lab, tmp_path / "in/right")
    shader = shutil.copytree(lab, tmp_path / "in/green") / "shaders/square.frag"
    shader.write_text(shader.read_text().replace("1, 0, 0, 1", "0, 1, 0, 1"))
    (tmp_path / "m.ini").write_text("[lab]\nsubmissions = in\ninput = walk.txt\nreference = expected.png\ntimeout = 60")
    result = command("check", "../m.ini", "--csv", "-")
    rows = {row["name"]: row for row in csv.DictReader(result.stdout.splitlines(keepends=True))}
    assert (rows["lab/right"]["result"], rows["lab/right"]["output"]) == ("pass", "")
    assert rows["lab/green"]["reason"].startswith("256 of 4096 pixels differ") and result.returncode == 1
