/* Viewports and aspect ratio.
 *
 * The clipping window says what is seen, and the viewport where it goes. The one is stretched to
 * fill the other, so circles stay round only if the two have the same shape. */
#include "common/lesson.h"

static double width_percent = 90, height_percent = 50;

/* Half the size of the least window that holds the square from -1 to 1 and has this shape. */
static Vec window_for_aspect(double aspect)
{
    return aspect >= 1 ? vec(aspect, 1, 0) : vec(1, 1 / aspect, 0);
}

static void draw_clock(void)
{
    Vec rim[60];
    for (int i = 0; i < COUNT(rim); i++)
        rim[i] = polar(0.9, 6 * i);
    colour(YELLOW);
    primitive(GL_POLYGON, rim, COUNT(rim), 1);
    colour(FRAME);
    for (int hour = 0; hour < 12; hour++)
        line(polar(0.7, 30 * hour), polar(0.83, 30 * hour), 2);
    line(vec(0, 0, 0), polar(0.45, 145), 4);
    line(vec(0, 0, 0), polar(0.65, 30), 3);
}

static void draw_in_viewport(int index, const char *heading, int across, int down, bool corrected)
{
    panel(index, 2, 2, heading);
    Area room = viewport();
    int side = room.width < room.height ? room.width : room.height;
    int width = 1 + side * across / 100, height = 1 + side * down / 100;
    glViewport(room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width,
               height);

    Vec half = corrected ? window_for_aspect((double)width / height) : vec(1, 1, 0);
    reset_matrix(GL_PROJECTION);
    gluOrtho2D(-half.x, half.x, -half.y, half.y);
    reset_matrix(GL_MODELVIEW);
    tint(corrected ? GREEN : RED, 0.4);
    glRectd(-half.x, -half.y, half.x, half.y);
    draw_clock();

    glViewport(room.x, room.y, room.width, room.height);
    colour(WHITE);
    panel_text(0, "viewport");
    panel_text(1, "%d x %d", width, height);
    panel_text(3, "window");
    panel_text(4, "%.1f x %.1f", 2 * half.x, 2 * half.y);
}

static void draw(void)
{
    int across = (int)width_percent, down = (int)height_percent;
    draw_in_viewport(0, "A square window in this viewport", across, down, false);
    draw_in_viewport(1, "A window of the viewport's shape", across, down, true);
    draw_in_viewport(2, "The viewport on its side", down, across, false);
    draw_in_viewport(3, "The window follows it again", down, across, true);
    note("x_pixel = left + (x - x_min) * viewport width / window width, and the same for y.");
    note("A reshape callback keeps the two scales equal by giving the window the viewport's "
         "aspect.");
}

static void key(int pressed)
{
    adjust(pressed, 'w', &width_percent, 10, 20, 90);
    adjust(pressed, 'h', &height_percent, 10, 20, 90);
}

int main(int argc, char **argv)
{
    const char *keys = "w W: viewport width|h H: viewport height";
    return run_lesson(argc, argv,
                      (Lesson){"Viewports and aspect ratio", keys, .draw = draw, .key = key});
}
