"""chalkgl check."""

import base64
import csv
import io
import os
import pty
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest
from check_support import PROGRAM
from PIL import Image

pytest_plugins = ["check_support"]


def survivors(log):
    ids = log.read_text().split()
    assert ids
    return [pid for pid in ids if Path("/proc", pid).exists()]


def test_settings_reach_the_program_and_one_build_serves_all(course):
    course.write("counting-cc", '#!/bin/sh\ncase "$*" in *-lglut*) echo >>links ;; esac\nexec cc "$@"\n')
    (course.folder / "counting-cc").chmod(0o755)
    course.environment["CC"] = "./counting-cc"
    course.write("numbers.txt", "4 5 6\r\n".encode("utf-16"))
    course.write("keys.txt", "key A\n")
    course.write("given/colour.txt", "7 8 9")
    expected = {"text": (1, 2, 3), "file": (4, 5, 6), "data": (7, 8, 9), "keys": (65, 0, 0), "near": (2, 0, 0),
                "far": (3, 0, 0), "size": (0, 0, 0), "animate": (0, 0, 4)}
    for name, colour in expected.items():
        course.write(f"references/{name}.png", colour)
    manifest = """source = a lab.c
        [text]\nstdin-text = 1 2 3
        [file]\nstdin = numbers.txt
        [data]\ndata = given/*.txt
        [keys]\ninput = keys.txt
        [animate]\nargs = {name}\nframes = 5
        [defaults]\ntolerance = 2
        [near]\n[far]\n[absent]
        [size]\nsize = 24x32"""
    assert course.statuses(manifest) == {**dict.fromkeys(expected, "passed"), "far": "wrong-picture",
                                         "size": "wrong-size", "absent": "no-reference"}
    assert (course.folder / "links").read_text() == "\n"


def test_each_fault_is_one_row_and_leaves_no_process(course):
    manifest = """program = p\nreference = black.png\nargs = {name} children
        [crash]\n[exit]\n[nothing]\n[fine]\n[swarm]
        [flood]\noutput-limit = 1
        [hoard]\nmemory = 200
        [hang]\ntimeout = 0.5"""
    assert course.statuses(manifest) == {
        "crash": "crashed", "exit": "exited", "nothing": "no-picture", "fine": "passed", "swarm": "process-limit",
        "flood": "output-limit", "hoard": "memory-limit", "hang": "timed-out"}
    assert survivors(course.folder / "children") == []


@pytest.mark.needs_plain_build("a sanitizer reports crashes itself")
def test_a_crash_is_given_its_line_and_strict_reaches_the_program(course):
    course.write("lab.c", '#include <stdlib.h>\nint main(void)\n{\n    return *getenv("CHALKGL_LENIENT");\n}\n')
    manifest = "[a]\nsource = lab.c\nreference = black.png"
    assert course.statuses(manifest) == {"a": "exited"}
    assert "(Segmentation fault) at lab.c:4" in course.check(manifest, "--strict").stdout


def test_a_missing_compiler_is_not_the_students_fault(course):
    course.environment["CC"] = "no-such-compiler"
    manifest = "[a]\nsource = a lab.c\nreference = black.png"
    assert course.statuses(manifest) == {"a": "error"}
    assert "a: cannot run no-such-compiler" in course.check(manifest).stdout


def test_data_that_holds_the_temporary_folder_is_copied_once(course):
    assert course.statuses("[a]\nprogram = p\nreference = black.png\ndata = ..") == {"a": "passed"}


def test_the_shortest_time_out_is_still_one(course):
    manifest = "[a]\nprogram = p\nreference = black.png\nargs = flood\ntimeout = 0.0000001"
    assert course.statuses(manifest) == {"a": "timed-out"}


def test_an_interruption_leaves_nothing(course):
    course.write("m.ini", "[hang]\nprogram = p\nreference = black.png\nargs = hang children\ntimeout = 100")
    log = course.folder / "children"
    with subprocess.Popen([*course.command, "--html", "r.html"], cwd=course.root, env=course.environment) as check:
        while check.poll() is None and not (log.exists() and len(log.read_text().split()) == 2):
            time.sleep(0.02)
        check.terminate()
    assert check.returncode == -signal.SIGTERM
    assert survivors(log) == [] and not list(course.scratch.iterdir()) and not (course.root / "r.html").exists()


def test_a_folder_of_submissions(course):
    source = PROGRAM.read_text()
    course.write("in/-ann.c", source.replace("<GL/glut.h>", r"<gl\glut.h>").encode("utf-16"))
    course.write("in/bo b/Lab/src/main.c", '#include "Extra.h"\n' + source)
    course.write("in/bo b/Lab/include/extra.h", "")
    course.write("in/bo b/Lab/src/colour.txt", "9 9 9")
    course.write("in/bo b/__MACOSX/main.c", b"\0\5")
    course.write("in/cy.c", "int main() {\n return 0 }")
    course.write("in/di.zip", "PK")
    course.write("in/Thumbs.db", "")
    manifest = "[lab]\nsubmissions = in\nstdin-text = 1 2 3\n"
    assert "m.ini:1: reference: there is no picture" in course.check(manifest).stderr
    assert "solution = FILE" in course.check(manifest, "--update").stderr
    assert course.statuses(manifest + "solution = a lab.c", "--update") == {"lab": "updated"}
    assert Image.open(course.folder / "references/lab.png").getcolors() == [(32 * 24, (1, 2, 3))]
    assert course.statuses(manifest, "--junit", "j.xml") == {
        "lab/-ann.c": "passed", "lab/bo b": "wrong-picture", "lab/cy.c": "build-failed", "lab/di.zip": "no-source"}
    assert re.search('message="it does not compile: in/cy.c:2:.*expected.* before', (course.root / "j.xml").read_text())


def test_a_folder_needs_no_manifest(course):
    (course.folder / "in").mkdir()
    shutil.copy(course.folder / "p", course.folder / "in" / "built")
    course.command[2] = "my course/in/"
    assert course.statuses("", "--reference", "my course/black.png") == {"in/built": "passed"}


def test_update_keeps_a_reference_that_is_right_or_whose_program_failed(course):
    course.write("red.png", (255, 0, 0))
    before = {name: (course.folder / name).read_bytes() for name in ("black.png", "red.png")}
    manifest = "program = p\n[same]\nreference = black.png\n[crash]\nargs = crash\nreference = red.png"
    assert course.statuses(manifest, "--update") == {"same": "passed", "crash": "crashed"}
    assert before == {name: (course.folder / name).read_bytes() for name in before}


def test_names_and_output_stay_text(course):
    name = '=<img src=x> & "b", # SKIP'
    course.write("red.png", (255, 0, 0))
    result = course.check(f"program = p\nreference = red.png\n[{name}]\nargs = noise\n[../wrong]", "--tap", "-",
                          "--csv", "r.csv", "--junit", "r.xml", "--html", "r.html", "--pictures", "kept")
    assert result.returncode == 1 and "0 passed, 2 failed" in result.stderr
    assert [line for line in result.stdout.splitlines() if not line.startswith("  ")] == [
        "TAP version 13", "1..2", "not ok 1 - " + name.replace("#", "\\#"), "not ok 2 - ../wrong"]
    output = '</pre><script>alert(1)</script>]]>\ufffd[2J\u00e9\nok 99 - "forged"\n'
    case = ElementTree.parse(course.root / "r.xml").find(".//testcase")
    assert case.get("name") == name and case.findtext("system-out").startswith(output)
    with open(course.root / "r.csv", newline="", encoding="utf-8") as file:
        first, second = csv.DictReader(file)
    assert first["name"] == "'" + name and first["output"].startswith(output)
    assert (second["differing_pixels"], second["largest_difference"]) == ("768", "255")
    page = (course.root / "r.html").read_text()
    assert page.count("<script") == 1 and "<img src=x" not in page and "&lt;img src=x&gt;" in page
    pictures = [Image.open(io.BytesIO(base64.b64decode(data))) for data in re.findall('base64,([^"]*)', page)]
    assert [picture.getpixel((0, 0)) for picture in pictures] == [(255, 0, 0), (0, 0, 0), (255, 0, 0)]
    assert Image.open(course.root / "kept/._/wrong.png").getpixel((0, 0)) == (0, 0, 0)


def test_a_terminal_gets_a_progress_bar(course):
    course.write("m.ini", "program = p\nreference = black.png\n[a]\n[b]")
    reader, writer = pty.openpty()
    subprocess.run([*course.command, "-j1"], cwd=course.root, env=course.environment, stderr=writer, timeout=60)
    assert b"[###############...............] 1/2, 0 failed" in os.read(reader, 1 << 16)
    os.close(reader)
    os.close(writer)


def test_system_gl(course, foreign_faults):
    manifest = "[a]\nsource = a lab.c\nstdin-text = 10 20 30\nsize = 40x30\ntimeout = 60"
    del course.environment["LIBGL_DRIVERS_PATH"]
    course.environment.update(foreign_faults)
    assert course.statuses(manifest, "--system-gl", "--update") == {"a": "updated"}
    assert Image.open(course.folder / "references/a.png").getcolors() == [(40 * 30, (10, 20, 30))]


def test_shards_share_out_every_row_once(course):
    manifest = "reference = black.png\nsource = a lab.c\n" + "".join(f"[{i}]\nflags = -DN={i % 3}\n" for i in range(9))
    shards = [course.check(manifest, "--list", "--shard", f"{i}/3").stdout.split() for i in (1, 2, 3)]
    assert shards == [["0", "3", "6"], ["1", "4", "7"], ["2", "5", "8"]]
    assert course.statuses(manifest, "--shard", "20/20") == {}


MANIFEST = "# café\n\nPROGRAM = “p” ; built\n  [ Café 1 ] # first\nShift: YES\nBuild_Timeout=1,5 s\n[b]\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_manifests_read_the_same(course, encoding, line_end):
    assert course.check(MANIFEST.replace("\n", line_end).encode(encoding), "--list").stdout == "Café 1\nb\n"


@pytest.mark.parametrize("name, encoding, comment", [
    ("实验一", "gbk", "# encoding: GBK"), ("Задача", "cp1251", "; Encoding = windows-1251"),
    ("表\\1", "cp932", "# -*- coding: shift_jis -*-"), ("Café", "cp1252", "#encoding:windows-1252")])
def test_a_code_page_is_named_or_the_guess_is_reported(course, name, encoding, comment):
    manifest = f"program = p\r\n[{name}]\r\n".encode(encoding)
    named = course.check(f"{comment}\r\n".encode() + manifest, "--list")
    assert (named.returncode, named.stdout, named.stderr) == (0, name + "\n", "")
    guess = name.encode(encoding).decode("cp1252", "replace")
    for first_line in (b"", b"# encoding: no-such", b"# encoding: utf-8", b"# encoding: utf-16"):
        guessed = course.check(first_line + b"\n" + manifest, "--list")
        assert (guessed.returncode, guessed.stdout) == (0, guess + "\n")
        assert f'm.ini:3: warning: read as "[{guess}]"' in guessed.stderr and "save it as UTF-8" in guessed.stderr


def test_a_code_page_in_comments_alone_needs_no_warning(course):
    result = course.check("# 实验一\nprogram = p\n[a]".encode("gbk"), "--list")
    assert (result.stdout, result.stderr) == ("a\n", "")


def test_a_file_converted_to_utf8_outlives_its_encoding_comment(course):
    result = course.check("# encoding: gbk\nprogram = p\n[实验]", "--list")
    assert result.stdout == "实验\n" and "m.ini:3: warning" in result.stderr


def test_a_stray_byte_spoils_no_other_character(course):
    assert course.check("program = p\n[Déjà vu ".encode() + b"\xb0]", "--list").stdout == "Déjà vu °\n"


@pytest.mark.parametrize("line, cause", [
    ("frame = 2", "unknown key 'frame'"), ("frames = 0", "frames takes"), ("size = 10", "size takes"),
    ("timeout = 1,000", "timeout takes"), ("tolerance = 2.5", "tolerance takes"), ("words", "KEY = VALUE"),
    ("[a]", "already on line 2"), ("[b", "between [ and ]"), ('args = "a', "never closed"),
    ("source = a.c", "program or source, not both"), ("program = p", "already set on line 3"),
    ("stdin = none.txt", "no file 'none.txt'"), ("input = bad.txt", "bad.txt:2:")])
def test_a_bad_line_is_named_before_anything_runs(course, line, cause):
    course.write("bad.txt", "key a\njump 3\n")
    result = course.check(f"\n[a]\nprogram = p\n{line}\n", "--update")
    assert (result.returncode, result.stdout) == (3, "")
    assert "my course/m.ini:4: " in result.stderr and cause in result.stderr


@pytest.mark.parametrize("options, code", [
    (["--shard", "0/2"], 2), (["--shard", "3/2"], 2), (["--set", "frames=x"], 2), (["--only", "b*"], 2),
    (["--csv", "my course/m.ini"], 2), (["--csv", "-", "--tap", "-"], 2), (["--html", "no/r.html"], 4),
    (["--pictures", "/dev/null/x"], 4)])
def test_refusals(course, options, code):
    result = course.check("[a]\nprogram = p", *options)
    assert (result.returncode, result.stdout) == (code, "")
