/* Tiny programs, as `mistakes NAME` (with the mistake) and `mistakes NAME fixed` (its twin). */
#ifndef CASES_H
#define CASES_H

#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>
#include <stdbool.h>

enum { SIZE = 64 };

/* What a case needs of main. */
enum {
    OWN_CLEAR = 1 << 0,
    OWN_SWAP = 1 << 1,
    ANIMATED = 1 << 2,
    SINGLE = 1 << 3,
    NO_DEPTH_IF_WRONG = 1 << 4,
    EARLY_IF_WRONG = 1 << 5, /* it also runs before there is a window */
};

typedef struct {
    const char *name;
    void (*draw)(void);
    unsigned needs;
} Case;

#define CASE(name, needs)                                                                          \
    {                                                                                              \
#name, name, needs                                                                         \
    }

extern const Case warning_cases[], hint_cases[], innocent_cases[];
extern bool wrong;
extern int frame, keys_pressed;

/* Counter-clockwise, in the plane z = 0. */
void triangle(void);
void perspective(double near, double far);
void light(void);

#endif
