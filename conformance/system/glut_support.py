"""What the tests of GLUT and of `chalkgl run` share. (PYTEST_DONT_REWRITE: it is imported as a module too.)"""

import os
import select
import subprocess
import time

import pytest
from PIL import Image, ImageGrab

RED, GREEN, BLUE, YELLOW, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0), (0, 0, 0)
PATIENCE = 20


@pytest.fixture(scope="session")
def programs(source, tmp_path_factory):
    """Gives the path of a program of programs/, linked against the system's libraries."""
    folder = tmp_path_factory.getbasetemp()

    def find(name):
        if not (folder / name).exists():
            code = source / "conformance/system/programs" / f"{name}.c"
            subprocess.run(["cc", "-g", code, "-o", folder / name, "-lglut", "-lGL", "-lX11"], check=True)
        return str(folder / name)

    return find


@pytest.fixture
def run(chalkgl, headless_env, tmp_path):
    """Runs `chalkgl run` in the test's folder, playing `script` if one is given."""

    def start(*arguments, script=None, env=None, **options):
        if script is not None:
            (tmp_path / "script.txt").write_bytes(script.encode() if isinstance(script, str) else script)
            arguments = ("--input", "script.txt", *arguments)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        return subprocess.run([chalkgl, "run", *map(str, arguments)], env=dict(headless_env, **env or {}),
                              cwd=tmp_path, capture_output=True, text=True, timeout=60, **options)

    return start


def picture(path):
    with Image.open(path) as image:
        return image.convert("RGB")


def colours(image):
    return {colour for _, colour in image.getcolors(image.width * image.height)}


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


class Desktop:
    """An X server, with a user at it."""

    def __init__(self, display, env):
        self.display = display
        self.env = dict(env, DISPLAY=display)
        self.processes = []
        self.do("mousemove 600 450")

    def do(self, commands):
        return subprocess.check_output(["xdotool", *commands.split()], env=self.env, text=True, timeout=PATIENCE)

    def grab(self, width, height):
        return ImageGrab.grab((0, 0, width, height), xdisplay=self.display).convert("RGB")

    def start(self, *command, env=None, **options):
        env = dict(env or self.env, DISPLAY=self.display)
        process = subprocess.Popen(command, env=env, stdout=subprocess.PIPE, **options)
        self.processes.append(process)
        return Traced(process)

    def start_window_manager(self):
        self.start("openbox", "--startup", "echo ready").until("ready")

    def close(self):
        for process in reversed(self.processes):
            process.kill()
            process.communicate()


class Traced:
    def __init__(self, process):
        self.process = process
        self.unread = b""

    def until(self, last):
        """The lines that the program prints, up to and including `last`."""
        return self.until_one(lambda line: line == last, last)

    def until_one(self, is_last, last="such line"):
        lines = []
        while not lines or not is_last(lines[-1]):
            while b"\n" not in self.unread:
                assert select.select([self.process.stdout], [], [], PATIENCE)[0], f"no {last!r} after {lines}"
                more = os.read(self.process.stdout.fileno(), 65536)
                assert more, f"it ended without {last!r} after {lines}"
                self.unread += more
            line, self.unread = self.unread.split(b"\n", 1)
            lines.append(line.decode())
        return lines

    def status(self):
        return self.process.wait(PATIENCE)


@pytest.fixture
def desktop(x_server, our_env):
    made = Desktop(x_server(screen="640x480x24"), our_env)
    yield made
    made.close()
