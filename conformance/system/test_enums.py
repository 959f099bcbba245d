"""Every enum of OpenGL 3.3 and of the advertised extensions is accepted where its specification says."""

import json
import os
import re
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

REGISTRY = Path(os.environ.get("KHRONOS_API", "/usr/share/khronos-api")) / "gl.xml"

# Bits, results, errors, types of uniforms, numbers past a limit, and one that needs ARB_vertex_blend.
NEVER_GIVEN = re.compile(r"""GL_(
    .*_BITS? | FRAMEBUFFER_(COMPLETE|DEFAULT|INCOMPLETE_.*|UNDEFINED|UNSUPPORTED) | INDEX | (UN)?SIGNED_NORMALIZED
    | (ALREADY_|UN)?SIGNALED | CONDITION_SATISFIED | TIMEOUT_EXPIRED | WAIT_FAILED | SYNC_FENCE | SHADER_OBJECT
    | INVALID_FRAMEBUFFER_OPERATION | STACK_(OVER|UNDER)FLOW | .*_TOO_LARGE
    | BOOL | (BOOL|INT|FLOAT)_(VEC|MAT). | .*SAMPLER_(.D.*|CUBE)
    | (DRAW_BUFFER|MATRIX)([89]|\d\d) | WEIGHT_ARRAY_BUFFER_BINDING
)(_ARB|_EXT)?""", re.VERBOSE)

# Where Mesa takes enums that no advertised specification allows there.
MESA_ONLY = [
    (r"glActiveTexture", r"GL_(?!TEXTURE\d).*"),  # they fall among its further units
    (r"glEnablei|glGetIntegeri_v", r"GL_(.*TEXTURE.*|SAMPLER_BINDING|SCISSOR_.*|VIEWPORT|DEPTH_RANGE)"),
    (r"glObjectLabel", r"GL_(SHADER|PROGRAM)_OBJECT_ARB"),
    (r"glMatrixMode", r"GL_TEXTURE\d"),
    (r"glEnable\(", r"GL_SAMPLE_COVERAGE_INVERT"),
    (r"glTexImage2D.* e, GL_UNSIGNED_BYTE", r"GL_STENCIL_INDEX"),
    (r"glTexStorage2D", r"GL_(COMPRESSED_R(ED|G)|S(RGB|LUMINANCE)(_ALPHA)?|TRUE|LINE_.*|TRIANGLES)"),  # unsized
]


def enums_of(parts, values):
    names = (item.get("name") for part in parts for block in part.findall("require")
             if block.get("api", "gl") == "gl" for item in block.findall("enum"))
    return {name: values[name] for name in names if values[name] <= 0xffff}


@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_enums_are_accepted_where_they_belong(source, our_env, foreign_faults):
    def probe(env, enums):
        command = [sys.executable, source / "conformance/system/programs/enum_places.py"]
        result = subprocess.run(command, env=dict(env, EGL_PLATFORM="surfaceless"), input=json.dumps(enums),
                                stdout=subprocess.PIPE, text=True, check=True, timeout=120)
        return json.loads(result.stdout.splitlines()[-1])

    root = ElementTree.parse(REGISTRY).getroot()
    values = {each.get("name"): int(each.get("value"), 0) for each in root.findall("enums/enum")
              if each.get("api", "gl") == "gl"}
    advertised = probe(our_env, {})
    of_extensions = enums_of([each for each in root.findall("extensions/extension") if each.get("name") in advertised],
                             values)
    enums = enums_of([each for each in root.findall("feature[@api='gl']") if each.get("number") <= "3.3"], values)
    enums |= of_extensions
    ours = probe(our_env, enums)

    taken = {value for accepted in ours.values() for value in accepted}
    faults = [f"nothing takes {name}" for name, value in of_extensions.items()
              if value not in taken and not NEVER_GIVEN.fullmatch(name)]

    # The registry does not say where an enum belongs, so Mesa, cut down to the same extensions, does.
    mesa_env = dict(os.environ, **foreign_faults, LIBGL_ALWAYS_SOFTWARE="1", MESA_GL_VERSION_OVERRIDE="3.3COMPAT")
    mesa_env.pop("LD_LIBRARY_PATH", None)
    mesa_env["MESA_EXTENSION_OVERRIDE"] = " ".join(f"-{each}" for each in probe(mesa_env, {}) if each not in advertised)
    names = {value: name for name, value in reversed(enums.items())}
    for place, accepted in probe(mesa_env, enums).items():
        if len(accepted) < len(names):  # or else Mesa lacks the function
            faults += [f"{place[-70:]} refuses {names[value]}" for value in set(accepted) - set(ours[place])
                       if not any(re.search(where, place) and re.fullmatch(what, names[value])
                                  for where, what in MESA_ONLY)]
    assert not faults, "\n".join(sorted(faults))
