"""GLUT in a real window, driven with xdotool."""

import os
import subprocess
import time
from pathlib import Path

import pytest
from glut_support import BLUE, GREEN, RED, YELLOW, colours, eventually, picture

pytest_plugins = ["glut_support"]

HIGHLIGHT = (0x2F, 0x66, 0xC8)
TOUR = (
    "mousemove 50 60 key a key B key ctrl+c key Left key F5 key Delete key Escape click 1 click 2 click 4 click 5 "
    "keydown shift click 1 keyup shift mousedown 1 mousemove 70 80 mousemove 400 90 mouseup 1 "
    "mousemove 230 30 click 1 key z mousemove 10 10 key w"
)


@pytest.fixture
def trace(desktop, programs):
    started = desktop.start(programs("glut_trace"))
    started.until("2 display")
    return started


def take_tour(desktop, program, env):
    desktop.do("mousemove 600 450")
    traced = desktop.start(program, "return", env=env)
    lines = traced.until("2 display")
    desktop.do(TOUR)
    lines += traced.until("1 passive 7 9")
    desktop.do("key l")
    lines += traced.until("returned with 1 argument(s)")
    # freeglut reports each entry twice, and the last two releases race with what their keys do.
    return [line for line in lines if " entry " not in line and not line.startswith(("1 keyup 119", "1 keyup 108"))]


def test_callbacks_are_freegluts_over_both_libraries(desktop, programs, build, foreign_faults, tmp_path):
    (tmp_path / "libglut.so.3.12").symlink_to((build / "lib/libglut.so.3").resolve())
    (tmp_path / "libglut.so.3").symlink_to((build / "lib/libglut.so.3").resolve())
    system = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"} | foreign_faults
    expected = take_tour(desktop, programs("glut_trace"), system)
    assert {"1 key 66 50 60 1", "1 wheel 0 -1 50 60", "1 motion 400 90", "2 mouse 0 0 10 10 0"} <= set(expected)
    assert take_tour(desktop, programs("glut_trace"), desktop.env) == expected
    assert take_tour(desktop, programs("glut_trace"), dict(system, LD_LIBRARY_PATH=str(tmp_path))) == expected


def test_every_function_of_freeglut_is_exported(build):
    def exports(path):
        return set(subprocess.check_output(["nm", "-Dj", "--defined-only", path], text=True).split())

    system = subprocess.check_output(["cc", "-print-file-name=libglut.so"], text=True).strip()
    assert exports(build / "lib/libglut.so.3.12") == {name for name in exports(system) if name.startswith("glut")}


def test_entering_and_leaving(desktop, trace):
    desktop.do("mousemove 10 10 mousemove 230 30 mousemove 600 400")
    assert [line for line in trace.until("2 entry 0") if "entry" in line] == [
        "1 entry 1", "1 entry 0", "2 entry 1", "2 entry 0"]


def test_subwindow_shows_and_goes(desktop, trace):
    eventually(lambda: desktop.grab(320, 240).getpixel((220, 20)) == GREEN)
    assert sorted(desktop.grab(320, 240).getcolors()) == [(80 * 60, GREEN), (320 * 240 - 80 * 60, BLUE)]
    desktop.do("mousemove 10 10 key k")
    assert "2 close sub" in trace.until("1 display")
    eventually(lambda: colours(desktop.grab(320, 240)) == {BLUE})


@pytest.mark.parametrize("opening, choosing", [("mousedown 3", "mouseup 3"), ("click 3", "click 1")])
def test_submenu_choice_leaves_the_painting(desktop, trace, opening, choosing):
    desktop.do("mousemove 60 70 click 1 mousemove 30 40")
    trace.until("1 passive 30 40")
    eventually(lambda: desktop.grab(320, 240).getpixel((60, 70)) == YELLOW)
    painting = desktop.grab(320, 240)
    desktop.do(f"{opening} mousemove 50 80 mousemove 150 105")
    eventually(lambda: desktop.grab(320, 240).getpixel((150, 94)) == HIGHLIGHT)
    desktop.do(choosing)
    assert trace.until("1 menu 1 12") == ["1 status 1 30 40", "1 status 0 150 105", "1 menu 1 12"]
    eventually(lambda: desktop.grab(320, 240) == painting)
    desktop.do("key a")
    assert trace.until("1 key 97 150 105 0") == ["1 key 97 150 105 0"]


@pytest.mark.parametrize("dismissal", ["mousemove 600 400 click 1", "mousemove 600 400 key Escape"])
def test_menu_is_dismissed(desktop, trace, dismissal):
    desktop.do("mousemove 30 40 click 3")
    trace.until("1 status 1 30 40")
    eventually(lambda: desktop.grab(320, 240).getpixel((35, 45)) != BLUE)
    desktop.do(dismissal)
    assert trace.until("1 status 0 600 400") == ["1 status 0 600 400"]
    eventually(lambda: colours(desktop.grab(320, 240)) == {BLUE, GREEN})


def test_storm_of_resizes_ends_at_the_last_size(desktop, trace):
    window = desktop.do("search --name ^trace$").strip()
    storm = " ".join(f"windowsize {window} {1 + i * 37 % 600} {1 + i * 53 % 440}" for i in range(300))
    desktop.do(f"{storm} windowsize {window} 611 455")
    trace.until("1 reshape 611 455")
    trace.until("1 display")
    eventually(lambda: colours(desktop.grab(611, 455)) == {BLUE, GREEN})


def test_exit_from_a_callback(desktop, trace):
    desktop.do("mousemove 10 10 key x")
    assert trace.until("1 close main")[-3:] == ["1 key 120 10 10 0", "2 close sub", "1 close main"]
    assert trace.status() == 7


def test_held_key_does_not_repeat_when_told_so(desktop, trace):
    desktop.do("mousemove 10 10 key i keydown a sleep 0.9 keyup a key b")
    lines = trace.until("1 key 98 10 10 0")
    assert lines.count("1 key 97 10 10 0") == lines.count("1 keyup 97 10 10") == 1


def test_waiting_program_never_wakes(trace):
    def wakings():
        return [line for line in Path(f"/proc/{trace.process.pid}/status").read_text().split("\n") if "ctxt" in line]

    def sleeps_on():
        before = wakings(), Path(f"/proc/{trace.process.pid}/stat").read_text().split()[13:15]
        time.sleep(0.4)
        return before == (wakings(), Path(f"/proc/{trace.process.pid}/stat").read_text().split()[13:15])

    eventually(sleeps_on)


@pytest.mark.parametrize("arguments", [[], ["return"]])
def test_full_screen_and_closing_under_a_window_manager(desktop, programs, arguments):
    desktop.start_window_manager()
    traced = desktop.start(programs("glut_trace"), *arguments)
    traced.until("2 display")
    desktop.do("search --name ^trace$ windowactivate --sync mousemove 100 200 key f")
    traced.until("1 reshape 640 480")
    desktop.do("key f")
    traced.until("1 reshape 320 240")
    desktop.do("key alt+F4")
    assert traced.until("1 close main")[-2] == "2 close sub"
    if arguments:
        traced.until("returned with 1 argument(s)")
    assert traced.status() == 0


def test_standard_arguments_are_taken(desktop, programs):
    env = dict(desktop.env, DISPLAY="")
    command = ["-geometry", "200x100-0+0", "mine", "-sync", "-display", desktop.display]
    traced = desktop.start("env", "DISPLAY=", programs("glut_trace"), *command, env=env)
    assert "1 reshape 200 100" in traced.until("1 display")
    eventually(lambda: desktop.grab(640, 480).crop((440, 0, 640, 100)).getcolors() == [(20000, BLUE)])
    desktop.do("mousemove 450 10 key l")
    traced.until("returned with 1 argument(s)")


def test_game_mode_fills_the_screen(desktop, programs):
    desktop.start(programs("glut_cases"), "game").until("1 1 0")
    eventually(lambda: colours(desktop.grab(640, 480)) == {RED})


def test_colour_map_and_overlay_reach_the_screen(desktop, programs):
    indexed = desktop.start(programs("glut_cases"), "indexed")
    eventually(lambda: colours(desktop.grab(64, 48)) == {(255, 0, 255)})
    desktop.do("mousemove 10 10 key g")
    eventually(lambda: colours(desktop.grab(64, 48)) == {(0, 255, 255)})
    indexed.process.kill()
    desktop.start(programs("glut_cases"), "overlay")
    eventually(lambda: sorted(desktop.grab(64, 48).getcolors()) == [(32 * 48, BLUE), (32 * 48, YELLOW)])
    desktop.do("key h")
    eventually(lambda: colours(desktop.grab(64, 48)) == {BLUE})


def test_recorded_script_paints_the_same_picture(desktop, programs, chalkgl, run, tmp_path):
    script, live = tmp_path / "recorded.txt", tmp_path / "live.png"
    traced = desktop.start(chalkgl, "run", "--record-input", script, "--screenshot", live, programs("glut_trace"))
    traced.until("2 display")
    desktop.do("mousemove 10 10 key r")
    seen = traced.until("1 reshape 400 300")
    desktop.do("mousemove 60 70 click 1 key ctrl+z key numbersign mousemove 240 40 click 1 mousemove 30 40 "
               "mousedown 3 mousemove 50 80 mousemove 150 105 mouseup 3 mousemove 350 250 click 1 key x")
    seen += traced.until("1 key 120 350 250 0")
    assert traced.status() == 7
    assert 'menu "Colours > Café au lait"' in script.read_text()

    replay = run("--input", script, "--screenshot", "replay.png", programs("glut_trace"))
    assert replay.returncode == 7
    assert picture(live).getpixel((350, 250)) == YELLOW
    assert (tmp_path / "replay.png").read_bytes() == live.read_bytes()

    def actions(lines):
        return [line for line in lines if line.split()[1] in ("key", "keyup", "special", "mouse", "menu")]

    assert actions(replay.stdout.splitlines()) == actions(seen)
