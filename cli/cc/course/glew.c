/* Once the real GLEW has loaded OpenGL it turns to GLX, and fails if there is no display. A GLUT
 * program needs none here. */
enum { NO_GLX_DISPLAY = 4 };

unsigned __real_glewInit(void);

unsigned __wrap_glewInit(void)
{
    unsigned result = __real_glewInit();
    return result == NO_GLX_DISPLAY ? 0 : result;
}
