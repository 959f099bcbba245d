"""Draws the flag with PyOpenGL on the platform named by PYOPENGL_PLATFORM, and prints two of its pixels."""

import ctypes
import os

from OpenGL import GL

SIZE = 64


def start_glut():
    from OpenGL import GLUT
    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_RGB | GLUT.GLUT_DOUBLE)
    GLUT.glutInitWindowSize(SIZE, SIZE)
    GLUT.glutCreateWindow(b"flag")
    GLUT.glutDisplayFunc(lambda: None)


def start_egl():
    from OpenGL import EGL

    def ints(*values):
        return (EGL.EGLint * (len(values) + 1))(*values, EGL.EGL_NONE)

    display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
    EGL.eglInitialize(display, None, None)
    config, count = EGL.EGLConfig(), EGL.EGLint()
    wanted = ints(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT)
    EGL.eglChooseConfig(display, wanted, ctypes.pointer(config), 1, ctypes.pointer(count))
    surface = EGL.eglCreatePbufferSurface(display, config, ints(EGL.EGL_WIDTH, SIZE, EGL.EGL_HEIGHT, SIZE))
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    EGL.eglMakeCurrent(display, surface, surface, EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None))


def start_osmesa():
    from OpenGL import arrays, osmesa
    buffer = arrays.GLubyteArray.zeros((SIZE, SIZE, 4))
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 0, 0, None)
    osmesa.OSMesaMakeCurrent(context, buffer, GL.GL_UNSIGNED_BYTE, SIZE, SIZE)
    return buffer


keep_alive = {"glx": start_glut, "egl": start_egl, "osmesa": start_osmesa}[os.environ["PYOPENGL_PLATFORM"]]()
GL.glClearColor(0, 0, 1, 1)
GL.glClear(GL.GL_COLOR_BUFFER_BIT)
GL.glColor3f(1, 0, 0)
GL.glVertexPointer(2, GL.GL_FLOAT, 0, [-1, -1, 0, -1, 0, 0, -1, 0])
GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
GL.glDrawArrays(GL.GL_QUADS, 0, 4)
print(GL.glGetString(GL.GL_RENDERER).decode())
for at in (SIZE // 2 - 1, SIZE // 2):
    print(bytes(GL.glReadPixels(at, at, 1, 1, GL.GL_RGB, GL.GL_UNSIGNED_BYTE)).hex())
