"""A blue window that turns green at the key G, in the toolkit that the argument names."""

import sys

from OpenGL import GL

colour = [0, 0, 1, 1]


def draw():
    GL.glVertexPointer(2, GL.GL_FLOAT, 0, [0, 0])  # which makes PyOpenGL look its context up
    GL.glClearColor(*colour)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)


def press(name):
    if name == "g":
        colour[1:3] = 1, 0


def with_pygame():
    import pygame
    pygame.display.init()
    pygame.display.set_mode((64, 48), pygame.OPENGL | pygame.DOUBLEBUF)
    clock = pygame.time.Clock()
    while not pygame.event.get(pygame.QUIT):
        if pygame.key.get_pressed()[pygame.K_g]:
            press("g")
        draw()
        pygame.display.flip()
        clock.tick(30)


def with_pyglet():
    import pyglet
    window = pyglet.window.Window(64, 48)
    window.push_handlers(on_draw=draw, on_text=press)
    pyglet.app.run()


def with_qt():
    from PyQt5 import QtWidgets

    class Window(QtWidgets.QOpenGLWidget):
        def paintGL(self):
            draw()

        def keyPressEvent(self, event):
            press(event.text())
            self.update()

    application = QtWidgets.QApplication([])
    window = Window()
    window.resize(64, 48)
    window.show()
    application.exec_()


def with_glut():
    from OpenGL import GLUT
    GLUT.glutInit()
    GLUT.glutInitWindowSize(64, 48)
    GLUT.glutCreateWindow(b"python")
    GLUT.glutDisplayFunc(draw)
    GLUT.glutKeyboardFunc(lambda key, x, y: (press(key.decode()), GLUT.glutPostRedisplay()))
    GLUT.glutMainLoop()


globals()["with_" + sys.argv[1]]()
