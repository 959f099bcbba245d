"""GLUT with no display, and its agreement with what a window shows."""

import subprocess

import pytest
from glut_support import BLACK, BLUE, GREEN, RED, YELLOW, colours, eventually, picture

pytest_plugins = ["glut_support"]


def test_no_display_and_no_options_says_so_in_one_line(run, programs):
    result = run(programs("glut_trace"))
    assert result.returncode == 0
    assert result.stderr.count("\n") == 1 and "--screenshot" in result.stderr
    assert result.stdout.splitlines() == ["2 reshape 80 60", "1 reshape 320 240", "1 visibility 1", "2 visibility 1",
                                          "2 timer 5", "1 display", "2 display", "2 close sub", "1 close main"]


def test_careless_program_is_forgiven(run, programs, tmp_path):
    result = run("--screenshot", "a.png", programs("glut_cases"), "careless",
                 script="press right 5 5\n" + "".join(f"move {10 + 40 * i} 45\n" for i in range(7)) + "key Escape")
    assert result.returncode == 0
    assert picture(tmp_path / "a.png").getcolors() == [(300 * 300, GREEN)]


@pytest.mark.parametrize("case, script", [("nested", "key a\nwait 1"), ("polling", "close\nwait 99999s")])
def test_unusual_main_loops(run, programs, tmp_path, case, script):
    assert run("--screenshot", "a.png", programs("glut_cases"), case, script=script).returncode == 0
    assert picture(tmp_path / "a.png").getcolors() == [(64 * 48, GREEN)]


def test_a_closing_is_judged_by_the_option_of_its_time(run, programs):
    assert run(programs("glut_cases"), "two_closings", script="close\nwait 10ms\nkey a\nwait 1s").stdout == "display\n"


@pytest.mark.needs_plain_build("a sanitizer cannot start under a memory cap")
@pytest.mark.parametrize("in_window", [False, True])
def test_sizes_past_the_limits_are_refused_under_a_memory_cap(programs, our_env, x_server, in_window):
    env = dict(our_env, DISPLAY=x_server()) if in_window else dict(our_env, CHALKGL_HEADLESS="1")
    command = ["sh", "-c", 'ulimit -v 500000 && exec "$0" oversized', programs("glut_cases")]
    result = subprocess.run(command, env=dict(env, CHALKGL_THREADS="1"), capture_output=True, text=True, timeout=60)
    assert result.stdout == "300 300\n300 300\n20 300\n"
    limit = "is refused; a window has at most 16384 pixels a side"
    assert [line for line in result.stderr.splitlines() if "refused" in line or "no memory" in line] == [
        f"chalkgl: glutCreateWindow: a size of 100000 by 16385 {limit}",
        f"chalkgl: glutReshapeWindow: a size of 2147483647 by 2147483647 {limit}",
        f"chalkgl: glutCreateSubWindow: a size of 20 by 2147483647 {limit}",
        "chalkgl: a shape of 100000 by 50000 divisions is refused: its mesh would take over 1024 MiB",
        f"chalkgl: a shape was left out: there is no memory for its mesh of {4000 * 4000 * (32 + 6 * 4)} bytes",
        "chalkgl: cannot make a window of 8192 by 8192 pixels: there is no memory or no context for it"]
    assert result.returncode == 1


@pytest.mark.parametrize("size, arguments, message, opened", [
    ("99999999999x5", [], "CHALKGL_SIZE: a size of 2147483647 by 5 is refused", "320 240"),
    ("100x", [], '"100x" is not a size', "320 240"),
    ("", ["-geometry", "20000x10--99999999999999999999-0"], "a size of 20000 by 10 is refused", "300 300")])
def test_bad_sizes_from_the_user_are_named(programs, our_env, size, arguments, message, opened):
    result = subprocess.run([programs("glut_trace"), *arguments], capture_output=True, text=True, timeout=60,
                            env=dict(our_env, CHALKGL_HEADLESS="1", CHALKGL_SIZE=size))
    assert message in result.stderr
    assert f"1 reshape {opened}" in result.stdout.splitlines()


def test_queries(run, programs):
    assert run("--headless", programs("glut_cases"), "queries").stdout == "1 1 1 0\n1 0 0 0 0\n1 0 1\n0 1\n"


def test_windows_are_composed_in_the_first_frame(run, programs, tmp_path):
    run("--frames", 1, "--screenshot", "a.png", programs("glut_cases"), "several")
    image = picture(tmp_path / "a.png")
    points = [(0, 0), (10, 10), (35, 35), (63, 47), (64, 0), (64, 35)]
    assert image.size == (84, 48)
    assert [image.getpixel(point) for point in points] == [RED, GREEN, BLUE, BLUE, GREEN, BLACK]
    run("--screenshot", "b.png", programs("glut_cases"), "several", script="key p")
    assert picture(tmp_path / "b.png").getpixel((35, 35)) == GREEN


def test_colour_map_changes_without_a_redisplay(run, programs, tmp_path):
    result = run("--screenshot", "b.png", programs("glut_cases"), "indexed", script="screenshot a.png\nkey g")
    assert result.stdout == "256 1 -1\ndisplay\n"
    assert colours(picture(tmp_path / "a.png")) == {(255, 0, 255)}
    assert colours(picture(tmp_path / "b.png")) == {(0, 255, 255)}


def test_overlay_is_hidden_shown_resized_and_removed(run, programs, tmp_path):
    steps = ["wait 0", "key h", "key s", "resize 100x10", "key r"]
    script = "".join(f"{step}\nscreenshot {i}.png\n" for i, step in enumerate(steps))
    assert run(programs("glut_cases"), "overlay", script=script).returncode == 0
    counts = [{colour: count for count, colour in picture(tmp_path / f"{i}.png").getcolors()} for i in range(5)]
    halves = {BLUE: 32 * 48, YELLOW: 32 * 48}
    assert counts == [halves, {BLUE: 64 * 48}, halves, {BLUE: 500, YELLOW: 500}, {BLUE: 1000}]


def test_open_menu_looks_as_it_does_on_a_screen(run, programs, desktop, tmp_path):
    run("--screenshot", "a.png", programs("glut_trace"), script="press right 30 40\nmove 50 80\nmove 150 105")
    headless = picture(tmp_path / "a.png")
    assert len(colours(headless)) == 7  # the two windows, and paper, edge, ink, highlight and its ink
    desktop.start(programs("glut_trace")).until("2 display")
    desktop.do("mousemove 30 40 mousedown 3 mousemove 50 80 mousemove 150 105")
    eventually(lambda: desktop.grab(320, 240) == headless)


def test_one_png_at_every_level_and_as_the_window_shows(run, desktop, compile_c, source, tmp_path):
    program = compile_c(source / "conformance/system/programs/glut_still_life.c")
    files = set()
    for simd in ("auto", "sse2", "avx2", "avx512"):
        for threads in ("1", "2", "5"):
            run("--screenshot", "a.png", program, env={"CHALKGL_SIMD": simd, "CHALKGL_THREADS": threads})
            files.add((tmp_path / "a.png").read_bytes())
            (tmp_path / "a.png").rename(tmp_path / "headless.png")
    run("--screenshot", "a.png", program, env={"DISPLAY": desktop.display})
    assert files == {(tmp_path / "a.png").read_bytes()}
    headless = picture(tmp_path / "headless.png")
    assert len(colours(headless)) > 500
    desktop.start(program)
    eventually(lambda: desktop.grab(*headless.size) == headless)


@pytest.mark.needs_plain_build("a sanitizer's allocator hides the heap's size, and makes mappings of its own")
@pytest.mark.parametrize("in_window", [False, True])
def test_a_thousand_windows_leak_nothing(programs, our_env, x_server, in_window):
    env = dict(our_env, DISPLAY=x_server()) if in_window else dict(our_env, CHALKGL_HEADLESS="1")
    output = subprocess.check_output([programs("glut_cases"), "churn"], env=env, text=True, timeout=120)
    early, middle, late = ([int(number) for number in line.split()] for line in output.splitlines())
    # A leak takes at least malloc's smallest block for each window, in both halves. Xlib's event queue
    # can grow once, when the server falls behind.
    assert min(middle[0] - early[0], late[0] - middle[0]) < 450 * 16
    assert late[1] <= early[1] + 4 and late[2:] == early[2:]
