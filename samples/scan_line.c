/* Scan-line visibility.
 *
 * The picture is made a row at a time. The edges that cross the row cut it into spans, and each
 * edge switches its polygon on or off. Depth is compared only at the ends of spans. */
#include "common/lesson.h"
#include "common/polygons.h"

enum { POLYS = COUNT(tangle), MAX_EDGES = 4 * POLYS, NOTHING = -1 };

typedef struct {
    int first_row, end_row, owner;
    double x, x_per_row;
} Edge;

typedef struct {
    Edge table[MAX_EDGES], active[MAX_EDGES];
    int table_count, active_count;
    Vec normals[POLYS], anchors[POLYS]; /* each polygon's plane, in window coordinates */
} Scanner;

static Orbit observer = {18, 12, 8.5, {0, 0.1, 0}};
static double marked_percent = 54;

/* The first pixel whose centre is at or beyond a coordinate. */
static int first_pixel(double coordinate)
{
    return (int)ceil(coordinate - 0.5);
}

static Poly to_window(Poly poly)
{
    GLdouble modelview[16], projection[16];
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    Area area = viewport();
    for (int i = 0; i < poly.count; i++) {
        Vec p = transform(projection, transform(modelview, poly.at[i]));
        poly.at[i] = vec((p.x + 1) * area.width / 2, (p.y + 1) * area.height / 2, p.z);
    }
    return poly;
}

static void build_edge_table(Scanner *scanner)
{
    for (int owner = 0; owner < POLYS; owner++) {
        Poly poly = to_window(tangle[owner]);
        scanner->normals[owner] = area_vector(&poly);
        scanner->anchors[owner] = poly.at[0];
        for (int i = 0; i < poly.count; i++) {
            Vec a = corner(&poly, i), b = corner(&poly, i + 1);
            Edge edge = {first_pixel(fmin(a.y, b.y)), first_pixel(fmax(a.y, b.y)), owner, 0, 0};
            if (edge.first_row == edge.end_row)
                continue;
            edge.x_per_row = (b.x - a.x) / (b.y - a.y);
            edge.first_row = edge.first_row < 0 ? 0 : edge.first_row;
            edge.x = a.x + (edge.first_row + 0.5 - a.y) * edge.x_per_row;
            scanner->table[scanner->table_count++] = edge;
        }
    }
}

static int left_to_right(const void *a, const void *b)
{
    const Edge *p = a, *q = b;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : p->owner - q->owner;
}

/* Steps the active edges up to this row, drops the finished ones and adds those that begin. */
static void update_active_edges(Scanner *scanner, int row)
{
    int count = 0;
    for (int i = 0; i < scanner->active_count; i++) {
        scanner->active[i].x += scanner->active[i].x_per_row;
        if (row < scanner->active[i].end_row)
            scanner->active[count++] = scanner->active[i];
    }
    for (int i = 0; i < scanner->table_count; i++)
        if (row == scanner->table[i].first_row && row < scanner->table[i].end_row)
            scanner->active[count++] = scanner->table[i];
    scanner->active_count = count;
    qsort(scanner->active, count, sizeof(Edge), left_to_right);
}

static int nearest_polygon(const Scanner *scanner, const bool *inside, int x, int row)
{
    int nearest = NOTHING;
    double least = INFINITY;
    for (int i = 0; i < POLYS; i++) {
        Vec normal = scanner->normals[i];
        if (!inside[i] || normal.z == 0)
            continue;
        double depth =
            dot(normal, subtract(scanner->anchors[i], vec(x + 0.5, row + 0.5, 0))) / normal.z;
        if (depth < least) {
            least = depth;
            nearest = i;
        }
    }
    return nearest;
}

/* A plane that is nearest at both ends is nearest all the way. Otherwise two polygons pierce each
 * other within the span, and it is halved. */
static void fill_span(const Scanner *scanner, const bool *inside, int from, int to, int row)
{
    if (from >= to)
        return;
    int nearest = nearest_polygon(scanner, inside, from, row);
    if (nearest != nearest_polygon(scanner, inside, to - 1, row)) {
        int middle = from + (to - from) / 2;
        fill_span(scanner, inside, from, middle, row);
        fill_span(scanner, inside, middle, to, row);
    } else if (nearest != NOTHING) {
        colour(tangle[nearest].chalk);
        glRecti(from, row, to, row + 1);
    }
}

/* Draws the rows from the bottom up to `last_row`, and returns the state it has reached there. */
static Scanner scan(int last_row)
{
    Scanner scanner = {0};
    orbit_view(&observer);
    build_edge_table(&scanner);
    pixel_view();
    for (int row = 0; row <= last_row; row++) {
        bool inside[POLYS] = {false};
        update_active_edges(&scanner, row);
        for (const Edge *edge = scanner.active; edge + 1 < scanner.active + scanner.active_count;
             edge++) {
            inside[edge->owner] = !inside[edge->owner];
            fill_span(&scanner, inside, first_pixel(edge[0].x), first_pixel(edge[1].x), row);
        }
    }
    return scanner;
}

static void draw(void)
{
    panel(0, 2, 1, "Scan lines, from the bottom up");
    int row = (int)(marked_percent / 100 * (viewport().height - 1));
    orbit_view(&observer);
    for (int i = 0; i < POLYS; i++) {
        tint(tangle[i].chalk, 0.7);
        outline(&tangle[i], 1);
    }
    Scanner scanner = scan(row);
    colour(WHITE);
    glRecti(0, row, viewport().width, row + 1);
    char crossings[8 * MAX_EDGES] = "";
    for (int i = 0; i < scanner.active_count; i++) {
        const Edge *edge = &scanner.active[i];
        colour(WHITE);
        spot(vec(edge->x, row + 0.5, 0), 9);
        colour(tangle[edge->owner].chalk);
        spot(vec(edge->x, row + 0.5, 0), 5);
        snprintf(crossings + strlen(crossings), 8, " %d", first_pixel(edge->x));
    }

    panel(1, 2, 1, "Depth buffer");
    orbit_view(&observer);
    draw_plain(tangle, POLYS);
    note("Row %d has %d active edges%s%s", row, scanner.active_count, *crossings ? ", at x =" : ".",
         crossings);
    note("Between two neighbours the same polygons are switched on, and the nearest fills the "
         "span.");
}

static void key(int pressed)
{
    adjust(pressed, 's', &marked_percent, 2, 0, 100);
    if (pressed == 'a')
        marked_percent = 100;
}

int main(int argc, char **argv)
{
    const char *keys = "s S: move the scan line|a: all rows";
    return run_lesson(
        argc, argv,
        (Lesson){"Scan-line visibility", keys, .draw = draw, .key = key, .orbit = &observer});
}
