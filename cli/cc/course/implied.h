/* For a source that did not compile as written: the headers that came unasked on its own machine,
 * through <iostream>, <glut.h> or a "stdafx.h" that was not handed in. */
#pragma GCC system_header

#include "prelude.h"

#if CHALKGL_NEEDS(sin) || CHALKGL_NEEDS(cos) || CHALKGL_NEEDS(tan) || CHALKGL_NEEDS(sqrt) ||       \
    CHALKGL_NEEDS(pow) || CHALKGL_NEEDS(fabs) || CHALKGL_NEEDS(abs) || CHALKGL_NEEDS(floor) ||     \
    CHALKGL_NEEDS(ceil) || CHALKGL_NEEDS(round) || CHALKGL_NEEDS(fmod) || CHALKGL_NEEDS(atan) ||   \
    CHALKGL_NEEDS(atan2) || CHALKGL_NEEDS(acos) || CHALKGL_NEEDS(asin) || CHALKGL_NEEDS(exp) ||    \
    CHALKGL_NEEDS(log) || CHALKGL_NEEDS(sinf) || CHALKGL_NEEDS(cosf) || CHALKGL_NEEDS(tanf) ||     \
    CHALKGL_NEEDS(sqrtf) || CHALKGL_NEEDS(powf) || CHALKGL_NEEDS(fabsf) ||                         \
    CHALKGL_NEEDS(floorf) || CHALKGL_NEEDS(hypot) || CHALKGL_NEEDS(M_PI)
#include <math.h>
#ifdef __cplusplus
namespace std
{
using ::acosf;
using ::asinf;
using ::atan2f;
using ::atanf;
using ::ceilf;
using ::cosf;
using ::expf;
using ::fabsf;
using ::floorf;
using ::fmodf;
using ::logf;
using ::powf;
using ::sinf;
using ::sqrtf;
using ::tanf;
} // namespace std
#endif
#endif

#if CHALKGL_NEEDS(printf) || CHALKGL_NEEDS(scanf) || CHALKGL_NEEDS(sprintf) ||                     \
    CHALKGL_NEEDS(snprintf) || CHALKGL_NEEDS(fprintf) || CHALKGL_NEEDS(puts) ||                    \
    CHALKGL_NEEDS(getchar) || CHALKGL_NEEDS(FILE) || CHALKGL_NEEDS(printf_s)
#include <stdio.h>
#endif
#if CHALKGL_NEEDS(exit) || CHALKGL_NEEDS(rand) || CHALKGL_NEEDS(malloc) || CHALKGL_NEEDS(atoi) ||  \
    CHALKGL_NEEDS(system) || CHALKGL_NEEDS(abs) || CHALKGL_NEEDS(NULL)
#include <stdlib.h>
#endif
#if CHALKGL_NEEDS(strlen) || CHALKGL_NEEDS(strcpy) || CHALKGL_NEEDS(strcmp) ||                     \
    CHALKGL_NEEDS(strcat) || CHALKGL_NEEDS(strncpy) || CHALKGL_NEEDS(strncmp) ||                   \
    CHALKGL_NEEDS(strtok) || CHALKGL_NEEDS(strstr) || CHALKGL_NEEDS(strchr) ||                     \
    CHALKGL_NEEDS(memset) || CHALKGL_NEEDS(memcpy) || CHALKGL_NEEDS(_stricmp) ||                   \
    CHALKGL_NEEDS(stricmp) || CHALKGL_NEEDS(_strdup)
#include <string.h>
#endif
#if CHALKGL_NEEDS(time) || CHALKGL_NEEDS(clock) || CHALKGL_NEEDS(time_t)
#include <time.h>
#endif
#if CHALKGL_NEEDS(toupper) || CHALKGL_NEEDS(tolower) || CHALKGL_NEEDS(isdigit)
#include <ctype.h>
#endif
#if CHALKGL_NEEDS(assert)
#include <assert.h>
#endif
#if CHALKGL_NEEDS(va_list)
#include <stdarg.h>
#endif
#if CHALKGL_NEEDS(errno)
#include <errno.h>
#endif
#if CHALKGL_NEEDS(usleep) || CHALKGL_NEEDS(_getcwd) || CHALKGL_NEEDS(_chdir) ||                    \
    CHALKGL_NEEDS(_access)
#include <unistd.h>
#endif
#include <float.h>
#include <limits.h>
#include <stdint.h>

#if CHALKGL_NEEDS(__min)
#include <stdlib.h>
#define __min(a, b) ((a) < (b) ? (a) : (b))
#endif
#if CHALKGL_NEEDS(__max)
#include <stdlib.h>
#define __max(a, b) ((a) > (b) ? (a) : (b))
#endif

#ifdef __cplusplus
#if CHALKGL_NEEDS(cout) || CHALKGL_NEEDS(cin) || CHALKGL_NEEDS(cerr)
#include <iostream>
#endif
#if CHALKGL_NEEDS(string) || CHALKGL_NEEDS(to_string)
#include <string>
#endif
#if CHALKGL_NEEDS(stringstream) || CHALKGL_NEEDS(ostringstream) || CHALKGL_NEEDS(istringstream)
#include <sstream>
#endif
#if CHALKGL_NEEDS(vector)
#include <vector>
#endif
#if CHALKGL_NEEDS(exception) || CHALKGL_NEEDS(runtime_error) || CHALKGL_NEEDS(out_of_range)
#include <stdexcept>
#endif
#if CHALKGL_NEEDS(function)
#include <functional>
#endif
#if CHALKGL_NEEDS(ifstream) || CHALKGL_NEEDS(ofstream)
#include <fstream>
#endif
#if CHALKGL_NEEDS(numeric_limits)
#include <limits>
#endif
#if CHALKGL_NEEDS(unique_ptr) || CHALKGL_NEEDS(shared_ptr)
#include <memory>
#endif
#if CHALKGL_NEEDS(sort) || CHALKGL_NEEDS(find) || CHALKGL_NEEDS(reverse) ||                        \
    CHALKGL_NEEDS(remove_if) || CHALKGL_NEEDS(find_if) || CHALKGL_NEEDS(max_element) ||            \
    CHALKGL_NEEDS(min_element) || CHALKGL_NEEDS(min) || CHALKGL_NEEDS(max)
#include <algorithm>
#endif
#if CHALKGL_NEEDS(gets)
extern "C" char *gets(char *line);
#endif
#elif CHALKGL_NEEDS(bool) || (CHALKGL_NEEDS(true) && CHALKGL_NEEDS(false))
#include <stdbool.h>
#endif

/* On Windows, GLUT's header includes <windows.h>. */
#if defined CHALKGL_USES_WIN32 || CHALKGL_NEEDS(min) || CHALKGL_NEEDS(max)
#include "windows.h"
#endif
#if CHALKGL_NEEDS(kbhit) || CHALKGL_NEEDS(_kbhit) || CHALKGL_NEEDS(getch) || CHALKGL_NEEDS(_getch)
#include "conio.h"
#endif

/* macOS declares all of OpenGL in <OpenGL/gl.h>. */
#if CHALKGL_NEEDS(glGenBuffers) || CHALKGL_NEEDS(glWindowPos2i) || CHALKGL_NEEDS(glWindowPos2f) || \
    CHALKGL_NEEDS(glGenerateMipmap) || CHALKGL_NEEDS(glBlendFuncSeparate) ||                       \
    CHALKGL_NEEDS(glFogCoordf) || CHALKGL_NEEDS(glPointParameterfv) ||                             \
    CHALKGL_NEEDS(glMultiDrawArrays) || CHALKGL_NEEDS(glMultiDrawElements) ||                      \
    CHALKGL_NEEDS(glCreateShader) || CHALKGL_NEEDS(glUseProgram) ||                                \
    CHALKGL_NEEDS(glGetUniformLocation) || CHALKGL_NEEDS(glBindBuffer) ||                          \
    CHALKGL_NEEDS(glBindVertexArray) || CHALKGL_NEEDS(glBindFramebuffer)
#define GL_GLEXT_PROTOTYPES 1
#endif

/* Also for a source whose #if has a branch for Windows and one for macOS, and none for Linux. */
#if defined CHALKGL_USES_REAL_LOADER
/* Its header has to be the first of OpenGL's. */
#elif CHALKGL_NEEDS(glutBitmapString) || CHALKGL_NEEDS(glutStrokeString) ||                        \
    CHALKGL_NEEDS(glutLeaveMainLoop) || CHALKGL_NEEDS(glutMouseWheelFunc) ||                       \
    CHALKGL_NEEDS(glutSolidCylinder) || CHALKGL_NEEDS(glutSetOption)
#include <GL/freeglut.h>
#elif CHALKGL_NEEDS(glutMainLoop) || CHALKGL_NEEDS(glBegin) || CHALKGL_NEEDS(glPushMatrix) ||      \
    CHALKGL_NEEDS(glClear) || CHALKGL_NEEDS(GLfloat) || CHALKGL_NEEDS(GLuint)
#include <GL/glut.h>
#endif
