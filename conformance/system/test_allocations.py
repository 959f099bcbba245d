"""Makes an allocation fail on every path that leads to one, and checks that none of the sites was missed."""

import os
import re
import subprocess

import pytest

ALLOCATION = re.compile(
    r"(?<![\w*])(memory_(allocate|zeroed|aligned|resize|map|map_sparse)|allocate_or_die"
    r"|malloc|calloc|realloc|reallocarray|aligned_alloc|strn?dup|v?asprintf|mmap|shmget|pthread_create)\("
)
OPEN_THE_MENU = "click right 20 20\nwait 2s\n"


@pytest.fixture
def workloads(compile_c, source, chalkgl, our_env, x_server, tmp_path):
    """Pairs of a command and its environment."""
    folder = source / "conformance/system/programs/allocations"
    shared = [folder / "allocator.c", folder / "workload.c", "-rdynamic"]
    gl = compile_c(folder / "gl.c", *shared)
    window_systems = compile_c(folder / "window_systems.c", *shared, "-lEGL", "-lOSMesa", "-lX11")
    (tmp_path / "script.txt").write_text(OPEN_THE_MENU)
    toolkits = [chalkgl, "run", "--quiet", "--input", "script.txt", "--screenshot", "last.png",
                compile_c(folder / "toolkits.c", *shared)]
    on_display = dict(our_env, DISPLAY=x_server(screen="640x480x24"))
    return [
        ([gl], dict(our_env, CHALKGL_THREADS="2")),
        ([gl], dict(our_env, CHALKGL_EXPLAIN="2", CHALKGL_INSPECT=str(tmp_path / "page.html"))),
        ([compile_c(folder / "programs.c", *shared)], our_env),
        ([window_systems], on_display),
        ([window_systems], dict(our_env, DISPLAY=x_server("-extension", "MIT-SHM", screen="640x480x24"))),
        (toolkits, our_env),
        (toolkits, on_display),
    ]


def source_lines(source, build, paths):
    """Every line that is on those paths, as (file, number)."""
    frames = {tuple(frame.split("+")) for path in paths for frame in path.rstrip(",").split(",")}
    lines = set()
    for library in {name for name, _ in frames}:
        offsets = [offset for name, offset in frames if name == library]
        listing = subprocess.check_output(["addr2line", "-i", "-e", build / "lib" / library, *offsets], text=True)
        for file, number in re.findall(r"^(.+):(\d+)", listing, re.MULTILINE):
            lines.add((os.path.relpath(build / file, source), int(number)))
    return lines


def allocation_sites(source):
    """Not those of libGL's wrappers, which jump to the allocator and leave no frame: their callers count."""
    return {
        (str(file.relative_to(source)), number)
        for folder in ("libGL", "glu", "glut_compat")
        for file in (source / folder).rglob("*.[ch]")
        if file != source / "libGL/support/memory.c"
        for number, line in enumerate(file.read_text().splitlines(), 1)
        if ALLOCATION.search(line) and not line.startswith("/*")
    }


@pytest.mark.beyond_thread_sanitizer("it cannot start behind the workloads' malloc")
def test_a_failure_at_any_site_is_reported_or_got_round(workloads, source, build, tmp_path):
    log = tmp_path / "paths.txt"

    def run(command, env, failing=""):
        log.write_text("")
        result = subprocess.run(command, env=dict(env, ALLOCATION_LOG=str(log), FAILING_PATH=failing), cwd=tmp_path,
                                stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=60)
        return result, log.read_text().split()

    failed, faults = set(), []
    for command, env in workloads:
        untroubled, paths = run(command, env)
        assert untroubled.returncode == 0 and re.fullmatch(r"[0-9a-f]{8}\n", untroubled.stdout), untroubled
        for path in sorted(set(paths) - failed):
            result, reached = run(command, env, path)
            if path in reached:
                failed.add(path)
            is_handled = result.returncode == 0 and result.stdout in (untroubled.stdout, "reported\n")
            is_explained = result.returncode in (0, 1) and "memory" in result.stderr.replace(untroubled.stderr, "")
            if not is_handled and not is_explained:
                lines = " ".join(f"{file}:{number}" for file, number in sorted(source_lines(source, build, [path])))
                faults.append(f"{lines} gave {result.returncode}, {result.stdout!r}, {result.stderr!r}")
    missed = sorted(allocation_sites(source) - source_lines(source, build, failed))
    faults += [f"no workload reaches {file}:{number}" for file, number in missed]
    assert not faults, "\n".join(faults)
    print(f"{len(failed)} paths through {len(allocation_sites(source))} sites")
