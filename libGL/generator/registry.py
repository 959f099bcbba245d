"""Reads the Khronos registry, and what ChalkGL offers of it."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

HIGHEST_VERSION = 1.5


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

        enums = [each for each in root.findall("enums/enum") if each.get("api", "gl") == "gl"]
        self.enum_values = {each.get("name", ""): int(each.get("value", ""), 0) for each in enums}
        self.enum_groups = {each.get("name", ""): each.get("group", "").split(",") for each in enums}
