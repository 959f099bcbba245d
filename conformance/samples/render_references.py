#!/usr/bin/python3
"""Renders the samples' reference pictures with Mesa llvmpipe, freeglut and the system's GLU.

usage: render_references.py [SAMPLE...]

Nothing of ChalkGL takes part: xdotool plays each input script in a real window on Xvfb.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

from PIL import Image, ImageGrab

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("CHALKGL_BUILD", HERE.parents[1] / "build"))


def xdotool(*words: str) -> str:
    return subprocess.run(["xdotool", *words], check=True, capture_output=True, text=True, timeout=60).stdout


def play(step: str, window: str) -> None:
    match step.split():
        case ["key", *keys]:
            xdotool("key", *["space" if key == "Space" else key for key in keys])
        case ["move", x, y]:
            xdotool("mousemove", "--window", window, x, y)
        case ["press", x, y]:
            xdotool("mousemove", "--window", window, x, y, "mousedown", "1")
        case ["click", x, y]:
            xdotool("mousemove", "--window", window, x, y, "click", "1")
        case ["drag", x, y, to_x, to_y]:
            play(f"press {x} {y}", window)
            play(f"move {to_x} {to_y}", window)
            xdotool("mouseup", "1")
        case ["resize", size]:
            xdotool("windowsize", window, *size.split("x"))
        case [] | ["#", *_]:
            pass
        case _:
            sys.exit(f"cannot play this step through xdotool: {step}")


def settled_picture(window: str) -> Image.Image:
    """What the window shows, once it has been drawn and has not changed for a second."""
    last = None
    for _ in range(60):
        place = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window).split())
        x, y, width, height = (int(place[key]) for key in ("X", "Y", "WIDTH", "HEIGHT"))
        picture = ImageGrab.grab((x, y, x + width, y + height))
        if picture == last and picture.getbbox():
            return picture
        last = picture
        time.sleep(1)
    sys.exit("the picture never settled")


def render(name: str) -> None:
    with subprocess.Popen([BUILD / "samples" / name]) as sample:
        try:
            window = xdotool("search", "--sync", "--onlyvisible", "--name", ".").split()[0]
            xdotool("windowmove", window, "0", "0")  # freeglut puts it at (-1, -1), partly off the screen
            play("move 1 1", window)
            if f"[{name}]" in (HERE / "opening.ini").read_text():
                settled_picture(window).save(HERE / "opening" / f"{name}.png", optimize=True)
            for step in (HERE / "input" / f"{name}.txt").read_text().splitlines():
                play(step, window)
                time.sleep(0.3)  # for the redraw that the next step may depend on
            settled_picture(window).save(HERE / "played" / f"{name}.png", optimize=True)
        finally:
            sample.terminate()
    xdotool("mouseup", "1")


def main() -> None:
    for variable in ("LD_LIBRARY_PATH", "LD_PRELOAD"):
        os.environ.pop(variable, None)
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            display = ":" + server.stdout.readline().strip()
            os.environ.update(DISPLAY=display, LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
            for name in sys.argv[1:] or sorted(script.stem for script in (HERE / "input").iterdir()):
                print(name, flush=True)
                render(name)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
