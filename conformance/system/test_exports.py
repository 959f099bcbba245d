"""Our GL libraries' exports beside the system's."""

import re
import subprocess

import pytest

LINKER_NAMES = {"__bss_start", "_edata", "_end"}
GLVND_NAMES = {"__GLXGL_CORE_FUNCTIONS", "__glXGLLoadGLXFunction"}
SONAMES = ["libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libOSMesa.so.8"]


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def exports(library):
    return set(output_of("nm", "--dynamic", "--defined-only", "--format=just-symbols", library).split()) - LINKER_NAMES


def needed(library):
    return set(re.findall(r"\(NEEDED\).*\[(.*)\]", output_of("readelf", "-d", library)))


@pytest.mark.parametrize("soname", SONAMES)
def test_every_function_of_the_system_library_is_there(build, soname):
    system = exports(output_of("cc", f"-print-file-name={soname}").strip())
    functions = system - GLVND_NAMES
    assert len(functions) >= 40
    assert functions - exports(build / "lib" / soname) == set()


@pytest.mark.parametrize("soname, pattern", zip(SONAMES, [
    "gl[A-Z]|chalkglGetApi$", "gl[A-WYZ]", "glX", "egl[A-Z]", "gl[A-WYZ]|OSMesa"]))
def test_nothing_internal_is_exported(build, soname, pattern):
    assert {name for name in exports(build / "lib" / soname) if not re.match(pattern, name)} == set()


@pytest.mark.needs_plain_build("a sanitizer adds its own library")
@pytest.mark.parametrize("soname", SONAMES[1:])
def test_front_ends_need_only_libgl_beside_them(build, soname):
    library = build / "lib" / soname
    assert needed(library) - {"libc.so.6"} == {"libGL.so.1"}
    assert "runpath: [$ORIGIN]" in output_of("readelf", "-d", library)


@pytest.mark.needs_plain_build("a sanitizer adds its own library")
def test_libgl_needs_only_libc_and_xlib(build):
    libraries = {name.split(".so")[0] for name in needed(build / "lib" / "libGL.so.1") if not name.startswith("ld-")}
    assert libraries <= {"libc", "libm", "libpthread", "libX11", "libXext"}
