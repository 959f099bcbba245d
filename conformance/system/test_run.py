"""`chalkgl run`: frames, the virtual clock, scripts, outputs and exit codes."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from glut_support import BLUE, GREEN, RED, YELLOW, colours, eventually, picture
from PIL import Image, ImageSequence

pytest_plugins = ["glut_support"]


@pytest.fixture
def shoot(run, programs, tmp_path):
    """Gives the result of a case of glut_cases, and the colour of its screenshot."""

    def start(case, *options, **more):
        result = run("--screenshot", "shot.png", *options, programs("glut_cases"), case, **more)
        (colour,) = colours(picture(tmp_path / "shot.png"))
        return result, colour

    return start


def test_frames_are_counted_on_the_virtual_clock(shoot):
    result, colour = shoot("animate", "--frames", 61)
    assert (result.returncode, result.stderr, colour) == (0, "", (61, 0, 0))
    assert result.stdout.splitlines() == [f"{frame + 1} at {frame * 1000 // 60}" for frame in range(61)]


def test_timers_cost_no_real_time_and_the_run_ends_after_them(shoot):
    result, colour = shoot("minute", "--timeout", 30)
    assert (result.returncode, colour, result.stdout.splitlines()[-1]) == (0, (61, 0, 0), "61 at 60000")


def test_clocks_and_sleeps_are_virtual(shoot):
    assert shoot("clocks")[0].stdout == "1704103750 120.500000 120 121\n"


TIMED_WAITS = """
#include <condition_variable>
#include <cstdio>
#include <semaphore.h>
#include <thread>
using namespace std::chrono;
int main()
{
    std::mutex mutex;
    std::condition_variable changed;
    std::unique_lock<std::mutex> lock(mutex);
    auto start = steady_clock::now();
    bool timed_out = changed.wait_for(lock, 20ms) == std::cv_status::timeout &&
                     changed.wait_until(lock, system_clock::now() + 30ms) == std::cv_status::timeout;
    printf("%d %ld ", timed_out, duration_cast<milliseconds>(steady_clock::now() - start).count());

    sem_t done;
    sem_init(&done, 0, 0);
    std::thread helper([&] { std::this_thread::sleep_for(50ms); sem_post(&done); });
    timespec deadline = {time(0) + 40, 0};
    printf("%d", sem_timedwait(&done, &deadline));
    helper.join();
}
"""


def test_waits_for_another_thread_keep_their_length(run, tmp_path):
    (tmp_path / "waits.cpp").write_text(TIMED_WAITS)
    subprocess.run(["c++", "-pthread", "waits.cpp", "-o", "waits"], cwd=tmp_path, check=True)
    assert run("--frames", 1, "./waits").stdout == "1 50 0"


def test_endless_animation_stops_by_itself(shoot):
    result, colour = shoot("animate")
    assert (result.returncode, colour) == (0, (6000 % 256, 0, 0)) and "--frames" in result.stderr


@pytest.mark.parametrize("case, expected", [("own_loop", (5, 0, 0)), ("draw_from_idle", GREEN), ("barren", RED)])
def test_other_ways_to_animate_end(shoot, case, expected):
    result, colour = shoot(case, "--frames", 5)
    assert (result.returncode, colour) == (0, expected)


def test_standard_input_passes_through(shoot):
    assert shoot("ask", input="77\n")[1] == (0, 0, 77)


@pytest.mark.beyond_thread_sanitizer("it holds a signal back from a program that is stuck")
def test_blocked_program_leaves_its_picture(shoot):
    reader, writer = os.pipe()
    result, colour = shoot("ask", "--timeout", 1, stdin=reader)
    os.close(reader)
    os.close(writer)
    assert (result.returncode, colour) == (124, RED) and "timed out" in result.stderr


@pytest.mark.beyond_thread_sanitizer("it holds a signal back from a program that is stuck")
def test_stuck_program_leaves_its_picture_and_output(shoot):
    result, colour = shoot("stuck", "--timeout", 1)
    assert (result.returncode, colour, result.stdout) == (124, RED, "spinning\n")


def test_program_that_blocks_every_signal_is_killed(shoot):
    result, colour = shoot("deaf", "--timeout", 1)
    assert (result.returncode, colour) == (124, (1, 0, 0))


def test_crash_leaves_the_last_frame(shoot):
    result, colour = shoot("crash")
    assert (result.returncode, colour) == (128 + signal.SIGSEGV, (3, 0, 0))


CRASHES = """#include <string.h>
#include <stdlib.h>
static int deeper(int n) { return deeper(n + 1) + 1; }
int main(int count, char **words)
{
    char *nothing = words[count];
    if (*words[1] == 'w') *nothing = 1;
    if (*words[1] == 'l') return strlen(nothing);
    if (*words[1] == 'c') ((void (*)(void))nothing)();
    if (*words[1] == 'a') abort();
    return deeper(0);
}
"""


@pytest.mark.needs_plain_build("a sanitizer reports crashes itself")
def test_crash_is_given_its_line(run, tmp_path):
    (tmp_path / "crash.c").write_text(CRASHES)
    subprocess.run(["cc", "-g", "crash.c", "-o", "crash"], cwd=tmp_path, check=True)
    for how, line in ("write", 7), ("library", 8), ("call", 9), ("abort", 10), ("recursion", 3):
        assert f"crash: crash.c:{line}: " in run("--frames", 1, "./crash", how).stderr
    plain = run("./crash", "write")
    assert plain.returncode == -signal.SIGSEGV and "crash.c:7: " in plain.stderr and "null pointer" in plain.stderr


READS_PAST_ITS_ARRAY = """#include <GL/glut.h>
#include <sys/mman.h>
int main(int argc, char **argv)
{
    enum { SIZE = 12 << 20 };
    char *array = mmap(NULL, SIZE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(array + SIZE / 2, 4096, PROT_NONE);
    glutInit(&argc, argv);
    glutCreateWindow("");
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, array);
    glRecti(-1, -1, 1, 1), glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &argc);
    for (int frame = 0; frame < 9; frame++)
        glClear(GL_COLOR_BUFFER_BIT), glDrawArrays(GL_TRIANGLES, 0, SIZE / 24 - 9), glFinish();
    glDrawArrays(GL_TRIANGLES, 0, SIZE / 12);
}
"""


@pytest.mark.needs_plain_build("a sanitizer reports crashes itself")
def test_crash_on_a_thread_of_libgl_is_given_the_line_of_its_call(chalkgl, compile_c, headless_env, tmp_path):
    (tmp_path / "crash.c").write_text(READS_PAST_ITS_ARRAY)
    program = compile_c(tmp_path / "crash.c")
    for _ in range(6):  # any of the threads may reach the gap
        result = subprocess.run([chalkgl, "run", program], env=dict(headless_env, CHALKGL_THREADS="8"),
                                capture_output=True, text=True, timeout=60)
        assert result.returncode == -signal.SIGSEGV and result.stderr.count("crash: ") == 1
        assert "crash.c:15: main used a bad address, in a call to libGL" in result.stderr


@pytest.mark.parametrize("arguments", [
    "glut_trace", "--screenshot a.png glut_cases animate", "--frames 9 glut_cases crash",
])
@pytest.mark.needs_plain_build("a sanitizer reports crashes itself")
def test_quiet_prints_nothing(run, programs, arguments):
    words = [programs(word) if word.startswith("glut_") else word for word in arguments.split()]
    assert run(*words).stderr != "" and run("--quiet", *words).stderr == ""


def test_exit_status_passes_through_with_the_picture(shoot):
    result, colour = shoot("no_loop")
    assert (result.returncode, colour) == (9, GREEN)


@pytest.mark.parametrize("case", ["animate", "game"])
def test_size(shoot, tmp_path, case):
    shoot(case, "--size", "33x21", "--frames", 1)
    assert picture(tmp_path / "shot.png").size == (33, 21)


def test_time_out_leaves_no_process(run):
    result = run("--timeout", 0.5, "sh", "-c", "sleep 600 & echo $!; wait")
    assert result.returncode == 124 and not Path("/proc", result.stdout.strip()).exists()


def test_interrupted_recording_is_kept(chalkgl, programs, headless_env, tmp_path):
    command = [chalkgl, "run", "--timeout", "50", "--record", tmp_path / "a.gif", programs("glut_cases"), "animate"]
    with subprocess.Popen(command, env=headless_env, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.terminate()
        process.communicate()
    with Image.open(tmp_path / "a.gif") as gif:
        assert process.returncode == 128 + signal.SIGTERM and gif.n_frames > 1


def test_gif_has_every_frame_and_its_time(run, programs, tmp_path):
    run("--frames", 4, "--record", "a.GIF", programs("glut_cases"), "minute")
    with Image.open(tmp_path / "a.GIF") as gif:
        frames = [(colours(frame.convert("RGB")), frame.info["duration"]) for frame in ImageSequence.Iterator(gif)]
    assert frames == [({(red, 0, 0)}, 1000) for red in (1, 2, 3, 4)]


def test_gif_delays_add_up_to_the_virtual_time(run, programs, tmp_path):
    for case, frames, lateness in ("animate", 121, 60), ("fortieths", 81, 0):
        run("--frames", frames, "--record", "a.gif", programs("glut_cases"), case)
        with Image.open(tmp_path / "a.gif") as gif:
            delays = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
            assert colours(gif.convert("RGB")) == {(frames, 0, 0)}
        assert 2000 <= sum(delays[:-1]) <= 2000 + lateness and min(delays) >= 20


@pytest.mark.parametrize("target, name", [("f.png", "f-000{}.png"), ("f%02d.png", "f0{}.png"),
                                          ("new/folder", "new/folder/frame-000{}.png"), ("%s%n%d.png", "%s%n{}.png")])
def test_numbered_pictures(run, programs, tmp_path, target, name):
    run("--frames", 3, "--record", target, programs("glut_cases"), "animate")
    assert sorted(tmp_path.rglob("*.png")) == [tmp_path / name.format(frame) for frame in (1, 2, 3)]
    assert colours(picture(tmp_path / name.format(2))) == {(2, 0, 0)}


def test_script_reaches_the_callbacks(run, programs, tmp_path):
    script = """# every kind of step
        CLICK 50 60
        key a B ctrl+c f5   # a comment
        drag middle 10,10 90,10
        wheel down 230 30
        click shift+left 240 40
        menu colours > café au lait
        move 1 2
        menu "Quit (q)"
        screenshot painted one.png
        resize 100 50
        close
    """
    result = run("--screenshot", "end.png", programs("glut_trace"), script=script)
    lines = [line for line in result.stdout.splitlines()[7:] if line.split()[1] not in ("keyup", "passive", "status")]
    assert lines == [
        "1 entry 1", "1 mouse 0 0 50 60 0", "1 mouse 0 1 50 60 0",
        "1 key 97 50 60 0", "1 key 66 50 60 1", "1 key 3 50 60 2", "1 special 5 50 60",
        "1 mouse 1 0 10 10 0", *[f"1 motion {x} 10" for x in range(20, 91, 10)], "1 mouse 1 1 90 10 0",
        "1 entry 0", "2 entry 1", "2 wheel 0 -1 10 10", "2 mouse 0 0 20 20 1", "2 mouse 0 1 20 20 1", "1 menu 1 12",
        "2 entry 0", "1 entry 1", "1 menu 2 3", "1 reshape 100 50", "2 visibility 0", "1 display",
        "2 close sub", "1 close main",
    ]
    assert (result.returncode, result.stderr) == (0, "")
    assert picture(tmp_path / "painted one.png").getpixel((50, 60)) == YELLOW
    assert picture(tmp_path / "end.png").getcolors() == [(5000, BLUE)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_script_in_any_encoding(run, programs, encoding):
    result = run(programs("glut_trace"), script="\r\n# naïve\r\nMenu “Café au lait”\r\n".encode(encoding))
    assert "1 menu 1 12" in result.stdout.splitlines()


def test_script_in_a_code_page(run, programs, tmp_path):
    script = "screenshot 实验.png".encode("gbk")
    assert "script.txt:1: warning: read as" in run(programs("glut_trace"), script=script).stderr
    assert run(programs("glut_trace"), script=b"# encoding: gbk\n" + script).stderr == ""
    assert {path.name for path in tmp_path.glob("*.png")} == {"ÊµÑé.png", "实验.png"}


@pytest.mark.parametrize("label", ["Colours>Cafe\u0301 au lait", "COLOURS/CAFÉ AU LAIT", '"Colours" "Café au lait"'])
def test_spellings_of_a_label(run, programs, label):
    assert "1 menu 1 12" in run(programs("glut_trace"), script=f"menu {label}").stdout.splitlines()


def test_waits_and_the_end_of_a_script(shoot, tmp_path):
    result, colour = shoot("animate", script="wait 9\nscreenshot a.png\nwait 0.5s")
    assert colours(picture(tmp_path / "a.png")) == {(10, 0, 0)}
    assert (result.returncode, colour) == (0, (40, 0, 0))


def test_script_plays_the_same_in_a_window(run, programs, desktop, tmp_path):
    script = "key r\nclick 350 250\nresize 200x210\nclick 20 200"
    desktop.start_window_manager()
    for name, env in ("headless.png", {}), ("window.png", {"DISPLAY": desktop.display}):
        assert run("--screenshot", name, programs("glut_trace"), script=script, env=env).returncode == 0
    assert sorted(picture(tmp_path / "window.png").getcolors()) == [(100, YELLOW), (200 * 210 - 100, BLUE)]
    assert (tmp_path / "headless.png").read_bytes() == (tmp_path / "window.png").read_bytes()


def test_script_in_a_window_then_leaves_it_to_the_user(desktop, programs, chalkgl, tmp_path):
    (tmp_path / "script").write_text("click 50 60")
    traced = desktop.start(chalkgl, "run", "--input", tmp_path / "script", programs("glut_trace"))
    eventually(lambda: desktop.grab(320, 240).getpixel((50, 60)) == YELLOW)
    desktop.do("mousemove 5 5 key x")
    assert traced.status() == 7


@pytest.mark.parametrize("script, code, words, ran", [
    ("key a\n\nclik 1 2", 3, 'script.txt:3: "clik" is not a step', False),
    pytest.param("type " + "a" * 500001, 3, "script.txt:1: a script may have at most 1000000", False, id="long"),
    ("screenshot missing/a.png", 4, "script.txt:1: cannot write missing/a.png", False),
    ("wait 1\nmenu Purple", 3, 'script.txt:2: no menu has the entry "Purple"', True),
    ("window 9\nkey a", 3, "script.txt:2: the program has no such window", True),
    ("close\nscreenshot a.png", 6, "script.txt:2: the run ended before this step", True),
])
def test_faults_in_a_script(run, programs, script, code, words, ran):
    result = run(programs("glut_trace"), script=script)
    assert (result.returncode, bool(result.stdout)) == (code, ran) and words in result.stderr


@pytest.mark.parametrize("arguments, code", [
    ("", 2), ("--frames 0 true", 2), ("--size 10 true", 2), ("--timeout x true", 2), ("--record a.mp4 true", 2),
    ("--record-input a true", 2), ("--input missing true", 3), ("--screenshot missing/a.png true", 4),
    ("--record missing/a.gif true", 4), ("--screenshot a.png true", 6), ("--record a.gif true", 6),
    ("--screenshot a.png false", 1), ("--frames 1 /dev/null", 126), ("no-such-program", 127),
    ("--record a.gif no-such-program", 127),
])
def test_failures_have_their_codes_and_leave_no_file(run, tmp_path, arguments, code):
    result = run(*arguments.split())
    assert result.returncode == code and result.stderr.startswith("chalkgl")
    assert not list(tmp_path.iterdir())


def test_full_disk_is_an_error(run, programs):
    assert run("--frames", 1, "--screenshot", "/dev/full", programs("glut_cases"), "animate").returncode == 4


@pytest.mark.parametrize("option, level", [("--headless", "1"), ("--quiet", "0"), ("--explain", "2")])
def test_level_of_warnings(run, option, level):
    assert run(option, "printenv", "CHALKGL_EXPLAIN").stdout == level + "\n"


def test_libraries_opened_by_name_are_ours(run):
    code = "import ctypes; [ctypes.CDLL(n) for n in ('libGL.so.1', 'libglut.so.3.12')]; print(open(MAPS).read())"
    maps = run(sys.executable, "-c", code.replace("MAPS", "'/proc/self/maps'")).stdout
    assert "libglut" in maps and "libGLdispatch" not in maps


def test_program_without_glut_is_captured(run, programs, x_server, tmp_path):
    result = run("--frames", 7, "--screenshot", "a.png", programs("glx_counter"), env={"DISPLAY": x_server()})
    assert result.returncode == 0
    assert picture(tmp_path / "a.png").getcolors() == [(40 * 30, (7, 0, 0))]
