/* DDA and Bresenham's algorithm, on a magnified grid.
 *
 * Both take one step at a time along the longer axis. The DDA adds the slope and rounds.
 * Bresenham's keeps an integer p, whose sign says whether to step along the other axis too. */
#include "common/board.h"

enum { REACH = 6, MAX_PIXELS = 2 * REACH + 1 };

typedef struct {
    int x, y;
    double value; /* what the algorithm knew here: the exact coordinate, or p */
} Pixel;

static Pixel ends[2] = {{-5, -4, 0}, {6, 3, 0}};
static int pixels_left;

static int dda(Pixel from, Pixel to, Pixel *pixels)
{
    int dx = to.x - from.x, dy = to.y - from.y;
    int steps = abs(dx) >= abs(dy) ? abs(dx) : abs(dy);
    double x = from.x, y = from.y;
    for (int i = 0; i <= steps; i++) {
        pixels[i] = (Pixel){(int)floor(x + 0.5), (int)floor(y + 0.5), abs(dx) >= abs(dy) ? y : x};
        x += dx / fmax(steps, 1);
        y += dy / fmax(steps, 1);
    }
    return steps + 1;
}

static int bresenham(Pixel from, Pixel to, Pixel *pixels)
{
    int dx = abs(to.x - from.x), dy = abs(to.y - from.y);
    int step_x = to.x < from.x ? -1 : 1, step_y = to.y < from.y ? -1 : 1;
    bool steep = dy > dx;
    int longer = steep ? dy : dx, shorter = steep ? dx : dy;
    int x = from.x, y = from.y, p = 2 * shorter - longer;
    for (int i = 0; i <= longer; i++) {
        pixels[i] = (Pixel){x, y, p};
        bool diagonal = p >= 0;
        x += !steep || diagonal ? step_x : 0;
        y += steep || diagonal ? step_y : 0;
        p += 2 * shorter - (diagonal ? 2 * longer : 0);
    }
    return longer + 1;
}

static void draw_grid(const Pixel *pixels, int count, int chalk, int decimals)
{
    board_view(REACH + 0.6, REACH + 0.6);
    for (int y = -REACH; y <= REACH; y++)
        for (int x = -REACH; x <= REACH; x++) {
            tint(DIM, 0.5);
            for (int i = 0; i < count; i++)
                if (pixels[i].x == x && pixels[i].y == y)
                    tint(chalk, 0.55);
            glRectd(x - 0.46, y - 0.46, x + 0.46, y + 0.46);
        }
    const Vec exact[] = {{ends[0].x, ends[0].y, 0}, {ends[1].x, ends[1].y, 0}};
    tint(YELLOW, 0.6);
    primitive(GL_LINES, exact, 2, 1);
    colour(WHITE);
    for (int i = 0; i < count; i++) {
        char text[16];
        double shown = fabs(pixels[i].value) < 0.05 ? 0 : pixels[i].value;
        snprintf(text, sizeof text, "%.*f", decimals, shown);
        int width = glutBitmapLength(GLUT_BITMAP_HELVETICA_10, (unsigned char *)text);
        write_text(vec(pixels[i].x, pixels[i].y, 0), -width / 2, -3, GLUT_BITMAP_HELVETICA_10,
                   text);
    }
}

static void draw(void)
{
    Pixel pixels[MAX_PIXELS] = {{0}};
    int dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y;
    panel(0, 2, 1, "DDA: each pixel shows the coordinate that was rounded");
    draw_grid(pixels, dda(ends[0], ends[1], pixels) - pixels_left, BLUE, 1);
    panel(1, 2, 1, "Bresenham: each pixel shows p, which chooses the next");
    draw_grid(pixels, bresenham(ends[0], ends[1], pixels) - pixels_left, GREEN, 0);

    int longer = (int)fmax(abs(dx), abs(dy)), shorter = (int)fmin(abs(dx), abs(dy));
    note("From (%d, %d) to (%d, %d): dx = %d, dy = %d, so step along %c.", ends[0].x, ends[0].y,
         ends[1].x, ends[1].y, dx, dy, abs(dx) >= abs(dy) ? 'x' : 'y');
    note("p starts at %d. If p < 0, go straight and add %d. If not, go diagonally and add %d.",
         2 * shorter - longer, 2 * shorter, 2 * (shorter - longer));
    note("The two can differ only where the line passes exactly half-way between two pixels.");
}

static void key(int pressed)
{
    static int direction;
    Pixel pixels[MAX_PIXELS] = {{0}};
    int count = bresenham(ends[0], ends[1], pixels);
    pixels_left = pressed == ' ' ? (pixels_left + count - 1) % count : 0;
    if (tolower(pressed) == 'r') {
        cycle(pressed, 'r', &direction, 24);
        Vec tip = polar(REACH + 0.4, 30 + 15 * direction);
        ends[1] = (Pixel){(int)lround(tip.x), (int)lround(tip.y), 0};
        ends[0] = (Pixel){-ends[1].x, -ends[1].y, 0};
    }
}

/* Either grid will do: the left one is half a window from the right, where the board is. */
static void mouse(int x, int y, bool pressed)
{
    int half = glutGet(GLUT_WINDOW_WIDTH) / 2;
    Vec at = board_point(x < half ? x + half - MARGIN : x, y);
    Pixel cell = {(int)lround(clamp(at.x, -REACH, REACH)), (int)lround(clamp(at.y, -REACH, REACH)),
                  0};
    if (pressed)
        ends[0] = cell;
    ends[1] = cell;
    pixels_left = 0;
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one pixel at a time|r R: turn through all slopes|drag: draw a line";
    return run_lesson(
        argc, argv,
        (Lesson){"DDA and Bresenham lines", keys, .draw = draw, .key = key, .mouse = mouse});
}
