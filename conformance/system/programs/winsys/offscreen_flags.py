"""Draws the flag through EGL, with the library that the argument names, and prints its bytes."""

import sys

SIZE = 64
CORNERS = [(-1, -1), (0, -1), (-1, 0), (0, 0)]


def with_moderngl():
    import moderngl
    import numpy
    context = moderngl.create_standalone_context(backend="egl")
    program = context.program(
        vertex_shader="#version 330\nin vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }",
        fragment_shader="#version 330\nuniform vec4 paint; out vec4 colour; void main() { colour = paint; }")
    program["paint"] = 1, 0, 0, 1
    target = context.simple_framebuffer((SIZE, SIZE))
    target.use()
    target.clear(0, 0, 1, 1)
    corners = context.buffer(numpy.array(CORNERS, "f"))
    context.vertex_array(program, corners, "corner").render(moderngl.TRIANGLE_STRIP)
    return context.info["GL_RENDERER"], target.read()


def with_pygame():
    import pygame
    from OpenGL import GL
    pygame.display.init()
    pygame.display.set_mode((SIZE, SIZE), pygame.OPENGL | pygame.DOUBLEBUF)
    GL.glClearColor(0, 0, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glColor3f(1, 0, 0)
    GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
    GL.glVertexPointer(2, GL.GL_FLOAT, 0, CORNERS)
    GL.glDrawArrays(GL.GL_TRIANGLE_STRIP, 0, 4)
    return GL.glGetString(GL.GL_RENDERER).decode(), GL.glReadPixels(0, 0, SIZE, SIZE, GL.GL_RGB, GL.GL_UNSIGNED_BYTE)


def with_pyglet():
    import pyglet
    pyglet.options["headless"] = True
    window = pyglet.window.Window(SIZE, SIZE)
    window.on_resize(SIZE, SIZE)
    pyglet.gl.glClearColor(0, 0, 1, 1)
    window.clear()
    pyglet.shapes.Rectangle(0, 0, SIZE / 2, SIZE / 2, color=(255, 0, 0)).draw()
    picture = pyglet.image.get_buffer_manager().get_color_buffer().get_image_data()
    return pyglet.gl.gl_info.get_renderer(), picture.get_data("RGB", 3 * SIZE)


renderer, pixels = globals()["with_" + sys.argv[1]]()
print(renderer, bytes(pixels).hex(), sep="\n")
