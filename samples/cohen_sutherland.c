/* Cohen-Sutherland line clipping.
 *
 * An outcode has one bit for each window edge that a point is beyond. Two codes of zero accept
 * the line; a bit in common rejects it. Otherwise an outside end moves to an edge it is beyond. */
#include "common/board.h"

enum { LEFT = 1, RIGHT = 2, BOTTOM = 4, TOP = 8, MAX_CUTS = 4 };

static Vec ends[2];
static int example, cuts_shown = MAX_CUTS;

static int outcode(Vec p)
{
    return (p.x < -WINDOW_X) * LEFT | (p.x > WINDOW_X) * RIGHT | (p.y < -WINDOW_Y) * BOTTOM |
           (p.y > WINDOW_Y) * TOP;
}

/* Moves one end to a boundary and returns which, or returns -1 if the outcodes settle it. */
static int cut_once(Vec line_ends[2])
{
    int codes[] = {outcode(line_ends[0]), outcode(line_ends[1])};
    if (!(codes[0] | codes[1]) || codes[0] & codes[1])
        return -1;
    int outer = codes[0] ? 0 : 1, boundary = 0;
    while (!(codes[outer] & 1 << boundary))
        boundary++;
    Vec *p = &line_ends[outer], q = line_ends[!outer];
    double side = boundary % 2 ? 1 : -1;
    if (1 << boundary & (LEFT | RIGHT))
        *p = vec(side * WINDOW_X, p->y + (q.y - p->y) * (side * WINDOW_X - p->x) / (q.x - p->x), 0);
    else
        *p = vec(p->x + (q.x - p->x) * (side * WINDOW_Y - p->y) / (q.y - p->y), side * WINDOW_Y, 0);
    return boundary;
}

/* Returns how many cuts were made. The limit also ends the dithering that rounding can cause
 * when a line passes exactly through a corner. */
static int clip(Vec line_ends[2], int limit)
{
    int cuts = 0;
    while (cuts < limit && cut_once(line_ends) >= 0)
        cuts++;
    return cuts;
}

static const char *binary(int code)
{
    static char digits[16][5];
    for (int bit = 0; bit < 4; bit++)
        digits[code][3 - bit] = (char)('0' + (code >> bit & 1));
    return digits[code];
}

static void draw_regions(void)
{
    draw_window();
    colour(GREY);
    for (int row = -1; row <= 1; row++)
        for (int column = -1; column <= 1; column++) {
            Vec at = {column * 3.3, row * 1.95 + (row ? 0 : 0.75), 0};
            write_text(at, -18, -4, GLUT_BITMAP_9_BY_15, binary(outcode(at)));
        }
}

static void draw(void)
{
    panel(0, 1, 1, "The nine regions. The bits are: top, bottom, right, left");
    board_view(3.8, 2.2);
    draw_regions();
    colour(GREY);
    dashed_line(ends[0], ends[1]);

    Vec now[] = {ends[0], ends[1]};
    for (int cut = 1; cut <= cuts_shown; cut++) {
        Vec first_before = now[0];
        int boundary = cut_once(now);
        if (boundary < 0)
            break;
        Vec moved = now[length(subtract(now[0], first_before)) > 0 ? 0 : 1];
        char text[48];
        snprintf(text, sizeof text, "%d: %s (%.2f, %.2f)", cut, boundary_names[boundary], moved.x,
                 moved.y);
        colour(ORANGE);
        spot(moved, 7);
        write_text(moved, 6, -17, GLUT_BITMAP_8_BY_13, text);
    }
    int first = outcode(now[0]), second = outcode(now[1]);
    bool accepted = !(first | second), rejected = first & second;
    colour(accepted ? GREEN : rejected ? RED : YELLOW);
    line(now[0], now[1], 3);
    draw_handles(ends, 2, WHITE);
    note("The ends began with the codes %s and %s, and now have %s and %s.",
         binary(outcode(ends[0])), binary(outcode(ends[1])), binary(first), binary(second));
    note("OR = %s, AND = %s: %s.", binary(first | second), binary(first & second),
         accepted   ? "both ends are inside, so accept"
         : rejected ? "both are beyond one edge, so reject"
                    : "undecided, so cut again");
}

static void load_example(void)
{
    memcpy(ends, example_lines[example], sizeof ends);
    cuts_shown = MAX_CUTS;
}

static void key(int pressed)
{
    cycle(pressed, 'e', &example, COUNT(example_lines));
    if (tolower(pressed) == 'e')
        load_example();
    if (pressed == ' ')
        cuts_shown = cuts_shown < clip((Vec[]){ends[0], ends[1]}, MAX_CUTS) ? cuts_shown + 1 : 0;
}

static void mouse(int x, int y, bool pressed)
{
    drag_points(ends, 2, x, y, pressed);
    cuts_shown = MAX_CUTS;
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one cut at a time|e E: example|drag: move an end";
    return run_lesson(argc, argv,
                      (Lesson){"Cohen-Sutherland clipping", keys, .set_up = load_example,
                               .draw = draw, .key = key, .mouse = mouse});
}
