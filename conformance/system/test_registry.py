"""Walks the Khronos registry: everything that libGL advertises is implemented."""

import json
import os
import re
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

REGISTRY = Path(os.environ.get("KHRONOS_API", "/usr/share/khronos-api")) / "gl.xml"

# Binds every symbol at once, so that a command without a body fails here. Each function named in
# the arguments is called without a context, when only an unimplemented one says anything.
CLIENT = """
import ctypes, json, os, sys
gl = ctypes.CDLL("libGL.so.1", os.RTLD_NOW)
zeros = ctypes.create_string_buffer(256)
gl.glXGetProcAddress.restype = ctypes.c_void_p
for name in sys.argv[1:]:
    gl[name](*[zeros] * 12)
    assert gl.glXGetProcAddress(name.encode()) == ctypes.cast(gl[name], ctypes.c_void_p).value, name

gl.chalkglGetApi.restype = ctypes.POINTER(ctypes.c_void_p)
api = gl.chalkglGetApi()
pointer = ctypes.c_void_p
context = ctypes.CFUNCTYPE(pointer, pointer, pointer)(api[1])(zeros, None)
surface = ctypes.CFUNCTYPE(pointer, pointer, ctypes.c_int, ctypes.c_int)(api[3])(zeros, 1, 1)
ctypes.CFUNCTYPE(ctypes.c_int, pointer, pointer)(api[6])(context, surface)
gl.glGetString.restype = ctypes.c_char_p
json.dump([gl.glGetString(name).decode() for name in (0x1f01, 0x1f02, 0x1f03)], sys.stdout)
"""


@pytest.fixture
def call_functions(our_env):
    def run(*names):
        return subprocess.run([sys.executable, "-c", CLIENT, *names], env=our_env, timeout=60,
                              capture_output=True, text=True, check=True)

    return run


@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_every_advertised_function_is_implemented(call_functions):
    renderer, version, extensions = json.loads(call_functions().stdout)
    assert renderer.startswith("ChalkGL") and version.startswith("3.3 (Compatibility Profile) ChalkGL")
    root = ElementTree.parse(REGISTRY).getroot()
    parts = [each for each in root.findall("feature[@api='gl']") if each.get("number") <= "3.3"]
    parts += [each for each in root.findall("extensions/extension") if each.get("name") in extensions.split()]
    names = {command.get("name") for part in parts for block in part.findall("require")
             if block.get("api", "gl") == "gl" for command in block.findall("command")}
    assert {"glAccum", "glBeginQuery", "glHistogram", "glBlitFramebufferEXT", "glObjectLabel"} <= names
    assert call_functions(*names).stderr == ""


@pytest.mark.beyond_thread_sanitizer("Python cannot load it")
def test_an_unimplemented_function_is_named_once(call_functions):
    complaints = call_functions("glDispatchCompute", "glCreateBuffers", "glDispatchCompute").stderr
    assert re.findall(r"chalkgl: (\w+)", complaints) == ["glDispatchCompute", "glCreateBuffers"]
