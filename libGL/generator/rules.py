"""How each exported function reduces to a hand-written command, and how display lists treat it."""

import re
from dataclasses import dataclass, field

from registry import Function, Parameter, Registry

# Carried out at once, even while a list is being compiled (section 5.4).
NOT_LISTED = re.compile(
    r"Get.*|Is.*|Gen[A-Z].*|Delete.*|.*Pointer|.*Client.*|(New|End)List|(Feedback|Select)Buffer|RenderMode"
    r"|InterleavedArrays|ReadPixels|PixelStore.|AreTexturesResident|Flush|Finish|(Unl|L)ockArraysEXT"
    r"|(Bind|Map|Unmap)Buffer|Buffer(Sub)?Data|(Bind|Check)(Frame|Render)buffer.*|(Frame|Render)buffer.*"
    r"|GenerateMipmap"
    # Buffers, arrays, sync objects and debugging
    r"|BindBuffer(Base|Range|OffsetEXT)|(Map|FlushMapped)BufferRange|CopyBufferSubData|BindVertexArray"
    r"|(En|Dis)ableVertexAttribArray|VertexAttribDivisor|PrimitiveRestartIndex(NV)?|FenceSync|ClientWaitSync"
    r"|DebugMessage.*|(Push|Pop)DebugGroup|Object(Ptr)?Label"
    # Shaders and programs
    r"|Create.*|(At|De)tachShader|Bind(Attrib|FragData)Location.*|CompileShader|Shader(Source|Binary)"
    r"|(Link|Validate)Program.*|ReleaseShaderCompiler|TransformFeedbackVaryings|ProgramParameteri"
    r"|BindProgramPipeline|ActiveShaderProgram"
    # Textures
    r"|TexBuffer|TexStorage.*|TexImage.DMultisample")

# These read the program's memory, so a hand-written save_Name records them.
SAVED_BY_HAND = re.compile(
    r"(Compressed)?Tex(Sub)?Image.D|DrawPixels|Bitmap|PolygonStipple|PixelMap.*|PrioritizeTextures"
    r"|Color(Sub)?Table|ConvolutionFilter.D|SeparableFilter2D|Map[12][fd]|CallLists|ArrayElement"
    r"|(Multi)?Draw(Arrays|(Range)?Elements)(Instanced)?(BaseVertex)?|Begin|End|Rectf|PrimitiveRestartNV")

# Listed commands that read one array: a C expression for its number of elements. A list keeps a copy.
BORDER_LENGTH = "(pname == GL_TEXTURE_BORDER_COLOR || pname == GL_TEXTURE_SWIZZLE_RGBA ? 4 : 1)"
COUNTED_ARRAYS = {
    r"(Program)?Uniform": "uniform_bytes(count, format)",
    r"ProgramStringARB": "len",
    r"DrawBuffers": "(n <= MAX_DRAW_BUFFERS ? n : 0)",
    r"ClearBuffer(f|i|ui)v": "(buffer == GL_COLOR ? 4 : 1)",
    r"TexParameterIu?iv|SamplerParameterIu?iv": BORDER_LENGTH,
}

# With a proxy target these are carried out at once.
TAKES_PROXY = re.compile(r"(Compressed)?TexImage.D|ColorTable|Histogram")

# Allowed between glBegin and glEnd, besides the per-vertex calls (section 2.6.3).
INSIDE_BEGIN = re.compile(r"End|Materialfv|ArrayElement|EvalCoord.f|EvalPoint.|CallLists?|PrimitiveRestartNV")

# These use the storage of a texture, a buffer or a framebuffer object, which another thread's context
# could redefine meanwhile, so they run under the shared objects' lock. Draws and glBitmap take it by hand.
LOCKS_SHARED = re.compile(
    r"(Copy|Get)?(Compressed)?Tex(Sub)?Image(.D)?|GenerateMipmap|(Get)?Tex(Level)?Parameter.*"
    r"|(Get)?Buffer.*|(Map|Unmap|Draw|Read)Buffer|(Get|Blit)Framebuffer.*|(Get)?Renderbuffer.*"
    r"|(Draw|Read|Copy)Pixels|(Get)?(PolygonStipple|PixelMap.*)|(Copy|Get)?Color(Sub)?Table"
    r"|(Copy|Get)?(Convolution|Separable)Filter(.D)?|Get(Histogram|Minmax)"
    r"|(Map|FlushMapped)BufferRange|CopyBufferSubData|TexBuffer|TexStorage.*|TexImage.DMultisample|DrawBuffers"
    r"|(Get)?SamplerParameter.*|(Get)?ObjectPtrLabel")

# These do no arithmetic, or the pipeline sets the FPU mode itself for them.
NO_ARITHMETIC = re.compile(r"Begin|End|(Program)?Uniform|UseProgram|GetUniformLocation")

# Setters that reduce to their fv form, with the parameters that take more than one value.
COLOR = (4, True)
VECTOR_PARAMETERS: dict[str, dict[str, tuple[int, bool]]] = {
    "Fog": {"FOG_COLOR": COLOR},
    "Light": {"AMBIENT": COLOR, "DIFFUSE": COLOR, "SPECULAR": COLOR, "POSITION": (4, False),
              "SPOT_DIRECTION": (3, False)},
    "LightModel": {"LIGHT_MODEL_AMBIENT": COLOR},
    "Material": {"AMBIENT": COLOR, "DIFFUSE": COLOR, "SPECULAR": COLOR, "EMISSION": COLOR,
                 "AMBIENT_AND_DIFFUSE": COLOR, "COLOR_INDEXES": (3, False)},
    "PointParameter": {"POINT_DISTANCE_ATTENUATION": (3, False)},
    "TexParameter": {"TEXTURE_BORDER_COLOR": COLOR, "TEXTURE_SWIZZLE_RGBA": (4, False)},
    "SamplerParameter": {"TEXTURE_BORDER_COLOR": COLOR},
    "TexEnv": {"TEXTURE_ENV_COLOR": COLOR},
    "TexGen": {"OBJECT_PLANE": (4, False), "EYE_PLANE": (4, False)},
    "ColorTableParameter": {"COLOR_TABLE_SCALE": (4, False), "COLOR_TABLE_BIAS": (4, False)},
    "ConvolutionParameter": {"CONVOLUTION_BORDER_COLOR": COLOR, "CONVOLUTION_FILTER_SCALE": (4, False),
                             "CONVOLUTION_FILTER_BIAS": (4, False)},
}

# The attribute that each per-vertex call sets, and whether integers map to the range -1 to 1.
PER_VERTEX = {
    "Vertex": ("ATTRIB_POSITION", False), "Color": ("ATTRIB_COLOR", True), "Normal": ("ATTRIB_NORMAL", True),
    "TexCoord": ("ATTRIB_TEXCOORD0", False), "MultiTexCoord": ("target", False),
    "SecondaryColor": ("ATTRIB_SECONDARY_COLOR", True), "FogCoord": ("ATTRIB_FOG_COORD", False),
    "Index": ("ATTRIB_INDEX", False), "EdgeFlag": ("ATTRIB_EDGE_FLAG", False),
}

# Synonyms that the registry does not mark as such.
SYNONYMS = {f"gl{name}EXT": f"gl{name}"
            for name in ("AreTexturesResident", "DeleteTextures", "GenTextures", "IsTexture")}
SYNONYMS["glPrimitiveRestartIndexNV"] = "glPrimitiveRestartIndex"

# The registry calls these aliases, but they belong to extensions that give them another meaning.
FALSE_ALIASES = re.compile(r"gl(.*VertexAttrib(?!Divisor).*NV|.*Programs?NV|.*VertexArrays?APPLE)")


@dataclass
class Command:
    """A hand-written api_Name."""
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    is_in_core: bool

    def obeys(self, rule: re.Pattern[str]) -> bool:
        return rule.fullmatch(self.name) is not None

    def counted_length(self) -> str:
        return next((length for names, length in COUNTED_ARRAYS.items() if re.fullmatch(names, self.name)), "")

    def copied_length(self, parameter: Parameter) -> tuple[int, str]:
        """The room for an array that is kept by value, and a C expression for how much of it is used."""
        if not parameter.is_pointer or self.obeys(NOT_LISTED) or self.counted_length():
            return 0, ""
        if self.name.removesuffix("fv") in VECTOR_PARAMETERS:
            return 4, f"shape_of_{self.name.removesuffix('fv')}(pname).count"
        return (int(parameter.length), parameter.length) if parameter.length.isdigit() else (0, "")


@dataclass
class Entry:
    """An exported function that runs `setup` and hands `arguments` to a command."""
    function: Function
    command: Command
    arguments: list[str]
    setup: list[str] = field(default_factory=list)


@dataclass
class VertexEntry:
    """An exported function that is a single call of something in api/entry.h."""
    function: Function
    call: str


def components(parameters: tuple[Parameter, ...]) -> list[str]:
    return [name for each in parameters for name in
            ([f"{each.name}[{i}]" for i in range(int(each.length))] if each.is_pointer else [each.name])]


def padded(values: list[str], count: int) -> list[str]:
    return values + ["0", "0", "0", "1"][len(values):count]


def reduce_generic(function: Function) -> VertexEntry | None:
    match = re.fullmatch(r"glVertexAttrib(I?)[1-4](N?)(u?[bsi]|[fd])v?", function.name)
    if not match:
        return None
    values = ", ".join(padded(components(function.parameters[1:]), 4))
    if match[1]:
        vector = f"(Vec4)(IntegerVec4){{{values}}}"
    else:
        vector = f"normalize_{function.parameters[1].element}({values})" if match[2] else f"(Vec4){{{values}}}"
    return VertexEntry(function, f"entry_generic(index, {vector}, CALL_SITE)")


def reduce_packed(function: Function) -> VertexEntry | None:
    match = re.fullmatch(rf"gl({'|'.join(PER_VERTEX)}|VertexAttrib)P([1-4])ui(v?)", function.name)
    if not match:
        return None
    attribute, normalized = PER_VERTEX.get(match[1], ("index", False))
    is_normalized = "normalized" if attribute == "index" else str(normalized).lower()
    packed = f"(Packed){{{'*' * len(match[3])}{function.parameters[-1].name}, type, {match[2]}, {is_normalized}}}"
    kind, which = {"index": ("generic", "index"), "target": ("texcoord", "texture")}.get(attribute,
                                                                                         ("attribute", attribute))
    return VertexEntry(function, f"entry_packed_{kind}({which}, {packed}, CALL_SITE)")


def reduce_per_vertex(function: Function) -> VertexEntry | None:
    match = re.fullmatch(rf"gl({'|'.join(PER_VERTEX)})[1-4]?(u?[bsi]|[fd])?v?", function.name)
    if not match:
        return None
    attribute, normalized = PER_VERTEX[match[1]]
    values = components(function.parameters[attribute == "target":])
    if match[1] == "EdgeFlag":
        values = [f"{values[0]} != 0"]
    if normalized and match[2] not in "fd":
        element = function.parameters[0].element
        vector = f"normalize_{element}({', '.join(values + [f'ONE_{element}'][:4 - len(values)])})"
    else:
        vector = f"(Vec4){{{', '.join(padded(values, 4))}}}"
    if attribute == "ATTRIB_POSITION":
        return VertexEntry(function, f"entry_vertex({vector})")
    return VertexEntry(function, f"entry_{'texcoord' if attribute == 'target' else 'attribute'}({attribute}, {vector})")


def reduce_uniform(function: Function) -> Entry | None:
    """Every glUniform and glProgramUniform becomes one of two commands, which take a format and an array."""
    match = re.fullmatch(r"gl((Program)?Uniform)(Matrix)?(\d)(?:x(\d))?(f|d|i|ui)(v?)", function.name)
    if not match:
        return None
    scalar = {"f": "FLOAT", "d": "DOUBLE", "i": "INT", "ui": "UINT"}[match[6]]
    shape = f"UNIFORM_FORMAT(UNIFORM_{scalar}, {match[4] if match[3] else 1}, {match[5] or match[4]})"
    shape += " | (transpose ? UNIFORM_TRANSPOSED : 0)" * bool(match[3])
    leading = function.parameters[:2 if match[2] else 1]
    trailing = (Parameter("GLsizei", "count"), Parameter("GLuint", "format"), Parameter("const void *", "value"))
    command = Command(match[1], "void", leading + trailing, True)
    arguments = [each.name for each in leading] + ["count" if match[7] else "1", shape, "value"]
    values = function.parameters[len(leading):]
    gathered = f"const {values[0].element} value[] = {{{', '.join(each.name for each in values)}}};"
    return Entry(function, command, arguments, [] if match[7] else [gathered])


def reduce_variant(function: Function) -> tuple[str, list[str], list[str]]:
    """The command behind a function, its arguments, and the statements that prepare them."""
    name = function.name.removeprefix("gl")
    names = [each.name for each in function.parameters]
    if match := re.fullmatch(rf"({'|'.join(VECTOR_PARAMETERS)})(f|i|d|iv|dv)", name):
        shape = f"shape_of_{match[1]}(pname)"
        if len(match[2]) == 1:
            return (f"{match[1]}fv", [*names[:-2], "pname", "converted"],
                    [f"GLfloat converted[4] = {{{names[-1]}}};", f"pname = scalar_pname(pname, {shape});"])
        return (f"{match[1]}fv", [*names[:-1], "converted"],
                ["GLfloat converted[4] = {0};",
                 f"parameters_from_{function.parameters[-1].element}({shape}, {names[-1]}, converted);"])
    if match := re.fullmatch(r"(RasterPos|WindowPos)[234][sifd]v?", name):
        count = 4 if match[1] == "RasterPos" else 3
        return f"{match[1]}{count}f", padded(components(function.parameters), count), []
    if match := re.fullmatch(r"(Rect|EvalCoord.|MapGrid.|Rotate|Scale|Translate|PixelTransfer)[sifd]v?", name):
        return f"{match[1]}f", components(function.parameters), []
    if match := re.fullmatch(r"(Load|Mult)(Matrixd|TransposeMatrix[fd])", name):
        index = "i" if match[2] == "Matrixd" else "i % 4 * 4 + i / 4"
        return (f"{match[1]}Matrixf", ["converted"],
                ["GLfloat converted[16];", f"for (int i = 0; i < 16; i++) converted[i] = m[{index}];"])
    if match := re.fullmatch(r"(Program(?:Env|Local)Parameter4)[fd]v?ARB", name):
        return f"{match[1]}fARB", components(function.parameters), []
    if name in ("DepthRangef", "ClearDepthf"):
        return name.removesuffix("f"), names, []
    if name.endswith("PointerEXT"):
        return name.removesuffix("EXT"), [each for each in names if each != "count"], ["(void)count;"]
    return name, names, []


class Api:
    def __init__(self, registry: Registry) -> None:
        self.commands: dict[str, Command] = {}
        self.entries: list[Entry] = []
        self.vertex_entries: list[VertexEntry] = []
        offered = set(registry.offered_functions)
        targets = {name: SYNONYMS.get(name, function.alias) for name, function in registry.functions.items()}
        self.aliases = {name: target for name, target in targets.items()
                        if target in offered and not FALSE_ALIASES.fullmatch(name)}
        for name in registry.offered_functions:
            if name not in self.aliases:
                self.add(registry, registry.functions[name])
        self.unsupported = [name for name in registry.exports if name not in offered and name not in self.aliases]

    def add(self, registry: Registry, function: Function) -> None:
        if vertex_entry := reduce_per_vertex(function) or reduce_generic(function) or reduce_packed(function):
            self.vertex_entries.append(vertex_entry)
            return
        if entry := reduce_uniform(function):
            self.commands[entry.command.name] = entry.command
            self.entries.append(entry)
            return
        name, arguments, setup = reduce_variant(function)
        model = registry.functions[f"gl{name}"]
        command = self.commands.setdefault(name, Command(name, model.result, model.parameters,
                                                         model.name in registry.core_profile))
        self.entries.append(Entry(function, command, arguments, setup))
