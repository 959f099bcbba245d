"""A course folder for the tests of chalkgl check."""

import csv
import io
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

PROGRAM = Path(__file__).parent / "programs" / "misbehave.c"


@pytest.fixture(scope="session")
def built(chalkgl, tmp_path_factory):
    program = tmp_path_factory.mktemp("check") / "misbehave"
    subprocess.run([chalkgl, "cc", PROGRAM, "-o", program], check=True)
    return program


class Course:
    """A folder with the manifest m.ini, checked from outside it."""

    def __init__(self, chalkgl, root, environment):
        self.root, self.folder, self.scratch = root, root / "my course", root / "scratch"
        self.folder.mkdir()
        self.scratch.mkdir()
        self.command = [chalkgl, "check", "my course/m.ini"]
        self.environment = dict(environment, TMPDIR=str(self.scratch))

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, tuple):
            Image.new("RGB", (32, 24), content).save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def check(self, manifest, *options):
        self.write("m.ini", manifest)
        result = subprocess.run([*self.command, *options], cwd=self.root, env=self.environment, capture_output=True,
                                text=True, timeout=120)
        assert not list(self.scratch.iterdir())
        return result

    def statuses(self, manifest, *options):
        result = self.check(manifest, "--csv", "-", *options)
        statuses = {row["name"]: row["status"] for row in csv.DictReader(io.StringIO(result.stdout))}
        assert result.returncode == bool(set(statuses.values()) - {"passed", "updated"}), result.stderr
        return statuses


@pytest.fixture
def course(chalkgl, tmp_path, headless_env, built):
    course = Course(chalkgl, tmp_path, headless_env)
    shutil.copy(built, course.folder / "p")
    shutil.copy(PROGRAM, course.folder / "a lab.c")
    course.write("black.png", (0, 0, 0))
    return course
