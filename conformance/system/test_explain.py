"""Each mistake gets its one warning or hint, at its line; its twin and other correct programs get none."""

import re
import select
import shutil
import subprocess
from pathlib import Path

import pytest

pytest_plugins = ["glut_support"]

# The words that the message must hold, and those on the line of source that it must name.
WARNINGS = {
    "bad_enum": ("GL_INVALID_ENUM in glEnable: cap cannot be GL_SMOOTH", "glEnable("),
    "bad_value": ("GL_INVALID_VALUE in glLineWidth: width is -2", "glLineWidth("),
    "bad_mode": ("GL_INVALID_ENUM in glBegin: mode cannot be GL_LINE.", "glBegin("),
    "before_window": ("glClearColor is called before a window exists", "glClearColor("),
    "missing_end": ("Add the missing glEnd", "glBegin("),
    "call_inside_begin": ("GL_INVALID_OPERATION in glPointSize", "glPointSize("),
    "missing_begin": ("glVertex is called outside glBegin", "glVertex2f("),
    "missing_end_list": ("display list 7 is still being compiled", None),
    "stack_overflow": ("GL_STACK_OVERFLOW in glPushMatrix", "glPushMatrix("),
    "stack_underflow": ("GL_STACK_UNDERFLOW in glPopMatrix", "glPopMatrix("),
    "near_zero": ("gluPerspective(60, 1, 0, 10): near is 0", "gluPerspective("),
    "integer_aspect": ("Integer division", "gluPerspective("),
    "up_along_view": ("the up vector is parallel", "gluLookAt("),
    "frustum_near": ("in glFrustum: near is -1", "glFrustum("),
    "flat_ortho": ("in glOrtho: near and far are both 0", "glOrtho("),
    "behind_camera": ("behind the camera. Its z in eye coordinates runs from 3 to 3, and the camera sees -1 to -10",
                      "glBegin("),
    "spinning_behind_camera": ("behind the camera", "glutWireCube("),
    "before_near": ("outside the near plane", "glBegin("),
    "beyond_far": ("outside the far plane", "glutSolidSphere("),
    "no_projection": ("outside the right plane of the view volume. Its x in eye coordinates runs from 100 to 200, "
                      "and the volume's from -1 to 1", "glRecti("),
    "list_out_of_view": ("outside the bottom plane", "glCallList("),
    "clip_plane": ("GL_CLIP_PLANE2, (1, 0, 0, -2)", "glBegin("),
    "not_a_number": ("matrix is infinite or not a number", "glBegin("),
    "too_small": ("covers no pixel", "glBegin("),
    "all_culled": ("culled (1 triangle here), with glCullFace(GL_BACK) and glFrontFace(GL_CCW)", "glBegin("),
    "depth_never_cleared": ("The depth buffer is not cleared", "glBegin("),
    "depth_cleared_once": ("after the first frame: every fragment fails the depth test", "glBegin("),
    "depth_function": ("a depth of 0.5 is not GL_GREATER the stored 1", "glBegin("),
    "alpha_test": ("an alpha of 0.2 is not GL_GREATER 0.5", "glBegin("),
    "stencil_test": ("the reference 1 is not GL_EQUAL the stored 0", "glBegin("),
    "background_color": ("the background's own colour, (1, 1, 1)", "glBegin("),
    "integer_color": ("use glColor3ub", "glBegin("),
    "transparent": ("(1, 0, 0), with alpha 0,", "glBegin("),
    "color_mask": ("the colour mask", "glBegin("),
    "empty_viewport": ("the viewport, 64x0 at (0, 0)", "glBegin("),
    "empty_scissor": ("the scissor box, 0x64 at (0, 0)", "glBegin("),
    "scissor_elsewhere": ("(16, 16) to (48, 48), and misses the scissor box of 4x64", "glBegin("),
    "drawn_then_cleared": ("drawn and then cleared", "glClear(GL_COLOR_BUFFER_BIT);"),
    "never_swapped": ("never swapped", "glFlush("),
    "no_mipmaps": ("texture 5 (2x2) is incomplete", "glBegin("),
    "missing_cube_face": ("all six faces", "glBegin("),
    "no_vertex_array": ("glDrawArrays draws nothing, because there is no vertex array", "glDrawArrays("),
    "short_buffer": ("vertex 2 lies past the end", "glDrawArrays("),
    "scaled_normals": ("a normal has length 0.5", "glBegin("),
    "solid_without_depth_buffer": ("Add GLUT_DEPTH", "glBegin("),
    "skewed_image": ("glPixelStorei(GL_UNPACK_ALIGNMENT, 1)", "glDrawPixels("),
    "padded_screenshot": ("glPixelStorei(GL_PACK_ALIGNMENT, 1)", "glReadPixels("),
    "texture_off": ("glEnable(GL_TEXTURE_2D)", "glBegin("),
    "listed_inside_begin": ("in glShadeModel, which glCallList runs from a display list", "glCallList("),
    "timer_chains": ("4 chains of timers", "glutTimerFunc(1"),
}
HINTS = {
    "no_depth_buffer": ("there is no depth buffer", "glBegin("),
    "depth_test_off": ("because the depth test is off", "glRectf("),
    "stale_depths": ("the depth buffer is not", None),
    "projection_multiplied": ("multiplied onto an earlier one", "glOrtho("),
    "camera_in_projection": ("the camera is in the projection matrix", "glBegin("),
    "color_under_lighting": ("(1, 0, 0) from glColor is ignored", "glBegin("),
    "no_light": ("no light is", "glBegin("),
    "no_normals": ("the default normal", "glBegin("),
    "long_normals": ("a normal has length 3", "glBegin("),
    "no_projection_in_depth": ("there is no projection, so +z is farther", "glBegin("),
    "color_255": ("a colour component is 255", "glBegin("),
    "integer_color_on_white": ("glColor3i takes", "glBegin("),
    "clear_color_255": ("glClearColor is given (0, 0, 128)", "glClearColor("),
    "concave": ("concave", "glBegin(GL_POLYGON"),
    "depth_precision": ("at a distance of 10, surfaces less than 0.06 apart", "glBegin("),
    "raster_position": ("the raster position (-1.5, 0, 0)", "glRasterPos2f("),
    "row_alignment": ("a row of 3 pixels is 9 bytes", "glDrawPixels("),
    "empty_texture": ("texture 3 has no image", "glBegin("),
    "no_flush": ("does not end with glFlush", None),
}
BLANK_AT_FIRST = ["fades_in", "flies_in", "grows", "turns_over"]
AFTER_INPUT = ["draws_after_input", "moves_in_after_input"]
INNOCENT = ["empty_rubber_band", "paints_background", "picks_by_color", "selects", "copies_to_texture",
            "renders_to_texture", "lays_depth_first", "draws_in_front", "swaps_when_idle", "completes_texture_late",
            "flushes_often"]


def compile_mistakes(source, program, *flags):
    files = [source / f"conformance/system/programs/explain/{name}.c"
             for name in ("mistakes", "warnings", "hints", "innocent")]
    subprocess.run(["cc", *flags, *files, "-o", program, "-lglut", "-lGLU", "-lGL"], check=True)
    return str(program)


@pytest.fixture(scope="module")
def mistakes(source, tmp_path_factory):
    return compile_mistakes(source, tmp_path_factory.mktemp("explain") / "mistakes", "-g")


def messages(result):
    assert result.returncode == 0, result.stderr
    return re.findall(r"^chalkgl: (?:warning|hint): .*", result.stderr, re.M)


def check_message(found, kind, words, blamed):
    assert len(found) == 1, found
    assert found[0].startswith(f"chalkgl: {kind}: ") and words in found[0]
    place = re.match(r"chalkgl: \w+: (.+\.c):(\d+): ", found[0])
    assert bool(place) == bool(blamed)
    if place:
        assert blamed in Path(place[1]).read_text().splitlines()[int(place[2]) - 1]


def test_every_case_is_tested(mistakes):
    listed = subprocess.run([mistakes], capture_output=True, text=True, check=True).stdout.split()
    assert sorted(listed) == sorted([*WARNINGS, *HINTS, *BLANK_AT_FIRST, *AFTER_INPUT, *INNOCENT])


@pytest.mark.parametrize("name", WARNINGS)
def test_mistake_gets_one_warning_and_its_twin_none(run, mistakes, name):
    check_message(messages(run("--frames", 4, mistakes, name)), "warning", *WARNINGS[name])
    assert messages(run("--frames", 4, mistakes, name, "fixed")) == []


@pytest.mark.parametrize("name", HINTS)
def test_hint_comes_only_with_explain_and_not_for_the_twin(run, mistakes, name):
    check_message(messages(run("--explain", "--frames", 4, mistakes, name)), "hint", *HINTS[name])
    assert messages(run("--explain", "--frames", 4, mistakes, name, "fixed")) == []
    assert messages(run("--frames", 4, mistakes, name)) == []


def test_a_run_ends_by_counting_the_hints_that_it_held_back(run, mistakes):
    last_line = run("--frames", 4, mistakes, "concave").stderr.splitlines()[-1]
    assert last_line == "chalkgl: 1 hint was held back; to see it, use chalkgl run --explain"
    assert run("--frames", 4, mistakes, "concave", "fixed").stderr == ""
    assert run("--quiet", "--frames", 4, mistakes, "concave").stderr == ""


@pytest.mark.parametrize("library, count", [("libSDL2-test.so", 0), ("libmine.so", 1)])
@pytest.mark.parametrize("call", ["glGetIntegerv(1, v)", "glDrawPixels(3, 3, GL_RGB, GL_UNSIGNED_BYTE, v)"])
def test_a_toolkits_failed_question_or_padded_image_is_not_the_users(run, tmp_path, library, count, call):
    (tmp_path / "probe.c").write_text(
        f"#include <GL/gl.h>\nint probe(void) {{ GLint v[16] = {{0}}; {call}; return *v; }}")
    (tmp_path / "main.c").write_text("""#include <GL/glut.h>
        int probe(void);
        int main(int argc, char **argv) { glutInit(&argc, argv); glutCreateWindow("probe"); return probe(); }""")
    subprocess.run(["cc", "-shared", "-fPIC", "probe.c", "-o", library, "-lGL"], cwd=tmp_path, check=True)
    subprocess.run(["cc", "main.c", tmp_path / library, "-o", "main", "-lglut"], cwd=tmp_path, check=True)
    assert len(messages(run("--explain", tmp_path / "main"))) == count


@pytest.mark.parametrize("name", BLANK_AT_FIRST)
@pytest.mark.parametrize("frames", [1, 3, 40])
def test_animation_that_starts_blank_gets_no_warning(run, mistakes, name, frames):
    assert messages(run("--frames", frames, mistakes, name)) == []


@pytest.mark.parametrize("name", AFTER_INPUT + INNOCENT)
def test_correct_program_gets_no_warning(run, mistakes, name):
    assert messages(run(mistakes, name, script="wait 100ms\nkey a\nwait 100ms\n")) == []


def test_warnings_are_off_when_quiet_or_merely_loaded(run, mistakes, our_env):
    def load(**settings):
        env = dict(our_env, CHALKGL_HEADLESS="1", **settings)
        return subprocess.run([mistakes, "all_culled"], env=env, capture_output=True, text=True, timeout=60)

    assert messages(run("--quiet", mistakes, "all_culled")) == []
    assert messages(load()) == []
    assert len(messages(load(CHALKGL_EXPLAIN="1"))) == 1


@pytest.mark.parametrize("name", ["behind_camera", "never_swapped", "depth_never_cleared", "spinning_behind_camera"])
def test_warning_comes_while_the_window_is_open(chalkgl, mistakes, headless_env, x_server, name):
    with subprocess.Popen([chalkgl, "run", mistakes, name], env=dict(headless_env, DISPLAY=x_server()),
                          stderr=subprocess.PIPE, text=True) as program:
        try:
            assert select.select([program.stderr], [], [], 40)[0]
            assert WARNINGS[name][0] in program.stderr.readline()
            assert program.poll() is None
        finally:
            program.terminate()


def test_warning_reaches_a_program_that_blocks_without_glut(source, compile_c, our_env, x_server):
    program = compile_c(source / "conformance/system/programs/explain/blocks.c", "-lX11")
    options = dict(env=dict(our_env, DISPLAY=x_server(), CHALKGL_EXPLAIN="1"), stdin=subprocess.PIPE,
                   stderr=subprocess.PIPE, text=True)
    with subprocess.Popen([program, "fixed"], **options) as twin, subprocess.Popen([program], **options) as blank:
        assert select.select([blank.stderr], [], [], 40)[0]
        assert "nothing shows: the geometry is outside the right plane" in blank.stderr.readline()
        assert blank.poll() is None
        assert blank.communicate(timeout=60)[1] == "" and twin.communicate(timeout=60)[1] == ""


def test_flushing_often_in_a_window_is_no_missing_swap(run, mistakes, x_server):
    assert messages(run("--frames", 1, mistakes, "flushes_often", env={"DISPLAY": x_server()})) == []


def test_warning_does_without_debug_information_and_addr2line(run, source, mistakes, tmp_path):
    plain = compile_mistakes(source, tmp_path / "plain")
    assert messages(run(plain, "bad_enum"))[0].endswith("(In bad_enum; compile with -g to see the line.)")
    check_message(messages(run(mistakes, "bad_enum", env={"PATH": "/nonexistent"})), "warning", "GL_SMOOTH", None)


@pytest.mark.parametrize("name, shown", [("plain.c", "plain.c"), ("two\nlines:3\x1b.c", "two?lines:3?.c")])
def test_line_is_found_despite_signals_a_deleted_program_and_an_odd_name(source, our_env, tmp_path, name, shown):
    code = Path(shutil.copy(source / "conformance/system/programs/explain/awkward.c", tmp_path / name))
    line = code.read_text().splitlines().index("    glEnable(GL_SMOOTH);") + 1
    subprocess.run(["cc", "-g", code, "-o", tmp_path / "awkward", "-lglut", "-lGL"], check=True)
    result = subprocess.run([tmp_path / "awkward"], env=dict(our_env, CHALKGL_HEADLESS="1", CHALKGL_EXPLAIN="1"),
                            cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert messages(result)[0].startswith(f"chalkgl: warning: {shown}:{line}: GL_INVALID_ENUM in glEnable")


@pytest.mark.parametrize("level", ["1", "2"])
def test_threads_forks_traps_and_small_stacks_work_while_watched(winsys_suite, level):
    winsys_suite("memory", "process", CHALKGL_EXPLAIN=level)


def test_account_of_the_last_frame(run, source, compile_c):
    program = compile_c(source / "conformance/system/programs/explain/inspected.c")
    # Squares of 100, 150, 50 and 50 pixels a side; the first hides that much of the second.
    assert run("--explain", "--frames", 3, program).stderr.splitlines()[-3:] == [
        "chalkgl: the last frame had 5 draws",
        "chalkgl:   primitives: 10 in, 1 clipped away, 1 culled, 0 covering no pixel, 0 partly clipped, 8 whole",
        "chalkgl:   fragments: 37500 made, 25000 passed, 10000 failed the depth test, 0 the stencil test, "
        "2500 the alpha test, 0 discarded or stippled out",
    ]
