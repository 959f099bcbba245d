/* Transform feedback: finds the outputs that glTransformFeedbackVaryings named, such as "speed",
 * "weights[2]" or "Block.light.color", and says where each of their words goes. */
#include "glsl/link/link.h"

#include <stdlib.h>
#include <string.h>

typedef struct Capture {
    Global *global;
    const Type *type;
    int first; /* of the global's components */
} Capture;

static const char *read_word(Linker *linker, const char **text)
{
    int length = strcspn(*text, ".[");
    *text += length;
    return pool_print(linker->pool, "%.*s", length, *text - length);
}

/* -1 unless a subscript below `count` comes next. */
static int read_subscript(const char **text, int count)
{
    size_t digits = **text == '[' ? strspn(*text + 1, "0123456789") : 0;
    if (!digits || (*text)[digits + 1] != ']')
        return -1;
    long index = strtol(*text + 1, NULL, 10);
    *text += digits + 2;
    return index < count ? (int)index : -1;
}

static bool find_member(Linker *linker, const Global *instance, const char **text, Capture *capture)
{
    int index = is_array(instance->type) ? read_subscript(text, instance->type->length) : 0;
    if (index < 0 || **text != '.')
        return false;
    ++*text;
    const char *name = read_word(linker, text);
    for (int i = 0; i < instance->members.count; i++) {
        Global *member = instance->members.items[i];
        if (is_spelt(member->variable->name->text, name)) {
            *capture =
                (Capture){member, member->type, (int)((unsigned)index * member->type->components)};
            return true;
        }
    }
    return false;
}

static bool select_part(Linker *linker, const char **text, Capture *capture)
{
    const Type *type = capture->type;
    if (is_array(type)) {
        int index = read_subscript(text, type->length);
        capture->type = type->element;
        capture->first += index * type->element->components;
        return index >= 0;
    }
    if (type->kind != TYPE_STRUCT || *(*text)++ != '.')
        return false;
    const char *name = read_word(linker, text);
    for (const Field *field = type->fields; field < type->fields + type->length; field++)
        if (is_spelt(field->name->text, name)) {
            capture->type = field->type;
            capture->first += field->offset;
            return true;
        }
    return false;
}

static bool find_capture(Linker *linker, LinkedStage *stage, const char *text, Capture *capture)
{
    const char *name = read_word(linker, &text);
    const Global *instance = find_block(linker, stage, STORAGE_OUT, name);
    Global *global = strchr(name, ' ') ? NULL : find_global(linker, stage, name);
    if (global && global->variable->storage == STORAGE_OUT)
        *capture = (Capture){global, global->type, 0};
    else if (!instance || !find_member(linker, instance, &text, capture))
        return false;
    carried_type(linker, stage, capture->global); /* checks its size */
    while (*text)
        if (!select_part(linker, &text, capture))
            return false;
    return is_basic(without_array(capture->type));
}

static _Noreturn void report_unknown(Linker *linker, const LinkedStage *stage, const char *name)
{
    NearMiss search = {.wrong = name};
    for (int i = 0; i < stage->globals.count; i++)
        if (stage->globals.items[i]->variable->storage == STORAGE_OUT)
            near_miss_consider(&search, stage->globals.items[i]->name);
    link_error(linker, "transform feedback names `%s', which is no output of the %s shader%s", name,
               stage_name(stage->stage), near_miss_hint(linker->pool, &search));
}

Capture *find_captures(Linker *linker, LinkedStage *stage)
{
    const GlslLinkRequest *request = linker->request;
    bool is_separate = request->capture_mode == GL_SEPARATE_ATTRIBS;
    if (request->captured_count && !stage)
        link_error(linker, "transform feedback needs a vertex or a geometry shader");
    if (is_separate && request->captured_count > MAX_CAPTURE_BUFFERS)
        link_error(linker, "transform feedback has only %d buffers", MAX_CAPTURE_BUFFERS);
    Capture *captures = NEW_ARRAY(linker->pool, Capture, request->captured_count);
    int limit = is_separate ? GLSL_MAX_CAPTURED_SEPARATE : GLSL_MAX_CAPTURED_INTERLEAVED, used = 0;
    for (int i = 0; i < request->captured_count; i++) {
        Capture *capture = &captures[i];
        const char *name = request->captured[i];
        if (!find_capture(linker, stage, name, capture))
            report_unknown(linker, stage, name);
        for (const Capture *other = captures; other < capture; other++)
            if (other->global == capture->global &&
                other->first < capture->first + capture->type->components &&
                capture->first < other->first + other->type->components)
                link_error(linker, "transform feedback names `%s' twice", name);
        used = (is_separate ? 0 : used) + capture->type->components;
        if (used > limit)
            link_error(linker, "with `%s', transform feedback passes the limit of %d components",
                       name, limit);
        capture->global->is_passed = true;
    }
    return captures;
}

void list_captures(Linker *linker, const Capture *captures)
{
    const GlslLinkRequest *request = linker->request;
    GlslProgram *program = linker->program;
    LIST(GlslSymbol) symbols = {0};
    LIST(GlslCapturedWord) words = {0};
    for (int i = 0; i < request->captured_count; i++) {
        const Capture *capture = &captures[i];
        int buffer = request->capture_mode == GL_SEPARATE_ATTRIBS ? i : 0;
        APPEND(linker->kept, symbols, describe_symbol(linker, request->captured[i], capture->type));
        for (int j = 0; j < capture->type->components; j++)
            APPEND(linker->kept, words,
                   {capture->global->slots[capture->first + j], buffer,
                    program->capture_strides[buffer]++, type_holds(capture->type, TYPE_FLOAT)});
        program->capture_buffer_count = buffer + 1;
    }
    program->captured = symbols.items;
    program->captured_count = symbols.count;
    program->captured_words = words.items;
    program->captured_word_count = words.count;
}
