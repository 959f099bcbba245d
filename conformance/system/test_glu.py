"""libGLU as a library. Its behaviour is tested in conformance/suites/glu and conformance/scenes/glu."""

import re
import subprocess
from pathlib import Path


def symbols(library, which):
    listing = subprocess.run(["nm", "-D", which, library], capture_output=True, text=True, check=True).stdout
    return {line.split()[-1].split("@")[0] for line in listing.splitlines()}


def test_exports_are_the_functions_of_the_header(build):
    declared = set(re.findall(r"GLAPIENTRY (glu\w+)", Path("/usr/include/GL/glu.h").read_text()))
    assert len(declared) == 59
    assert symbols(build / "lib" / "libGLU.so.1", "--defined-only") == declared


def test_no_result_depends_on_the_c_librarys_approximations(build):
    inexact = re.compile(r"(a?sin|a?cos|sincos|a?tan2?|pow|exp2?|log2?|hypot|cbrt)f?")
    assert not list(filter(inexact.fullmatch, symbols(build / "lib" / "libGLU.so.1", "--undefined-only")))
