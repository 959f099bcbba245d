"""Drives the inspector's page in headless Chromium. Expected values are worked out from the programs."""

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

    def pixel(self, x, y):
        for axis, value in (("x", x), ("y", y)):
            self.find(f"#pixel-{axis}").send_keys(Keys.CONTROL + "a" + Keys.NULL + str(value))

    def values(self, table):
        script = """return [...document.querySelectorAll(arguments[0])].map(
            (row) => [row.dataset.name, row.lastChild.textContent])"""
        return dict(self.browser.execute_script(script, f"#{table} tr"))

    def line(self):
        return int(self.find("#listing [aria-current]").get_attribute("data-line"))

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
    assert page.browser.execute_script("return describeOutcode(1 << 17)[2]") == ": outside enabled clip plane 8"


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


@pytest.fixture
def shaded(inspect, compile_c, code):
    return inspect(compile_c(code.with_name("debugged.c")))


def vector(text):
    return [float(number) for number in text.strip("()").split(",")]


def test_pixel_is_stepped_through_its_shader(shaded, tmp_path):
    page = shaded
    assert page.image().tobytes() == picture(tmp_path / "frame.png").tobytes()
    page.pixel(150, 100)
    uv = [0.505, 0.5025]
    assert vector(page.values("inputs")["uv"]) == pytest.approx(uv)
    assert page.values("uniforms") == {"limit": "0.25"}
    assert "4×4 GL_RGBA16F" in page.values("textures")["ramp"]
    assert vector(page.values("outputs")["color"]) == pytest.approx([*uv, 0.5, 1])
    assert not page.find("#nan").is_displayed()
    assert page.texts("#listing .skipped code") == ["        texel.b = 0.5 * root(-limit);"]
    assert "</script><img src=x> é" in page.find("#listing").text and page.texts("img") == []

    lines = page.browser.execute_script("return shaderPanel.trace.statements.map((each) => each.place?.line.number)")
    assert lines == [11, 12, 13, 14, 14, 15, 16, 14, 14, 15, 16, 14, 14, 15, 15, 18, 19, 22, 7, 8, 22, 23, None]
    page.find("#restart").click()
    assert page.values("locals") == {"dead": "0.5"}
    page.find("[data-line='16']").click()
    assert page.values("locals") == {"dead": "0.5", "tally.passes": "5", "tally.isLow": "false", "i": "0"}
    page.find("[data-line='22']").click()
    assert page.find("mark").text == "texel.b = root(limit)"
    assert "i" not in page.values("locals")
    assert page.texts("[data-line='19'] em, [data-line='15'] em") == ["true", "false"]
    page.find("#forward").click()
    assert (page.line(), page.values("locals")) == (7, {"x": "0.25"})
    page.find("#back").click()
    page.find("#over").click()
    assert page.find("[aria-current] em").text.startswith("root() gave 0.5; texel = (0.505")

    page.pixel(150, 10)
    assert page.find("#nan").text == "The first NaN arises in line 8: sqrt(-0.25). It reaches root."
    page.find("#nan").click()
    assert (page.line(), page.find("mark").text) == (8, "return sqrt(x)")
    page.pixel(150, 190)
    assert page.find("#effect").text == "Discarded after 3 statements"
    assert page.texts("#pixel b") == ["discarded"]

    page.find("#vertex-number").send_keys(Keys.CONTROL + "a" + Keys.NULL + "7")
    assert page.find("#invocation").text == "Vertex 7: gl_VertexID is 3, and gl_InstanceID 1."
    assert page.values("inputs") == {"corner": "(1, 1)", "shift": "0.5"}
    assert page.texts("#inputs small")[1] == "location 1, 1 × GL_FLOAT, divisor 1"
    assert page.values("uniforms") == {"scale": "(0.5, 1)"}
    assert page.values("locals") == {"place": "(1, 1)"}
    assert vector(page.values("outputs")["gl_Position"]) == page.numbers("#clip") == [2, 2, 0, 2]
    assert page.texts("#object, #modelview") == []


def test_passes_off_screen_show_their_targets_layers_and_geometry_shader(shaded):
    page = shaded
    page.step(3)
    assert page.image().getpixel((0, 0)) == (0, 255, 0)
    page.step(4)
    assert page.image().getpixel((1, 3)) == (96, 32, 255)
    assert page.values("targets") == {"colour 0": "GL_RGBA16F", "colour 1": "GL_RGBA32I"}
    page.pixel(1, 0)
    assert page.values("outputs") == {"ramp": "(0.375, 0.125, 2, 1)", "count": "(-7, -7, -7, -7)"}

    page.step(2)
    assert page.find("#picture-title").text == "Framebuffer object, 4×4, 2 layers from the bottom"
    assert page.find("#vertex-count").text == "of 0 to 899"
    page.pixel(1, 5)
    depths = [float(text) for text in page.texts("#pixel [data-step] td:nth-child(3)")]
    assert depths == pytest.approx([1, *((number / 400 + 1) / 2 for number in range(1, 300, 2))], abs=1e-6)
    page.find("#vertex-number").send_keys(Keys.CONTROL + "a" + Keys.NULL + "899")
    assert page.find("#invocation").text == "Vertex 899: gl_VertexID is 299, and gl_InstanceID 0."
    page.find("[data-stage='1']").click()
    assert (page.line(), page.values("inputs"), page.values("locals")) == (9, {"number": "299"}, {"i": "2"})
    assert vector(page.values("outputs")["gl_Position"]) == pytest.approx([-1, 3, 299 / 400, 1])
    assert page.numbers("#clip") == pytest.approx([-1, 3, 299 / 400, 1])


# In the order of debugged.c's texture units.
LOOKUPS = [
    ("sampler2D", "color = textureOffset(map, p * 9.0, ivec2(1, -2), 0.5);"),
    ("samplerCube", "color = texture(map, vec3(p, sin(7.0 * p.x)));"),
    ("sampler3D", "color = texture(map, vec3(p, s));"),
    ("sampler2DArray", "color = textureGrad(map, vec3(p, 5.0 + 5.0 * s), p, p);"),
    ("sampler2DShadow", "color = vec4(texture(map, vec3(p, 0.555)));"),
    ("sampler2DRect", "color = texture(map, p * vec2(textureSize(map)));"),
    ("samplerBuffer", "color = texelFetch(map, int(gl_FragCoord.x));"),
]

# Every bit of every result moves the colour.
ARITHMETIC = """
    float results[] = float[](p.x, s, gl_FragCoord.y, gl_FragCoord.z, gl_FragCoord.w, dFdx(p.y), fwidth(p.x), sin(p.x),
        atan(p.y, p.x), pow(abs(s), p.x), exp(s), log(2.0 + s), inversesqrt(3.0 + s), mod(p.x, 0.3), ceil(9.0 * s),
        trunc(9.0 * s), roundEven(gl_FragCoord.x), smoothstep(0.0, 1.0, s), float(gl_FrontFacing), min(s, p.x));
    uint hash = uint(f);
    for (int i = 0; i < results.length(); i++) {
        hash = (hash ^ floatBitsToUint(results[i])) * 16777619u;
        switch (int(hash) % 3) {
        case 0: continue;
        case 1: hash += hash / 7u;
        default: hash ^= max(hash >> 9, uint(int(hash) >> 20)) + uint(clamp(int(99.0 * s), -9, 9) << 3);
        }
    }
    color = vec4(uvec4(hash >> 8, hash >> 16, hash >> 24, 0) & 255u) / 255.0;"""

LARGEST_DIFFERENCES = """return frame.steps.map((step) => {
    const differences = [];
    let number = 0;
    eachFragment(step, (fragment) => {
        if (number++ % 211) return;
        const trace = new Trace(step.shading.stages[STAGE.fragment], fragmentInvocation({...fragment, step}));
        const output = (c) => Math.round(255 * clamped(floatOf(trace.variables[4 * c + trace.lane]), 0, 1));
        differences.push(...channels(fragment.color).map((byte, c) => Math.abs(byte - output(c))));
    });
    return differences.length > 200 ? Math.max(...differences) : null;
})"""


def test_page_computes_the_pipelines_bits_and_filters_within_a_few_255ths(inspect, compile_c, code):
    shaders = [f"#version 330 core\nin vec2 p; noperspective in float s; flat in int f; uniform {sampler} map;\n"
               f"out vec4 color; void main() {{ {body} }}" for sampler, body in [*LOOKUPS, ("int", ARITHMETIC)]]
    page = inspect(compile_c(code.with_name("debugged.c")), *shaders)
    *filtered, computed = page.browser.execute_script(LARGEST_DIFFERENCES)
    assert computed == 0
    assert len(filtered) == len(LOOKUPS) and max(filtered) <= 4, filtered
