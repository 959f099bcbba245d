/* Notes tie the IR to the source, for the inspector's debugger. Each is a few words:
 *
 *   step SHADER OFFSET       a statement begins, at that byte of that one of the stage's shaders
 *   test VALUE               it branches on that value of the IR
 *   result TYPE NAME VALUES  a function has given those values
 *   open, call NAME, close   a scope begins, or an inlined function; either ends
 *   variable TYPE NAME FIRST it is in scope from here, in the IR's variables from FIRST
 *   output TYPE NAME FIRST
 *   input TYPE NAME SLOTS
 *
 * A structure is noted field by field. */
#include "glsl/lower/lower.h"

#include <stdlib.h>

enum { MOST_STRUCTURES_NOTED = 64 }; /* of one array */

bool notes_are_wanted(void)
{
    const char *page = getenv("CHALKGL_INSPECT");
    return page && *page;
}

void note(Lowering *l, const char *format, ...)
{
    if (!l->takes_notes)
        return;
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(l->pool, &text, format, arguments);
    va_end(arguments);
    l->takes_notes = ir_note(l->b, text.chars);
}

void note_step(Lowering *l, Location at)
{
    note(l, "step %d %u", (int)(l->frame->unit - l->stage->units.items), at.offset);
}

/* Where the components are: in those values, in those slots, or else in variables. */
typedef struct {
    const char *role;
    Values values;
    const int16_t *slots;
} Holder;

static void note_parts(Lowering *l, Holder holder, const char *name, const Type *type, int first)
{
    if (!l->takes_notes)
        return;
    if (type->kind == TYPE_STRUCT) {
        for (const Field *field = type->fields; field < type->fields + type->length; field++)
            note_parts(l, holder, pool_print(l->pool, "%s.%s", name, field->name->text),
                       field->type, first + field->offset);
    } else if (is_array(type) && !is_basic(type->element)) {
        for (int i = 0; i < min_int(type->length, MOST_STRUCTURES_NOTED); i++)
            note_parts(l, holder, pool_print(l->pool, "%s[%d]", name, i), type->element,
                       first + i * type->element->components);
    } else if (is_basic(without_array(type))) {
        Text places = {0};
        int end = first + (holder.values || holder.slots ? type->components : 1);
        for (int i = first; i < end; i++)
            text_add(l->pool, &places, " %d",
                     holder.values  ? (int)holder.values[i]
                     : holder.slots ? holder.slots[i]
                                    : i);
        if (places.chars)
            note(l, "%s %s %s%s", holder.role, type_name(l->pool, type), name, places.chars);
    }
}

void note_variable(Lowering *l, const char *name, const Type *type, IrVariable first)
{
    note_parts(l, (Holder){.role = "variable"}, name, type, first);
}

void note_result(Lowering *l, const Function *function, Values values)
{
    note_parts(l, (Holder){.role = "result", .values = values}, function->name->text,
               function->result, 0);
}

void note_global(Lowering *l, const Global *global)
{
    Storage storage = global->variable->storage;
    if (!l->takes_notes || is_instance(global) || (storage == STORAGE_IN && !global->slots))
        return;
    Holder holder = {.role = storage == STORAGE_OUT ? "output" : "variable"};
    if (storage == STORAGE_IN)
        holder = (Holder){.role = "input", .slots = global->slots};
    note_parts(l, holder, global->name, carried_type(l->linker, l->stage, global),
               holder.slots ? 0 : global->storage);
}
