"""chalkgl check, on classes as learning platforms deliver them."""

import csv
import io
import struct
import subprocess
import tarfile
import zipfile
import zlib

import pytest

pytest_plugins = ["check_support"]

MANIFEST = "[lab]\nreference = red.png\npoints = 2,5\nsubmissions = "
MAIN = r"""#include <GL/glut.h>
#include <stdio.h>
#include "shade.h"
void draw(void) { glClearColor(SHADE && fopen("%s", "r"), 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); glFlush(); }
int main() { glutInitWindowSize(32, 24); glutCreateWindow(""); glutDisplayFunc(draw); glutMainLoop(); }"""
RIGHT = {"main.c": MAIN % "wall.txt", "shade.h": "#define SHADE 1", "wall.txt": "bricks"}
WRONG = RIGHT | {"shade.h": "#define SHADE 0"}
ALONE = (MAIN % "/dev/null").replace('#include "shade.h"', "#define SHADE 1")


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def zipped(files):
    """A name given as bytes is stored as it is, as Windows does."""
    data = io.BytesIO()
    stand_ins = {name: str(i).rjust(len(name), "~") for i, name in enumerate(files) if isinstance(name, bytes)}
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(stand_ins.get(name, name), content)
    data = data.getvalue()
    for name, stand_in in stand_ins.items():
        data = data.replace(stand_in.encode(), name)
    return data


def tarred(files):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            if isinstance(content, tuple):
                entry.type, entry.linkname = content
            else:
                entry.size = len(as_bytes(content))
            archive.addfile(entry, None if isinstance(content, tuple) else io.BytesIO(as_bytes(content)))
    return data.getvalue()


def rarred(files):
    """RAR 2's blocks, with the files stored."""

    def block(kind, flags, body):
        header = struct.pack("<BHH", kind, flags, 7 + len(body)) + body
        return struct.pack("<H", zlib.crc32(header) & 0xffff) + header

    data = b"Rar!\x1a\7\0" + block(0x73, 0, bytes(6))
    for name, content in files.items():
        content = as_bytes(content)
        fields = struct.pack("<IIBIIBBHI", len(content), len(content), 2, zlib.crc32(content),
                             0, 20, 0x30, len(name), 32)
        data += block(0x74, 0x8000, fields + name.encode()) + content
    return data + block(0x7b, 0, b"")


def seven_zipped(files):
    return subprocess.run(["bsdtar", "--format=7zip", "-cf", "-", "@-"], input=tarred(files), capture_output=True,
                          check=True).stdout


def under(prefix, files):
    return {prefix + name: content for name, content in files.items()}


@pytest.fixture
def marks(course):
    """Writes the files, checks `submissions`, and gives each student's points and the log."""

    def run(files, submissions):
        course.write("red.png", (255, 0, 0))
        for name, content in files.items():
            course.write(name, content)
        result = course.check(MANIFEST + submissions, "--marks", "-", "--html", "r.html", "-v")
        assert str(course.scratch) not in result.stderr + (course.root / "r.html").read_text()
        return {row["student"]: row["total"] for row in csv.DictReader(io.StringIO(result.stdout))}, result.stderr

    return run


MOODLE = under("Ann Lee_11_assignsubmission_file_/", RIGHT) | {
    "Bo Ng_12_assignsubmission_file/lab.zip": zipped(under("lab\\", WRONG)),
    "Bo Ng_12_assignsubmission_onlinetext/onlinetext.html": "<p>late"}
CANVAS = {"leeann_LATE_11_901_main-1.c": RIGHT["main.c"], "leeann_LATE_11_902_shade-2.h": RIGHT["shade.h"],
          "leeann_LATE_11_903_art.zip": zipped({"wall.txt": ""}), "leeann_11_text.html": "<p>",
          "ngbo_12_904_lab.tar.gz": tarred(WRONG)}
BLACKBOARD = under("Lab 1_alee_attempt_2024-01-02-10-00-00_", RIGHT) | {
    "Lab 1_alee_attempt_2024-01-01-10-00-00_old.c": ALONE, "Lab 1_alee_attempt_2024-01-02-10-00-00.txt": "Name: Ann"}
BRIGHTSPACE = under("1-9 - Ann Lee - Jan 2, 2024 959 AM - ", WRONG) | {
    "1-9 - Ann Lee - Jan 2, 2024 1001 AM - shade.h": RIGHT["shade.h"], "index.html": "<table>"}


@pytest.mark.parametrize("files, pack, expected, passed_over", [
    (MOODLE, zipped, {"Ann Lee": "2.5", "Bo Ng": "0"}, ["online text"]),
    (CANVAS, None, {"leeann": "2.5", "ngbo": "0"}, ["online text"]),
    (under("download/", BLACKBOARD), tarred, {"alee": "2.5"}, ["an earlier attempt", "a receipt"]),
    (BRIGHTSPACE, None, {"Ann Lee": "2.5"}, ["an earlier attempt", "an index page"])],
    ids=["moodle", "canvas", "blackboard", "brightspace"])
def test_each_platform(marks, files, pack, expected, passed_over):
    points, log = marks({"in.zip": pack(files)}, "in.zip") if pack else marks(under("in/", files), "in")
    assert points == expected and log.count("passed over ") == len(passed_over)
    assert all(f": {what}" in log for what in passed_over)


def test_each_kind_of_archive_and_name(marks):
    project = {"lab/src/main.c": MAIN % "art/wall.txt", "lab/include/shade.h": RIGHT["shade.h"], "lab/art/wall.txt": "",
               "lab/src/main - Copy.c": "int main() {}", "__MACOSX/lab/._main.c": b"\0\5"}
    files = {"a.rar": rarred(under("lab\\", RIGHT)), "b.7z": seven_zipped({"inner.zip": zipped(project)}),
             "c": ALONE, "d.c.txt": ALONE, "e/main.c": ALONE, "e/backup.zip": zipped(WRONG), "e/broken.zip": "PK",
             "receipt.pdf": "%PDF", "f.pdf": "%PDF", "g.zip": zipped({"a.c": "oops"})}
    points, log = marks(under("in/", files), "in")
    assert points == dict.fromkeys("abcde", "2.5") | {"f": "0", "g": "0"}
    assert "passed over receipt.pdf" in log and "lab/g.zip: it does not compile: a.c:1:" in log


def test_names_in_legacy_code_pages(course):
    names = {"José Müller": "cp850", "João": "cp850", "Weiß": "cp850", "Zoë": "cp1252", "Иванов": "cp866",
             "张三": "gbk", "山田表": "cp932", "김민준": "cp949"}
    files = {f"{name}\\main.c".encode(page): "" for name, page in names.items()} | {"Rene\u0301/main.c": ""}
    course.write("in.zip", zipped(files))
    listed = course.check("[a]\nreference = black.png\nsubmissions = in.zip", "--list").stdout
    assert listed.splitlines() == [f"a/{name}" for name in sorted([*names, "René"])]


@pytest.mark.parametrize("names, rows", [
    (["cs_101_1_ann.c", "cs_101_2_bo.c"], ["cs_101_1_ann.c", "cs_101_2_bo.c"]),
    (["leeann_1_5_a.c", "leeann_2_6_a.c"], ["leeann_1", "leeann_2"])])
def test_students_are_not_merged(course, names, rows):
    for name in names:
        course.write(f"in/{name}", ALONE)
    assert course.check("[a]\nreference = black.png\nsubmissions = in", "--list").stdout.split() == [
        f"a/{row}" for row in rows]


@pytest.mark.parametrize("options", [[], ["--no-sandbox"]])
def test_nothing_is_unpacked_outside_or_through_a_link(course, options):
    outside = course.root / "outside"
    outside.mkdir()
    hostile = {"../" * 8 + str(outside / "a"): "", str(outside / "b"): "", "..\\..\\..\\..\\outside\\c": "",
               "door": (tarfile.SYMTYPE, str(outside)), "door/d": "",
               "main.c": (tarfile.LNKTYPE, str(course.folder / "a lab.c")),
               "other.c": (tarfile.SYMTYPE, str(course.folder / "a lab.c"))}
    course.write("in.tgz", tarred(hostile | {"a.tgz": tarred(hostile)}))
    statuses = course.statuses("[t]\nreference = black.png\nsubmissions = in.tgz", *options)
    assert "t/a.tgz" in statuses and set(statuses.values()) == {"no-source"} and not list(outside.iterdir())


def test_an_archive_past_a_limit_fails_its_own_row(marks):
    nested = zipped({"main.c": ALONE})
    for _ in range(4):
        nested = zipped({"again.zip": nested})
    huge = tarfile.TarInfo("zeros")
    huge.size = 513 << 20
    files = {"deep.zip": nested, "large.tar": huge.tobuf() + bytes(2048),
             "many.zip": zipped({f"{i}": "" for i in range(10001)}),
             "tall.zip": zipped({"a/" * 33 + "main.c": ALONE}), "sound.c": ALONE}
    points, log = marks(under("in/", files), "in")
    assert [name for name in points if points[name] != "0"] == ["sound"]
    for reason in ("nested more than 4 deep", "more than 512 MB", "more than 10000 files", "more than 32 deep"):
        assert reason in log
