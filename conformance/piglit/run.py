#!/usr/bin/env python3
"""Runs Debian's piglit tests on ChalkGL, each worker on an X server of its own."""

import argparse
import os
import queue
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from shader_tests import asks_for_more, shader_tests

HERE = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 60


def read_tests(path: Path) -> list[str]:
    lines = (line.strip() for line in path.read_text(encoding="utf-8-sig").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


class Runner:
    def __init__(self, piglit: Path, libraries: Path, verbose: bool) -> None:
        self.piglit = piglit
        self.verbose = verbose
        self.known_failures = set(read_tests(HERE / "known_failures.txt"))
        self.free_displays: queue.SimpleQueue[str] = queue.SimpleQueue()
        self.servers: list[subprocess.Popen[str]] = []
        # With Mesa's drivers out of reach, nothing can pass by falling back on them.
        self.environment = {**os.environ, "LD_LIBRARY_PATH": str(libraries), "LIBGL_DRIVERS_PATH": "/nonexistent",
                            "PIGLIT_PLATFORM": "glx", "PIGLIT_SOURCE_DIR": str(piglit)}

    def start_server(self) -> None:
        server = subprocess.Popen("Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1920x1200x24".split(),
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.servers.append(server)
        number = server.stdout.readline().strip() if server.stdout else ""
        if not number:
            sys.exit("piglit: Xvfb did not start")
        self.free_displays.put(f":{number}")

    def stop_servers(self) -> None:
        for server in self.servers:
            server.terminate()
            server.wait()

    def execute(self, test: str) -> tuple[str, str]:
        program, *arguments = shlex.split(test)
        if program != "glslparsertest" and "-auto" not in arguments:
            arguments.append("-auto")
        display = self.free_displays.get()
        try:
            process = subprocess.run([self.piglit / "bin" / program, *arguments], cwd=self.piglit,
                                     env={**self.environment, "DISPLAY": display}, timeout=TIMEOUT_SECONDS,
                                     stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        except subprocess.TimeoutExpired:
            return "timeout", ""
        except FileNotFoundError:
            return "missing", ""
        finally:
            self.free_displays.put(display)
        output = process.stdout.decode(errors="replace")
        reported = re.findall(r'PIGLIT: \{"result": "(\w+)"', output)
        return reported[-1] if reported and process.returncode >= 0 else "crash", output

    def judge(self, test: str) -> str:
        result, output = self.execute(test)
        if result == "pass":
            return "passed"
        if result == "skip" and asks_for_more(output):
            return "skipped"
        known = test in self.known_failures and result not in ("crash", "timeout")
        details = "".join(f"\n    {line}" for line in output.splitlines()[-15:] if self.verbose)
        print(f"{result:8}{test}{' (known)' if known else ''}{details}", flush=True)
        return "known" if known else "failed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the tests whose line holds one of these")
    parser.add_argument("--libraries", type=Path, default=HERE.parents[1] / "build" / "lib")
    parser.add_argument("--list", type=Path, default=HERE / "tests.txt")
    parser.add_argument("--shaders", action="store_true", help="run the compiler and shader tests instead of a list")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--verbose", action="store_true", help="show the last lines of each failure")
    options = parser.parse_args()

    piglit = next(Path("/usr/lib").glob("*/piglit"), None)
    if piglit is None or not shutil.which("Xvfb"):
        parser.error("first run: apt-get install --no-install-recommends piglit xvfb")
    if not (options.libraries / "libGL.so.1").exists():
        parser.error(f"{options.libraries} holds no libGL.so.1: build ChalkGL first")
    if not options.list.is_file():
        parser.error(f"{options.list} is not a file")
    listed = shader_tests(piglit) if options.shaders else read_tests(options.list)
    tests = [test for test in listed if any(word in test for word in options.words or [""])]
    if not tests or options.jobs < 1:
        parser.error("--jobs must be at least 1" if tests else "no test matches")

    runner = Runner(piglit, options.libraries.resolve(), options.verbose)
    try:
        for _ in range(min(options.jobs, len(tests))):
            runner.start_server()
        with ThreadPoolExecutor(len(runner.servers)) as pool:
            outcomes = Counter(pool.map(runner.judge, tests))
    finally:
        runner.stop_servers()
    print(f"{outcomes['known']} known not to pass, {outcomes['skipped']} ask for more than ChalkGL advertises")
    print(f"{outcomes['passed']} passed, {outcomes['failed']} failed")
    return int(outcomes["failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
