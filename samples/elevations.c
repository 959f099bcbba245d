/* Plan and elevations: orthographic views along the three axes.
 *
 * Each view drops one coordinate and keeps the other two at their true size, so lengths can be
 * measured from the drawing. The plan stands above the front and shares its x. */
#include "common/lesson.h"
#include "common/polygons.h"

typedef struct {
    const char *name;
    double tilt, turn;
} View;

static const View views[] = {{"Plan: from above, y is dropped", 90, 0},
                             {"A pictorial view, for comparison", 25, -35},
                             {"Front elevation: z is dropped", 0, 0},
                             {"Side elevation: x is dropped", 0, -90}};

static double house_angle;
static bool hidden_edges;

static void draw_hidden_edges(void)
{
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_FALSE);
    colour(FRAME);
    for (int face = 0; face < COUNT(house); face++)
        for (int i = 0; i < house[face].count; i++) {
            Vec a = corner(&house[face], i), b = corner(&house[face], i + 1);
            /* Two faces share each edge: dash it from one end only, or the gaps fill in. */
            if (face >= HOUSE_FACES || dot(subtract(b, a), vec(1, 2, 4)) > 0)
                dashed_line(a, b);
        }
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_LESS);
}

static void draw(void)
{
    for (int i = 0; i < COUNT(views); i++) {
        panel(i, 2, 2, views[i].name);
        parallel_view(2.1, 2.1);
        glRotated(views[i].tilt, 1, 0, 0);
        glRotated(views[i].turn, 0, 1, 0);
        glPushMatrix();
        glRotated(house_angle, 0, 1, 0);
        draw_house();
        if (hidden_edges)
            draw_hidden_edges();
        glPopMatrix();
        axes(1.7);
    }
    note("Projectors are parallel, and square to the view plane. The house is turned %g degrees.",
         house_angle);
    note("A face keeps its true shape only when it is parallel to the view plane.");
}

static void key(int pressed)
{
    adjust(pressed, 't', &house_angle, 15, -180, 180);
    toggle(pressed, 'h', &hidden_edges);
}

int main(int argc, char **argv)
{
    const char *keys = "t T: turn the house|h: hidden edges";
    return run_lesson(argc, argv, (Lesson){"Plan and elevations", keys, .draw = draw, .key = key});
}
