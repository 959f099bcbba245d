"""Each mistake with shaders gets its one warning, at its line and in KHR_debug; its near miss gets none."""

import subprocess

import pytest
from test_explain import check_message, messages

pytest_plugins = ["glut_support"]

DRAW = "glDrawElementsInstanced("
# The words that the message must hold, and those on the line of source that it must name.
WARNINGS = {
    "compile": ("fragment shader 3 failed to compile, and GL_COMPILE_STATUS is never checked", "glCompileShader("),
    "link": ("program 1 failed to link, and GL_LINK_STATUS is never checked", "glLinkProgram("),
    "no_program": ("no program in use", DRAW),
    "no_array_object": ("no vertex array object is bound", "glVertexAttribPointer(0"),
    "not_enabled": ("reads `tint` (location 1), but that array is not enabled", DRAW),
    "no_elements": ("has no GL_ELEMENT_ARRAY_BUFFER. Bind one while", DRAW),
    "no_elements_compatible": ("there is no GL_ELEMENT_ARRAY_BUFFER", DRAW),
    "short_elements": ("take 12 bytes from offset 0, and element buffer 2 has 3", DRAW),
    "sizeof_pointer": ("`position` needs 60 bytes, and buffer 1 has 8. That is the size of a pointer", DRAW),
    "stride_in_floats": ("the stride of `position` is 6, but one element takes 12 bytes", DRAW),
    "offset_in_floats": ("`tint` (12 bytes at offset 3, stride 24) overlap", DRAW),
    "packed_stride": ("`tint` (12 bytes at offset 12, stride 0) overlap", DRAW),
    "integer_attribute": ("Use glVertexAttribIPointer", DRAW),
    "uniform_first": ("no program is in use", "glUniformMatrix4fv("),
    "wrong_type": ("the type of `color` in program 1 is vec3, and this sets vec4", "glUniform4f("),
    "misspelt": ("no uniform `modle`, so its location is -1 and setting it does nothing. Did you mean `model`",
                 '"modle"'),
    "unset_matrix": ("the matrix uniform `model` of program 1 is never set", DRAW),
    "no_texture": ("`image` reads black from unit 0, because no GL_TEXTURE_2D is bound", DRAW),
    "empty_texture": ("texture 1 has no image", DRAW),
    "texture_mipmaps": ("texture 1 (2x2) is incomplete: its GL_TEXTURE_MIN_FILTER is GL_NEAREST_MIPMAP_LINEAR", DRAW),
    "texture_loop": ("texture 2 is sampled by `image` while it is drawn to, as GL_COLOR_ATTACHMENT0", DRAW),
    "no_attachment": ("Nothing is attached", "glClear("),
    "empty_attachment": ("Texture 2 at GL_COLOR_ATTACHMENT0 has no image", "glClear("),
    "zero_w": ("nothing shows: w is 0 at every vertex: a gl_Position is (-1, -1, 0, 0)", DRAW),
    "zero_matrix": ("The matrix uniform `model` is all zeros", DRAW),
    "nan_position": ("nothing shows: the geometry is infinite or not a number", DRAW),
    "no_position": ("nothing shows: the vertex shader never writes gl_Position", DRAW),
    "behind": ("a negative w lies behind the camera", DRAW),
    "nan_color": ("nothing shows: the fragment shader's colour is not a number", DRAW),
    "discard": ("nothing shows: the fragment shader discards every fragment (512 here)", DRAW),
    "no_output": ("nothing shows: the fragment shader never writes its output", DRAW),
    "off_screen": ("nothing shows: the picture stays in framebuffer object 1", DRAW),
    "extensions": ("glGetStringi gives the extensions", "its own"),
}


@pytest.fixture(scope="module")
def shaders(source, tmp_path_factory):
    program = tmp_path_factory.mktemp("shaders") / "shaders"
    code = source / "conformance/system/programs/explain/shaders.c"
    subprocess.run(["cc", "-g", code, "-o", program, "-lglut", "-lGL"], check=True)
    return program


@pytest.mark.parametrize("name", WARNINGS)
def test_mistake_gets_one_warning_and_its_near_miss_none(run, shaders, name):
    check_message(messages(run("--frames", 4, shaders, name)), "warning", *WARNINGS[name])
    near_miss = run("--frames", 4, shaders, name, "fixed")
    assert (near_miss.returncode, near_miss.stderr, near_miss.stdout) == (0, "", "")


def test_mistake_that_comes_long_after_the_first_draws_is_found(run, shaders):
    check_message(messages(run("--frames", 80, shaders, "late_mistake")), "warning", "`tint`", DRAW)


def test_log_names_the_file_and_its_own_line(run, shaders, tmp_path):
    (tmp_path / "glsl").mkdir()
    (tmp_path / "glsl/another.frag").write_text("out vec4 result;\nvoid main()\n{\n    result = colors;\n}\n")
    (tmp_path / "glsl/paint.frag").write_bytes(
        b"\r\nout vec4 result;\r\nvoid main()\r\n{\r\n    result = colour; // \x1b[2J\r\n}\r\n")
    result = run(shaders, "file")
    check_message(messages(result), "warning", "shader 3 (glsl/paint.frag) failed to compile", "glCompileShader(")
    assert "\n    glsl/paint.frag:5(" in result.stderr and "colour" in result.stderr
    assert "\x1b" not in result.stderr


@pytest.mark.parametrize("name", ["unset_matrix", "no_texture", "no_output"])
def test_debug_callback_gets_the_same_message(run, shaders, name):
    result = run("--frames", 12, shaders, name)
    (told,) = result.stdout.splitlines()
    assert told.startswith("other: ") and messages(result)[0].endswith(told[len("other"):])


def test_debug_callback_gets_an_error_only_once(run, shaders):
    (told,) = run(shaders, "wrong_type").stdout.splitlines()
    assert told.startswith("error: GL_INVALID_OPERATION in glUniform4f")


def test_input_that_may_be_switched_off_is_only_a_hint(run, shaders):
    check_message(messages(run("--explain", shaders, "no_texture", "fixed")), "hint", "`image`", DRAW)


def test_instances_through_a_geometry_shader_into_float_layers_are_counted(run, shaders):
    assert run("--frames", 1, shaders, "layers").stderr == ""
    result = run("--explain", shaders, "layers")
    assert messages(result) == []
    # Two draws of three instances, each a strip of 60 vertices.
    assert f"primitives: {2 * 3 * 58} in" in result.stderr
