"""chalkgl cc, on code as it is saved on Windows and macOS."""

import subprocess

import pytest
from PIL import Image


def test_every_spelling_of_the_gl_headers(cc):
    spellings = [
        "<gl/glut.h>", "<GLUT/GLUT.h>", "<glut.h>", '"glut.h"', r"<GL\glut.h>", r"<gl\\GLUT.H>", '"GL/Glut.h"',
        r'"C:\Program Files\GLUT\include\glut.h"', '"../../lib/glut.h"', "<GL/FreeGLUT.h>", "< GL/glut.h >",
        "<OpenGL/gl.h>", "<OpenGL/OpenGL.h>", "<OpenGL/glu.h>", "<OpenGL/glext.h>", r"<gl\GL.h>", "<GL/GLU.h>",
        "<GL/glew.h>", r"<gl\GLAux.h>"]
    files = {f"{i}.c": f"#include{name}\nGLfloat f{i} = GL_POINTS;\n" for i, name in enumerate(spellings)}
    result = cc(files, "-fsyntax-only", *files)
    assert (result.returncode, result.stderr) == (0, "")


LAB = '#include "stdafx.h"\n#include <gl\\glut.h>\n// caf\u00e9\nvoid main()\n{\n\tprintf("%d", __LINE__);\n}'


@pytest.mark.parametrize("data", [
    LAB.encode("utf-8-sig"), LAB.replace("\n", "\r\n").encode("utf-16"), ("\ufeff" + LAB).encode("utf-16-be"),
    LAB.encode("utf-16-le"), LAB.replace("\n", "\r\n").encode("cp1252") + b"\x1a", LAB.replace("\n", "\r").encode(),
    LAB.replace("\t", "\u00a0\u00a0").encode(), LAB.replace("\u00e9", "\u8868").encode("shift-jis"),
], ids=["bom", "utf-16", "utf-16-be", "unmarked", "1252", "cr", "pasted", "shift-jis"])
def test_encodings(output_of, data):
    assert output_of({"Lab 1 (final).c": data}) == "6"


def test_a_code_page_string_keeps_the_bytes_that_glut_fonts_expect(output_of):
    source = '#include <stdio.h>\nint main() { int a\u00f1o = L"\u20ac"[0]; printf("%d\u00b0", a\u00f1o); }'
    assert output_of({"a.c": source.encode("cp1252")}) == "8364\u00b0"


def test_nested_headers_in_any_encoding_and_case(output_of):
    files = {
        "src/Main.CPP": '#include "..\\INC\\shape.H"\n#include <Local.h>\n#include "../inc/Shape.h"\n'
                        '#include "D:\\me\\far.h"\n#include <STDIO.H>\n#include <Math.h>\n'
                        'int main() { printf("%d %s", sides + corners + local + far, where); }',
        "inc/Shape.h": '#pragma once\n#include "deep\\Corner.h"\nint sides = 1;'.encode("utf-16"),
        "inc/Deep/corner.h": '#pragma once\n#include <gl/glut.h>\n#include "../SHAPE.h"\nGLint corners = 20;\n'
                             'const char *where = __FILE__;'.encode("utf-8-sig"),
        "src/local.h": "int local = 300;", "src/Far.h": "int far = 4000;"}
    assert output_of(files) == "4321 src/../inc/Deep/corner.h"


def test_a_shipped_windows_glut_is_passed_over_but_the_students_own_header_is_not(output_of):
    files = {
        "a.c": '#include "glut.h"\n#include "gl.h"\n#include "pch.h"\n'
               'int main() { printf("%d", GLUT_DOUBLE + MINE + PRECOMPILED); }',
        "glut.h": "#ifndef __glut_h__\n#error Windows only\n#endif\n",
        "gl.h": "#include <gl/gl.h>\n#define MINE 10\n", "PCH.h": "#include <stdio.h>\n#define PRECOMPILED 100\n"}
    assert output_of(files) == "112"


def test_messages_name_the_users_file_and_line(cc, tmp_path):
    files = {"my lab.cpp": '#include <gl\\glut.h>\r\n#include "Bad.h"\r\nvoid main() {\r\n oops;\r\n}'.encode("utf-16"),
             "bad.h": "\n\nint x = nope;\n"}
    result = cc(files, "my lab.cpp")
    assert result.returncode == 1
    assert "my lab.cpp:4:2: error" in result.stderr and "bad.h:3:9: error" in result.stderr
    assert result.stderr.count("error") == 2 and "scratch" not in result.stderr
    assert not (tmp_path / "a.out").exists()


def test_debug_information_names_the_users_file(output_of, tmp_path):
    output_of({"my lab.c": "#include <gl/glut.h>\nvoid main()\n{\n}\n"})
    symbols = subprocess.run(["nm", "-l", tmp_path / "my program"], capture_output=True, text=True).stdout
    assert f"main\t{tmp_path}/my lab.c:2" in symbols


VISUAL_STUDIO = r"""
#include "pch.h"
#include <Windows.h>
#include <conio.h>
#include <iostream>
#pragma comment(lib, "glut32.lib")
using namespace std;
struct Pen { int Pen::width() { return 3; } };
int data = 1, size = 2;
void CALLBACK idle() {}
void __cdecl _tmain(int argc, _TCHAR *argv[])
{
    char name[4], text[32], letter; int n; __int64 big = 1;
    scanf_s("%s%*s %c %d", name, (unsigned)_countof(name), &letter, 1, &n);
    sprintf_s(text, "%s %c %d", name, letter, n);
    strcat_s(text, " ");
    cout << text << itoa(-255, text, 10) << ' ' << _getch() << ' ' << max(1, 2.5) << ' ' << min(4, 5) << ' '
         << unsigned char(65.5) << sqrt(16.0) << strlen("ab") << data + size << std::sqrtf(81);
    DWORD before = GetTickCount();
    Sleep(20);
    cout << (GetTickCount() - before >= 20);
    PlaySound(TEXT("a.wav"), NULL, SND_ASYNC | SND_FILENAME);
    system("PAUSE");
    float narrowed[] = {n, 0.5 * n};
    auto quiet = [] { return; };
    if (argc) return;
    cout << "unreachable";
}
"""


def test_visual_studio_dialect(output_of):
    assert output_of({"lab.cpp": VISUAL_STUDIO}, stdin=b"abcdef x 12\n") == "abc x 12 -255 13 2.5 4 A42391"


def test_win_main_and_a_font_kept_in_an_int(output_of):
    source = """#include <GL/glut.h>
#include <windows.h>
const int font = (int)GLUT_BITMAP_9_BY_15;
int WINAPI WinMain(HINSTANCE self, HINSTANCE previous, LPSTR line, int show)
{
    printf("%d %d %d", (void *)font == GLUT_BITMAP_9_BY_15, __argc + !__argv[1], GetSystemMetrics(SM_CYSCREEN));
    return 0;
}"""
    assert output_of({"a.cpp": source}) == "1 2 1080"


def test_globals_that_the_c_library_claims(output_of):
    files = {
        "a.cpp": "#include <math.h>\n#include <string.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n"
                 "int x1 = 1, y1 = 2, y0, index = 3, select = 4; float time;\nint other();\n"
                 "struct Line { int y1; Line(int y1) : y1(y1) {} };\n"
                 "inline int round(const float a) { return int(a + 0.5); }\n"
                 'int main() { printf("%d %d %d", Line(y1).y1 + index + select, round(2.6f), other()); }',
        "b.cpp": "#include <time.h>\nextern int y1;\nint other() { return y1 + (time(0) > 0); }"}
    assert output_of(files, "a.cpp", "b.cpp") == "9 3 3"


def test_a_programs_own_versions_of_windows_names_are_kept(output_of):
    source = """#include <windows.h>
#include <conio.h>
#include <stdio.h>
typedef unsigned long DWORD;
typedef struct { float x; } POINT;
#define TRUE 7
int getch(void) { return 1; }
char *itoa(int n) { return "own"; }
inline int twice(int n) { return 2 * n; }
main() { POINT p = {0.5}; DWORD d = TRUE; printf("%g %d %s %d", p.x, getch(), itoa(0), twice(d)); }
"""
    assert output_of({"LAB.C": source}) == "0.5 1 own 14"


def test_cxx_saved_as_c_and_turbo_headers(output_of):
    assert output_of({"a.c": "#include<iostream.h>\n#include<dos.h>\nvoid main() { delay(1); cout << 5; }"}) == "5"


def test_mixed_languages_included_sources_and_foreign_flags(output_of):
    files = {"main.cpp": '#include "Part.cpp"\nextern "C" int c();\nint main() { return part() + c() - VALUE; }',
             "part.cpp": "int part() { return 1; }", "c.c": "int c() { int new = 2; return new; }"}
    assert output_of(files, *files, "-DVALUE=3", "-std=c++11", "-lopengl32", "-lglut32", "-framework", "GLUT") == ""


def test_a_shader_that_a_macro_makes_a_string_keeps_its_main(output_of):
    source = "#define GLSL(text) #text\nchar *shader = GLSL(void main() { return; });\nvoid main() { puts(shader); }"
    assert output_of({"a.c": "#include <stdio.h>\n" + source}) == "void main() { return; }\n"


def test_separate_compilation(cc, output_of):
    source = '#include <string>\n#include <windows.h>\nvoid main() { Sleep(1); printf(std::string("x").c_str()); }'
    assert cc({"a.cpp": source}, "-c", "a.cpp").returncode == 0
    assert output_of({}, "a.o") == "x"


@pytest.mark.parametrize("mode", ["RGB", "P"])
def test_a_texture_is_found_and_loaded_as_on_windows(output_of, tmp_path, mode):
    (tmp_path / "data").mkdir()
    picture = Image.new("RGB", (3, 2), (255, 0, 0))
    picture.putpixel((1, 1), (0, 51, 102))
    picture.convert(mode).save(tmp_path / "data" / "Wall.bmp")
    source = r"""#include <gl\glaux.h>
#include <stdio.h>
#include <stdlib.h>
int main() {
    AUX_RGBImageRec *t = auxDIBImageLoad("DATA\\wall.BMP");
    printf("%d %dx%d %d %d", fopen("Data/WALL.bmp", "rb") != 0, t->sizeX, t->sizeY, t->data[0], t->data[5]);
    free(t->data);
    free(t);
}"""
    assert output_of({"a.c": source}) == "1 3x2 255 102"


@pytest.mark.parametrize("arguments, code, message", [
    ([], 2, "give a C or C++ file"), (["a.c", "-o"], 2, "-o needs a value"), (["none.c"], 3, "none.c"),
    (["a.c", "-o", "a.c"], 2, "overwrite"), (["a.c", "-o", "./a.h"], 2, "overwrite"),
    (["a.c", "-o", "no/such"], 4, "no/such"), (["b.c"], 3, "not a text file")])
def test_refusals(cc, arguments, code, message):
    result = cc({"a.c": '#include "a.h"\nint main() {}', "a.h": "", "b.c": b"PK\3\4\0\0\0\x80\x81"}, *arguments)
    assert result.returncode == code and message in result.stderr


def test_a_missing_compiler_names_its_package(cc):
    result = cc({"a.cpp": "int main() {}"}, "a.cpp", CXX="no-such-compiler")
    assert result.returncode == 5 and "g++" in result.stderr
