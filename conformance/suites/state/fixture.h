/* A context in memory, and ways to check what it holds. */
#ifndef FIXTURE_H
#define FIXTURE_H

#define GL_GLEXT_PROTOTYPES
#include "suite.h"

#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})

enum { SIZE = 32 };

typedef struct {
    uint32_t pixels[SIZE][SIZE];
} Picture;

/* Each makes a new context current, on a surface of SIZE by SIZE pixels. */
ChalkglContext *open_context(bool indexed, ChalkglContext *share);
ChalkglContext *open_rgba(void);
ChalkglContext *open_version(ChalkglVersion version); /* NULL if it is refused */
ChalkglContext *open_core(void);
void close_context(void); /* the last one that this thread opened */

/* Makes object coordinates those of the window, and z from 0 to 1 the depth. */
void use_window_coordinates(void);

/* A new buffer, left bound. */
GLuint make_buffer(GLenum target, size_t size, const void *data);

Picture read_picture(void);
uint32_t pixel_at(int x, int y); /* 0xRRGGBB */

/* Feedback goes to `fed_back`, and end_feedback says how many values it got. */
extern GLfloat fed_back[1 << 16];
void begin_feedback(GLenum type);
int end_feedback(void);

void expect_floats(const char *what, const GLfloat *actual, const GLfloat *expected, int count);
void expect_state(const char *what, GLenum pname, const GLfloat *expected, int count);
void expect_feedback(const GLfloat *expected, int count);

#define WITH_COUNT(...) FLOATS(__VA_ARGS__), COUNT_OF(FLOATS(__VA_ARGS__))
#define EXPECT_FLOATS(actual, ...) expect_floats(#actual, actual, WITH_COUNT(__VA_ARGS__))
#define EXPECT_STATE(pname, ...) expect_state(#pname, pname, WITH_COUNT(__VA_ARGS__))
#define EXPECT_FEEDBACK(...) expect_feedback(WITH_COUNT(__VA_ARGS__))

void expect_error(const char *call, GLenum expected);
#define EXPECT_ERROR(error, ...) ((__VA_ARGS__), expect_error(#__VA_ARGS__, error))
#define BAD_ENUM(...) EXPECT_ERROR(GL_INVALID_ENUM, __VA_ARGS__)
#define BAD_VALUE(...) EXPECT_ERROR(GL_INVALID_VALUE, __VA_ARGS__)
#define BAD_OPERATION(...) EXPECT_ERROR(GL_INVALID_OPERATION, __VA_ARGS__)
#define NO_ERROR(...) EXPECT_ERROR(GL_NO_ERROR, __VA_ARGS__)

#endif
