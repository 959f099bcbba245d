/* Spheres, cylinders and disks. Each is a surface of revolution: rings about the z axis, crossed
 * by spokes that run clockwise from +y. Vertices come in the order that Mesa's GLU gives them,
 * since flat shading and line stipple depend on it. */
#include "exact_math.h"

#include <GL/glu.h>
#include <stdbool.h>
#include <stdlib.h>

/* Mesa's limit on slices and stacks. Programs that ask for more expect its picture and speed. */
enum { MAX_DIVISIONS = 239 };

struct GLUquadric {
    GLenum style, normals, orientation;
    bool textured;
    void (*on_error)(GLenum);
};

typedef struct {
    float sine, cosine;
} Angle;

/* A `face` member belongs to the face between this spoke or ring and the one before. */
typedef struct {
    Angle angle, face;
} Spoke;

/* A normal is given as its distance from the axis (sine) and its z (cosine). */
typedef struct {
    float radius, z, t;
    Angle normal, face;
} Ring;

typedef enum { SPHERE, CYLINDER, DISK } Kind;

typedef struct {
    Kind kind;
    GLUquadric options;
    GLenum vertex_normals; /* GLU_NONE for a disk, which has one normal in all */
    int slices, stacks;
    bool closed; /* the last spoke is the first again */
    Spoke spokes[MAX_DIVISIONS + 1];
    Ring rings[MAX_DIVISIONS + 1];
} Shape;

static void report(const GLUquadric *quad, GLenum error)
{
    if (quad && quad->on_error)
        quad->on_error(error);
}

GLUquadric *gluNewQuadric(void)
{
    GLUquadric *quad = malloc(sizeof *quad);
    if (quad)
        *quad = (GLUquadric){GLU_FILL, GLU_SMOOTH, GLU_OUTSIDE, false, NULL};
    return quad;
}

void gluDeleteQuadric(GLUquadric *quad)
{
    free(quad);
}

static bool accepts(const GLUquadric *quad, GLenum value, GLenum first, GLenum last)
{
    if (value < first || value > last) {
        report(quad, GLU_INVALID_ENUM);
        return false;
    }
    return quad != NULL;
}

void gluQuadricCallback(GLUquadric *quad, GLenum which, _GLUfuncptr CallBackFunc)
{
    if (accepts(quad, which, GLU_ERROR, GLU_ERROR))
        quad->on_error = (void (*)(GLenum))CallBackFunc;
}

void gluQuadricDrawStyle(GLUquadric *quad, GLenum draw)
{
    if (accepts(quad, draw, GLU_POINT, GLU_SILHOUETTE))
        quad->style = draw;
}

void gluQuadricNormals(GLUquadric *quad, GLenum normal)
{
    if (accepts(quad, normal, GLU_SMOOTH, GLU_NONE))
        quad->normals = normal;
}

void gluQuadricOrientation(GLUquadric *quad, GLenum orientation)
{
    if (accepts(quad, orientation, GLU_OUTSIDE, GLU_INSIDE))
        quad->orientation = orientation;
}

void gluQuadricTexture(GLUquadric *quad, GLboolean texture)
{
    if (quad)
        quad->textured = texture;
}

static Angle angle_of(double turns, double length)
{
    double sine, cosine;
    exact_sincos_turns(turns, &sine, &cosine);
    return (Angle){length * sine, length * cosine};
}

/* `start` and `sweep` are in turns. False if there is nothing to draw. */
static bool begin_shape(Shape *shape, Kind kind, const GLUquadric *quad, bool valid, int slices,
                        int stacks, double start, double sweep)
{
    if (!quad || !valid || slices < 2 || stacks < 1) {
        report(quad, GLU_INVALID_VALUE);
        return false;
    }
    shape->kind = kind;
    shape->options = *quad;
    shape->vertex_normals = kind == DISK ? GLU_NONE : quad->normals;
    shape->slices = slices = slices < MAX_DIVISIONS ? slices : MAX_DIVISIONS;
    shape->stacks = stacks < MAX_DIVISIONS ? stacks : MAX_DIVISIONS;
    shape->closed = sweep == 1;
    for (int i = 0; i <= slices; i++) {
        Spoke *spoke = &shape->spokes[i];
        spoke->face = spoke->angle = angle_of(start + sweep * i / slices, 1);
        if (shape->vertex_normals == GLU_FLAT)
            spoke->face = angle_of(start + sweep * (i - 0.5) / slices, 1);
    }
    if (shape->closed)
        shape->spokes[slices] = shape->spokes[0];
    return true;
}

static inline void send_normal(const Shape *shape, Angle around, Angle profile)
{
    if (shape->vertex_normals != GLU_NONE)
        glNormal3f(around.sine * profile.sine, around.cosine * profile.sine, profile.cosine);
}

static inline void send_vertex(const Shape *shape, int slice, const Ring *ring)
{
    Angle angle = shape->spokes[slice].angle;
    if (shape->options.textured && shape->kind == DISK)
        glTexCoord2f(ring->t * angle.sine + 0.5F, ring->t * angle.cosine + 0.5F);
    else if (shape->options.textured)
        glTexCoord2f(1 - (float)slice / shape->slices, ring->t);
    glVertex3f(ring->radius * angle.sine, ring->radius * angle.cosine, ring->z);
}

static void draw_band(const Shape *shape, int stack)
{
    const Ring *before = &shape->rings[stack], *after = before + 1;
    bool forward = (shape->options.orientation == GLU_OUTSIDE) != (shape->kind == SPHERE);
    const Ring *first = forward ? before : after, *second = forward ? after : before;
    bool flat = shape->vertex_normals == GLU_FLAT;
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= shape->slices; i++) {
        Angle around = shape->spokes[i].face;
        if (!flat || shape->kind != SPHERE)
            send_normal(shape, around, first->normal);
        send_vertex(shape, i, first);
        if (shape->kind == SPHERE)
            send_normal(shape, around, flat ? after->face : second->normal);
        send_vertex(shape, i, second);
    }
    glEnd();
}

/* A band with one ring shrunk to a point. `upward` tells that its outside is towards +z. */
static void draw_fan(const Shape *shape, int tip, int rim, bool upward)
{
    bool backward = upward == (shape->options.orientation == GLU_OUTSIDE);
    bool flat = shape->vertex_normals == GLU_FLAT;
    Angle profile = flat ? shape->rings[tip > rim ? tip : rim].face : shape->rings[rim].normal;
    glBegin(GL_TRIANGLE_FAN);
    send_normal(shape, shape->spokes[0].angle, shape->rings[tip].normal);
    send_vertex(shape, 0, &shape->rings[tip]);
    for (int step = 0; step <= shape->slices; step++) {
        int i = backward ? shape->slices - step : step;
        if (step > 0 || !flat || !backward)
            send_normal(shape, shape->spokes[flat && backward ? i + 1 : i].face, profile);
        send_vertex(shape, i, &shape->rings[rim]);
    }
    glEnd();
}

static void draw_filled(const Shape *shape)
{
    int first = 0, end = shape->stacks;
    /* A pole has a different texture coordinate in each slice, so it cannot be a fan's tip. */
    if (shape->kind == SPHERE && !shape->options.textured) {
        draw_fan(shape, 0, 1, true);
        draw_fan(shape, end, end - 1, false);
        first++;
        end--;
    } else if (shape->kind == DISK && shape->rings[end].radius == 0) {
        draw_fan(shape, end, end - 1, true);
        end--;
    }
    for (int stack = first; stack < end; stack++)
        draw_band(shape, stack);
}

static void draw_points(const Shape *shape)
{
    int spokes = shape->slices + !shape->closed, rings = shape->stacks + 1;
    glBegin(GL_POINTS);
    for (int point = 0; point < spokes * rings; point++) {
        int i = shape->kind == SPHERE ? point % spokes : point / rings;
        const Ring *ring = &shape->rings[shape->kind == SPHERE ? point / spokes : point % rings];
        send_normal(shape, shape->spokes[i].angle, ring->normal);
        send_vertex(shape, i, ring);
    }
    glEnd();
}

static void draw_ring(const Shape *shape, int stack)
{
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= shape->slices; i++) {
        send_normal(shape, shape->spokes[i].face, shape->rings[stack].normal);
        send_vertex(shape, i, &shape->rings[stack]);
    }
    glEnd();
}

static void draw_spoke(const Shape *shape, int slice)
{
    glBegin(GL_LINE_STRIP);
    for (int stack = 0; stack <= shape->stacks; stack++) {
        const Ring *ring = &shape->rings[stack];
        Angle profile = shape->vertex_normals == GLU_FLAT ? ring->face : ring->normal;
        if (shape->kind == CYLINDER)
            profile.cosine = 0;
        send_normal(shape, shape->spokes[slice].angle, profile);
        send_vertex(shape, slice, ring);
    }
    glEnd();
}

/* A silhouette leaves out the edges between faces that lie in one plane. */
static void draw_outline(const Shape *shape)
{
    bool all = shape->options.style == GLU_LINE;
    bool has_width = shape->rings[0].radius != shape->rings[shape->stacks].radius;
    if (shape->kind == DISK && !has_width) {
        draw_ring(shape, 0);
    } else if (shape->kind == DISK && all) {
        for (int stack = 0; stack <= shape->stacks; stack++)
            draw_ring(shape, stack);
        for (int i = 0; i < shape->slices + !shape->closed; i++)
            draw_spoke(shape, i);
    } else if (shape->kind == DISK) {
        for (int i = 0; i <= shape->slices && !shape->closed; i += shape->slices)
            draw_spoke(shape, i);
        draw_ring(shape, 0);
        draw_ring(shape, shape->stacks);
    } else {
        for (int stack = 1; stack < shape->stacks && (all || shape->kind == SPHERE); stack++)
            draw_ring(shape, stack);
        for (int stack = 0; stack <= shape->stacks && shape->kind == CYLINDER;
             stack += shape->stacks)
            draw_ring(shape, stack);
        for (int i = 0; i < shape->slices; i++)
            draw_spoke(shape, i);
    }
}

static void draw(const Shape *shape)
{
    if (shape->options.style == GLU_FILL)
        draw_filled(shape);
    else if (shape->options.style == GLU_POINT)
        draw_points(shape);
    else
        draw_outline(shape);
}

static float outward(const GLUquadric *quad)
{
    return quad->orientation == GLU_OUTSIDE ? 1 : -1;
}

void gluSphere(GLUquadric *quad, GLdouble radius, GLint slices, GLint stacks)
{
    Shape shape;
    if (!begin_shape(&shape, SPHERE, quad, !(radius < 0), slices, stacks, 0, 1))
        return;
    for (int j = 0; j <= shape.stacks; j++) {
        Angle unit = angle_of(0.5 * j / shape.stacks, 1);
        Ring *ring = &shape.rings[j];
        *ring = (Ring){.radius = radius * unit.sine,
                       .z = radius * unit.cosine,
                       .t = 1 - (float)j / shape.stacks,
                       .normal = {outward(quad) * unit.sine, outward(quad) * unit.cosine}};
        if (quad->normals == GLU_FLAT)
            ring->face = angle_of(0.5 * (j - 0.5) / shape.stacks, outward(quad));
    }
    draw(&shape);
}

void gluCylinder(GLUquadric *quad, GLdouble base, GLdouble top, GLdouble height, GLint slices,
                 GLint stacks)
{
    double taper = base - top, slant = sqrt(taper * taper + height * height);
    bool valid = !(base < 0 || top < 0 || height < 0 || slant == 0);
    Shape shape;
    if (!begin_shape(&shape, CYLINDER, quad, valid, slices, stacks, 0, 1))
        return;
    /* GLU_INSIDE turns a normal towards the axis and, as in Mesa's GLU, keeps its z. */
    Angle normal = {outward(quad) * height / slant, taper / slant};
    for (int j = 0; j <= shape.stacks; j++) {
        double t = (double)j / shape.stacks;
        shape.rings[j] = (Ring){base - taper * t, height * t, t, normal, normal};
    }
    draw(&shape);
}

void gluPartialDisk(GLUquadric *quad, GLdouble inner, GLdouble outer, GLint slices, GLint loops,
                    GLdouble start, GLdouble sweep)
{
    if (fabs(sweep) > 360)
        sweep = 360;
    if (sweep < 0)
        start += sweep;
    bool valid = !(outer <= 0 || inner < 0 || inner > outer);
    Shape shape;
    if (!begin_shape(&shape, DISK, quad, valid, slices, loops, start / 360, fabs(sweep) / 360))
        return;
    for (int j = 0; j <= shape.stacks; j++) {
        double radius = outer - (outer - inner) * ((double)j / shape.stacks);
        shape.rings[j] = (Ring){.radius = radius, .t = radius / outer / 2};
    }
    if (quad->normals != GLU_NONE)
        glNormal3f(0, 0, outward(quad));
    draw(&shape);
}

void gluDisk(GLUquadric *quad, GLdouble inner, GLdouble outer, GLint slices, GLint loops)
{
    gluPartialDisk(quad, inner, outer, slices, loops, 0, 360);
}
