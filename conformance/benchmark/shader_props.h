/* What the shader scenes share: programs, meshes, textures and off-screen targets. */
#ifndef SHADER_PROPS_H
#define SHADER_PROPS_H

#include "scene.h"

#define GLSL(...) "#version 330 core\n" #__VA_ARGS__

/* With a mesh's attributes and the two matrices declared; and with what surface_shader gives. */
#define MESH_SHADER(...)                                                                           \
    GLSL(layout(location = 0) in vec3 position; layout(location = 1) in vec3 normal;               \
         layout(location = 2) in vec2 uv; layout(location = 3) in vec3 tangent;                    \
         uniform mat4 model, camera;)                                                              \
#__VA_ARGS__
#define SURFACE_SHADER(...)                                                                        \
    GLSL(in vec3 P, N, T; in vec2 UV; uniform vec3 eye; uniform sampler2D map0, map1, map2;)       \
#__VA_ARGS__

typedef struct {
    float m[16];
} Matrix;

typedef struct {
    GLuint array;
    int count;
} Mesh;

typedef struct {
    GLuint framebuffer, textures[3];
} Target;

/* A mesh in the world; one triangle that covers the screen; a colour from the vertices. */
extern const char *const surface_shader, *const screen_shader, *const tint_shader;

extern Mesh ball, ground;

/* In radians; it goes round about every 90 frames. */
float turn(void);

Matrix product(Matrix a, Matrix b);
Matrix placed(float x, float y, float z, float size, float angle);

/* A camera of 50 degrees at that height and distance, aimed at the origin. */
Matrix camera(float height, float distance, float aspect);

/* Leaves it in use, with map0 to map2 on those units. `geometry` may be NULL. */
GLuint make_program(const char *vertex, const char *geometry, const char *fragment);
void use_program(GLuint program);
GLint uniform(const char *name);
void set_matrix(const char *name, Matrix value);

/* A grid of n by n squares, bent into a unit sphere or left as a floor. */
Mesh make_grid(int n, bool is_sphere);
void draw_mesh(Mesh mesh, Matrix model);
void draw_world(void);
void fill_screen(void);

/* Binds a colour map to unit 0, which it returns, and a normal map to unit 1. */
GLuint make_maps(void);
void bind_texture(int unit, GLuint texture);

/* With no colour textures, the first is the depth texture. */
Target make_target(int color_count, GLenum format, int width, int height);
void draw_into(GLuint framebuffer);

#endif
