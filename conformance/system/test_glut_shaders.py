"""GLUT's contexts of OpenGL 3 and later, and its shapes under shaders."""

import pytest
from glut_support import BLACK, BLUE, colours, picture

pytest_plugins = ["glut_support"]

CORE, COMPATIBILITY = 1, 2  # in GLUT and in GL
GLUT_DEBUG, GLUT_FORWARD_COMPATIBLE = 1, 2


@pytest.mark.parametrize("in_window", [False, True])
@pytest.mark.parametrize("options, asked, given", [
    ([], (3, CORE, GLUT_FORWARD_COMPATIBLE), "3.3 profile 1 flags 1"),
    ([], (3, COMPATIBILITY, GLUT_DEBUG), "3.3 profile 2 flags 2"),
    ([], (4, CORE, 0), "4.3 profile 1 flags 0"),
    (["--strict"], (4, CORE, 0), "3.3 profile 1 flags 0"),
])
def test_context_and_shapes(run, programs, x_server, tmp_path, in_window, options, asked, given):
    env = {"DISPLAY": x_server(screen="200x200x24")} if in_window else {}
    result = run(*options, "--frames", 1, "--screenshot", "a.png", programs("glut_shaded"), *asked, env=env)
    assert result.stdout == f"{given}, depth 24, debug 1, kept 1, error 0\n"
    assert ("asks for OpenGL 4.3" in result.stderr) if options else result.stderr == ""
    shot = picture(tmp_path / "a.png")
    assert sorted(shot.crop((0, 0, 40, 80)).getcolors()) == [(20 * 20, BLUE), (40 * 80 - 20 * 20, BLACK)]
    assert len(colours(shot.crop((40, 0, 80, 80)))) > 50


def test_shape_with_no_attribute_in_the_core_profile_is_explained(run, programs):
    result = run("--frames", 1, programs("glut_shaded"), 3, CORE, 0, "unnamed")
    assert "glutSetVertexAttribCoord3" in result.stderr and result.stdout.endswith("error 0\n")


LEAVES_ATTRIBUTE_ZERO_ON = """#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
int main(int argc, char **argv)
{
    static float zeros[3 * 100];
    glutInit(&argc, argv);
    glutCreateWindow("");
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, zeros);
    glEnableVertexAttribArray(0);
    glutSolidCube(1.5);
    GLint red = 0, enabled = 0;
    glReadPixels(150, 150, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &red);
    glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
    return red == 255 && enabled ? 0 : 1;
}
"""


def test_shape_ignores_the_array_of_attribute_zero(run, compile_c, tmp_path):
    (tmp_path / "cube.c").write_text(LEAVES_ATTRIBUTE_ZERO_ON)
    assert run(compile_c(tmp_path / "cube.c")).returncode == 0
