/* What the scenes with shaders share. Anything that fails to compile or link ends the program. */
#ifndef SHADING_H
#define SHADING_H

#include "scene.h"

#include <stddef.h>

/* A shader's source, written in place. It is all one line, so it can hold no directives. */
#define GLSL(version, ...) "#version " #version "\n" #__VA_ARGS__
#define GLSL_WITH(version, extension, ...)                                                         \
    "#version " #version "\n#extension " #extension " : require\n" #__VA_ARGS__

#define CORE_SCENE(name) SCENE(name, .is_core = 1)

/* Any of the three may be NULL. The first does not link, so that names can still be bound. */
GLuint program_of(const char *vertex, const char *geometry, const char *fragment);
GLuint link_and_use(GLuint program);
GLuint use_shaders(const char *vertex, const char *fragment);
GLint uniform(const char *name); /* of the current program */

/* For the core profile. The vertex shader gives `uv`, from 0 to 1 over the viewport, to a draw by
 * cover(). The fragment shader shows `in vec4 tint`. */
extern const char cover_shader[], tint_shader[];
void cover(void);

/* Makes a new buffer of floats the array of an attribute. */
void set_attribute(GLuint index, int size, const GLfloat *values, size_t bytes);
#define ATTRIBUTE(index, size, ...)                                                                \
    set_attribute(index, size, FLOATS(__VA_ARGS__), sizeof FLOATS(__VA_ARGS__))

GLuint new_buffer(GLenum target, const void *data, size_t bytes);

/* A ring within the unit ball: positions in attribute 0, normals in 1 and coordinates in 2. Its
 * shader shows it from above, and gives `position`, `normal` and `uv`. */
void draw_ring(void);
extern const char ring_shader[];
void set_ring_view(void); /* its uniform `view` */

/* Each is left bound to the active unit. The second holds test_image, and the third a colour on
 * each face. */
GLuint new_texture(GLenum target, GLenum filter);
GLuint picture_texture(GLenum internal_format, int size, GLenum filter);
void cube_texture(void);

/* A new framebuffer is drawn to until draw_to_window. attach_texture leaves its texture bound. */
void new_framebuffer(int size);
GLuint attach_texture(GLenum attachment, GLenum internal_format, GLenum format, GLenum type);
void draw_to_window(void);

#endif
