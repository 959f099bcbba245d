"""Writes the tables of names. They hold offsets, not pointers, so loading them costs nothing."""

from collections import Counter
from itertools import accumulate

from registry import COMPATIBILITY_EXTENSIONS, Registry
from rules import Api

FIRST_UNAMBIGUOUS_ENUM = 0x100


def name_table(prefix: str, names: list[str]) -> list[str]:
    offsets = list(accumulate((len(name) + 1 for name in names), initial=0))[:-1]
    return [f"const unsigned {prefix}_count = {len(names)};",
            f"const char {prefix}_names[] =", *(f'    "{name}\\0"' for name in names), ";",
            f"const uint32_t {prefix}_name_offsets[] = {{", *(f"    {offset}," for offset in offsets), "};"]


def exports_source(registry: Registry, api: Api) -> list[str]:
    # GL's headers stay out, so that every function can be given the same type.
    unsupported = set(api.unsupported)
    lines = ['#include "api/name_tables.h"', "#pragma GCC visibility push(default)"]
    for index, name in enumerate(registry.exports):
        lines.append(f"__attribute__((cold)) uintptr_t {name}(void) {{ return export_unsupported({index}); }}"
                     if name in unsupported else f"uintptr_t {name}(void);")
    lines += ["#pragma GCC visibility pop", f"atomic_bool export_reported[{len(registry.exports)}];"]
    lines += name_table("export", registry.exports)
    versions = (registry.first_versions.get(name, "0").replace(".", "") for name in registry.exports)
    lines.append(f"const uint8_t export_versions[] = {{{', '.join(versions)}}};")
    lines += ["__attribute__((cold)) void *export_address(unsigned index)", "{", "    switch (index) {"]
    lines += [f"    case {index}: return (void *){name};" for index, name in enumerate(registry.exports)]
    return [*lines, "    default: return 0;", "    }", "}"]


def extensions_source(registry: Registry, _: Api) -> list[str]:
    # The core profile's come first, so that it needs no table of its own.
    names = sorted(registry.extensions, key=lambda name: name in COMPATIBILITY_EXTENSIONS)
    return ['#include "api/name_tables.h"', *name_table("extension", names),
            f"const unsigned core_extension_count = {len(set(names) - COMPATIBILITY_EXTENSIONS)};",
            f'const char extension_string[] = "{" ".join(names)}";']


def enums_source(registry: Registry, _: Api) -> list[str]:
    names: dict[int, str] = {}
    for name in registry.offered_enums + registry.later_enums:
        value = registry.enum_values[name]
        is_primitive = value > 1 and "PrimitiveType" in registry.enum_groups[name]
        if (FIRST_UNAMBIGUOUS_ENUM <= value <= 0xffff or is_primitive) and not name.endswith("_BIT"):
            names.setdefault(value, name)
    values = sorted(names)
    offered = {registry.enum_values[name] for name in registry.offered_enums}
    versions = ("0" if value in offered else registry.first_versions[names[value]].replace(".", "") for value in values)
    lacked = ({registry.enum_values[name] for name in registry.compatibility_enums}
              - {registry.enum_values[name] for name in registry.core_enums if not name.endswith("_BIT")})
    bits = Counter[int]()
    for value in sorted(lacked):
        if FIRST_UNAMBIGUOUS_ENUM <= value <= 0xffff:
            bits[value // 8] += 1 << value % 8
    return ['#include "api/name_tables.h"', *name_table("enum", [names[value] for value in values]),
            "const uint16_t enum_values[] = {", *(f"    {value:#x}," for value in values), "};",
            f"const uint8_t enum_versions[] = {{{', '.join(versions)}}};",
            "const uint8_t compatibility_enums[] = {", *(f"    [{at}] = {byte}," for at, byte in bits.items()), "};"]
