/* Shapes for a shader whose inputs the program has named with glutSetVertexAttrib*. They go through
 * a vertex array and buffers of their own, so that the program's stay as they are, in any profile.
 */
#include "core.h"
#include "mesh.h"

#include <GL/glext.h>

/* Looked up, because programs that use a loader define pointers with these names. */
#define FUNCTIONS(X)                                                                               \
    X(PFNGLGENVERTEXARRAYSPROC, GenVertexArrays)                                                   \
    X(PFNGLBINDVERTEXARRAYPROC, BindVertexArray)                                                   \
    X(PFNGLDELETEVERTEXARRAYSPROC, DeleteVertexArrays)                                             \
    X(PFNGLGENBUFFERSPROC, GenBuffers)                                                             \
    X(PFNGLBINDBUFFERPROC, BindBuffer)                                                             \
    X(PFNGLBUFFERDATAPROC, BufferData)                                                             \
    X(PFNGLDELETEBUFFERSPROC, DeleteBuffers)                                                       \
    X(PFNGLVERTEXATTRIBPOINTERPROC, VertexAttribPointer)                                           \
    X(PFNGLENABLEVERTEXATTRIBARRAYPROC, EnableVertexAttribArray)

#define DECLARE(type, name) type name;
#define LOOK_UP(type, name) gl.name = (type)glutGetProcAddress("gl" #name);

static struct {
    FUNCTIONS(DECLARE)
} gl;

static void feed(GLint attribute, int size, size_t offset)
{
    if (attribute < 0)
        return;
    gl.VertexAttribPointer(attribute, size, GL_FLOAT, GL_FALSE, sizeof(MeshVertex),
                           (const void *)offset); /* NOLINT(performance-no-int-to-ptr) */
    gl.EnableVertexAttribArray(attribute);
}

static void draw_from_buffers(const Mesh *mesh, const GLint *inputs)
{
    GLuint programs_array = gl_integer(GL_VERTEX_ARRAY_BINDING);
    GLuint programs_buffer = gl_integer(GL_ARRAY_BUFFER_BINDING);
    GLuint array = 0, buffers[2] = {0};
    gl.GenVertexArrays(1, &array);
    gl.GenBuffers(2, buffers);
    if (array && buffers[0] && buffers[1]) {
        gl.BindVertexArray(array);
        gl.BindBuffer(GL_ARRAY_BUFFER, buffers[0]);
        gl.BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertex_count * sizeof(MeshVertex)),
                      mesh->vertices, GL_STREAM_DRAW);
        gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
        gl.BufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->index_count * sizeof(uint32_t)),
                      mesh->indices, GL_STREAM_DRAW);
        feed(inputs[INPUT_POSITION], 3, offsetof(MeshVertex, position));
        feed(inputs[INPUT_NORMAL], 3, offsetof(MeshVertex, normal));
        feed(mesh->textured ? inputs[INPUT_TEXCOORD] : -1, 2, offsetof(MeshVertex, texcoord));
        glDrawElements(mesh->style == SOLID ? GL_TRIANGLES : GL_LINES, mesh->index_count,
                       GL_UNSIGNED_INT, NULL);
        gl.BindVertexArray(programs_array);
        gl.BindBuffer(GL_ARRAY_BUFFER, programs_buffer);
    }
    gl.DeleteVertexArrays(1, &array);
    gl.DeleteBuffers(2, buffers);
}

bool mesh_draw_through_attributes(const Mesh *mesh)
{
    const GlutWindow *window = toolkit.current;
    if (!window || window->overlay.in_use)
        return false;
    const GLint *inputs = window->shape_inputs;
    if (inputs[INPUT_POSITION] >= 0 || inputs[INPUT_NORMAL] >= 0) {
        draw_from_buffers(mesh, inputs);
        return true;
    }
    if (window->is_core)
        explain_mistake("glut-shape-in-core",
                        "in the core profile, a GLUT shape draws nothing until "
                        "glutSetVertexAttribCoord3 names the shader's position attribute.");
    return window->is_core;
}

static void name_input(GlutWindow *window, int input, GLint attribute)
{
    if (!gl.GenVertexArrays) {
        FUNCTIONS(LOOK_UP)
    }
    if (window)
        window->shape_inputs[input] = attribute;
}

void glutSetVertexAttribCoord3(GLint attrib)
{
    name_input(window_in_use(__func__), INPUT_POSITION, attrib);
}

void glutSetVertexAttribNormal(GLint attrib)
{
    name_input(window_in_use(__func__), INPUT_NORMAL, attrib);
}

void glutSetVertexAttribTexCoord2(GLint attrib)
{
    name_input(window_in_use(__func__), INPUT_TEXCOORD, attrib);
}
