/* Gives each component of each varying its slot. Vectors go first fit, the widest first, each
 * within one value of four slots; only when no value has room is a vector split. So any 128
 * components fit. */
#include "glsl/link/link.h"

enum { FIRST_SLOT = 4 * VALUE_USER0 };

/* A scalar, a vector or a column. */
typedef struct {
    int16_t *slots;
    int size;
    int location; /* -1 for none */
} Piece;

typedef struct {
    Linker *linker;
    LIST(Piece) pieces;
    int components;
    uint8_t filled[MAX_VARYING_COMPONENTS / 4]; /* slots of each value */
} Packer;

/* Moves `next` past the pieces. */
static void cut_into_pieces(Packer *packer, const Type *type, Piece *next)
{
    if (type->kind == TYPE_STRUCT) {
        for (int i = 0; i < type->length; i++)
            cut_into_pieces(packer, type->fields[i].type, next);
    } else if (is_array(type) || is_matrix(type)) {
        for (int i = 0; i < part_count(type); i++)
            cut_into_pieces(packer, part_type(type), next);
    } else {
        next->size = type->rows;
        APPEND(packer->linker->pool, packer->pieces, *next);
        next->slots += type->rows;
        next->location += next->location >= 0;
    }
}

static int location_of(Linker *linker, const LinkedStage *stage, const Global *global)
{
    const Global *outer = global->instance ? global->instance : global;
    if (!(outer->qualifiers.flags & HAS_LOCATION))
        return -1;
    int location = outer->qualifiers.location;
    for (int i = 0; global->instance && outer->members.items[i] != global; i++)
        location += type_locations(carried_type(linker, stage, outer->members.items[i]));
    return location;
}

static void add_varying(Packer *packer, const LinkedStage *stage, Global *global)
{
    Linker *linker = packer->linker;
    const Type *type = carried_type(linker, stage, global);
    packer->components += type->components;
    if (packer->components > MAX_VARYING_COMPONENTS)
        link_error(linker, "with `%s', the %s shader's varyings pass the limit of %d components",
                   global->name, stage_name(stage->stage), MAX_VARYING_COMPONENTS);
    global->slots = NEW_ARRAY(linker->pool, int16_t, type->components);
    cut_into_pieces(packer, type, &(Piece){global->slots, 0, location_of(linker, stage, global)});
}

static void place(Packer *packer, const Piece *piece)
{
    int count = COUNT_OF(packer->filled), value = max_int(piece->location, 0);
    while (value < count && packer->filled[value] + piece->size > 4)
        value++;
    if (value >= count)
        value = 0;
    for (int i = 0; i < piece->size; i++) {
        while (packer->filled[value] == 4)
            value++;
        piece->slots[i] = FIRST_SLOT + 4 * value + packer->filled[value]++;
    }
}

/* Those with locations lie where they say, so that stages linked apart need no shuffling. */
static void place_all(Packer *packer)
{
    const Piece *pieces = packer->pieces.items;
    for (int i = 0; i < packer->pieces.count; i++)
        if (pieces[i].location >= 0)
            place(packer, &pieces[i]);
    for (int size = 4; size > 0; size--)
        for (int i = 0; i < packer->pieces.count; i++)
            if (pieces[i].location < 0 && pieces[i].size == size)
                place(packer, &pieces[i]);
}

static bool is_varying(const Global *global, Storage storage)
{
    return global->variable->storage == storage && !global->variable->is_builtin &&
           !is_instance(global);
}

static void set_interpolation(StageCode *code, const Global *input, int count, Interpolation usual)
{
    unsigned flags = input->qualifiers.flags;
    Interpolation kind = flags & IS_FLAT            ? INTERPOLATE_FLAT
                         : flags & IS_NOPERSPECTIVE ? INTERPOLATE_LINEAR
                         : flags & IS_SMOOTH        ? INTERPOLATE_PERSPECTIVE
                                                    : usual;
    for (int i = 0; i < count && input->slots[i] < VERTEX_SLOTS; i++)
        code->interpolation[input->slots[i]] =
            kind | (flags & IS_CENTROID ? INTERPOLATE_CENTROID : 0);
}

static uint64_t key_of(const char *name, int component)
{
    uint64_t hash = 14695981039346656037U; /* FNV-1a */
    for (; *name; name++)
        hash = (hash ^ (uint8_t)*name) * 1099511628211U;
    return hash << 8 | (component + 1);
}

static void record_keys(Linker *linker, const LinkedStage *stage, Storage storage, SlotKeys *keys)
{
    for (int i = 0; i < stage->globals.count; i++) {
        const Global *global = stage->globals.items[i];
        if (!is_varying(global, storage) || !global->slots)
            continue;
        const char *name = global->variable->name->text;
        if (global->instance)
            name = pool_print(linker->pool, "%s.%s", global->instance->name, name);
        int location = location_of(linker, stage, global);
        for (int j = 0; j < carried_type(linker, stage, global)->components; j++)
            keys[global->slots[j] - FIRST_SLOT] =
                (SlotKeys){location < 0 ? 0 : location << 8 | (j + 1), key_of(name, j)};
    }
}

void pack_varyings(Linker *linker, LinkedStage *producer, LinkedStage *consumer)
{
    Packer packer = {.linker = linker};
    bool is_open = linker->request->is_separable && (!producer || !consumer);
    for (int i = 0; producer && i < producer->globals.count; i++) {
        Global *output = producer->globals.items[i];
        if (is_varying(output, STORAGE_OUT) && (output->is_passed || is_open))
            add_varying(&packer, producer, output);
    }
    for (int i = 0; consumer && i < consumer->globals.count; i++) {
        Global *input = consumer->globals.items[i];
        if (!is_varying(input, STORAGE_IN) || !(input->stages || is_open))
            continue;
        if (input->source)
            input->slots = input->source->slots;
        else
            add_varying(&packer, consumer, input);
    }
    place_all(&packer);

    for (int i = 0; consumer && consumer->stage == STAGE_FRAGMENT && i < consumer->globals.count;
         i++) {
        const Global *input = consumer->globals.items[i];
        if (is_varying(input, STORAGE_IN) && input->slots)
            set_interpolation(consumer->code, input,
                              carried_type(linker, consumer, input)->components,
                              INTERPOLATE_PERSPECTIVE);
    }
    if (producer && linker->request->is_separable)
        record_keys(linker, producer, STORAGE_OUT, producer->code->interface->outputs);
    if (consumer && linker->request->is_separable)
        record_keys(linker, consumer, STORAGE_IN, consumer->code->interface->inputs);
}

void place_builtins(Linker *linker, LinkedStage *stage)
{
    StageCode *code = stage->code;
    for (int i = 0; i < stage->globals.count; i++) {
        Global *global = stage->globals.items[i];
        const Variable *variable = global->variable;
        if (!variable->is_builtin || variable->storage == STORAGE_GLOBAL || is_instance(global))
            continue;
        int count = global->type->components, slot = variable->slot;
        global->slots = NEW_ARRAY(linker->pool, int16_t, count);
        for (int j = 0; j < count; j++)
            global->slots[j] = slot + j;
        if (stage->stage != STAGE_FRAGMENT || variable->storage != STORAGE_IN)
            continue;
        bool is_color = slot == 4 * VALUE_COLOR || slot == 4 * VALUE_SECONDARY;
        set_interpolation(code, global, count,
                          is_color                    ? INTERPOLATE_AS_COLOR
                          : slot == SLOT_PRIMITIVE_ID ? INTERPOLATE_FLAT
                                                      : INTERPOLATE_PERSPECTIVE);
        code->origin_is_upper_left |= (global->qualifiers.flags & IS_UPPER_LEFT) != 0;
        code->pixel_center_is_integer |= (global->qualifiers.flags & IS_CENTER_INTEGER) != 0;
    }
}
