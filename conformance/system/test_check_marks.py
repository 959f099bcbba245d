"""The marks and reports of chalkgl check."""

import csv
import io
import json
import shutil

import pytest
from PIL import Image
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

pytest_plugins = ["browser_support", "check_support"]

MANIFEST = """submissions = in
[dark]\nreference = black.png\npoints = 1.5
[red]\nreference = red.png\nstdin-text = 255 0 0\npoints = 10 pts"""


@pytest.fixture
def graded(course):
    """Of three students, =zed passes both entries, cy the first, and bo neither."""
    course.write("red.png", (255, 0, 0))
    source = (course.folder / "a lab.c").read_text()
    course.write("in/cy/main.c", source.replace("colour[0] / 255.0f", "0 /* </pre><b>bold</b> */"))
    course.write("in/bo.c", "int main() {")
    shutil.copy(course.folder / "p", course.folder / "in/=zed")
    return course


def test_a_row_for_each_student(graded):
    assert list(csv.reader(io.StringIO(graded.check(MANIFEST, "--marks", "-").stdout))) == [
        ["student", "id", "dark", "red", "total", "possible"], ["'=zed", "", "1.5", "10", "11.5", "11.5"],
        ["bo", "", "0", "0", "0", "11.5"], ["cy", "", "1.5", "0", "1.5", "11.5"]]


def test_gradescope_gets_one_students_results(graded):
    refused = graded.check(MANIFEST, "--gradescope", "-")
    assert (refused.returncode, refused.stdout) == (2, "") and "there are 3" in refused.stderr
    results = json.loads(graded.check(MANIFEST, "--gradescope", "-", "--set", "submission=in/cy").stdout)
    assert results["score"] == 1.5 and "768 of 768 pixels differ" in results["tests"][1]["output"]
    assert [(test["name"], test["score"], test["max_score"], test["status"]) for test in results["tests"]] == [
        ("dark", 1.5, 1.5, "passed"), ("red", 0, 10, "failed")]


def test_the_report_in_a_browser(graded, browser):
    graded.check(MANIFEST, "--html", "r.html")
    browser.get((graded.root / "r.html").as_uri())

    def shown(selector):
        return [part.text for part in browser.find_elements(By.CSS_SELECTOR, selector) if part.is_displayed()]

    assert shown("tbody th") == ["=zed", "bo", "cy"] and shown("tbody td:last-child") == ["11.5", "0", "1.5"]
    assert shown("tfoot td") == ["2 of 3 passed", "1 of 3 passed", "mean 4.33"]
    assert browser.find_element(By.ID, "row-0").size["height"] < 40
    for order in (["bo", "cy", "=zed"], ["=zed", "cy", "bo"]):
        browser.find_element(By.CSS_SELECTOR, "thead th:last-child button").click()
        assert shown("tbody th") == order
    Select(browser.find_element(By.ID, "status")).select_by_value("failed")
    assert shown("tbody th") == ["cy", "bo"]
    browser.find_element(By.ID, "name").send_keys("CY")
    assert shown("tbody th") == ["cy"] and shown(".row > summary") == ["wrong-picture red/cy"]
    browser.find_element(By.CSS_SELECTOR, "#row-5 [id^=source] summary").click()
    assert "/* </pre><b>bold</b> */" in shown(".source")[0]
    assert browser.get_log("browser") == []


def test_positions_count_from_the_bottom_left(course):
    picture = Image.new("RGB", (32, 24))
    picture.putpixel((5, 3), (9, 9, 9))
    picture.save(course.folder / "dot.png")
    assert "the first at (5, 20) from the bottom left" in course.check("[a]\nprogram = p\nreference = dot.png").stdout


@pytest.mark.parametrize("settings, warns", [
    ("pixels = 24", True), ("pixels = 23", False), ("tolerance = 50", True), ("tolerance = 49", False)])
def test_a_tolerance_that_a_blank_picture_meets(course, settings, warns):
    picture = Image.new("RGB", (32, 24), (20, 90, 200))
    picture.paste((120, 90, 200), (3, 0, 4, 24))
    picture.save(course.folder / "line.png")
    result = course.check(f"[a]\nprogram = p\nreference = line.png\n{settings}", "--list")
    assert ("[a]: a blank picture would pass" in result.stderr) == warns


def test_a_blank_solution_is_mentioned(course):
    assert "a blank picture would pass" in course.check("[a]\nprogram = p", "--update").stderr


def test_reading_past_the_end_of_the_input(course):
    course.write("a.cpp", """#include <iostream>\n#include <stdio.h>
int main(int argc, char **argv) {
    for (int n = 0; *argv[1] == 'w' && scanf("%d", &n) == 1;) {}
    for (int n = 0; n != 1; puts("pick:"))
        *argv[1] == 's' ? scanf("%d", &n) : *argv[1] == 'g' ? getchar() : *argv[1] == 'c' && std::cin >> n;
}""")
    log = course.check("source = a.cpp\nreference = black.png\nargs = {name}\noutput-limit = 0.1\nstdin-text = 2\n"
                       "[scanf]\n[getchar]\n[cin]\n[well]").stdout
    for name in ("scanf", "getchar", "cin"):
        assert f"{name}: it kept reading past the end of its input" in log
    assert "well: it printed more than" in log


def test_no_message_names_a_temporary_path(course):
    course.write("in/a.c", "int absent(void);\nvoid main() { absent(); }")
    shutil.copy(course.folder / "p", course.folder / "in/b")
    course.write("in/c/a.c", "#include <stdio.h>\n#include <unistd.h>\n"
                             "int main(int n, char **v) { printf(\"%s %s\", *v, getcwd(0, 0));"
                             "fflush(0); *(int *)0 = 0; }")
    result = course.check("[a]\nsubmissions = in\nreference = black.png\nargs = crash", "-v")
    assert "0 passed, 3 failed" in result.stdout and "the program was killed" in result.stdout
    assert "scratch" not in result.stdout and "chalkgl-" not in result.stdout
