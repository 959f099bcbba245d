/* Ready-made views, for the samples whose subject is something else. */
#ifndef CAMERA_H
#define CAMERA_H

#include "chalk.h"

#define FIELD_OF_VIEW 30.0 /* degrees, across the viewport's shorter side */

typedef struct {
    GLint x, y, width, height;
} Area;

typedef struct {
    double yaw, pitch, distance;
    Vec target;
} Orbit;

static inline Area viewport(void)
{
    GLint box[4];
    glGetIntegerv(GL_VIEWPORT, box);
    return (Area){box[0], box[1], box[2], box[3]};
}

/* The smallest half width (x) and half height (y) that hold those asked for, undistorted. */
static inline Vec fit_viewport(double half_width, double half_height)
{
    Area area = viewport();
    double pixel = fmax(half_width / area.width, half_height / area.height);
    return vec(pixel * area.width, pixel * area.height, 0);
}

static inline void reset_matrix(GLenum mode)
{
    glMatrixMode(mode);
    glLoadIdentity();
}

/* A parallel view down the z axis, centred on the origin. */
static inline void parallel_view(double half_width, double half_height)
{
    Vec half = fit_viewport(half_width, half_height);
    reset_matrix(GL_PROJECTION);
    glOrtho(-half.x, half.x, -half.y, half.y, -20, 20);
    reset_matrix(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

/* The same for a diagram, in which later marks cover earlier ones. */
static inline void flat_view(double half_width, double half_height)
{
    parallel_view(half_width, half_height);
    glDisable(GL_DEPTH_TEST);
}

/* One unit to a pixel, from the viewport's lower left corner. */
static inline void pixel_view(void)
{
    Area area = viewport();
    reset_matrix(GL_PROJECTION);
    gluOrtho2D(0, area.width, 0, area.height);
    reset_matrix(GL_MODELVIEW);
    glDisable(GL_DEPTH_TEST);
}

static inline void multiply_perspective(double near_plane, double far_plane)
{
    double reach = near_plane * tan(radians(FIELD_OF_VIEW / 2));
    Vec half = fit_viewport(reach, reach);
    glFrustum(-half.x, half.x, -half.y, half.y, near_plane, far_plane);
}

static inline void perspective_view(double near_plane, double far_plane)
{
    reset_matrix(GL_PROJECTION);
    multiply_perspective(near_plane, far_plane);
    reset_matrix(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

/* Changes the lens of a symmetric view: a factor below 1 takes in more. */
static inline void zoom(double factor)
{
    glMatrixMode(GL_PROJECTION);
    glScaled(factor, factor, 1);
    glMatrixMode(GL_MODELVIEW);
}

static inline void look_at(Vec eye, Vec target)
{
    gluLookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, 0, 1, 0);
}

static inline Vec orbit_eye(const Orbit *orbit)
{
    Vec rise = polar(orbit->distance, orbit->pitch), around = polar(rise.x, orbit->yaw);
    return add(orbit->target, vec(around.y, rise.y, around.x));
}

static inline void orbit_view(const Orbit *orbit)
{
    perspective_view(orbit->distance / 4, orbit->distance * 4);
    look_at(orbit_eye(orbit), orbit->target);
}

static inline void turn_orbit(Orbit *orbit, double yaw, double pitch)
{
    orbit->yaw += yaw;
    orbit->pitch = clamp(orbit->pitch + pitch, -85, 85);
}

/* A light over the viewer's left shoulder, with glColor setting the material. */
static inline void lights_on(void)
{
    glPushMatrix();
    glLoadIdentity();
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-0.4f, 0.7f, 1, 0});
    glPopMatrix();
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glLightfv(GL_LIGHT0, GL_AMBIENT, (GLfloat[]){0.2f, 0.2f, 0.2f, 1});
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

#endif
