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


def rows_of(result):
    return {row["name"]: row for row in csv.DictReader(result.stdout.splitlines(keepends=True))}


def test_from_source_to_a_scripted_screenshot(command, lab):
    for step in ("cc main.cpp -o lab", "run --input ../walk.txt --screenshot end.png ./lab",
                 "diff ../expected.png end.png"):
        result = command(*step.split())
        assert (result.returncode, result.stderr) == (0, ""), step


def test_check_marks_each_submission_by_its_own_shaders(command, lab, tmp_path):
    shutil.copytree(lab, tmp_path / "in/right")
    shader = shutil.copytree(lab, tmp_path / "in/green") / "shaders/square.frag"
    shader.write_text(shader.read_text().replace("1, 0, 0, 1", "0, 1, 0, 1"))
    shader = shutil.copytree(lab, tmp_path / "in/slip") / "shaders/square.frag"
    shader.write_text(shader.read_text().replace("colour =", "color ="))
    (tmp_path / "m.ini").write_text("[lab]\nsubmissions = in\ninput = walk.txt\nreference = expected.png\ntimeout = 60")
    result = command("check", "../m.ini", "--csv", "-")
    rows = rows_of(result)
    assert (rows["lab/right"]["result"], rows["lab/right"]["output"]) == ("pass", "")
    assert rows["lab/green"]["reason"].startswith("256 of 4096 pixels differ") and result.returncode == 1
    assert rows["lab/slip"]["reason"].startswith("its fragment shader does not compile: shaders/square.frag:6(")


CHECKS_SILENTLY = """#include <GL/glew.h>
#include <GL/glut.h>
static void draw(void) { glClear(GL_COLOR_BUFFER_BIT); glFlush(); }
int main(int argc, char **argv)
{
    const char *text = argv[1];
    GLint status;
    glutInit(&argc, argv);
    glutCreateWindow("");
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &status);
    glutDisplayFunc(draw);
    glutMainLoop();
}"""


def test_check_gives_a_shaders_error_even_if_the_program_keeps_it_quiet(command, lab):
    (lab / "quiet.c").write_text(CHECKS_SILENTLY)
    Image.new("RGB", (64, 64)).save(lab / "black.png")
    (lab / "m.ini").write_text("""source = quiet.c\nsize = 64x64\nreference = ../expected.png
        [syntax]\nargs = "void main() { oops }"
        [link]\nargs = "void other() {}"
        [harmless]\nargs = oops\nreference = black.png""")
    rows = rows_of(command("check", "m.ini", "--csv", "-"))
    assert rows["syntax"]["reason"].startswith("its vertex shader does not compile: 0:1(")
    assert rows["link"]["reason"].startswith("its shaders do not link: ") and "main" in rows["link"]["reason"]
    assert rows["harmless"]["reason"] == "the pictures are identical"


@pytest.mark.parametrize("program", ["glfw_lab/main.cpp", "winsys/sdl_flag.c"])
def test_check_takes_a_toolkits_picture_on_the_systems_gl(command, lab, source, headless_env, program):
    del headless_env["LIBGL_DRIVERS_PATH"]
    (lab / "m.ini").write_text(f"[a]\nsource = {source}/conformance/system/programs/{program}\ntimeout = 60")
    assert command("check", "m.ini", "--system-gl", "--update").returncode == 0
    assert rows_of(command("check", "m.ini", "--csv", "-"))["a"]["reason"] == "the pictures are identical"
