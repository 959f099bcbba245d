/* The benchmark's scenes. They are plain GLUT, so one binary runs on any implementation. */
#ifndef SCENE_H
#define SCENE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define TAU 6.28318531f
#define SOLID (GLUT_DOUBLE | GLUT_DEPTH)

typedef struct {
    const char *name;
    int width, height;
    unsigned mode;
    void (*set_up)(void), (*draw)(void);
} Scene;

/* Each ends with a scene that has no name. */
extern const Scene textbook_scenes[], variety_scenes[], shader_scenes[], effect_scenes[],
    growth_scenes[];

extern const Scene *scene;
extern int frame;

/* From 0 to 1; the same sequence in every frame. */
float next_random(void);

void orbit_camera(float distance);
void pixel_camera(void);
void use_depth(void);
void use_lights(void);
void use_fog(float start, float end);
void use_texture(GLenum min_filter);
void use_blending(void);

void draw_box(bool is_colored);
void torus_vertex(int i, int j, int sides, float normal_and_position[6]);
void compile_torus(GLuint list, int sides);
void draw_sprites(int count);

/* A floor and a ceiling of 16 by 16 squares, with coordinates for that many texture units. */
void draw_corridor(int units);

#endif
