/* Sutherland-Hodgman polygon clipping.
 *
 * The polygon is clipped by one window edge at a time, and each result feeds the next. A concave
 * polygon that falls into pieces stays one polygon, joined by edges along the boundary. */
#include "common/board.h"

static const Poly examples[] = {
    {YELLOW,
     8,
     {{-2.8, 0.2, 0},
      {-1, -0.5, 0},
      {-0.6, -1.9, 0},
      {0.9, -0.4, 0},
      {2.9, -0.6, 0},
      {1.3, 0.5, 0},
      {0.5, 2.1, 0},
      {-0.5, 0.6, 0}}},
    {YELLOW,
     6,
     {{-1.6, -0.3, 0}, {-0.9, -0.5, 0}, {0, 1.5, 0}, {0.9, -0.5, 0}, {1.6, -0.3, 0}, {0, 2.5, 0}}},
    {YELLOW, 4, {{-1.4, 1.4, 0}, {1, 1.3, 0}, {2.6, 2.2, 0}, {-0.3, 2.6, 0}}},
    {YELLOW, 3, {{-1.4, -0.6, 0}, {1.5, -0.3, 0}, {0.2, 0.7, 0}}}};

enum { MUST_CLIP, ALL_INSIDE, ALL_OUTSIDE };

static Poly subject;
static int example, edges_shown = 4;

/* How far inside one window edge a point is. */
static double inset(Vec p, int boundary)
{
    const double insets[] = {p.x + WINDOW_X, WINDOW_X - p.x, p.y + WINDOW_Y, WINDOW_Y - p.y};
    return insets[boundary];
}

static Poly clip_to_edge(const Poly *poly, int boundary)
{
    Poly result = {.chalk = poly->chalk};
    for (int i = 0; i < poly->count; i++) {
        Vec from = corner(poly, i - 1), to = corner(poly, i);
        double before = inset(from, boundary), after = inset(to, boundary);
        if (before * after < 0)
            add_corner(&result, mix(from, to, before / (before - after)));
        if (after >= 0)
            add_corner(&result, to);
    }
    return result;
}

static int test_bounding_box(const Poly *poly)
{
    Extent x = extent_along(poly, vec(1, 0, 0)), y = extent_along(poly, vec(0, 1, 0));
    if (x.high < -WINDOW_X || x.low > WINDOW_X || y.high < -WINDOW_Y || y.low > WINDOW_Y)
        return ALL_OUTSIDE;
    bool inside =
        x.low >= -WINDOW_X && x.high <= WINDOW_X && y.low >= -WINDOW_Y && y.high <= WINDOW_Y;
    return inside ? ALL_INSIDE : MUST_CLIP;
}

static Poly clip(Poly poly, int edges)
{
    int verdict = test_bounding_box(&poly);
    if (verdict == ALL_OUTSIDE)
        poly.count = 0;
    for (int boundary = 0; verdict == MUST_CLIP && boundary < edges; boundary++)
        poly = clip_to_edge(&poly, boundary);
    return poly;
}

static int draw_stage(int edges, float width)
{
    Poly result = clip(subject, edges);
    draw_window();
    tint(GREEN, 0.45);
    fill_concave(&result);
    colour(GREY);
    outline(&subject, 1);
    colour(ORANGE);
    if (edges)
        draw_boundary(edges - 1, 1);
    colour(GREEN);
    outline(&result, width);
    primitive(GL_POINTS, result.at, result.count, 2 * width + 1);
    return result.count;
}

static void draw_bounding_box(void)
{
    Extent x = extent_along(&subject, vec(1, 0, 0)), y = extent_along(&subject, vec(0, 1, 0));
    const Vec box[] = {
        {x.low, y.low, 0}, {x.high, y.low, 0}, {x.high, y.high, 0}, {x.low, y.high, 0}};
    colour(test_bounding_box(&subject) == ALL_OUTSIDE ? RED : DIM);
    for (int i = 0; i < 4; i++)
        dashed_line(box[i], box[(i + 1) % 4]);
}

static void draw(void)
{
    for (int boundary = 0; boundary < 4; boundary++) {
        char heading[32];
        snprintf(heading, sizeof heading, "%d: after the %s edge", boundary + 1,
                 boundary_names[boundary]);
        panel_at(0.76, 1, 0.75 - boundary / 4.0, 1 - boundary / 4.0, heading);
        flat_view(3.1, 2.2);
        draw_stage(boundary + 1, 1);
    }
    panel_at(0, 0.76, 0, 1, "The polygon, its bounding box and what is left of it");
    board_view(3.3, 2.7);
    int corners = draw_stage(edges_shown, 3);
    draw_bounding_box();
    draw_handles(subject.at, subject.count, WHITE);

    int verdict = test_bounding_box(&subject);
    if (verdict == MUST_CLIP)
        note("After %d edges, %d corners have become %d.", edges_shown, subject.count, corners);
    else
        note("The bounding box is wholly %s, with no edge tested.",
             verdict == ALL_INSIDE ? "inside: accepted" : "outside: rejected");
    note(
        "In to in: keep the end. In to out: keep the crossing. Out to in: both. Out to out: none.");
}

static void load_example(void)
{
    subject = examples[example];
}

static void key(int pressed)
{
    cycle(pressed, ' ', &edges_shown, 5);
    cycle(pressed, 'e', &example, COUNT(examples));
    if (tolower(pressed) == 'e')
        load_example();
}

static void mouse(int x, int y, bool pressed)
{
    drag_points(subject.at, subject.count, x, y, pressed);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one edge at a time|e E: example|drag: move a corner";
    return run_lesson(argc, argv,
                      (Lesson){"Sutherland-Hodgman clipping", keys, .set_up = load_example,
                               .draw = draw, .key = key, .mouse = mouse});
}
