/* Asks for OpenGL 4.3 as textbooks do, and times a second's sleep. With an argument it also uses
 * what ChalkGL lacks, from several places. */
#include <GL/glew.h>

#include <GL/freeglut.h>
#include <stdio.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitContextVersion(4, 3);
    glutInitContextProfile(GLUT_CORE_PROFILE);
    glutCreateWindow("later");
    glewInit();
    GLint viewports = 0;
    glGetIntegerv(GL_MAX_VIEWPORTS, &viewports);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);

    GLuint query;
    GLuint64 elapsed;
    glGenQueries(1, &query);
    glBeginQuery(GL_TIME_ELAPSED, query);
    sleep(1);
    glEndQuery(GL_TIME_ELAPSED);
    glGetQueryObjectui64v(query, GL_QUERY_RESULT, &elapsed);
    printf("%d %d %d ms %#x\n", GLEW_VERSION_4_3, viewports, (int)(elapsed / 1000000),
           glGetError());
    if (argc > 1) {
        glDispatchCompute(1, 1, 1);
        glDispatchCompute(2, 2, 2);
        glBindBuffer(GL_SHADER_STORAGE_BUFFER, 0);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, 0);
    }
}
