"""Drives the inspector's page in headless Chromium. Expected values are worked out from inspected.c."""

import base64
import io
import re
import shutil

import pytest
from glut_support import picture
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

pytest_plugins = ["browser_support", "glut_support"]

SIZE, NEAR, FAR = 200, 1, 9


def clip_z(eye_z):
    return -(FAR + NEAR) / (FAR - NEAR) * eye_z - 2 * FAR * NEAR / (FAR - NEAR)


def depth(eye_z):
    return (clip_z(eye_z) / -eye_z + 1) / 2


class Page:
    def __init__(self, browser, path):
        self.browser, self.path = browser, path
        browser.get(path.as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.innerText)"
        return self.browser.execute_script(script, selector)

    def numbers(self, selector):
        return [float(text) for text in self.texts(f"{selector} td") if text]

    def step(self, number):
        self.find(f"#steps li:nth-child({number})").click()

    def image(self, canvas="#picture"):
        address = self.browser.execute_script("return arguments[0].toDataURL()", self.find(canvas))
        return picture(io.BytesIO(base64.b64decode(address.split(",")[1])))

    def color(self, x, y):
        return self.image().getpixel((x, SIZE - 1 - y))

    def click_at(self, selector, right, down):
        """Clicks at those shares of an element's width and height."""
        box = self.browser.execute_script("return arguments[0].getBoundingClientRect()", self.find(selector))
        actions = ActionChains(self.browser, duration=0)
        actions.w3c_actions.pointer_action.move_to_location(round(box["x"] + right * box["width"]),
                                                            round(box["y"] + down * box["height"]))
        actions.click().perform()


@pytest.fixture
def code(source):
    return source / "conformance/system/programs/explain/inspected.c"


@pytest.fixture
def inspect(browser, run, tmp_path):
    def open_page(*program, frames=1):
        result = run("--inspect", "page.html", "--screenshot", "frame.png", "--frames", frames, *program)
        assert (result.returncode, result.stderr) == (0, "")
        return Page(browser, tmp_path / "page.html")

    yield open_page
    assert browser.get_log("browser") == []


@pytest.fixture
def page(inspect, compile_c, code):
    return inspect(compile_c(code), frames=2)


def test_steps_build_the_picture_and_name_their_lines_and_state(page, code, tmp_path):
    assert page.browser.title == "inspected, frame 2"
    assert page.image().tobytes() == picture(tmp_path / "frame.png").tobytes()
    assert page.texts("#steps code")[:2] == ["1. glClear(colour, depth)", "2. glBegin(GL_QUADS)"]
    page.step(1)
    assert page.color(100, 100) == (0, 0, 51)
    page.find("#next").click()
    assert [page.color(49, 100), page.color(50, 100)] == [(0, 0, 51), (255, 0, 0)]
    page.step(4)
    line = code.read_text().splitlines().index("    glBegin(GL_TRIANGLES);") + 1
    assert page.texts("#place, #source") == [f"inspected.c:{line}", "glBegin(GL_TRIANGLES);"]
    assert page.find("#primitives").text == "2 triangles: 1 clipped away, 1 culled"
    assert page.texts("#changes td") == ["GL_CULL_FACE\noff → on"]

    page.find("[data-view=overdraw]").click()
    assert len({page.color(x, 100) for x in (10, 30, 100)}) == 3
    page.find("[data-view=depth]").click()
    assert page.color(100, 100) > page.color(30, 100) > page.color(10, 100)
    stored = [float(number) for number in re.findall(r"0\.\d{4}|1$", page.find("#picture-legend").text)]
    assert stored == pytest.approx([depth(-2), depth(-4), 1], abs=1e-3)


def test_pixel_lists_each_fragment_and_its_test(page):
    page.click_at("#picture", 110.5 / SIZE, 1 - 90.5 / SIZE)
    assert [page.find(f"#pixel-{axis}").get_property("value") for axis in "xy"] == ["110", "90"]

    def column(number):
        return page.texts(f"#pixel [data-step] td:nth-child({number})")

    assert column(2) == ["", "255 0 0", "0 255 0", "255 255 255", "0 0 255"]
    assert [float(text) for text in column(3)] == pytest.approx([1, *map(depth, (-2, -4, -1.5, -1.5))], abs=1e-6)
    assert [text.splitlines()[0] for text in column(4)] == [
        "cleared", "passed", "failed the depth test", "failed the alpha test", "passed"]
    assert float(column(4)[2].split("not GL_LESS")[1]) == pytest.approx(depth(-2), abs=1e-6)
    assert column(5) == ["0 0 51", "255 0 0", "255 0 0", "255 0 0", "255 0 255"]
    page.find("#pixel-x").send_keys(Keys.ARROW_UP * 15)
    assert column(2) == ["", "255 0 0", "0 255 0"]


def test_vertex_is_followed_through_every_space(page):
    page.step(3)
    page.find("#vertex-number").send_keys(Keys.ARROW_UP)
    assert page.numbers("#object") == [3, -3, 0, 1]
    assert page.numbers("#eye") == [3, -3, -4, 1]
    assert page.numbers("#clip") == [3, -3, clip_z(-4), 4]
    assert page.numbers("#normalised") == [0.75, -0.75, clip_z(-4) / 4]
    assert page.numbers("#window") == pytest.approx([175, 25, depth(-4)], abs=1e-5)
    assert page.numbers("#modelview") == [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -4, 0, 0, 0, 1]
    assert page.numbers("#projection")[8:] == [0, 0, -1.25, -2.25, 0, 0, -1, 0]
    assert page.find("#outcode").text == "Outcode 000000: inside the view volume"


def test_outside_camera_turns_and_picks_a_vertex(page):
    canvas, before = page.find("#scene"), page.image("#scene")
    ActionChains(page.browser, duration=0).drag_and_drop_by_offset(canvas, 90, 10).perform()
    assert page.image("#scene").tobytes() != before.tobytes()
    x, y, _ = page.browser.execute_script("return scene.project([7, 0, -4])")
    page.click_at("#scene", x / canvas.rect["width"], y / canvas.rect["height"])
    assert page.find("#step-title").text == "Step 4 of 6"
    assert page.numbers("#object") == [7, 0, 0, 1]
    assert page.find("#outcode").text == "Outcode 000010: outside right"


def test_names_and_source_stay_text_and_nothing_is_fetched(inspect, compile_c, code, tmp_path):
    name = "<img src=x onerror=alert(1)>\"&amp;é@@SCRIPT@@<!--"
    page = inspect(compile_c(shutil.copy(code, tmp_path / f"{name}.c")))
    assert page.browser.title == f"{name}, frame 1"
    assert page.find("#place").text.startswith(f"{name}.c:")
    assert "</script><img" in page.find("#source").text
    assert page.texts("img") == []
    assert not re.search(r"https?:|url\(|href=", page.path.read_text())


def test_huge_frame_is_cut_and_says_so(inspect, compile_c, code, tmp_path):
    page = inspect(compile_c(code), "huge")
    assert "cut at the limit of 5,000,000 fragments" in page.find("#notice").text
    page.find("[data-view=final]").click()
    assert page.image().tobytes() == picture(tmp_path / "frame.png").tobytes()


def test_steps_that_share_a_helper_are_told_apart_by_their_callers(inspect, compile_c, code):
    page = inspect(compile_c(code.with_name("helper.c")))
    assert page.texts("#steps small") == ["helper.c:8 from helper.c:13", "helper.c:8 from helper.c:14"]
