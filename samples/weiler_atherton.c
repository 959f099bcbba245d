/* Weiler-Atherton clipping: both polygons may be concave, and the result may be in pieces.
 *
 * Start where the subject enters the clipper and walk along the subject. At each crossing, change
 * to the other polygon. Coming back to the start closes one piece. */
#include "common/board.h"

enum {
    SUBJECT,
    CLIPPER,
    CORNERS = 7,
    MAX_CROSSINGS = CORNERS * CORNERS,
    MAX_PIECES = MAX_CROSSINGS / 2
};

typedef struct {
    Vec at;
    double place[2]; /* on each polygon: the edge's number plus the fraction along it */
    bool entering, visited;
} Crossing;

typedef struct {
    Poly polys[2], pieces[MAX_PIECES];
    Crossing crossings[MAX_CROSSINGS];
    int crossing_count, piece_count;
} Clipping;

static Vec points[2 * CORNERS] = {{-2.8, -1.7, 0}, {2.2, -1.8, 0}, {2.6, -0.7, 0}, {-1.7, -0.4, 0},
                                  {2.9, 0.7, 0},   {1.9, 1.7, 0},  {-3, 1.2, 0},   {-1, -1.2, 0},
                                  {0.3, -2.1, 0},  {1.6, -1.2, 0}, {1.5, 2.1, 0},  {0.3, 0.7, 0},
                                  {-1.1, 2, 0},    {-0.6, 0.5, 0}};
static int edges_walked = -1; /* all of them */

static void find_crossings(Clipping *c)
{
    const Poly *subject = &c->polys[SUBJECT], *clipper = &c->polys[CLIPPER];
    for (int i = 0; i < subject->count; i++)
        for (int j = 0; j < clipper->count; j++) {
            Vec a = corner(subject, i), b = corner(subject, i + 1);
            Vec from = corner(clipper, j), to = corner(clipper, j + 1);
            double s, t;
            if (segments_cross(a, b, from, to, &s, &t))
                c->crossings[c->crossing_count++] =
                    (Crossing){mix(a, b, s), {i + s, j + t}, turn(from, to, b) > 0, false};
        }
}

/* Walks along one polygon to its next crossing, adding the corners passed to the piece. */
static Crossing *walk(Clipping *c, int which, Crossing *from, Poly *piece)
{
    const Poly *poly = &c->polys[which];
    Crossing *next = from;
    double start = from->place[which], stop = start + poly->count;
    for (Crossing *other = c->crossings; other < c->crossings + c->crossing_count; other++) {
        double place = other->place[which] + (other->place[which] <= start ? poly->count : 0);
        if (place < stop) {
            stop = place;
            next = other;
        }
    }
    add_corner(piece, from->at);
    for (int i = (int)start + 1; i < stop; i++)
        add_corner(piece, corner(poly, i));
    return next;
}

static bool contains(const Poly *poly, Vec p)
{
    bool inside = false;
    for (int i = 0; i < poly->count; i++) {
        Vec a = corner(poly, i), b = corner(poly, i + 1);
        if ((a.y < p.y) != (b.y < p.y) && mix(a, b, (p.y - a.y) / (b.y - a.y)).x > p.x)
            inside = !inside;
    }
    return inside;
}

static void clip(Clipping *c, const Poly *subject, const Poly *clipper)
{
    *c = (Clipping){.polys = {anticlockwise(subject), anticlockwise(clipper)}};
    /* A corner exactly on an edge neither enters nor leaves. An invisible nudge decides it. */
    for (int i = 0; i < subject->count; i++)
        c->polys[SUBJECT].at[i] = add(c->polys[SUBJECT].at[i], polar(1e-8, 37));
    find_crossings(c);

    for (Crossing *start = c->crossings; start < c->crossings + c->crossing_count; start++) {
        if (!start->entering || start->visited || c->piece_count == MAX_PIECES)
            continue;
        Poly *piece = &c->pieces[c->piece_count++];
        for (Crossing *at = start; !at->visited;
             at = walk(c, at->entering ? SUBJECT : CLIPPER, at, piece))
            at->visited = true;
    }
    for (int which = 0; which < 2 && !c->crossing_count && !c->piece_count; which++)
        if (contains(&c->polys[!which], c->polys[which].at[0]))
            c->pieces[c->piece_count++] = c->polys[which];
}

static void draw_pieces(const Clipping *c)
{
    int edges = 0;
    for (const Poly *piece = c->pieces; piece < c->pieces + c->piece_count; piece++) {
        tint(GREEN, 0.45);
        if (edges_walked < 0 || edges + piece->count <= edges_walked)
            fill_concave(piece);
        colour(GREEN);
        for (int i = 0; i < piece->count; i++, edges++)
            if (edges_walked < 0 || edges < edges_walked)
                arrow(corner(piece, i), corner(piece, i + 1));
    }
    if (edges_walked >= edges)
        edges_walked = -1;
    for (const Crossing *crossing = c->crossings; crossing < c->crossings + c->crossing_count;
         crossing++) {
        colour(crossing->entering ? WHITE : RED);
        spot(crossing->at, 7);
        label(crossing->at, crossing->entering ? "in" : "out");
    }
}

static void draw(void)
{
    glDepthRange(0, 0); /* the board is flat, though an arrow's head is a cone */
    static Clipping clipping;
    Poly polys[] = {{.chalk = YELLOW, .count = CORNERS}, {.chalk = BLUE, .count = CORNERS}};
    panel(0, 1, 1, "The subject is yellow, the clipper blue, and what they share green");
    board_view(3.8, 2.3);
    for (int which = 0; which < 2; which++) {
        memcpy(polys[which].at, points + which * CORNERS, CORNERS * sizeof *points);
        colour(polys[which].chalk);
        outline(&polys[which], 1);
    }
    if (crosses_itself(&polys[SUBJECT]) || crosses_itself(&polys[CLIPPER])) {
        note("A polygon crosses itself, so it has no one inside. Drag the corner back.");
    } else {
        clip(&clipping, &polys[SUBJECT], &polys[CLIPPER]);
        draw_pieces(&clipping);
        note("Crossings: %d. Pieces: %d.", clipping.crossing_count, clipping.piece_count);
        note("Where the subject goes in, follow the subject. Where it goes out, follow the "
             "clipper.");
    }
    for (int which = 0; which < 2; which++)
        draw_handles(polys[which].at, CORNERS, polys[which].chalk);
}

static void key(int pressed)
{
    edges_walked = pressed == ' ' ? edges_walked + 1 : -1;
}

static void mouse(int x, int y, bool pressed)
{
    drag_points(points, COUNT(points), x, y, pressed);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: walk one edge at a time|a: all at once|drag: move a corner";
    return run_lesson(
        argc, argv,
        (Lesson){"Weiler-Atherton clipping", keys, .draw = draw, .key = key, .mouse = mouse});
}
