"""Reads the Khronos registry, and what ChalkGL offers of it."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

HIGHEST_VERSION = 3.3

# A core context does not advertise these, as with Mesa.
COMPATIBILITY_EXTENSIONS = {f"GL_{name}" for name in """
    ARB_color_buffer_float ARB_compatibility ARB_depth_texture ARB_fragment_program ARB_imaging ARB_multisample
    ARB_multitexture ARB_occlusion_query ARB_point_parameters ARB_shading_language_100 ARB_shadow
    ARB_texture_border_clamp
    ARB_texture_compression ARB_texture_cube_map ARB_texture_env_add ARB_texture_env_combine
    ARB_texture_env_crossbar ARB_texture_env_dot3 ARB_texture_mirrored_repeat ARB_transpose_matrix
    ARB_vertex_program ARB_window_pos EXT_bgra EXT_blend_color EXT_blend_func_separate
    EXT_blend_minmax EXT_blend_subtract EXT_compiled_vertex_array EXT_copy_texture EXT_draw_range_elements
    EXT_fog_coord EXT_multi_draw_arrays EXT_packed_pixels EXT_point_parameters EXT_rescale_normal
    EXT_secondary_color EXT_separate_specular_color EXT_shadow_funcs EXT_stencil_two_side EXT_stencil_wrap
    EXT_subtexture EXT_texture EXT_texture3D EXT_texture_edge_clamp EXT_texture_env_add EXT_texture_env_combine
    EXT_texture_env_dot3 EXT_texture_lod_bias EXT_texture_object EXT_vertex_array NV_blend_square
    NV_primitive_restart NV_texgen_reflection NV_texture_rectangle SGIS_generate_mipmap SGIS_texture_edge_clamp
    SGIS_texture_lod ARB_fragment_program_shadow""".split()}


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str
    group: str = ""
    length: str = ""

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element(self) -> str:
        return self.type.replace("const", "").replace("*", "").strip()

    @property
    def declaration(self) -> str:
        return f"{self.type}{'' if self.type.endswith('*') else ' '}{self.name}"


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias: str


def read_list(name: str) -> list[str]:
    lines = Path(__file__).with_name(name).read_text(encoding="ascii").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def split_declaration(element: ElementTree.Element) -> tuple[str, str]:
    name = element.findtext("name", "")
    return "".join(element.itertext()).rpartition(name)[0].strip(), name


def read_function(element: ElementTree.Element) -> Function:
    result, name = split_declaration(element.findall("proto")[0])
    parameters = tuple(Parameter(*split_declaration(each), each.get("group", ""), each.get("len", ""))
                       for each in element.findall("param"))
    alias = element.find("alias")
    return Function(name, result, parameters, "" if alias is None else alias.get("name", ""))


def required(parts: list[ElementTree.Element], kind: str) -> list[str]:
    names = (item.get("name", "") for part in parts for block in part.findall("require")
             if block.get("api", "gl") == "gl" for item in block.findall(kind))
    return list(dict.fromkeys(names))


class Registry:
    def __init__(self, path: Path) -> None:
        root = ElementTree.parse(path).getroot()
        self.extensions = read_list("extensions.txt")
        self.functions = {each.name: each for each in map(read_function, root.findall("commands/command"))}
        self.exports = sorted({*self.functions, *read_list("unregistered.txt")})

        versions = [each for each in root.findall("feature") if each.get("api") == "gl"]
        offered = [each for each in versions if float(each.get("number", "")) <= HIGHEST_VERSION]
        offered += [each for each in root.findall("extensions/extension") if each.get("name") in self.extensions]
        self.offered_functions = required(offered, "command")
        self.offered_enums = required(offered, "enum")
        self.core_functions = required([each for each in versions if each.get("number") != "4.6"], "command")
        self.later_enums = required(versions, "enum")
        self.first_versions = {name: each.get("number", "") for each in reversed(versions)
                               for name in required([each], "command") + required([each], "enum")}
        removed = {item.get("name", "") for each in versions for item in each.findall("remove/*")}
        kept = [each for each in offered if each.get("name") not in COMPATIBILITY_EXTENSIONS]
        # KHR_debug brings glGetPointerv back.
        self.core_profile = set(required(kept, "command")) - removed | {"glGetPointerv"}
        self.core_enums = set(required([each for each in offered if each in versions], "enum")) - removed
        self.compatibility_enums = set(self.offered_enums) - set(required(kept, "enum")) | removed - set(self.functions)

        enums = [each for each in root.findall("enums/enum") if each.get("api", "gl") == "gl"]
        self.enum_values = {each.get("name", ""): int(each.get("value", ""), 0) for each in enums}
        self.enum_groups = {each.get("name", ""): each.get("group", "").split(",") for each in enums}
