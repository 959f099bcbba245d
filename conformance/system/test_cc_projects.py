"""chalkgl cc, on folders and project files."""

import pytest

MAIN = '#include <stdio.h>\n#include "shape.h"\nint main() { printf("%d", shape() + EXTRA); }'
DRAWS = "#include <GL/gl.h>\nint main() { return %d; }"
SOURCES = {"p/src/Main.c": MAIN, "p/src/Café.c": "int shape(void) { return 4; }", "p/inc/shape.h": "int shape(void);",
           "p/other/shape.h": "#error not this one", "p/src/unlisted.c": "#error", "p/src/off.c": "#error"}

CODE_BLOCKS = """<?xml version="1.0" encoding="UTF-8" standalone="yes" ?>
<CodeBlocks_project_file><Project><Build>
<Target title="Debug"><Compiler><Add option="-DEXTRA=30" /></Compiler></Target>
<Target title="Other"><Compiler><Add option="-DEXTRA=50" /></Compiler></Target></Build>
<Compiler><Add option="-fplugin=x -DWIN32" /><Add directory="C:/MinGW/include" /><Add directory="inc" /></Compiler>
<Unit filename="src/main.c"><Option compilerVar="CC" /></Unit><Unit filename="src/Café.c" />
<Unit filename="src/off.c"><Option compile="0" /></Unit><Unit filename="inc/shape.h" />
<Unit filename="src/unlisted.c"><Option target="Other" /></Unit></Project></CodeBlocks_project_file>"""

VISUAL_STUDIO = r"""<?xml version="1.0" encoding="utf-8"?>
<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
<ItemGroup><ProjectConfiguration Include="Debug|Win32" /><ProjectConfiguration Include="Release|x64" /></ItemGroup>
<ItemDefinitionGroup Condition="'$(Configuration)|$(Platform)'=='Debug|Win32'"><ClCompile>
<PreprocessorDefinitions>WIN32;_DEBUG;EXTRA=30;%(PreprocessorDefinitions)</PreprocessorDefinitions>
<AdditionalIncludeDirectories>$(ProjectDir)inc;%(AdditionalIncludeDirectories)</AdditionalIncludeDirectories>
</ClCompile></ItemDefinitionGroup>
<ItemDefinitionGroup Condition="'$(Configuration)|$(Platform)'=='Release|x64'"><ClCompile>
<PreprocessorDefinitions>EXTRA=50</PreprocessorDefinitions></ClCompile></ItemDefinitionGroup>
<ItemGroup><ClCompile Include="src\main.c" /><ClCompile Include="..\..\Desktop\Café.c" />
<ClCompile Include="src\off.c">
<ExcludedFromBuild Condition="'$(Configuration)|$(Platform)'=='Debug|Win32'">true</ExcludedFromBuild></ClCompile>
</ItemGroup></Project>"""

SOLUTION = '\ufeff\r\nMicrosoft Visual Studio Solution File, Format Version 12.00\r\n' \
           'Project("{8BC9CEB8}") = "My, lab", "p\\My lab.vcxproj", "{1}"\r\nEndProject\r\n'

DEV = "[Project]\nFileName=a.dev\nIncludes=inc\nCompiler=-DEXTRA=30_@@_-O2_@@_\n[Unit1]\nFileName=src\\main.c\n" \
      "CompileCpp=0\n[Unit2]\nFileName=src\\Café.c\n[Unit3]\nFileName=src\\off.c\nCompile=0\n"


@pytest.mark.parametrize("files, target", [
    ({"p/a.cbp": CODE_BLOCKS}, "p/a.cbp"), ({"p/a.vcxproj": VISUAL_STUDIO.encode("utf-16")}, "p/"),
    ({"p/My lab.vcxproj": VISUAL_STUDIO, "a.sln": SOLUTION}, "a.sln"),
    ({"p/a.dev": DEV.replace("\n", "\r\n").encode("cp1252")}, "p/a.dev")], ids=["cbp", "vcxproj", "sln", "dev"])
def test_a_project_builds_what_it_lists(output_of, files, target):
    assert output_of(SOURCES | files, target) == "34"


def test_a_project_may_call_its_c_files_cxx(output_of):
    files = {"a.dev": "[Unit1]\nFileName=a.cpp\n[Unit2]\nFileName=b.c\nCompileCpp=1",
             "a.cpp": "int b(); int main() { return b(); }", "b.c": "int b() { return 0; }"}
    assert output_of(files, "a.dev") == ""


@pytest.mark.parametrize("draft, main, code", [
    ("oops", "int main() {}", 0), ("int x = 1;", "int x = 2; int main() {}", 0),
    ("int f() { oops }", "int f(); int main() { f(); }", 1)])
def test_a_draft_that_is_not_needed_is_passed_over(cc, draft, main, code):
    result = cc({"f/Untitled1.c": draft, "f/main.c": main}, "f")
    assert result.returncode == code
    assert ("passed over f/Untitled1.c" in result.stderr, "error" in result.stderr) == (not code, code)


def test_a_file_that_was_asked_for_is_no_draft(cc):
    assert cc({"f/main.c": "int main() {}", "harness.c": "int main() {}"}, "f", "harness.c").returncode == 1


def chosen(cc, files, tmp_path):
    result = cc({f"f/{name}": text for name, text in files.items()}, "f", "-E", "-M", "--inventory", "read")
    assert result.returncode == 0, result.stderr
    start, *read = (tmp_path / "read").read_text().split("\0")[:-1]
    return start, {name[2:] for name in read}, result.stderr


@pytest.mark.parametrize("other", [
    "main - Copy.c", "main - копия (2).c", "main (1).c", "Copy of main.c", "main_old.c", "backup/main.c",
    "examples/cube.c", "main.c.txt", "notes.txt"])
def test_leftovers_are_passed_over_and_named(cc, tmp_path, other):
    _, read, said = chosen(cc, {"main.c": DRAWS % 0, other: DRAWS % 1}, tmp_path)
    assert read == {"main.c"} and f"passed over {other}" in said


@pytest.mark.parametrize("files, kept", [
    ({"a.c": DRAWS % 0, "b.c": DRAWS % 0}, {"a.c"}),
    ({"a.c": "int main() {}", "b.c": DRAWS % 0}, {"b.c"}),
    ({"a.c": "#ifdef TEST\nint main() {}\n#endif", "b.c": DRAWS % 0}, {"a.c", "b.c"}),
    ({"a.c": "char *shader = GLSL(void main() {});", "b.c": DRAWS % 0}, {"a.c", "b.c"}),
    ({"a.c": '#include "b.c"', "b.c": DRAWS % 0}, {"a.c", "b.c"}),
    ({"a.c": DRAWS % 0, "f.c": "int f() {}", "f_old.c": "int f() {;}", "copy.c": "int g() {}"},
     {"a.c", "f.c", "copy.c"}),
    ({"a.dev": "[Unit1]\nFileName=实验.c".encode("gbk"), "实验.c": DRAWS % 0, "b.c": DRAWS % 1}, {"实验.c"}),
    ({"a.dev": "[Unit1]\nFileName=é.c", "e\u0301.c": DRAWS % 0, "b.c": DRAWS % 1}, {"e\u0301.c"}),
    ({"iMain.cpp": DRAWS % 0, "BallDemo.cpp": DRAWS % 1}, {"iMain.cpp"}),
    ({"lab": DRAWS % 0, "Makefile": "all:", "f.c.txt": '#include "f.h"', "f.h.txt": ""}, {"lab", "f.c.txt", "f.h.txt"}),
    ({"a.c": DRAWS % 0, "a.cbp": "<damaged", "b.dev": "[Unit1]\nFileName=gone.c"}, {"a.c"})])
def test_which_sources_make_the_program(cc, tmp_path, files, kept):
    assert chosen(cc, files, tmp_path)[1] == kept


@pytest.mark.parametrize("name, start", [("shaders/a.vert", "f"), ("../shaders/a.vert", "f/src"),
                                         ("Maps\\\\%d.txt", "f/bin/Debug"), ("absent.txt", "f/src")])
def test_the_program_starts_where_it_finds_its_files(cc, tmp_path, name, start):
    files = {"src/a.c": f'char *name = "{name}";', "shaders/a.vert": "", "bin/Debug/maps/1.txt": ""}
    assert chosen(cc, files, tmp_path)[0] == start


@pytest.mark.parametrize("files, target, code, message", [
    ({"f/main.c": DRAWS % 0, "f/lab2.c": DRAWS % 1}, "f", 1, "two files define main: lab2.c and main.c"),
    ({"f/a.c": DRAWS % 0, "f/b.c": DRAWS % 1, "f/a.dev": "[Unit1]\nFileName=a.c", "f/b.dev": "[Unit1]\nFileName=b.c"},
     "f", 1, "two projects define main: a.dev and b.dev"),
    ({"f/a.txt": "words"}, "f", 3, "f has no C or C++ source"), ({}, "none.sln", 3, "cannot read none.sln"),
    ({"a.cbp": "<a>\n<b></a>"}, "a.cbp", 3, "a.cbp:2: the project file is damaged"),
    ({"a.dev": "[Unit1]\nFileName=gone.c"}, "a.dev", 3, "a.dev lists gone.c, which is missing")])
def test_refusals(cc, files, target, code, message):
    result = cc(files, target)
    assert result.returncode == code and message in result.stderr
