"""Writes a call of every implemented function for conformance/fuzz/fuzz_gl.c, which supplies the values."""

import re

from registry import Function, Parameter, Registry
from rules import Api

ARRAYS = r"(?!Get).*Pointer(EXT)?|InterleavedArrays"
NAMED = r"(Get|Bind)(Attrib|Uniform|FragData|UniformBlock)(Location|Index).*"
IMAGES = r"(Compressed|Copy)?Tex(Sub)?Image.D|(Copy)?Color(Sub)?Table|(Copy)?ConvolutionFilter.D|SeparableFilter2D"
PIXELS_READ = rf"{IMAGES}|DrawPixels|Bitmap|PolygonStipple|PixelMap.*"
PIXELS_WRITTEN = r"ReadPixels|Get(.*TexImage|PixelMap.*|PolygonStipple|ColorTable|.*Filter|Histogram|Minmax)"

# Function, parameter and value; the first that matches wins. Whatever says how much memory a pointer
# leads to, or how long a call takes, is kept small unless GL must refuse it. The rest is wild.
SPECIAL_VALUES = [
    (ARRAYS, "pointer", "next_array()"),
    (r"MultiDrawElements.*", "indices", "next_index_lists()"),
    (r"Draw.*Elements.*", "indices", "next_indices()"),
    (r"MultiDraw.*", "first|count|basevertex", "next_extents()"),
    (r"Draw.*|ArrayElement", "first|i|basevertex", "next_element()"),
    (r"Draw.*", "instancecount", "next_extent()"),
    (r"ShaderSource|CreateShaderProgramv", "strings?", "next_sources()"),
    (r"ShaderSource", "length", "NULL"),
    (r"(ShaderSource|CreateShaderProgramv)", "count", "min_int(next_extent(), 1)"),
    (r"CreateShader.*", "type", "next_shader_type()"),
    (r"ProgramStringARB", "len", "choose_assembly()"),
    (r"ProgramStringARB", "string", "chosen_assembly"),
    (r".*", "varyings|uniformNames", "next_names()"),
    (NAMED, "name|uniformBlockName", "*next_names()"),
    (r"DebugMessageCallback", "callback", "next_byte() % 2 ? read_message : NULL"),
    (r"DebugMessageInsert|PushDebugGroup|Object.*Label", "buf|message|label", "next_text()"),
    (r"DebugMessageInsert|PushDebugGroup|Object.*Label|ShaderBinary", "length", "next_extent()"),
    (r".*", "sync|ptr", "(void *)(intptr_t)next_int()"),
    (r"(Flush)?Map.*Range", "access", "next_byte()"),
    (r"(Program)?Uniform.*v", "value", "next_vector(ELEMENT_FLOAT, MAX_EXTENT * 16 * sizeof *value)"),
    (r"(Program)?Uniform.*|GetUniform.*v", "location", "next_location()"),
    (r"(Tex|Renderbuffer)Storage.*|TexImage.DMultisample", "width|height|depth", "next_size()"),
    (r"CallLists", "n", "next_call_count()"),
    (r"CallList", "list", "next_called_list()"),
    (r"(Select|Feedback)Buffer", "buffer", "(void *)results"),
    (r"PixelStore.", "param", "next_extent()"),
    (r"EvalMesh.", "[ij][12]", "max_int(next_extent(), -1)"),
    (r".*Buffer(Sub)?Data", "size", "next_buffer_size()"),
    (rf"{IMAGES}|RenderbufferStorage.*|GenLists|Histogram", "width|height|depth|range", "next_size()"),
    (r"Viewport|Scissor|CopyPixels|DeleteLists", "width|height|range", "next_int()"),
    (r".*", "width|height|[uv]?stride|n|count|drawcount|mapsize|imageSize|samples|uniformCount", "next_extent()"),
    (PIXELS_READ, "pixels|data|table|image|row|column|bitmap|mask|values", "next_pixels(false)"),
    (PIXELS_WRITTEN, "pixels|img|table|image|row|column|span|mask|values", "next_pixels(true)"),
]


def value_of(function: Function, parameter: Parameter, groups: set[str]) -> str:
    name = function.name.removeprefix("gl")
    is_real = parameter.element in ("GLfloat", "GLdouble")
    for functions, parameters, value in SPECIAL_VALUES:
        if re.fullmatch(functions, name) and re.fullmatch(parameters, parameter.name):
            if value == "next_extent()" and parameter.is_pointer:
                continue
            return "next_real()" if is_real and not parameter.is_pointer and parameter.name == "width" else value
    if parameter.is_pointer:
        if not parameter.type.startswith("const"):
            return "(void *)results"
        kind = f"ELEMENT_{parameter.element[2:].upper()}" if is_real else "ELEMENT_INTEGER"
        length = int(parameter.length) if parameter.length.isdigit() else 0
        return f"next_vector({kind}, {f'{length} * sizeof({parameter.element})' if length else 0})"
    if parameter.group in groups and parameter.type in ("GLenum", "GLint"):
        return f"next_enum(enums_{parameter.group}, COUNT_OF(enums_{parameter.group}))"
    if parameter.type == "GLenum":
        return "next_enum(enums_all, COUNT_OF(enums_all))"
    return "next_real()" if is_real else "next_mask()" if parameter.type == "GLbitfield" else "next_int()"


def calls_header(registry: Registry, api: Api) -> list[str]:
    groups: dict[str, set[int]] = {}
    for name in registry.offered_enums:
        for group in ["all", *filter(None, registry.enum_groups[name])]:
            groups.setdefault(group, set()).add(registry.enum_values[name] & 0xffffffff)
    functions = [each.function for each in api.entries] + [each.function for each in api.vertex_entries]
    lines = ["enum {", *(f"    CALL_{each.name}," for each in functions), "    CALL_COUNT", "};"]
    for group, members in groups.items():
        listed = ", ".join(map(hex, sorted(members)))
        lines.append(f"__attribute__((unused)) static const GLenum enums_{group}[] = {{{listed}}};")
    lines += ["static GLenum next_known_enum(void)", "{ return next_enum(enums_all, COUNT_OF(enums_all)); }"]
    lines += ["static void make_call(int call)", "{", "    switch (call) {"]
    for function in functions:
        values = " ".join(f"{each.declaration} = {value_of(function, each, set(groups))};"
                          for each in function.parameters)
        names = ", ".join(each.name for each in function.parameters)
        lines.append(f"    case CALL_{function.name}: {{ {values} {function.name}({names}); break; }}")
    return [*lines, "    default: break;", "    }", "}"]
