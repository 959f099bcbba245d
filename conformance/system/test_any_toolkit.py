"""`chalkgl run` with no display, for programs that do not use GLUT: the private server, scripts and recording."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from glut_support import BLUE, GREEN, colours, picture

pytest_plugins = ["glut_support"]

WAYLAND = {"XDG_SESSION_TYPE": "wayland", "WAYLAND_DISPLAY": "wayland-0", "SDL_VIDEODRIVER": "wayland",
           "QT_QPA_PLATFORM": "wayland"}


@pytest.fixture(scope="session")
def toolkit(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("toolkits")

    def find(name):
        library = {"glfw": "-lglfw", "sdl": "-lSDL2", "glx": "-lX11"}[name.split("_")[0]]
        if not (folder / name).exists():
            code = source / "conformance/system/programs/winsys" / f"{name}.c"
            subprocess.run(["cc", code, "-o", folder / name, library, "-lGL"], check=True)
        return str(folder / name)

    return find


@pytest.fixture
def play(run, toolkit, foreign_faults):
    def start(name, script, *arguments):
        result = run("--timeout", 40, "--screenshot", "end.png", toolkit(name), *arguments, script=script,
                     env=foreign_faults)
        assert (result.returncode, result.stderr) == (0, "")
        return [line for line in result.stdout.splitlines() if line != "shown"]

    return start


@pytest.mark.parametrize("mode", ["poll", "wait"])
def test_glfw_hears_every_kind_of_step(play, tmp_path, mode):
    script = "key a ctrl+s Left\ntype !é\nclick shift+right 30 40\nwheel down\nresize 120x90\nclose\nwait 9"
    lines = play("glfw_trace", script, mode)
    assert [line for line in lines[:-1] if not line.startswith("key") or line.split()[2] == "1"][:7] == [
        "key 65 1 0", "char 97", "key 341 1 0", "key 83 1 2", "key 263 1 0", "key 340 1 0", "key 49 1 1"]
    assert [line for line in lines[:-1] if not line.startswith("key")] == [
        "char 97", "char 33", "char 233", "button 1 1 1 at 30 40", "button 1 0 1 at 30 40", "scroll -1", "size 120 90"]
    assert lines[-1].startswith("held") and picture(tmp_path / "end.png").size == (120, 90)


def test_polled_key_and_the_clock_count_frames(play):
    assert play("glfw_trace", "keydown w\nwait 30\nkeyup w\nwait 29\nkey Escape")[-1] == \
        "held for 30 of 60 frames, 1.000 s"


def distances(lines):
    """Of each press of a button from the first."""
    places = [list(map(int, line.split()[-2:])) for line in lines if line.startswith("button 0 1")]
    return [(x - places[0][0], y - places[0][1]) for x, y in places[1:]]


def test_captured_cursor_goes_as_far_as_the_script_says(play):
    lines = play("glfw_trace", "wait 2\nclick 20 10\nclick 900 -300\nmove 0 0\nclick 905 -310", "capture")
    assert distances(lines) == [(880, -310), (885, -320)]


def test_scripted_runs_side_by_side_give_the_same_bytes(chalkgl, toolkit, headless_env, foreign_faults, tmp_path):
    steps = "key w w\ndrag 10 10 190 90\nresize 150x120\nkeydown w\nwait 100ms\nmove 5 5\nwait 2"
    (tmp_path / "script").write_text(steps)
    runs = [subprocess.Popen([chalkgl, "run", "--input", "script", "--record", f"{number}.gif", toolkit("glfw_trace"),
                              "capture"], cwd=tmp_path, env=headless_env | foreign_faults, stdout=subprocess.PIPE)
            for number in range(4)]
    assert len({(run.communicate(timeout=60)[0], run.returncode) for run in runs}) == 1
    assert len({(tmp_path / f"{number}.gif").read_bytes() for number in range(4)}) == 1


@pytest.mark.parametrize("mode", ["wait", "delay", "spin"])
def test_sdl_that_draws_on_demand(play, tmp_path, mode):
    button, first, second = play("sdl_trace", "click 30 40\nkey a\nwait 2s\nkey b", mode)
    assert button == "button 1 at 30 40" and first.startswith("key A, polled 1")
    assert 2000 <= int(second.split()[-2]) - int(first.split()[-2]) <= 2250
    assert colours(picture(tmp_path / "end.png")) == {GREEN}


def test_sdl_in_relative_mode(play):
    first, second = play("sdl_trace", "wait 1s\nmove 5 5\nkey a\nmove 505 -195\nkey b", "relative")
    before, after = ([int(word.strip(",")) for word in line.split()[5:7]] for line in (first, second))
    assert (after[0] - before[0], after[1] - before[1]) == (500, -200)


def test_plain_glx_polls_the_keyboard(play, tmp_path):
    play("glx_keys", "keydown Space\nwait 1\nscreenshot down.png\nkeyup Space\nwait 1")
    assert (colours(picture(tmp_path / "down.png")), colours(picture(tmp_path / "end.png"))) == ({GREEN}, {BLUE})


@pytest.mark.parametrize("name", ["pygame", "pyglet", "qt", "glut"])
@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_python_on_a_wayland_desktop(run, source, foreign_faults, tmp_path, name):
    program = source / "conformance/system/programs/winsys/python_toolkits.py"
    result = run("--timeout", 40, "--screenshot", "end.png", "/usr/bin/python3", program, name,
                 script="screenshot start.png\nkey g\nwait 1", env=WAYLAND | foreign_faults)
    assert result.returncode == 0, result.stderr
    assert (colours(picture(tmp_path / "start.png")), colours(picture(tmp_path / "end.png"))) == ({BLUE}, {GREEN})


@pytest.mark.parametrize("mode", ["poll", "wait", "capture"])
def test_recorded_script_gives_the_same_input(desktop, chalkgl, toolkit, play, foreign_faults, tmp_path, mode):
    script = tmp_path / "recorded.txt"
    desktop.do("mousemove 30 40")
    traced = desktop.start(chalkgl, "run", "--record-input", script, toolkit("glfw_trace"), mode,
                           env=desktop.env | foreign_faults)
    live = traced.until("shown")[1:]
    for action, line in (("key q", "key 81 0"), ("click 1", "button 0 0"),
                         ("mousemove_relative 30 20 key e", "key 69 0"), ("click 1 keydown w", "key 87 1"),
                         ("keyup w click 4 key shift+a key Escape", "held")):
        desktop.do(action)
        live += traced.until_one(lambda heard: heard.startswith(line))
    assert traced.status() == 0
    replayed = play("glfw_trace", script.read_text() + "wait 1", mode)

    def typing(lines):
        """Until Escape goes down; its release races with the program's end."""
        return [line for line in lines[:lines.index("key 256 1 0")] if line.startswith(("key", "char", "scroll"))]

    assert distances(replayed) == distances(live) == [(30, 20)]
    assert typing(replayed) == typing(live) and "char 65" in replayed
    assert mode == "wait" or replayed[-1] == live[-1]


def test_a_toolkits_own_first_swap_is_no_frame(run, toolkit, foreign_faults, tmp_path):
    assert run("--frames", 1, "--screenshot", "a.png", toolkit("glfw_trace"), env=foreign_faults).returncode == 0
    assert picture(tmp_path / "a.png").getpixel((50, 75)) == (255, 255, 255)


def test_script_never_takes_the_users_pointer(run, toolkit, desktop, foreign_faults):
    env = {"DISPLAY": desktop.display, **foreign_faults}
    assert "at 30 40" in run(toolkit("glfw_trace"), script="click 30 40", env=env).stdout
    assert desktop.do("getmouselocation").startswith("x:600 y:450")


PROBE = """
import ctypes, os, pathlib
x11 = ctypes.CDLL("libX11.so.6")
def servers():
    children = pathlib.Path(f"/proc/{os.getppid()}/task/{os.getppid()}/children").read_text().split()
    return [child for child in children if int(child) != os.getpid()]
before, admitted = servers(), bool(x11.XOpenDisplay(None))
os.environ["XAUTHORITY"] = "/dev/null"
print(len(before), admitted, bool(x11.XOpenDisplay(None)), *servers(), os.environ["DISPLAY"][1:], flush=True)
input()
"""


@pytest.mark.parametrize("options, stop", [([], None), ([], signal.SIGTERM), (["--frames", "1"], signal.SIGINT)])
@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_server_starts_late_is_private_and_always_ends(chalkgl, headless_env, options, stop):
    with subprocess.Popen([chalkgl, "run", *options, sys.executable, "-c", PROBE], env=headless_env, text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        *facts, server, number = process.stdout.readline().split()
        assert facts == ["0", "True", "False"] and not Path(f"/tmp/.X11-unix/X{number}").exists()
        sockets = {os.readlink(link).strip("socket:[]") for link in Path(f"/proc/{server}/fd").iterdir()}
        assert not sockets & {line.split()[9] for line in Path("/proc/net/tcp").read_text().splitlines()}
        if stop:
            process.send_signal(stop)
            process.wait(20)
        process.communicate(None if stop else "\n")
    assert not Path("/proc", server).exists()


def test_only_those_who_need_xvfb_miss_it(run, toolkit, programs, foreign_faults):
    env = {"PATH": "/nonexistent", **foreign_faults}
    assert shutil.which("Xvfb", path=env["PATH"]) is None
    result = run("--frames", 1, toolkit("glfw_trace"), env=env)
    assert result.returncode == 5 and "package xvfb" in result.stderr
    result = run("--frames", 1, programs("glut_trace"), env=env)
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("options, printed", [([], "1\n"), (["--strict"], "")])
def test_runs_are_lenient_unless_strict(run, options, printed):
    assert run(*options, "printenv", "CHALKGL_LENIENT", env={"CHALKGL_LENIENT": "0"}).stdout == printed
