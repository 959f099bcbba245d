"""GLUT as a neighbour on a desktop with a window manager, and the finer points of its specification."""

import socket
import subprocess

import pytest
from glut_support import BLUE, PATIENCE, eventually

pytest_plugins = ["glut_support"]


@pytest.fixture
def managed(desktop):
    desktop.start_window_manager()
    return desktop


@pytest.fixture
def manners(programs):
    return programs("glut_manners")


def start_active(desktop, *command, **options):
    """Gives the program and its window, once that has the keyboard."""
    traced = desktop.start(*command, **options)
    traced.until("display")
    window = desktop.do(f"search --sync --pid {traced.process.pid}").strip()
    desktop.do(f"windowactivate --sync {window}")
    return traced, window


def tool(desktop, *command):
    env = dict(desktop.env, LC_ALL="C.UTF-8")
    return subprocess.check_output(command, env=env, text=True, encoding="utf-8", timeout=PATIENCE)


def test_painting_comes_back_after_minimising(managed, manners):
    traced, window = start_active(managed, manners, "window")
    eventually(lambda: managed.grab(320, 240).getpixel((150, 150)) == BLUE)
    managed.do(f"windowminimize --sync {window}")
    eventually(lambda: managed.grab(320, 240).getpixel((150, 150)) != BLUE)
    managed.do(f"windowactivate --sync {window}")
    eventually(lambda: managed.grab(320, 240).getpixel((150, 150)) == BLUE)


def test_window_has_its_whole_title_and_its_owner(managed, manners):
    for title, encoding in ("Práctica 1", "latin-1"), ("Práctica 2", "utf-8"), ("Работа 3", "utf-8"):
        traced, window = start_active(managed, manners, "window", title.encode(encoding))
        names = "_NET_WM_VISIBLE_NAME", "WM_NAME", "WM_CLIENT_MACHINE"
        values = [line.split(" = ")[1] for line in tool(managed, "xprop", "-id", window, *names).splitlines()]
        assert values == [f'"{title}"', f'"{title}"', f'"{socket.gethostname()}"']


def test_full_screen_by_the_window_manager_is_followed(managed, manners):
    traced, window = start_active(managed, manners, "window")
    tool(managed, "wmctrl", "-i", "-r", window, "-b", "add,fullscreen")
    traced.until("reshape 640 480")
    eventually(lambda: "FULLSCREEN" in tool(managed, "xprop", "-id", window, "_NET_WM_STATE"))
    managed.do("key a key f")
    assert "key a, full screen 1" in traced.until("reshape 200 150")


def test_other_windows_get_input_while_a_program_blocks_under_its_menu(managed, manners, programs):
    other = managed.start(programs("glut_trace"), "-geometry", "+300+200")
    other.until("2 display")
    blocked, _ = start_active(managed, manners, "blocking", stdin=subprocess.PIPE)
    managed.do("mousemove 60 100 click 3")
    blocked.until("blocked")
    managed.do("mousemove 400 350 click 1")
    other.until_one(lambda line: line.startswith("1 mouse 0 1"))
    managed.do("key k")
    other.until("2 close sub")


def test_crossings_alternate_around_clicks_and_menus(managed, manners):
    traced, _ = start_active(managed, manners, "window")
    managed.do("mousemove 60 100 click 1 click 3")
    lines = traced.until("menu 1")
    managed.do("mousemove 600 450 key Escape")
    lines += traced.until("entry 0")
    managed.do("mousemove 60 100 mousedown 1 key a")
    lines += traced.until("key a, full screen 0")
    managed.do("mousemove 600 450 mouseup 1")
    lines += traced.until("entry 0")
    managed.do("mousemove 60 100 key b")
    lines += traced.until("key b, full screen 0")
    entries = [line for line in lines if line.startswith("entry")]
    assert len(entries) >= 5 and entries == ["entry 1", "entry 0"] * (len(entries) // 2) + ["entry 1"]


@pytest.mark.parametrize("key", ["d", "w"])
def test_destroying_an_open_menu_or_its_window_reports_it(run, manners, key):
    lines = run(manners, "window", script=f"click right 20 20\nkey {key}").stdout.splitlines()
    assert lines[-3:] == ["menu 1", "menu 0", f"key {key}, full screen 0"]


@pytest.mark.parametrize("in_window", [False, True])
def test_status_of_hidden_and_covered_subwindows(run, manners, x_server, in_window):
    options, env = (["--quiet"], {"DISPLAY": x_server()}) if in_window else (["--frames", 99], {})
    lines = run(*options, manners, "subwindows", env=env).stdout.splitlines()
    changes = [line for line in lines if not line.startswith("step")]
    assert changes[-3:] == ["3 covered", "3 part", "3 hidden"] and not any(line[0] == "2" for line in changes)


def test_overlay_is_damaged_only_by_its_exposure(run, manners):
    assert run(manners, "overlay").stdout.split()[2::3] == ["0", "1", "0"]


# Alpha, depth, stencil, accumulation, samples and a back buffer are each there or not.
@pytest.mark.parametrize("string, count", [
    ("rgb", 64), ("rgb double depth>=16 stencil=0", 8), ("index", 8), ("single acca samples>=2", 4),
    ("rgb depth>=64", 0), ("samples>4", 0), ("depth!=24 red<=8 alpha~1", 16),
])
def test_display_strings_count_their_matches(run, manners, string, count):
    assert run(manners, "formats", string).stdout == f"{count}\n"


def test_pending_timer_outlives_the_last_window_but_its_chain_ends(run, manners):
    result = run("--headless", manners, "last_window")
    assert (result.returncode, result.stdout, result.stderr) == (0, "timer\n", "")


def test_renderer_does_not_name_the_machine_but_info_does(run, manners, chalkgl, headless_env):
    assert len({run(manners, "renderer", env={"CHALKGL_THREADS": count}).stdout for count in "13"}) == 1
    info = subprocess.check_output([chalkgl, "info"], env=dict(headless_env, CHALKGL_THREADS="3"), text=True)
    facts = dict(map(str.strip, line.split(":", 1)) for line in info.splitlines())
    assert (facts["threads"], facts["renderer"]) == ("3", "ChalkGL")
    assert facts["instruction set"] in ("sse2", "avx2", "avx512", "portable")


@pytest.mark.beyond_thread_sanitizer("it has a thread of its own")
def test_workers_start_beside_megabytes_of_thread_local_storage(run, manners):
    assert run(manners, "threads", env={"CHALKGL_THREADS": "2"}).stdout == "2 threads\n"


@pytest.mark.parametrize("groups, files, threads", [
    ("0::/a.slice/b.scope", {"a.slice/b.scope/cpu.max": "300000 100000", "a.slice/cpu.max": "max 100000"}, 3),
    ("0::/a/b/c", {"a/b/cpu.max": "800000 100000", "a/cpu.max": "100000 50000"}, 2),
    ("0::/", {"cpu.max": "10000 100000"}, 1),
    ("5:cpuset:/\n4:cpu,cpuacct:/slurm/job\n0::/",
     {"cpu/slurm/job/cpu.cfs_quota_us": "500000", "cpu/slurm/job/cpu.cfs_period_us": "100000"}, 5),
    ("0::/a", {"other/cpu.max": "100000 100000"}, 16),
])
@pytest.mark.needs_plain_build("a sanitizer has to be preloaded first")
def test_cpu_quota_of_a_nested_group(compile_c, source, chalkgl, our_env, tmp_path, groups, files, threads):
    shim = compile_c(source / "conformance/system/programs/winsys/fake_cgroups.c", "-shared", "-fPIC", "-D_GNU_SOURCE")
    for name, text in {"proc/self/cgroup": groups, **{f"sys/fs/cgroup/{k}": v for k, v in files.items()}}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    env = dict(our_env, LD_PRELOAD=shim, CHALKGL_THREADS="")
    info = subprocess.check_output([chalkgl, "info"], env=env, cwd=tmp_path, text=True)
    assert ["threads:", str(threads)] in map(str.split, info.splitlines())
