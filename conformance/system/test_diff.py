"""chalkgl diff, and what all subcommands share."""

import struct
import subprocess
import zlib

import pytest
from PIL import Image

RED, AMBER = (255, 0, 0), (255, 176, 0)


def picture(marks=(), size=(20, 10), background=(0, 0, 0)):
    image = Image.new("RGBA"[:len(background)], size, background)
    for place, colour in dict(marks).items():
        image.putpixel(place, colour)
    return image


@pytest.fixture
def diff(chalkgl, tmp_path):
    def run(first, second, *options):
        for name, content in (("a.png", first), ("b.png", second)):
            if isinstance(content, bytes):
                (tmp_path / name).write_bytes(content)
            else:
                content.save(tmp_path / name)
        command = [chalkgl, "diff", "a.png", "b.png", *options]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=30)

    return run


@pytest.mark.parametrize("options, code", [
    ([], 1), (["-t", "4"], 1), (["-t", "5"], 0), (["-p", "1"], 1), (["-p", "2"], 0), (["-p", "1%"], 0),
    (["-p", "0.99%"], 1), (["-t", "1", "-p", "1"], 0), (["--shift"], 1)])
def test_tolerances_at_their_edges(diff, options, code):
    assert diff(picture(), picture({(3, 2): (0, 0, 1), (9, 9): (5, 0, 0)}), *options).returncode == code


def test_shift_allows_one_pixel_and_no_loss(diff):
    dot = picture({(5, 5): RED})
    assert diff(dot, picture({(6, 4): RED}), "--shift").returncode == 0
    assert diff(dot, picture({(7, 5): RED}), "--shift").returncode == 1
    assert diff(dot, picture(), "--shift").returncode == 1


def test_difference_picture(diff, tmp_path):
    result = diff(picture(), picture({(3, 2): (0, 0, 1), (9, 8): (50, 0, 0)}), "-t", "1", "-o", "d.png")
    assert "1 of 200 pixels differ (0.5%), the first at (9, 8); the largest difference is 50" in result.stdout
    expected = picture({(3, 2): AMBER, (9, 8): RED}, background=(192, 192, 192))
    assert Image.open(tmp_path / "d.png").tobytes() == expected.tobytes()


def test_sizes_differ_whatever_the_tolerance(diff):
    result = diff(picture(), picture(size=(10, 20)), "-p", "100%")
    assert result.returncode == 1 and "20x10" in result.stdout and "10x20" in result.stdout


def interlaced_grey_16(level):
    """A 9x9 PNG in which pixel (x, y) is level(x, y), marked with a gamma that must be ignored."""
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
    rows = b"".join(b"\0" + b"".join(struct.pack(">H", level(x, y) * 257) for x in range(left, 9, across))
                    for left, top, across, down in passes for y in range(top, 9, down))
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", 9, 9, 16, 0, 0, 0, 1), b"gAMA" + struct.pack(">I", 100000),
              b"IDAT" + zlib.compress(rows), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)


def test_every_kind_of_png(diff):
    ramp = picture({(x, y): (x + 27 * y,) * 3 for x in range(9) for y in range(9)}, size=(9, 9))
    assert diff(ramp, interlaced_grey_16(lambda x, y: x + 27 * y)).returncode == 0
    dot = picture({(1, 2): (255, 255, 255)})
    for mode in ("1", "L", "LA", "P", "RGBA"):
        assert diff(dot, dot.convert(mode)).returncode == 0
        assert diff(picture(), dot.convert(mode)).returncode == 1


def test_alpha_counts_only_when_both_have_it(diff):
    clear = picture(background=(0, 0, 0, 0))
    assert diff(picture(), clear).returncode == 0
    assert diff(picture().convert("RGBA"), clear).returncode == 1


@pytest.mark.parametrize("second, options, code, message", [
    (b"", [], 3, "b.png: it is not a PNG"), (interlaced_grey_16(max)[:70], [], 3, "cut short"),
    (picture(), ["-t", "256"], 2, "0 to 255"), (picture(), ["-p", "1,000%"], 2, "--pixels"),
    (picture(), ["--nope"], 2, "--nope"), (picture(), ["-o", "./a.png"], 2, "overwrite"),
    (picture(), ["-o", "no/d.png"], 4, "no/d.png"), (picture(), ["-o", "/dev/full"], 4, "No space")])
def test_refusals(diff, second, options, code, message):
    result = diff(picture(), second, *options)
    assert result.returncode == code and message in result.stderr


@pytest.mark.parametrize("command", ["cc", "check", "diff", "run"])
def test_the_manual_page_has_every_option_of_the_help(chalkgl, source, command):
    words = subprocess.run([chalkgl, command, "--help"], capture_output=True, text=True, check=True).stdout.split()
    page = (source / "cli" / "man" / f"chalkgl-{command}.1").read_text().replace("\\-", "-")
    options = {word.strip(",.;:'[]()") for word in words if word.startswith("--")}
    assert "Examples:" in words and {option for option in options if option not in page} == set()
