/* Back-face detection.
 *
 * A face whose outward normal points away from the eye cannot be seen. For one convex solid that
 * is the whole of visibility: the picture on the right is drawn with no depth buffer. */
#include "common/lesson.h"
#include "common/polygons.h"

enum { BY_NORMALS, BY_OPENGL, NOT_AT_ALL, METHODS };

static Orbit observer = {12, 18, 12.5, {0, 0, 0}};
static Orbit viewer = {62, 25, 3.8, {0, 0, 0}};
static int method;

/* N . V, where V runs from the eye to any point of the face. Back faces make it positive. */
static double facing(const Poly *face, Vec eye)
{
    return dot(normal_of(face), subtract(face->at[0], eye));
}

static bool is_back_face(const Poly *face, Vec eye)
{
    return facing(face, eye) >= 0;
}

static void draw_normals(Vec eye)
{
    for (int i = 0; i < HOUSE_FACES; i++) {
        tint(house[i].chalk, 0.35);
        if (!is_back_face(&house[i], eye))
            fill_convex(&house[i]);
    }
    glDisable(GL_DEPTH_TEST);
    for (int i = 0; i < HOUSE_FACES; i++) {
        const Poly *face = &house[i];
        bool back = is_back_face(face, eye);
        Vec tip = add(centre_of(face), times(normal_of(face), 0.9));
        colour(GREY);
        outline(face, 1);
        if (!back)
            dashed_line(eye, centre_of(face));
        colour(back ? RED : GREEN);
        arrow(centre_of(face), tip);
        label(tip, "%+.1f", facing(face, eye));
    }
    colour(WHITE);
    spot(eye, 9);
    write_text(eye, -12, 12, GLUT_BITMAP_8_BY_13, "eye");
}

static void draw(void)
{
    const char *headings[] = {"The eye's view: culled by N . V",
                              "The eye's view: culled by GL_CULL_FACE",
                              "The eye's view: nothing culled"};
    Vec eye = orbit_eye(&viewer);
    panel_at(0, 0.62, 0, 1, "From outside: each face's normal, and its N . V");
    observer.target = times(eye, 0.25);
    orbit_view(&observer);
    draw_normals(eye);

    panel_at(0.62, 1, 0, 1, headings[method]);
    orbit_view(&viewer);
    zoom(0.52);
    glDisable(GL_DEPTH_TEST);
    if (method == BY_OPENGL)
        glEnable(GL_CULL_FACE);
    int culled = 0;
    for (int i = 0; i < HOUSE_FACES; i++) {
        culled += is_back_face(&house[i], eye);
        if (method != BY_NORMALS || !is_back_face(&house[i], eye))
            draw_plain(&house[i], 1);
    }
    note("%d of the %d faces have N . V >= 0: they are back faces.", culled, HOUSE_FACES);
    note("OpenGL reaches the same answer another way: a back face's corners run clockwise on "
         "screen.");
}

static void key(int pressed)
{
    adjust(pressed, 'a', &viewer.yaw, 15, -720, 720);
    adjust(pressed, 'h', &viewer.pitch, 10, -45, 45);
    cycle(pressed, 'm', &method, METHODS);
}

int main(int argc, char **argv)
{
    const char *keys = "a A: walk around|h H: height|m: method";
    return run_lesson(
        argc, argv,
        (Lesson){"Back-face detection", keys, .draw = draw, .key = key, .orbit = &observer});
}
