#!/usr/bin/env python3
"""Write the tables of GLUT's fonts, polyhedra and teaset from the numbers in freeglut's source.

usage: apt-get source freeglut && glut_compat/generator/import_data.py freeglut-3.4.0

The tables are committed, so a build does not need this. NOTICE credits the data.
"""

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

GLUT = Path(__file__).resolve().parents[1]
COLUMNS = 100

BITMAP_FONTS = {
    "fixed_8x13": "Fixed8x13",
    "fixed_9x15": "Fixed9x15",
    "helvetica_10": "Helvetica10",
    "helvetica_12": "Helvetica12",
    "helvetica_18": "Helvetica18",
    "times_roman_10": "TimesRoman10",
    "times_roman_24": "TimesRoman24",
}
STROKE_FONTS = {"roman": "StrokeRoman", "mono_roman": "StrokeMonoRoman"}
POLYHEDRA = {
    "cube": "cube",
    "dodecahedron": "dodecahedron",
    "icosahedron": "icosahedron",
    "octahedron": "octahedron",
    "rhombic_dodecahedron": "rhombicdodecahedron",
    "tetrahedron": "tetrahedron",
}
TEASET = ("teapot", "teacup", "teaspoon")


def initialisers(path: Path) -> dict[str, list[str]]:
    """Each variable of a C file that has a braced initialiser, and the values in it, flattened."""
    text = re.sub(r'/\*.*?\*/|"[^"\n]*"', "", path.read_text(encoding="latin-1"), flags=re.S)
    found = re.findall(r"(\w+)(?:\[[^]]*\])*\s*=\s*\{([^;]*)\}\s*;", text)
    return {name: re.findall(r"[-\w.]+", re.sub(r"\s", "", values)) for name, values in found}


def number(word: str) -> str:
    """A C float literal, shortened."""
    return f"{float(word.rstrip('f')) + 0.0:.9g}"


def braced(values: Iterable[object]) -> str:
    return "{" + ",".join(map(str, values)) + "}"


def groups(values: Sequence[str], size: int) -> list[str]:
    return [braced(values[at:at + size]) for at in range(0, len(values), size)]


def table(declaration: str, items: Iterable[object]) -> str:
    lines = [""]
    for item in items:
        if len(lines[-1]) + len(str(item)) >= COLUMNS - 4:
            lines.append("")
        lines[-1] += f"{item},"
    return f"static const {declaration} = {{\n" + "".join(f"    {line}\n" for line in lines) + "};\n"


def vectors(name: str, words: Sequence[str], size: int) -> str:
    return table(f"float {name}[][{size}]", groups([number(word) for word in words], size))


def crop(cell: Sequence[int], height: int) -> tuple[int, int, int, int, bytes]:
    """The width, height, left, bottom and rows of the ink in a cell (its width, then its rows)."""
    row_bytes = (cell[0] + 7) // 8
    ink = {
        (x, y)
        for y in range(height)
        for x in range(cell[0])
        if cell[1 + y * row_bytes + x // 8] >> (7 - x % 8) & 1
    }
    if not ink:
        return 0, 0, 0, 0, b""
    columns = range(min(x for x, _ in ink), max(x for x, _ in ink) + 1)
    rows = range(min(y for _, y in ink), max(y for _, y in ink) + 1)
    bits = bytes(
        sum(0x80 >> bit for bit in range(8) if (x + bit, y) in ink) for y in rows for x in columns[::8]
    )
    return len(columns), len(rows), columns.start, rows.start, bits


def bitmap_font(name: str, theirs: str, data: dict[str, list[str]]) -> str:
    _, line_height, glyph_map, _, descent = data[f"fgFont{theirs}"]
    bits = b""
    glyphs = []
    for symbol in data[glyph_map][:256]:
        cell = [int(word) for word in data[symbol]]
        width, height, left, bottom, rows = crop(cell, int(line_height))
        if rows not in bits:
            bits += rows
        glyphs.append(braced([bits.index(rows), width, height, left, bottom - int(descent), cell[0]]))
    return (
        table(f"BitmapGlyph {name}_glyphs[BITMAP_GLYPHS]", glyphs)
        + table(f"uint8_t {name}_bits[]", bits + bytes(3))
        + f"const BitmapFont font_{name} = {{{line_height}, {descent}, {name}_glyphs, {name}_bits}};\n"
    )


def stroke_font(name: str, theirs: str, data: dict[str, list[str]]) -> str:
    _, height, glyph_map = data[f"fg{theirs}"]
    glyphs = []
    sizes: list[str] = []
    points: list[str] = []
    for symbol in data[glyph_map]:
        advance, count, lines = data.get(symbol, ["0", "0", ""])
        glyphs.append(braced([number(advance), len(points) // 2, len(sizes), count]))
        for line in range(int(count)):
            size, vertices = data[lines][2 * line:2 * line + 2]
            sizes.append(size)
            points += data[vertices][:2 * int(size)]
    members = f"{number(height)}, {name}_glyphs, {name}_line_sizes, {name}_points"
    return (
        table(f"StrokeGlyph {name}_glyphs[STROKE_GLYPHS]", glyphs)
        + table(f"uint8_t {name}_line_sizes[]", sizes)
        + vectors(f"{name}_points", points, 2)
        + f"const StrokeFont font_{name} = {{\n    {members}}};\n"
    )


def polyhedron(name: str, theirs: str, data: dict[str, list[str]]) -> str:
    corners, normals = data[f"{theirs}_vi"], data[f"{theirs}_n"]
    faces = len(normals) // 3
    members = f"{faces}, {len(corners) // faces}, {name}_vertices, {name}_normals, {name}_corners"
    return (
        vectors(f"{name}_vertices", data[f"{theirs}_v"], 3)
        + vectors(f"{name}_normals", normals, 3)
        + table(f"uint8_t {name}_corners[]", corners)
        + f"const Polyhedron polyhedron_{name} = {{\n    {members}}};\n"
    )


def patches(name: str, data: dict[str, list[str]]) -> str:
    controls = groups(data[f"patchdata_{name}"], 16)
    return (
        vectors(f"{name}_points", data[f"cpdata_{name}"], 3)
        + table(f"uint8_t {name}_controls[][16]", controls)
        + f"const BezierPatches patches_{name} = {{{len(controls)}, {name}_points, {name}_controls}};\n"
    )


def write(path: str, header: str, parts: Iterable[str]) -> None:
    head = (
        "/* Generated by glut_compat/generator/import_data.py. NOTICE credits the data. */\n"
        f'/* clang-format off */\n#include "{header}"\n'
    )
    (GLUT / path).write_text("\n".join([head, *parts]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("freeglut", type=Path, help="the unpacked source package")
    source = parser.parse_args().freeglut / "src"
    if not (source / "fg_font_data.c").is_file():
        parser.error(f"{source} does not hold freeglut's source")

    data: dict[str, list[str]] = {}
    for file in ("font_data.c", "stroke_roman.c", "stroke_mono_roman.c", "geometry.c", "teapot_data.h"):
        data |= initialisers(source / f"fg_{file}")
    write("fonts/bitmap_data.c", "fonts.h", (bitmap_font(*names, data) for names in BITMAP_FONTS.items()))
    write("fonts/stroke_data.c", "fonts.h", (stroke_font(*names, data) for names in STROKE_FONTS.items()))
    solids = [polyhedron(*names, data) for names in POLYHEDRA.items()]
    write("shapes/shape_data.c", "shape_data.h", solids + [patches(name, data) for name in TEASET])


if __name__ == "__main__":
    main()
