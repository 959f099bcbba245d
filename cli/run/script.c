#include "script.h"

#include "common/image.h"
#include "common/text_file.h"
#include "key_names.h"
#include "script_words.h"

#include <GL/freeglut.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DRAG_STAGES = 8, LONGEST_WAIT = 100000000, STEP_LIMIT = 1000000 };

typedef struct {
    Script *script;
    FILE *text;
    Problem *problem;
    int line, window;
    StringList words; /* of this line */
    size_t used;
} Parser;

static const char *peek(const Parser *parser)
{
    return parser->used < parser->words.count ? parser->words.items[parser->used] : NULL;
}

static bool expected(Parser *parser, const char *what)
{
    const char *keyword = parser->words.items[0];
    if (peek(parser))
        return problem_set(parser->problem, "%s needs %s, not \"%s\"", keyword, what, peek(parser));
    return problem_set(parser->problem, "%s needs %s", keyword, what);
}

/* The remaining words, with one space between them. */
static char *take_rest(Parser *parser)
{
    char *joined;
    size_t size;
    FILE *stream = must_have(open_memstream(&joined, &size));
    for (size_t first = parser->used; peek(parser); parser->used++)
        fprintf(stream, "%s%s", parser->used > first ? " " : "", peek(parser));
    fclose(stream);
    return must_have(joined);
}

static Step *add_step(Parser *parser, StepKind kind)
{
    Script *script = parser->script;
    if (script->count <= STEP_LIMIT) /* past it, one step serves until the line is refused */
        script->steps = array_grow(script->steps, script->count++, sizeof(Step));
    Step *step = &script->steps[script->count - 1];
    step->kind = kind;
    step->line = parser->line;
    return step;
}

static Step *add_input(Parser *parser, InputEvent event, bool down, bool settles)
{
    Step *step = add_step(parser, STEP_INPUT);
    step->event = event;
    step->event.window = parser->window;
    step->event.down = down;
    step->settles = settles;
    return step;
}

static void add_stroke(Parser *parser, InputEvent event)
{
    add_input(parser, event, true, true);
    add_input(parser, event, false, true);
}

static void add_move(Parser *parser, int x, int y, int modifiers, bool settles)
{
    InputEvent event = {INPUT_MOTION, .modifiers = modifiers, .x = x, .y = y};
    add_input(parser, event, false, settles);
}

static void keep_rest_as_text(Parser *parser, Step *step)
{
    char *rest = take_rest(parser);
    step->text = (size_t)ftell(parser->text);
    fwrite(rest, 1, strlen(rest) + 1, parser->text);
    free(rest);
}

/* "X Y", "X,Y" or "X, Y". */
static bool take_point(Parser *parser, int *x, int *y)
{
    int *coordinates[] = {x, y};
    const char *text = peek(parser);
    for (size_t i = 0; i < COUNT_OF(coordinates); i++) {
        char *number = string_part(text ? text : "", text ? strcspn(text, ",") : 0);
        long value;
        bool valid = parse_integer(number, -2L * IMAGE_SIDE_LIMIT, 2L * IMAGE_SIDE_LIMIT, &value);
        size_t length = strlen(number);
        free(number);
        if (!text || !valid)
            return expected(parser, "X and Y in whole pixels");
        *coordinates[i] = (int)value;
        text += length + (text[length] == ',');
        if (*text && i > 0)
            return expected(parser, "X and Y in whole pixels");
        if (!*text) {
            parser->used++;
            text = peek(parser);
        }
    }
    return true;
}

static bool take_button(Parser *parser, InputEvent *event)
{
    InputEvent named = {0};
    bool found = peek(parser) && button_parse(peek(parser), &named);
    if (found)
        *event = named;
    parser->used += found;
    return found;
}

static bool take_key(Parser *parser, InputEvent *event)
{
    if (!peek(parser) || !key_parse(peek(parser), event))
        return expected(parser, "a Latin-1 character or a name such as Space, Hash, Left or F1");
    parser->used++;
    return true;
}

static bool parse_key(Parser *parser)
{
    do {
        InputEvent event = {0};
        if (!take_key(parser, &event))
            return false;
        add_stroke(parser, event);
    } while (peek(parser));
    return true;
}

static bool parse_half_key(Parser *parser, bool down)
{
    InputEvent event = {0};
    return take_key(parser, &event) && add_input(parser, event, down, false);
}

static bool parse_keydown(Parser *parser)
{
    return parse_half_key(parser, true);
}

static bool parse_keyup(Parser *parser)
{
    return parse_half_key(parser, false);
}

static bool parse_type(Parser *parser)
{
    if (!peek(parser))
        return expected(parser, "some text");
    char *text = take_rest(parser);
    bool valid = true;
    for (const char *at = text; *at && valid;) {
        uint32_t character;
        InputEvent event = {0};
        int length = utf8_decode(at, &character);
        valid = length > 0 && key_of_character(character, &event);
        if (valid)
            add_stroke(parser, event);
        else
            problem_set(parser->problem, "GLUT has no key for \"%.*s\"", length, at);
        at += length;
    }
    free(text);
    return valid;
}

static bool parse_move(Parser *parser)
{
    int x = 0, y = 0, modifiers = 0;
    if (peek(parser) && !*modifiers_parse(peek(parser), &modifiers) && modifiers)
        parser->used++;
    if (!take_point(parser, &x, &y))
        return false;
    add_move(parser, x, y, modifiers, false);
    return true;
}

/* [BUTTON] [X Y], or with the button last. Adds the move to that point. */
static bool take_button_and_point(Parser *parser, InputEvent *event)
{
    *event = (InputEvent){INPUT_BUTTON, .code = GLUT_LEFT_BUTTON};
    bool named = take_button(parser, event);
    if (!peek(parser))
        return true;
    int x = 0, y = 0;
    if (!named && !strchr("+-0123456789", *peek(parser)))
        return expected(parser, "left, middle or right, or else X and Y");
    if (!take_point(parser, &x, &y))
        return false;
    if (!named)
        take_button(parser, event);
    add_move(parser, x, y, event->modifiers, false);
    return true;
}

static bool parse_click(Parser *parser)
{
    InputEvent event;
    bool valid = take_button_and_point(parser, &event);
    add_stroke(parser, event);
    return valid;
}

static bool parse_press(Parser *parser)
{
    InputEvent event;
    return take_button_and_point(parser, &event) && add_input(parser, event, true, false);
}

static bool parse_release(Parser *parser)
{
    InputEvent event;
    return take_button_and_point(parser, &event) && add_input(parser, event, false, false);
}

static bool parse_drag(Parser *parser)
{
    InputEvent event = {INPUT_BUTTON, .code = GLUT_LEFT_BUTTON};
    int x = 0, y = 0, end_x = 0, end_y = 0;
    bool named = take_button(parser, &event);
    if (!take_point(parser, &x, &y) || !take_point(parser, &end_x, &end_y))
        return false;
    if (!named)
        take_button(parser, &event);
    add_move(parser, x, y, event.modifiers, false);
    add_input(parser, event, true, true);
    for (int stage = 1; stage <= DRAG_STAGES; stage++)
        add_move(parser, x + (end_x - x) * stage / DRAG_STAGES,
                 y + (end_y - y) * stage / DRAG_STAGES, event.modifiers, true);
    add_input(parser, event, false, true);
    return true;
}

static bool parse_wheel(Parser *parser)
{
    InputEvent event = {.kind = INPUT_BUTTON};
    const char *way = peek(parser) ? modifiers_parse(peek(parser), &event.modifiers) : "";
    if (strcasecmp(way, "up") != 0 && strcasecmp(way, "down") != 0)
        return expected(parser, "up or down");
    event.code = strcasecmp(way, "up") == 0 ? BUTTON_WHEEL_UP : BUTTON_WHEEL_DOWN;
    parser->used++;
    if (peek(parser) && !parse_move(parser))
        return false;
    add_input(parser, event, true, false);
    add_input(parser, event, false, true);
    return true;
}

static bool parse_menu(Parser *parser)
{
    if (!peek(parser))
        return expected(parser, "a label, as in: menu Colours > Red");
    keep_rest_as_text(parser, add_input(parser, (InputEvent){.kind = INPUT_MENU}, false, true));
    return true;
}

static bool parse_resize(Parser *parser)
{
    InputEvent event = {.kind = INPUT_RESIZE};
    char *size = take_rest(parser), *space = strchr(size, ' ');
    bool valid = parse_size(size, IMAGE_SIDE_LIMIT, &event.x, &event.y);
    if (!valid && space) {
        *space = 'x';
        valid = parse_size(size, IMAGE_SIDE_LIMIT, &event.x, &event.y);
    }
    free(size);
    add_input(parser, event, false, true);
    return valid || problem_set(parser->problem, "resize needs a size from 1x1 to %dx%d",
                                IMAGE_SIDE_LIMIT, IMAGE_SIDE_LIMIT);
}

static bool parse_wait(Parser *parser)
{
    static const struct {
        const char *name;
        int nanoseconds; /* 0 for frames */
    } units[] = {{"", 0},
                 {"frame", 0},
                 {"frames", 0},
                 {"ms", NS_PER_MS},
                 {"s", NS_PER_SECOND},
                 {"second", NS_PER_SECOND},
                 {"seconds", NS_PER_SECOND}};
    char *text = take_rest(parser);
    const char *unit;
    double count;
    bool is_number = parse_decimal(text, &count, &unit) && count <= LONGEST_WAIT, valid = false;
    for (size_t i = 0; is_number && i < COUNT_OF(units); i++) {
        int scale = units[i].nanoseconds;
        if (strcasecmp(unit, units[i].name) != 0 || (!scale && count != (double)(int64_t)count))
            continue;
        Step *step = add_step(parser, scale ? STEP_WAIT_TIME : STEP_WAIT_FRAMES);
        step->amount = (int64_t)(scale ? count * scale + 1.0 / 2 : count);
        valid = true;
    }
    if (!valid)
        problem_set(parser->problem,
                    "wait needs whole frames or a time, as in 10, 250ms or 1.5s, not \"%s\"", text);
    free(text);
    return valid;
}

static bool parse_screenshot(Parser *parser)
{
    if (!peek(parser) || !*peek(parser))
        return expected(parser, "the name of a PNG file");
    keep_rest_as_text(parser, add_step(parser, STEP_SCREENSHOT));
    return true;
}

static bool parse_window(Parser *parser)
{
    long number;
    if (!peek(parser) || !parse_integer(peek(parser), 1, INT32_MAX, &number))
        return expected(parser, "the window's number");
    parser->used++;
    parser->window = (int)number;
    return true;
}

static bool parse_close(Parser *parser)
{
    return add_input(parser, (InputEvent){.kind = INPUT_CLOSE}, false, true);
}

static const struct {
    const char *keyword;
    bool (*parse)(Parser *parser);
} grammar[] = {
    {"key", parse_key},         {"type", parse_type},
    {"click", parse_click},     {"drag", parse_drag},
    {"wheel", parse_wheel},     {"menu", parse_menu},
    {"resize", parse_resize},   {"close", parse_close},
    {"wait", parse_wait},       {"screenshot", parse_screenshot},
    {"window", parse_window},   {"move", parse_move},
    {"press", parse_press},     {"release", parse_release},
    {"keydown", parse_keydown}, {"keyup", parse_keyup},
};

static bool parse_words(Parser *parser)
{
    const char *keyword = parser->words.items[0];
    parser->used = 1;
    /* A file's name keeps its spelling. */
    for (size_t i = 1; i < parser->words.count && strcasecmp(keyword, "screenshot") != 0; i++)
        utf8_compose_latin_1(parser->words.items[i]);
    for (size_t i = 0; i < COUNT_OF(grammar); i++) {
        if (strcasecmp(keyword, grammar[i].keyword) != 0)
            continue;
        if (!grammar[i].parse(parser))
            return false;
        if (parser->script->count > STEP_LIMIT)
            return problem_set(parser->problem, "a script may have at most %d events", STEP_LIMIT);
        return !peek(parser) || problem_set(parser->problem, "%s has a word too many: \"%s\"",
                                            keyword, peek(parser));
    }
    problem_set(parser->problem, "\"%.100s\" is not a step; the steps are", keyword);
    for (size_t i = 0; i < COUNT_OF(grammar); i++)
        problem_set(parser->problem, "%s%s %s", parser->problem->text, i ? "," : "",
                    grammar[i].keyword);
    return false;
}

/* A picture is taken only once the program has had a chance to draw what came before it. */
static void settle_before_pictures(Script *script)
{
    for (size_t i = 0; i < script->count; i++)
        if (i + 1 == script->count || script->steps[i + 1].kind == STEP_SCREENSHOT)
            script->steps[i].settles = script->steps[i].kind == STEP_INPUT;
}

bool script_parse(const char *name, const StringList *lines, Script *script, Problem *problem)
{
    *script = (Script){0};
    Parser parser = {.script = script, .problem = problem};
    parser.text = must_have(open_memstream(&script->text, &script->text_size));
    fputc('\0', parser.text); /* for the steps that have no text */
    bool valid = true;
    while (valid && (size_t)parser.line < lines->count) {
        valid = script_split_words(lines->items[parser.line++], &parser.words, problem) &&
                (parser.words.count == 0 || parse_words(&parser));
        list_free(&parser.words);
    }
    fclose(parser.text);
    settle_before_pictures(script);
    return valid || problem_set(problem, "%s:%d: %s", name, parser.line, problem->text);
}

bool script_read(const char *path, Script *script, Problem *problem)
{
    StringList lines = {0};
    *script = (Script){0};
    bool valid =
        text_file_read(path, &lines, problem) && script_parse(path, &lines, script, problem);
    list_free(&lines);
    return valid;
}

void script_free(Script *script)
{
    free(script->steps);
    free(script->text);
    *script = (Script){0};
}
