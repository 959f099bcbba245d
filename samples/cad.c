/* A small drawing program, with menus and rubber-banding.
 *
 * While a shape is dragged out it is drawn with XOR. Drawing it a second time restores every
 * pixel, so the band can follow the mouse without the drawing under it being redrawn. */
#include "common/lesson.h"

enum { LINE, RECTANGLE, CIRCLE, MOVE, ERASE, TOOLS };
enum { NEXT_COLOUR = TOOLS, FILL, UNDO, CLEAR, QUIT, FIRST_COLOUR };
enum { MAX_SHAPES = 200, CIRCLE_POINTS = 64, GRID = 10, REACH = 8 };

typedef struct {
    int kind, chalk;
    bool filled;
    Vec from, to;
} Shape;

typedef struct {
    int count;
    Shape shapes[MAX_SHAPES];
} Drawing;

static const char *const command_names[] = {"Line",  "Rectangle",   "Circle",         "Move",
                                            "Erase", "Next colour", "Fill on or off", "Undo",
                                            "Clear", "Quit"};
static const char command_keys[] = "lrcmekfux\033";
static const char *const colour_names[] = {"White",  "Red",    "Green",  "Blue",
                                           "Yellow", "Purple", "Orange", "Cyan"};

static Drawing before_last_change,
    drawing = {8,
               {{RECTANGLE, BLUE, true, {160, 200, 0}, {480, 290, 0}},
                {RECTANGLE, CYAN, false, {480, 200, 0}, {610, 370, 0}},
                {RECTANGLE, YELLOW, true, {510, 300, 0}, {580, 350, 0}},
                {CIRCLE, WHITE, false, {250, 190, 0}, {290, 190, 0}},
                {CIRCLE, WHITE, false, {530, 190, 0}, {570, 190, 0}},
                {LINE, GREEN, false, {80, 150, 0}, {720, 150, 0}},
                {LINE, RED, false, {440, 290, 0}, {220, 450, 0}},
                {CIRCLE, ORANGE, true, {670, 480, 0}, {710, 480, 0}}}};
static Shape band;
static int tool = LINE, chalk = WHITE, moving;
static bool filled, dragging;
static Vec last_pointer;

/* The points that a shape's outline joins. */
static int trace(const Shape *shape, Vec points[CIRCLE_POINTS])
{
    Vec a = shape->from, b = shape->to;
    if (shape->kind == CIRCLE) {
        for (int i = 0; i < CIRCLE_POINTS; i++)
            points[i] = add(a, polar(length(subtract(b, a)), 360.0 * i / CIRCLE_POINTS));
        return CIRCLE_POINTS;
    }
    const Vec corners[] = {a, shape->kind == LINE ? b : vec(b.x, a.y, 0), b, {a.x, b.y, 0}};
    memcpy(points, corners, sizeof corners);
    return shape->kind == LINE ? 2 : 4;
}

static void draw_shape(const Shape *shape, bool solid, float width)
{
    Vec points[CIRCLE_POINTS];
    int count = trace(shape, points);
    primitive(shape->kind == LINE ? GL_LINES
              : solid             ? GL_POLYGON
                                  : GL_LINE_LOOP,
              points, count, width);
}

static bool touches(const Shape *shape, Vec p)
{
    Vec points[CIRCLE_POINTS];
    int count = trace(shape, points), left_turns = 0;
    for (int i = 0; i < count; i++) {
        Vec a = points[i], b = points[(i + 1) % count], edge = subtract(b, a);
        double along = clamp(dot(subtract(p, a), edge) / fmax(dot(edge, edge), 1e-9), 0, 1);
        if (length(subtract(p, mix(a, b, along))) <= REACH)
            return true;
        left_turns += turn(a, b, p) > 0 ? 1 : turn(a, b, p) < 0 ? -1 : 0;
    }
    return shape->filled && abs(left_turns) == count;
}

/* The topmost shape at a point, or -1. */
static int shape_at(Vec p)
{
    int found = drawing.count - 1;
    while (found >= 0 && !touches(&drawing.shapes[found], p))
        found--;
    return found;
}

/* Shows the band if it is hidden, and hides it if it is shown. */
static void flip_band(void)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glColor3d(1, 1, 1);
    draw_shape(&band, false, 1);
    glDisable(GL_COLOR_LOGIC_OP);
    glFlush();
}

static void display(void)
{
    Area area = viewport();
    pixel_view();
    glTranslated(0.375, 0.375, 0); /* off the pixels' borders, where implementations differ */
    clear_to(BOARD);
    colour(DIM);
    for (int y = 0; y < area.height; y += 2 * GRID)
        for (int x = 0; x < area.width; x += 2 * GRID)
            spot(vec(x, y, 0), 1);
    for (int i = 0; i < drawing.count; i++) {
        colour(drawing.shapes[i].chalk);
        draw_shape(&drawing.shapes[i], drawing.shapes[i].filled, 3);
    }
    colour(FRAME);
    glRecti(-1, -1, area.width, 52);
    char status[100];
    snprintf(status, sizeof status, "%s, %s, %s. Shapes: %d of %d.", command_names[tool],
             colour_names[chalk - WHITE], filled ? "filled" : "outline", drawing.count, MAX_SHAPES);
    colour(chalk);
    window_text(10, 33, GLUT_BITMAP_8_BY_13, status);
    write_keys("drag: draw|right button: menu|l r c: line, rectangle, circle|m: move|e: erase|k: "
               "colour|f: fill|u: undo|x: clear|Esc: quit");
    colour(WHITE);
    window_text(10, area.height - 26, GLUT_BITMAP_HELVETICA_18, "A small CAD program");
    if (dragging)
        flip_band();
    glFlush();
}

static Vec on_grid(int x, int y)
{
    double up = glutGet(GLUT_WINDOW_HEIGHT) - y;
    return vec(GRID * round((double)x / GRID), GRID * round(up / GRID), 0);
}

static void press(Vec at)
{
    int found = shape_at(at);
    last_pointer = at;
    if (tool < MOVE && drawing.count < MAX_SHAPES) {
        band = (Shape){tool, chalk, filled, at, at};
        moving = -1;
    } else if (tool == MOVE && found >= 0) {
        band = drawing.shapes[found];
        moving = found;
    } else {
        if (tool == ERASE && found >= 0) {
            before_last_change = drawing;
            drawing.count--;
            memmove(&drawing.shapes[found], &drawing.shapes[found + 1],
                    (drawing.count - found) * sizeof(Shape));
            glutPostRedisplay();
        }
        return;
    }
    dragging = true;
    flip_band();
}

static void motion(int x, int y)
{
    if (!dragging)
        return;
    Vec step = subtract(on_grid(x, y), last_pointer);
    last_pointer = on_grid(x, y);
    flip_band();
    band.to = add(band.to, step);
    if (moving >= 0)
        band.from = add(band.from, step);
    flip_band();
}

static void mouse(int button, int state, int x, int y)
{
    if (button != GLUT_LEFT_BUTTON)
        return;
    if (state == GLUT_DOWN) {
        press(on_grid(x, y));
    } else if (dragging) {
        dragging = false;
        if (length(subtract(band.to, band.from)) > 0) {
            before_last_change = drawing;
            drawing.shapes[moving >= 0 ? moving : drawing.count++] = band;
        }
        glutPostRedisplay();
    }
}

static void command(int chosen)
{
    Drawing present = drawing;
    dragging = false;
    switch (chosen) {
    case NEXT_COLOUR: chalk = chalk + 1 < COLOURS ? chalk + 1 : WHITE; break;
    case FILL: filled = !filled; break;
    case UNDO:
    case CLEAR:
        drawing = chosen == UNDO ? before_last_change : (Drawing){0};
        before_last_change = present;
        break;
    case QUIT: exit(EXIT_SUCCESS);
    default:
        if (chosen < TOOLS)
            tool = chosen;
        else
            chalk = WHITE + chosen - FIRST_COLOUR;
    }
    glutPostRedisplay();
}

static void keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    const char *found = key ? strchr(command_keys, key) : NULL;
    if (found)
        command((int)(found - command_keys));
}

static void create_menus(void)
{
    int tools = glutCreateMenu(command);
    for (int i = 0; i < TOOLS; i++)
        glutAddMenuEntry(command_names[i], i);
    int colours = glutCreateMenu(command);
    for (int i = 0; i < COUNT(colour_names); i++)
        glutAddMenuEntry(colour_names[i], FIRST_COLOUR + i);
    glutCreateMenu(command);
    glutAddSubMenu("Tool", tools);
    glutAddSubMenu("Colour", colours);
    for (int i = FILL; i <= QUIT; i++)
        glutAddMenuEntry(command_names[i], i);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
}

int main(int argc, char **argv)
{
    glutInitWindowSize(800, 600);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB);
    glutCreateWindow("A small CAD program");
    before_last_change = drawing;
    create_menus();
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutMainLoop();
    return EXIT_SUCCESS;
}
