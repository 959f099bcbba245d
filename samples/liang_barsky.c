/* Liang-Barsky line clipping.
 *
 * A point of the line is P0 + t (P1 - P0). It is inside an edge when t p <= q, so each edge
 * raises the least t that is left or lowers the greatest. No point is computed until the end. */
#include "common/board.h"

typedef struct {
    double p, q;
} Inequality;

static Vec ends[2];
static int example, edges_shown = 4;

static Inequality inside_condition(const Vec line_ends[2], int boundary)
{
    Vec from = line_ends[0], d = subtract(line_ends[1], from);
    const Inequality conditions[] = {{0 - d.x, from.x + WINDOW_X},
                                     {d.x, WINDOW_X - from.x},
                                     {0 - d.y, from.y + WINDOW_Y},
                                     {d.y, WINDOW_Y - from.y}};
    return conditions[boundary];
}

/* The range of t inside the first `edges` edges. It is empty if low > high. */
static Extent clip(const Vec line_ends[2], int edges)
{
    Extent t = {0, 1};
    for (int boundary = 0; boundary < edges && t.low <= t.high; boundary++) {
        Inequality edge = inside_condition(line_ends, boundary);
        if (edge.p < 0)
            t.low = fmax(t.low, edge.q / edge.p);
        else if (edge.p > 0)
            t.high = fmin(t.high, edge.q / edge.p);
        else if (edge.q < 0)
            return (Extent){1, 0};
    }
    return t;
}

static void draw_edge_test(int boundary)
{
    Inequality edge = inside_condition(ends, boundary);
    if (edge.p == 0)
        return;
    Vec crossing = mix(ends[0], ends[1], edge.q / edge.p);
    char text[32];
    snprintf(text, sizeof text, "%s %.2f", boundary_names[boundary], edge.q / edge.p);
    colour(edge.p < 0 ? CYAN : ORANGE);
    spot(crossing, 7);
    write_text(crossing, 6, -17, GLUT_BITMAP_8_BY_13, text);
}

static void draw_table(void)
{
    colour(GREY);
    panel_text(0, "edge          p       q   t = q/p              range of t");
    for (int boundary = 0; boundary < edges_shown; boundary++) {
        Inequality edge = inside_condition(ends, boundary);
        Extent t = clip(ends, boundary + 1);
        char meeting[32] = "          parallel", range[32] = "empty";
        if (edge.p != 0)
            snprintf(meeting, sizeof meeting, "%8.3f  %-8s", edge.q / edge.p,
                     edge.p < 0 ? "entering" : "leaving");
        if (t.low <= t.high)
            snprintf(range, sizeof range, "%.3f to %.3f", t.low, t.high);
        colour(edge.p < 0 ? CYAN : ORANGE);
        panel_text(boundary + 1, "%-7s %7.2f %7.2f  %s    %s", boundary_names[boundary], edge.p,
                   edge.q, meeting, range);
    }
}

static void draw(void)
{
    Extent t = clip(ends, edges_shown);
    panel_at(0, 1, 0.26, 1, "Where the line meets each edge");
    board_view(3.8, 2.2);
    draw_window();
    colour(t.low <= t.high ? GREY : RED);
    dashed_line(ends[0], ends[1]);
    colour(edges_shown == 4 ? GREEN : YELLOW);
    if (t.low <= t.high)
        line(mix(ends[0], ends[1], t.low), mix(ends[0], ends[1], t.high), 3);
    for (int boundary = 0; boundary < edges_shown; boundary++)
        draw_edge_test(boundary);
    draw_handles(ends, 2, WHITE);
    colour(WHITE);
    for (int i = 0; i < 2; i++)
        write_text(ends[i], -20, 10, GLUT_BITMAP_8_BY_13, i ? "t = 1" : "t = 0");

    panel_at(0, 1, 0, 0.26, "One test for each edge");
    draw_table();
    if (t.low <= t.high)
        note("After %d edges, t runs from %.3f to %.3f.", edges_shown, t.low, t.high);
    else
        note("No t is left: the line is rejected.");
    note("What remains runs from the last entry to the first exit.");
}

static void load_example(void)
{
    memcpy(ends, example_lines[example], sizeof ends);
}

static void key(int pressed)
{
    cycle(pressed, ' ', &edges_shown, 5);
    cycle(pressed, 'e', &example, COUNT(example_lines));
    if (tolower(pressed) == 'e')
        load_example();
}

static void mouse(int x, int y, bool pressed)
{
    drag_points(ends, 2, x, y, pressed);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one edge at a time|e E: example|drag: move an end";
    return run_lesson(argc, argv,
                      (Lesson){"Liang-Barsky clipping", keys, .set_up = load_example, .draw = draw,
                               .key = key, .mouse = mouse});
}
