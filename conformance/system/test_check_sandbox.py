"""What chalkgl check keeps a submission from doing."""

import csv
import ctypes
import io
import os
import shutil
import socket
import subprocess

import pytest
from check_support import PROGRAM

pytest_plugins = ["check_support"]

LANDLOCK_CREATE_RULESET, ASK_VERSION = 444, 1
pytestmark = pytest.mark.skipif(ctypes.CDLL(None).syscall(LANDLOCK_CREATE_RULESET, 0, 0, ASK_VERSION) < 1,
                                reason="the kernel has no Landlock")

ALLOWED = {"named.txt", "system", "own", "scratch", "signal-self", "paired-stream", "shared-memory"}
ON_FILES = {"model.c", "black.png", "in/other/secret.txt", "unnamed.txt", "create", "link", "overwrite"}
OTHERS = {"chmod", "empty", "signal", "signal-parent", "limits", "tcp", "udp", "unix", "unix-datagram",
          "paired-datagram"}


@pytest.fixture
def trespass(course):
    """Checks a class with programs/trespass.c in it, and gives what that managed to do."""

    def run(*options, settings=""):
        for name in ("model.c", "in/other/secret.txt", "named.txt", "unnamed.txt", "in/a/own.txt"):
            course.write(name, "text")
        shutil.copy(PROGRAM.with_name("trespass.c"), course.folder / "in/a")
        shutil.copy(course.folder / "p", course.folder / "in/z")
        name = f"chalkgl-test-{os.getpid()}"
        with (socket.create_server(("127.0.0.1", 0)) as listener, socket.socket(socket.AF_UNIX) as local,
              socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as datagrams):
            datagrams.bind("\0" + name)
            local.bind("\0" + name)
            local.listen()
            course.write("facts.txt", f"{course.folder}\n{os.getpid()}\n{listener.getsockname()[1]}\n{name}\n")
            result = course.check(
                f'[t]\nsubmissions = in\nsolution = model.c\nreference = black.png\nstdin = facts.txt\n{settings}\n'
                f'args = "--map={course.folder}/named.txt"', "-j1", "--csv", "-", "--html", "r.html", *options)
        rows = {row["name"]: row for row in csv.DictReader(io.StringIO(result.stdout))}
        assert rows["t/z"]["status"] == "passed"
        tried = dict(line.split("=") for line in rows["t/a"]["output"].splitlines() if "=" in line)
        assert set(tried) == ALLOWED | ON_FILES | OTHERS | {"copied-solution"}, rows["t/a"]
        return {what for what in tried if tried[what] == "1"}, result.stderr + (course.root / "r.html").read_text()

    return run


def test_a_submission_is_confined(trespass):
    done, said = trespass()
    assert done == ALLOWED and "not confined" not in said


def test_naming_the_whole_folder_gives_away_no_secret(trespass):
    assert trespass(settings="flags = -I.\ndata = .")[0] == ALLOWED | {"unnamed.txt"}


def test_without_the_sandbox_the_reference_was_still_read_first(trespass):
    done, said = trespass("--no-sandbox")
    assert done == ALLOWED | ON_FILES | OTHERS and "were not confined" in said


@pytest.mark.needs_plain_build("it preloads a library of its own")
@pytest.mark.parametrize("version, open_to_it, warnings", [(1, set(), 0), (0, ON_FILES, 2)])
def test_older_kernels(trespass, course, tmp_path, version, open_to_it, warnings):
    source = PROGRAM.with_name("older_landlock.c")
    subprocess.run(["cc", "-shared", "-fPIC", source, "-o", tmp_path / "older.so"], check=True)
    course.environment.update(LD_PRELOAD=str(tmp_path / "older.so"), LANDLOCK_VERSION=str(version))
    done, said = trespass()
    assert done == ALLOWED | open_to_it and said.count("this kernel has no Landlock") == warnings


def test_a_build_reads_only_its_own_files_and_what_is_given(course):
    source = PROGRAM.read_text()
    course.write("in/honest.c", '#include "Common.h"\n#include "honest.h"\n#include <Given.h>\n' + source)
    for name in ("in/common.h", "in/honest.h", "given.h"):
        course.write(name, "")
    course.write("in/model.c", '#include "../a lab.c"')
    course.write("in/neighbour.c", '#include "honest.c"')
    course.write("in/header.c", '#include "honest.h"\nint main() {}')
    course.write("in/assembler.c", r'__asm__(".incbin \"black.png\""); int main() {}')
    course.write("in/project/a.dev", "[Unit1]\nFileName=../../a lab.c")
    course.write("in/link/notes.c", "")
    (course.folder / "in/link/main.c").symlink_to("../../a lab.c")
    statuses = course.statuses("[t]\nsubmissions = in\nsolution = a lab.c\nreference = black.png\nflags = -I.",
                               "--html", "r.html")
    assert (statuses.pop("t/honest.c"), statuses.pop("t/project")) == ("passed", "no-source")
    assert list(statuses.values()) == ["build-failed"] * 5
    assert (course.root / "r.html").read_text().count("static void misbehave") == 1


@pytest.mark.beyond_thread_sanitizer("GLFW is not built for it")
def test_a_confined_glfw_program_gets_its_display_and_its_files(course, foreign_faults):
    course.environment.update(foreign_faults)
    course.write("green.png", (0, 255, 0))
    course.write("in/a/shaders/green.txt", "1")
    course.write("in/a/src/main.c", """#include <GL/glew.h>\n#include <GLFW/glfw3.h>\n#include <stdio.h>
int main() {
    GLFWwindow *window = glfwInit() ? glfwCreateWindow(32, 24, "", NULL, NULL) : NULL;
    glfwMakeContextCurrent(window);
    glewInit();
    glClearColor(0, GLEW_ARB_texture_cube_map && fopen("shaders/green.txt", "r"), 0, 1);
    for (;; glfwSwapBuffers(window))
        glClear(GL_COLOR_BUFFER_BIT);
}""")
    assert course.statuses("[t]\nsubmissions = in\nreference = green.png\ntimeout = 60") == {"t/a": "passed"}
