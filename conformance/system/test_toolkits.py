"""Programs built against the system's libraries and toolkits, run on ChalkGL's."""

import contextlib
import shlex
import subprocess
import time

import numpy
import pytest
from PIL import ImageGrab

SIZE = 64
FLAG = numpy.full((SIZE, SIZE, 3), (0, 0, 255), numpy.uint8)
FLAG[SIZE // 2:, :SIZE // 2] = 255, 0, 0


@pytest.fixture
def programs(source):
    return source / "conformance/system/programs/winsys"


@pytest.fixture
def env(our_env, x_server):
    return dict(our_env, DISPLAY=x_server("-extension", "GLX", screen="320x320x24"))


@pytest.fixture
def system_env(env):
    """The same display, with nothing that points at ChalkGL."""
    return {name: value for name, value in env.items() if name != "LD_LIBRARY_PATH"}


def screen_when(env, is_ready, size=SIZE):
    deadline = time.monotonic() + 10
    while True:
        pixels = numpy.asarray(ImageGrab.grab((0, 0, size, size), xdisplay=env["DISPLAY"]))
        if is_ready(pixels) or time.monotonic() > deadline:
            return pixels
        time.sleep(0.02)


@contextlib.contextmanager
def running(command, env):
    with subprocess.Popen(["timeout", "60", *command], env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def assert_shows_flag(command, env):
    with running(command, env) as process:
        assert process.stdout.readline().startswith("shown ChalkGL")
        assert (screen_when(env, lambda pixels: (pixels == FLAG).all()) == FLAG).all()
        process.stdin.close()
        assert process.wait() == 0


def output_of(command, env=None):
    return subprocess.run(command, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, timeout=120,
                          check=True).stdout


def test_library_path(compile_c, programs, env):
    assert_shows_flag([compile_c(programs / "glut_flag.c", "-Wl,-z,now")], env)


def test_preloading(compile_c, programs, system_env, build):
    libraries = " ".join(str(build / "lib" / name) for name in ("libGL.so.1", "libGLU.so.1", "libglut.so.3"))
    assert_shows_flag(["env", f"LD_PRELOAD={libraries}", compile_c(programs / "glut_flag.c")], system_env)


def test_system_freeglut_and_glu_over_our_libgl_alone(compile_c, programs, system_env, build):
    program = compile_c(programs / "glut_flag.c")
    assert_shows_flag(["env", f"LD_PRELOAD={build}/lib/libGL.so.1", program], system_env)


def test_linking_by_pkg_config(programs, system_env, build, tmp_path):
    flags = output_of(["pkg-config", f"--define-variable=libdir={build}/lib", "--libs", build / "chalkgl.pc"])
    output_of(["cc", programs / "glut_flag.c", "-o", tmp_path / "flag", *shlex.split(flags)])
    assert_shows_flag([tmp_path / "flag"], system_env)


def test_cmake_project(programs, env, tmp_path):
    output_of(["cmake", "-S", programs, "-B", tmp_path])
    output_of(["cmake", "--build", tmp_path])
    needed = output_of(["readelf", "-d", tmp_path / "flag"])
    assert "libOpenGL.so.0" in needed and "libGLX.so.0" in needed
    assert_shows_flag([tmp_path / "flag"], env)


def test_linking_by_cmakes_library_path(programs, system_env, build, tmp_path):
    output_of(["cmake", "-S", programs, "-B", tmp_path, f"-DCMAKE_LIBRARY_PATH={build}/lib"])
    output_of(["cmake", "--build", tmp_path])
    assert_shows_flag([tmp_path / "flag"], system_env)


@pytest.mark.parametrize("arguments", [[], ["egl"]])
def test_glfw_with_glew(compile_c, programs, env, arguments):
    assert_shows_flag([compile_c(programs / "glfw_flag.c", "-lglfw", "-lGLEW"), *arguments], env)


@pytest.mark.parametrize("use_egl", ["0", "1"])
def test_sdl(compile_c, programs, env, foreign_faults, use_egl):
    program = compile_c(programs / "sdl_flag.c", "-lSDL2")
    assert_shows_flag([program], dict(env, SDL_VIDEO_X11_FORCE_EGL=use_egl, **foreign_faults))


@pytest.mark.parametrize("loader", [["-lepoxy"], ["-DWITH_GLEW", "-lGLEW"]])
def test_core_profile_through_a_loader(compile_c, programs, env, loader):
    assert_shows_flag([compile_c(programs / "core_flag.c", "-lglfw", *loader)], env)


def test_sdl_renderer(compile_c, programs, env, foreign_faults):
    assert_shows_flag([compile_c(programs / "sdl_renderer_flag.c", "-lSDL2")], env | foreign_faults)


@pytest.mark.parametrize("library", ["moderngl", "pygame", "pyglet"])
@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_python_with_no_server(programs, our_env, foreign_faults, library):
    env = dict(our_env, SDL_VIDEODRIVER="offscreen", PYOPENGL_PLATFORM="egl", **foreign_faults)
    *_, renderer, pixels = output_of(["/usr/bin/python3", programs / "offscreen_flags.py", library], env).splitlines()
    assert renderer.startswith("ChalkGL") and bytes.fromhex(pixels) == FLAG[::-1].tobytes()


@pytest.mark.parametrize("platform, has_display", [("glx", True), ("glx", False), ("egl", False), ("osmesa", False)])
@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_pyopengl(programs, our_env, request, platform, has_display):
    env = dict(request.getfixturevalue("env") if has_display else our_env, PYOPENGL_PLATFORM=platform)
    renderer, *pixels = output_of(["/usr/bin/python3", programs / "pyopengl_flag.py"], env).splitlines()
    assert renderer.startswith("ChalkGL") and pixels == ["ff0000", "0000ff"]


def test_unloading_a_plug_in_that_drew(programs, env, tmp_path):
    plug_in, host = tmp_path / "plug_in.so", tmp_path / "host"
    output_of(["cc", "-shared", "-fPIC", programs / "glx_flag.c", "-o", plug_in, "-lOpenGL", "-lGLX", "-lX11"])
    output_of(["cc", programs / "unload.c", "-o", host, "-ldl", "-pthread"])
    assert output_of([host, plug_in], env).count("shown ChalkGL") == 3


def test_glxinfo(env):
    report = output_of(["glxinfo"], env)
    for line in "direct rendering: Yes", "GLX version: 1.4", "renderer string: ChalkGL", "version string: 3.3":
        assert line in report


@pytest.mark.beyond_thread_sanitizer("loaded after the C library, it misses the start of a thread")
def test_glxgears_shows_a_red_a_green_and_a_blue_gear(env):
    def has_gears(pixels):
        is_strongest = (pixels > 100) & (pixels == pixels.max(axis=2, keepdims=True))
        return is_strongest.sum(axis=(0, 1)).min() > 2000

    with running(["glxgears"], env):
        assert has_gears(screen_when(env, has_gears, size=300))
