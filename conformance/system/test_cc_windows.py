"""chalkgl cc, on Win32 calls, Visual C++'s habits, and the libraries that courses use."""

import re
import subprocess
from pathlib import Path

import pytest
from PIL import Image


@pytest.fixture
def played(cc, chalkgl, tmp_path, headless_env):
    """Builds a program without a word from the compiler, and runs it with no display."""

    def run(name, source, script="", *options):
        built = cc({name: source, "script.txt": script}, name, "-o", "p")
        assert (built.returncode, built.stderr) == (0, "")
        ran = subprocess.run([chalkgl, "run", "--input", "script.txt", *options, "./p"], cwd=tmp_path, env=headless_env,
                             capture_output=True, text=True, timeout=60)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout

    return run


WINDOW = "glutCreateWindow(\"\"); glutDisplayFunc(draw);"
HEAD = "#include <windows.h>\n#include <GL/glut.h>\n#include <stdio.h>\nvoid draw(void) { glFlush(); }\n"


@pytest.mark.parametrize("name", ["a.c", "a.cpp"])
def test_timers_keep_their_beat_on_the_virtual_clock(played, name):
    source = HEAD + """
DWORD start; UINT_PTR slow; int fast, media, once;
static void __stdcall count(HWND w, unsigned int m, unsigned int id, unsigned long t) { fast++; }
void CALLBACK on_media(UINT id, UINT m, DWORD_PTR user, DWORD_PTR a, DWORD_PTR b) { ++*(int *)user; }
VOID CALLBACK report(HWND window, UINT message, UINT_PTR id, DWORD time) {
    printf("%u %d %d %d %d %d\\n", time - start, fast, media, once, id == slow && message == WM_TIMER,
           KillTimer(NULL, id));
}
int main() {
    start = GetTickCount();
    SetTimer(0, 0, 20, count);
    KillTimer(0, SetTimer(0, 0, 30, count));
    SetTimer(NULL, 0, 10, NULL);
    slow = SetTimer(NULL, 1, 1010, (TIMERPROC)report);
    timeSetEvent(100, 1, on_media, (DWORD_PTR)&media, TIME_PERIODIC);
    timeSetEvent(100, 1, on_media, (DWORD_PTR)&once, TIME_ONESHOT);
    """ + WINDOW + "glutMainLoop(); }"
    assert played(name, source, "wait 3s") == "1010 50 10 1 1 1\n"


def test_keys_and_the_cursor_follow_a_script(played):
    source = HEAD + """
void key(unsigned char key, int x, int y) {
    POINT at;
    GetCursorPos(&at);
    ScreenToClient(GetActiveWindow(), &at);
    if (key == '?')
        printf("%d%d%d%d%d %d,%d\\n", GetAsyncKeyState(VK_LEFT) < 0, GetKeyState('W') < 0, GetAsyncKeyState(VK_F2),
               GetKeyState(VK_LBUTTON) < 0, GetKeyState(VK_OEM_2) < 0, at.x, at.y);
}
int main() {
    glutInitWindowPosition(30, 40);
    printf("%d ", ShowCursor(FALSE));
    """ + WINDOW + """
    printf("%d\\n", glutGet(GLUT_WINDOW_CURSOR) == GLUT_CURSOR_NONE);
    glutKeyboardFunc(key); glutMainLoop(); }"""
    script = "move 5 6\nkeydown Left\nkey F2\nkey ?\nkeyup Left\nkeydown w\npress left 7 8\nkey ?"
    assert played("a.cpp", source, script) == "-1 1\n10101 5,6\n01011 7,8\n"


def test_boxes_resources_sound_threads_and_wgl(played, tmp_path):
    Image.new("RGB", (3, 2), (1, 2, 3)).save(tmp_path / "Wall.bmp")
    source = HEAD + r"""
#include <mmsystem.h>
PFNGLACTIVETEXTUREARBPROC glActiveTextureARB;
typedef BOOL (WINAPI *Interval)(int);
enum { IDOK = 70, pause };
DWORD WINAPI work(LPVOID done) { return *(int *)done = 9; }
int main() {
    """ + WINDOW + r"""
    printf("%d %d %d ", MessageBox(0, "a", "b", MB_RETRYCANCEL | MB_ICONHAND) == IDRETRY,
           MessageBox(0, L"a", L"b", MB_YESNOCANCEL | MB_DEFBUTTON2) == IDNO, IDOK);
    BITMAP wall;
    GetObject(LoadImage(NULL, "C:\\me\\wall.BMP", IMAGE_BITMAP, 0, 0, LR_LOADFROMFILE), sizeof wall, &wall);
    printf("%d %d %d ", wall.bmWidthBytes, ((BYTE *)wall.bmBits)[12],
           !FindResource(GetModuleHandle(0), MAKEINTRESOURCE(1), RT_BITMAP) && !LoadBitmap(0, "a"));
    char answer[8] = "x";
    int done = 0;
    mciSendString("status a mode", answer, 8, NULL);
    WaitForSingleObject(CreateThread(NULL, 0, work, &done, 0, NULL), INFINITE);
    glActiveTextureARB = (PFNGLACTIVETEXTUREARBPROC)wglGetProcAddress("glActiveTextureARB");
    glActiveTextureARB(GL_TEXTURE1);
    GLint unit, raster[4];
    glGetIntegerv(GL_ACTIVE_TEXTURE, &unit);
    SelectObject(wglGetCurrentDC(), CreateFont(-18, 0, 0, 0, FW_BOLD, 0, 0, 0, ANSI_CHARSET, 0, 0, 0, 0, "Arial"));
    wglUseFontBitmaps(wglGetCurrentDC(), 32, 96, 32);
    glCallList('W');
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, raster);
    printf("[%s] %d %d %d", answer, done, unit - GL_TEXTURE0,
           raster[0] == glutBitmapWidth(GLUT_BITMAP_HELVETICA_18, 'W'));
}"""
    assert played("a.cpp", source) == "1 1 70 12 3 1 [] 9 1 1"


@pytest.mark.parametrize("name", ["a.c", "a.cpp"])
def test_every_win32_name_compiles_and_has_its_code(cc, source, name):
    course = source / "cli/cc/course"
    table = (course / "windows.names").read_text().split("\n!\n")[0]
    names = [word.split("=")[0] for line in re.findall("^ .*", table, re.M) for word in line.split()]
    assert len(names) == len(set(names)) > 500
    program = "#include <windows.h>\n#define EVERY " + " ".join(names) + "\nint main() {}"
    result = cc({name: program}, name, "-fsyntax-only", "-Wsystem-headers", "-Wall")
    assert (result.returncode, "windows" in result.stderr) == (0, False), result.stderr
    code = "".join(path.read_text() for path in course.glob("*.c"))
    for symbol, users in re.findall(r"CHALKGL_FROM\(([\w$]+)\).*\n((?: .*\n)+)", table):
        for user in users.split():
            assert f"chalkgl_{symbol.replace('$', user.split('=')[-1])}(" in code


@pytest.mark.parametrize("name, body, line", [
    ("a.cpp", "WNDCLASSEX kind;\nkind.style = CS_OWNDC; RegisterClassEx(&kind);",
     "a.cpp:3: error: WNDCLASSEX is a Win32"),
    ("a.c", "\nCreateWindowExA(0);", "a.c:4: error: CreateWindowExA is a Win32")])
def test_a_win32_name_that_we_lack_gets_one_line(cc, name, body, line):
    result = cc({name: "#include <windows.h>\nint main() {\n" + body + "}"}, name, "-w")
    assert result.returncode == 1 and result.stderr.startswith(line) and result.stderr.count("\n") == 1


def test_a_mistake_of_the_programs_own_is_not_blamed_on_win32(cc):
    result = cc({"a.c": "#include <windows.h>\nint main() { return speed; }"}, "a.c")
    assert "speed" in result.stderr and "Win32" not in result.stderr


def test_visual_cxx_habits_build_without_noise(played, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/level.txt").write_text("42")
    (tmp_path / "four").write_bytes(b"\7\0\0\0")
    source = r"""#include <fstream.h>
#include <GL/glut.h>
namespace shapes { int sides(); extern int count; }
namespace shapes { int shapes::sides() { return 4; } int shapes::count = shapes::sides(); }
class Pen { public: Pen::Pen() {} Pen::~Pen() {} static int Pen::width(int n = Pen::LEAST) { return n; }
            enum { LEAST = 3 }; };
static enum Mode { OFF, ON };
static enum { KEPT = 5 } kept = KEPT;
int font = (int)GLUT_BITMAP_9_BY_15, k = 7;
struct Image { unsigned long sizeX; } image = {~0u};
main()
{
    int sum = 0;
    for (int i = 0, j = 9; i < 3; i++)
        if (i) sum += i; else sum += j;
    for (i = i + 1; i < 5; i++) sum++;
    for (int k = 0; k < 2; k++) {}
    for (int n = 0; n < 2; n++) {}
    for (int n = 0; n < 2; n++) {}
    int level = 0, few[] = {1, 2};
    for each (int one in few) sum += one;
    ifstream in("Data\\Level.TXT", ios::in | ios::nocreate);
    ofstream out("absent", ios::out | ios::nocreate);
    in >> level;
    fread(&image.sizeX, 4, 1, fopen("four", "rb"));
    cout << sum << ' ' << i << j << k << ' ' << level << !out << shapes::count << Pen::width() << ON << kept
         << image.sizeX << sizeof image;
}"""
    assert played("a.cpp", source) == "16 597 421431574"


def test_a_global_called_y1_builds_silently_in_c(played):
    assert played("a.c", '#include <stdio.h>\nint x1, y1 = 2;\nint main() { printf("%d", y1); }') == "2"


def test_libraries_are_found_and_linked_by_their_includes(played, tmp_path):
    Image.new("RGB", (3, 2)).save(tmp_path / "wall.png")
    source = r"""#include <glad/glad.h>
#include <glfw3.h>
#include "../libs/GLM/vec2.hpp"
#include <SDL_version.h>
#include "stb_image.h"
#include <stdio.h>
#include <GL/glut.h>
int main() {
    int major, width, height, channels;
    SDL_version version;
    glfwGetVersion(&major, 0, 0);
    SDL_GetVersion(&version);
    stbi_image_free(stbi_load(".\\WALL.png", &width, &height, &channels, 3));
    glutCreateWindow("");
    printf("%d %d %d %g %d%d%d", major, version.major, width, glm::vec2(5).y,
           !!gladLoadGLLoader((GLADloadproc)glfwGetProcAddress), GLAD_GL_VERSION_1_5, GLAD_GL_NO_such);
}"""
    assert played("a.cpp", source) == "3 2 3 5 110"


def test_soil_is_linked(played, tmp_path):
    Image.new("RGB", (3, 2)).save(tmp_path / "wall.png")
    source = '#include "SOIL.h"\n#include <stdio.h>\nint main() { int w, h, n; ' \
             'SOIL_free_image_data(SOIL_load_image("wall.png", &w, &h, &n, 3)); printf("%d", w); }'
    assert played("a.c", source) == "3"


@pytest.mark.parametrize("flag, real", [("GLEW_VERSION_1_5", False), ("GLEW_ARB_texture_cube_map", True)])
def test_the_real_glew_comes_when_it_is_needed(played, tmp_path, flag, real):
    source = f"""#include <GL/glew.h>\n#include <GL/glut.h>\n#include <stdio.h>
int main() {{ GLuint name = 0; glutCreateWindow(""); int result = glewInit(); glGenBuffers(1, &name);
              printf("%d %d %u", result, {flag}, name); }}"""
    assert played("a.c", source) == "0 1 1"
    assert (b"libGLEW" in (tmp_path / "p").read_bytes()) == real


def test_a_missing_library_names_its_package(cc):
    libraries = [("FreeImage.h", "FreeImage_Load", "libfreeimage-dev"), ("IL/il.h", "ilInit", "libdevil-dev"),
                 ("assimp/scene.h", "aiImportFile", "libassimp-dev")]
    absent = [row for row in libraries if not Path("/usr/include", row[0]).exists()]
    if not absent:
        pytest.skip("all are installed")
    header, function, package = absent[0]
    for text in (f"#include <{header}>\n", f"void {function}(void); int main() {{ {function}(); }}"):
        result = cc({"a.c": text}, "a.c")
        assert result.returncode == 1 and result.stderr.endswith(f"the Debian package is {package}\n")
        assert "scratch" not in result.stderr
