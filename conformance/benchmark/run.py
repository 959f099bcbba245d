#!/usr/bin/env python3
"""Times each scene on llvmpipe and on ChalkGL in turn, on an X server of its own, and prints Markdown tables."""

import argparse
import math
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

Environment = dict[str, str]
TIMEOUT_SECONDS = 120


@dataclass
class Result:
    name: str
    theirs: float
    ours: float
    ratio: float
    floor: float = 0


def summarise(name: str, pairs: list[tuple[float, float]]) -> Result:
    return Result(name, statistics.median(pair[0] for pair in pairs), statistics.median(pair[1] for pair in pairs),
                  statistics.median(theirs / ours for theirs, ours in pairs))


def number_from(command: list[str], env: Environment) -> float:
    return float(subprocess.run(command, env=env, stdout=subprocess.PIPE, check=True, timeout=TIMEOUT_SECONDS).stdout)


def whole_process(scenes: str, env: Environment) -> tuple[float, float]:
    """The milliseconds and the peak megabytes of a process that draws one frame."""
    start = time.perf_counter()
    run = subprocess.run(["/usr/bin/time", "-f", "%M", scenes, "cube", "0"], env=env, stderr=subprocess.PIPE,
                         check=True)
    return (time.perf_counter() - start) * 1000, int(run.stderr.split()[-1]) / 1024


def chart(results: list[Result]) -> str:
    """Bars on a logarithmic scale, as SVG."""
    def x_of(ratio: float) -> float:
        return 110 + 70 * math.log2(max(ratio, 1))

    bottom = 24 + 16 * len(results)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="740" height="{bottom + 8}" font-family="sans-serif" '
             'font-size="12"><rect width="100%" height="100%" fill="white"/>']
    for ratio in (1, 2, 5, 10, 20, 50, 100):
        parts.append(f'<path d="M{x_of(ratio):.0f} 20V{bottom}" stroke="#ccc"/>'
                     f'<text x="{x_of(ratio):.0f}" y="14" text-anchor="middle">{ratio}x</text>')
    for row, result in enumerate(results):
        y = 24 + 16 * row
        parts.append(f'<text x="104" y="{y + 10}" text-anchor="end">{result.name}</text>'
                     f'<rect x="110" y="{y}" width="{x_of(result.ratio) - 110:.0f}" height="12" fill="#2e7d5b"/>'
                     f'<text x="{x_of(result.ratio) + 4:.0f}" y="{y + 10}">{result.ratio:.1f}x</text>')
    return "\n".join(parts) + "\n</svg>\n"


def print_growth(options: argparse.Namespace, scenes: str, names: list[str], env: Environment) -> None:
    """ChalkGL against itself, with ten times the work."""
    print("\n| growth | once, ms | ten times, ms | ratio |\n| --- |" + " ---: |" * 3)
    for name in dict.fromkeys(name.rpartition("-")[0] for name in names):
        large, small = ([scenes, f"{name}-{times}", str(options.seconds)] for times in (10, 1))
        result = summarise(name, [(number_from(large, env), number_from(small, env)) for _ in range(options.rounds)])
        print(f"| {name} | {result.ours:.2f} | {result.theirs:.2f} | {result.ratio:.1f} |", flush=True)


def race(options: argparse.Namespace, display: str) -> None:
    scenes, floor = (str(options.build / "conformance/benchmark" / name) for name in ("scenes", "floor"))
    theirs = dict(os.environ, DISPLAY=display, GALLIUM_DRIVER="llvmpipe", LIBGL_ALWAYS_SOFTWARE="1")
    ours = dict(os.environ, DISPLAY=display, LD_LIBRARY_PATH=str(options.build.resolve() / "lib"),
                LIBGL_DRIVERS_PATH="/nonexistent")
    listed = [line.split() for line in subprocess.check_output([scenes], text=True).splitlines()]
    unknown = set(options.scenes) - {word for row in listed for word in row[:2]}
    if unknown:
        sys.exit(f"There is no scene or set called {', '.join(sorted(unknown))}.")

    sets: dict[str, list[Result]] = {}
    chosen = [row for row in listed if not options.scenes or set(row[:2]) & set(options.scenes)]
    for set_name, name, width, height in chosen:
        if set_name == "growth":
            continue
        if set_name not in sets:
            print(f"\n| {set_name} | llvmpipe, ms | ChalkGL, ms | ratio | floor, ms |\n| --- |" + " ---: |" * 4)
        command = [scenes, name, str(options.seconds)]
        result = summarise(name, [(number_from(command, theirs), number_from(command, ours))
                                  for _ in range(options.rounds)])
        result.floor = number_from([floor, width, height], ours)
        sets.setdefault(set_name, []).append(result)
        print(f"| {name} | {result.theirs:.2f} | {result.ours:.2f} | {result.ratio:.1f}x | {result.floor:.2f} |",
              flush=True)

    if growing := [row[1] for row in chosen if row[0] == "growth"]:
        print_growth(options, scenes, growing, ours)

    print()
    for set_name, results in sets.items():
        worst = min(results, key=lambda result: result.ratio)
        print(f"{set_name}: median {statistics.median(result.ratio for result in results):.1f}x, "
              f"slowest {worst.ratio:.1f}x ({worst.name})")
    runs = [(whole_process(scenes, theirs), whole_process(scenes, ours)) for _ in range(7)]
    for index, name in enumerate(("one-frame process, ms", "its peak memory, MB")):
        result = summarise(name, [(run[0][index], run[1][index]) for run in runs])
        print(f"{name}: {result.theirs:.1f} against {result.ours:.1f}, {result.ratio:.1f}x")
    if options.chart:
        options.chart.write_text(chart([result for results in sets.values() for result in results]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", help="scenes or sets, as docs/performance.md names them; else all")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build tree")
    parser.add_argument("--seconds", type=float, default=0.5, help="how long each run draws")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each scene; the median counts")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="also draw the ratios")
    options = parser.parse_args()
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1920x1200x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            race(options, ":" + server.stdout.readline().strip())
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
