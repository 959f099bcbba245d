"""The gl functions that libOpenGL and libOSMesa export."""

from registry import Registry, read_list
from rules import Api


def macro(name: str, functions: set[str]) -> list[str]:
    return [f"#define {name}(X) \\", *(f"    X({each}) \\" for each in sorted(functions)), ""]


def header(registry: Registry, _: Api) -> list[str]:
    core = set(registry.core_functions)
    osmesa = {*core, *registry.offered_functions, *read_list("osmesa_extras.txt")}
    return [*macro("OPENGL_EXPORTS", core), *macro("OSMESA_GL_EXPORTS", osmesa)]
