/* Surfaces in buffers, and plain shaders for the samples whose subject is another stage. */
#ifndef MESH_H
#define MESH_H

#include "shaders.h"

enum { POSITION, NORMAL, COORDINATES, TANGENT, MESH_ATTRIBUTES };
enum { MOST_CELLS = 48 };

typedef struct {
    GLuint vertex_array;
    GLsizei indices;
} Mesh;

/* s and t run from 0 to 1: rightwards and upwards, as seen from outside. */
typedef Vec Surface(double s, double t);

static inline Vec sphere(double s, double t)
{
    return sun(360 * s, 180 * t - 90);
}

static inline Vec torus(double s, double t)
{
    return add(times(sun(360 * s, 0), 0.72), times(sun(360 * s, 360 * t), 0.28));
}

static inline Vec ground(double s, double t)
{
    return vec(2 * s - 1, 0, 1 - 2 * t);
}

static inline void sample_surface(Surface *surface, double s, double t,
                                  GLfloat attributes[MESH_ATTRIBUTES][3])
{
    const double step = 1e-6, inside = clamp(t, 2 * step, 1 - 2 * step); /* a pole has no tangent */
    Vec along = unit(subtract(surface(s + step, inside), surface(s - step, inside)));
    Vec up = subtract(surface(s, inside + step), surface(s, inside - step));
    const Vec values[] = {surface(s, t), unit(cross(along, up)), {s, t, 0}, along};
    for (int i = 0; i < MESH_ATTRIBUTES; i++)
        memcpy(attributes[i], (GLfloat[]){values[i].x, values[i].y, values[i].z},
               sizeof attributes[i]);
}

/* Fills the bound vertex array's two buffers with a grid of up to MOST_CELLS each way. */
static inline GLsizei fill_buffers(Surface *surface, int columns, int rows)
{
    static GLfloat vertices[(MOST_CELLS + 1) * (MOST_CELLS + 1)][MESH_ATTRIBUTES][3];
    static GLushort indices[6 * MOST_CELLS * MOST_CELLS];
    const int above = columns + 1, cell[] = {0, 1, above + 1, 0, above + 1, above};
    int made = 0, listed = 0;
    for (int row = 0; row <= rows; row++)
        for (int column = 0; column <= columns; column++, made++) {
            sample_surface(surface, (double)column / columns, (double)row / rows, vertices[made]);
            for (int i = 0; i < COUNT(cell) && row < rows && column < columns; i++)
                indices[listed++] = (GLushort)(made + cell[i]);
        }
    glBufferData(GL_ARRAY_BUFFER, made * (GLsizeiptr)sizeof *vertices, vertices, GL_STATIC_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, listed * (GLsizeiptr)sizeof *indices, indices,
                 GL_STATIC_DRAW);
    for (GLuint i = 0; i < MESH_ATTRIBUTES; i++) {
        glVertexAttribPointer(i, 3, GL_FLOAT, GL_FALSE, sizeof *vertices,
                              (void *)(i * sizeof **vertices));
        glEnableVertexAttribArray(i);
    }
    return listed;
}

static inline Mesh make_mesh(Surface *surface, int columns, int rows)
{
    Mesh mesh;
    GLuint buffers[2];
    glGenVertexArrays(1, &mesh.vertex_array);
    glBindVertexArray(mesh.vertex_array);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    mesh.indices = fill_buffers(surface, columns, rows);
    return mesh;
}

/* Draws with the program in use, whose uniform `model` it sets. */
static inline void draw_mesh(Mesh mesh, Matrix model)
{
    set_matrix("model", model);
    glBindVertexArray(mesh.vertex_array);
    glDrawElements(GL_TRIANGLES, mesh.indices, GL_UNSIGNED_SHORT, NULL);
}

/* Hands the surface to the fragment shader, in world coordinates. */
static const char surface_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 a_position;\n"
    "layout(location = 1) in vec3 a_normal;\n"
    "layout(location = 2) in vec2 a_coordinates;\n"
    "layout(location = 3) in vec3 a_tangent;\n"
    "uniform mat4 model, view, projection;\n"
    "out vec3 position, normal, tangent;\n"
    "out vec2 coordinates;\n"
    "void main() {\n"
    "    position = vec3(model * vec4(a_position, 1));\n"
    "    normal = mat3(model) * a_normal; // right while model scales evenly\n"
    "    tangent = mat3(model) * a_tangent;\n"
    "    coordinates = a_coordinates;\n"
    "    gl_Position = projection * view * vec4(position, 1);\n"
    "}\n";

static const char matte_shader[] =
    "#version 330 core\n"
    "uniform vec3 paint;\n"
    "in vec3 normal;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    float diffuse = max(dot(normalize(normal), vec3(-0.36, 0.8, 0.48)), 0.0);\n"
    "    colour = vec4(paint * (0.3 + 0.7 * diffuse), 1);\n"
    "}\n";

/* Shows the colour that the stage before it worked out. */
static const char shade_shader[] = "#version 330 core\n"
                                   "in vec3 shade;\n"
                                   "out vec4 colour;\n"
                                   "void main() {\n"
                                   "    colour = vec4(shade, 1);\n"
                                   "}\n";

#endif
