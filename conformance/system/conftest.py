"""Fixtures for the tests that run whole programs. CHALKGL_BUILD names the build tree."""

import os
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]


def pytest_configure(config):
    config.addinivalue_line("markers", "needs_plain_build(reason): scripts/sanitize leaves it out")
    config.addinivalue_line("markers", "beyond_thread_sanitizer(reason): scripts/sanitize leaves it out of that run")


@pytest.fixture(scope="session")
def source():
    return SOURCE


@pytest.fixture(scope="session")
def build():
    return Path(os.environ.get("CHALKGL_BUILD", SOURCE / "build")).resolve()


@pytest.fixture(scope="session")
def chalkgl(build):
    return str(build / "bin" / "chalkgl")


@pytest.fixture
def x_server():
    """Starts a private Xvfb and returns its display name."""
    servers = []

    def start(*options, screen="1280x1024x24"):
        command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", screen, *options]
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        servers.append(server)
        return ":" + server.stdout.readline().strip()

    yield start
    for server in servers:
        server.terminate()
        server.communicate()


@pytest.fixture
def headless_env():
    """No display, and Mesa's drivers out of reach so that nothing falls back on them."""
    env = dict(os.environ, LIBGL_DRIVERS_PATH="/nonexistent")
    env.pop("DISPLAY", None)
    return env


@pytest.fixture
def our_env(headless_env, build):
    """Programs started with this load ChalkGL. Add a DISPLAY for windows."""
    return dict(headless_env, LD_LIBRARY_PATH=str(build / "lib"))


@pytest.fixture
def foreign_faults():
    """Added to the environment of a program on Mesa, freeglut or SDL, whose leaks and races are not ours."""
    return {"LSAN_OPTIONS": "detect_leaks=0", "TSAN_OPTIONS": "report_bugs=0"}


@pytest.fixture
def winsys_suite(build, our_env):
    """Runs one file of a Check suite of conformance/suites/winsys with more variables, and requires it to pass."""

    def run(name, topic, **variables):
        suite = f"conformance/suites/winsys/{name}"
        if not (build / suite).exists():
            subprocess.run(["make", "-s", "-C", build, suite], check=True)
        env = dict(our_env, CK_RUN_CASE=f"test_{topic}.c", **variables)
        result = subprocess.run([build / suite], env=env, capture_output=True, text=True, timeout=600)
        lines = result.stdout.splitlines()
        assert [line for line in lines if line.startswith("not ok")] == []
        assert result.returncode == 0 and any(line.startswith("ok") for line in lines)

    return run


@pytest.fixture
def compile_c(tmp_path):
    """Compiles a C file against the system's libraries and returns the program."""

    def run(path, *flags):
        program = tmp_path / Path(path).stem
        libraries = ["-lglut", "-lGLU", "-lGL", "-lm"]
        subprocess.run(["cc", "-g", f"-I{SOURCE}/include", path, "-o", program, *flags, *libraries], check=True)
        return str(program)

    return run


@pytest.fixture
def cc(chalkgl, tmp_path):
    """Writes the files, compiles with the arguments, and checks that nothing else was touched."""

    def run(files, *arguments, **environment):
        contents = {name: text if isinstance(text, bytes) else text.encode() for name, text in files.items()}
        for name, data in contents.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(data)
        scratch = tmp_path / "scratch"
        scratch.mkdir(exist_ok=True)
        result = subprocess.run(
            [chalkgl, "cc", *arguments], cwd=tmp_path, capture_output=True, text=True, errors="replace",
            env=dict(os.environ, TMPDIR=str(scratch), LC_ALL="C", **environment), timeout=120)
        assert all((tmp_path / name).read_bytes() == data for name, data in contents.items())
        assert not list(scratch.iterdir())
        return result

    return run


@pytest.fixture
def output_of(cc, tmp_path):
    """Builds the first file, or the arguments, and gives what the program prints."""

    def run(files, *arguments, stdin=b""):
        built = cc(files, *(arguments or list(files)[:1]), "-o", "my program")
        assert built.returncode == 0, built.stderr
        ran = subprocess.run([tmp_path / "my program"], cwd=tmp_path, input=stdin, capture_output=True, timeout=30)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout.decode("latin-1")

    return run
