/* A place is where a variable, or a part of one, lies. Indices, fields and swizzles narrow it
 * without reading anything, so `bones[i][3].xyz` reads three words. */
#include "glsl/lower/lower.h"

typedef enum {
    /* These have no addresses, and are copied to variables if an index varies. */
    PLACE_VALUES,
    PLACE_CONSTANT,
    PLACE_INPUT,

    PLACE_VARIABLE,
    PLACE_UNIFORM, /* in the default block */

    /* These are padded. */
    PLACE_STATE,
    PLACE_BLOCK,
} PlaceKind;

struct Place {
    PlaceKind kind;
    const Type *type;
    int base, offset; /* the first variable or word of the whole, and of this part within it */
    IrIndex index;
    int component_step; /* 4 in a column of a row-major matrix */
    uint8_t swizzle[4];
    bool has_variables; /* a constant is also kept at `base` */
    bool awaits_vertex; /* it is a geometry shader's whole input */
    IrValue vertex, block_index;
    IrValue is_inside; /* of a uniform's arrays; none if it was not reached through one */
    Values values;
    const uint32_t *words;
    const Global *global;
    const StateUniform *state;
};

static Place plain_place(PlaceKind kind, const Type *type, int base)
{
    return (Place){kind, type, base, .component_step = 1, .swizzle = {0, 1, 2, 3}};
}

Values load_values(Lowering *l, IrVariable first, int count)
{
    IrValue *values = new_values(l, count);
    for (int i = 0; i < count; i++)
        values[i] = ir_load(l->b, first + i);
    return values;
}

void store_values(Lowering *l, IrVariable first, Values values, int count)
{
    for (int i = 0; i < count; i++)
        ir_store(l->b, first + i, values[i]);
}

static bool is_row_major(const Place *place)
{
    return place->kind == PLACE_BLOCK && place->global->qualifiers.flags & IS_ROW_MAJOR;
}

/* Of an array's elements or a matrix's columns. */
static int part_stride(const Place *place)
{
    const Type *type = place->type;
    if (place->kind < PLACE_STATE)
        return part_type(type)->components;
    if (is_matrix(type))
        return is_row_major(place) ? 1 : 4;
    return place->kind == PLACE_STATE ? place->state->stride
                                      : std140_stride(type->element, is_row_major(place)) / 4;
}

static void give_addresses(Lowering *l, Place *place)
{
    if (!place->has_variables) {
        int count = place->type->components;
        Values values = read_place(l, place);
        *place = plain_place(PLACE_VARIABLE, place->type, ir_variables(l->b, count, NULL));
        store_values(l, place->base, values, count);
    }
    place->kind = PLACE_VARIABLE;
}

static void select_component(Lowering *l, Place *place, IrValue index, int known)
{
    int count = place->type->rows, extent = 0;
    bool is_in_order = true;
    if (known >= 0) {
        place->swizzle[0] = place->swizzle[known];
        return;
    }
    for (int i = 0; i < count; i++) {
        is_in_order &= place->swizzle[i] == i;
        extent = max_int(extent, place->swizzle[i] + 1);
    }
    IrValue component = is_in_order ? index : ir_int(l->b, place->swizzle[0]);
    for (int i = 1; i < count && !is_in_order; i++)
        component = ir_select(l->b, ir_binary(l->b, IR_IGE, index, ir_int(l->b, i)),
                              ir_int(l->b, place->swizzle[i]), component);
    place->index = ir_index(l->b, place->index, component, extent, place->component_step);
    place->swizzle[0] = 0;
}

static void check_range(Lowering *l, Place *place, IrValue index)
{
    IrValue last = ir_int(l->b, part_count(place->type) - 1);
    IrValue is_inside = ir_binary(l->b, IR_IEQ, ir_binary(l->b, IR_UMIN, index, last), index);
    place->is_inside =
        place->is_inside ? ir_binary(l->b, IR_AND, place->is_inside, is_inside) : is_inside;
}

/* An index that is out of range is clamped, but outside a uniform array one reads 0, as on Mesa. */
static void select_part(Lowering *l, Place *place, IrValue index)
{
    const Type *type = place->type;
    uint32_t bits;
    int known = ir_is_constant(l->b, index, &bits) ? clamp_int(bits, 0, part_count(type) - 1) : -1;
    if (place->awaits_vertex) {
        place->awaits_vertex = false;
        place->vertex = index;
        place->type = type->element;
        return;
    }
    if (is_array(type) && place->kind >= PLACE_UNIFORM)
        check_range(l, place, index);
    if (known < 0 && place->kind < PLACE_VARIABLE)
        give_addresses(l, place);
    if (is_vector(type))
        select_component(l, place, index, known);
    else if (known >= 0)
        place->offset += known * part_stride(place);
    else
        place->index = ir_index(l->b, place->index, index, part_count(type), part_stride(place));
    if (is_matrix(type) && is_row_major(place))
        place->component_step = 4;
    place->type = part_type(type);
}

static void select_field(Place *place, int index)
{
    const Field *field = &place->type->fields[index];
    if (place->kind == PLACE_STATE)
        place->base = place->state[index].word;
    else if (place->kind == PLACE_BLOCK)
        place->offset += field->std140_offsets[is_row_major(place)] / 4;
    else
        place->offset += field->offset;
    place->type = field->type;
}

static void select_swizzle(Place *place, const Expr *expr)
{
    uint8_t outer[4] = {place->swizzle[0], place->swizzle[1], place->swizzle[2], place->swizzle[3]};
    for (int i = 0; i < expr->type->rows; i++)
        place->swizzle[i] = outer[expr->swizzle[i]];
    place->type = expr->type;
}

static void place_uniform(Lowering *l, Place *place, const Global *global)
{
    const StateUniform *state = global->variable->state;
    *place = state              ? plain_place(PLACE_STATE, global->type, state->word)
             : global->instance ? plain_place(PLACE_BLOCK, global->type, global->offset / 4)
                                : plain_place(PLACE_UNIFORM, global->type, global->offset);
    place->state = state;
    if (state)
        l->stage->code->state_used |= 1U << state->part;
}

/* `block_index` chooses from an array of blocks, if the variable is in one. */
static void place_global(Lowering *l, Place *place, const Global *global, IrValue block_index)
{
    Storage storage = global->variable->storage;
    bool by_vertex = is_by_vertex(l->stage, global);
    if (storage == STORAGE_UNIFORM)
        place_uniform(l, place, global);
    else
        *place = plain_place(storage == STORAGE_IN ? PLACE_INPUT : PLACE_VARIABLE,
                             by_vertex ? global->type : carried_type(l->linker, l->stage, global),
                             storage == STORAGE_IN ? 0 : global->storage);
    place->global = global;
    place->awaits_vertex = by_vertex && !global->instance;
    if (storage == STORAGE_UNIFORM)
        place->block_index = block_index;
    else if (by_vertex)
        place->vertex = block_index;
    else if (block_index)
        select_part(l, place, block_index);
}

static void place_variable(Lowering *l, Place *place, const Expr *expr)
{
    const Variable *variable = expr->variable;
    if (!l->frame) {
        *place = plain_place(PLACE_CONSTANT, variable->type, 0);
    } else if (variable->storage == STORAGE_LOCAL) {
        const Local *local = &l->frame->locals[variable->index];
        *place = plain_place(local->values ? PLACE_VALUES : PLACE_VARIABLE,
                             sized_type(l->pool, variable->type, variable->indexed_length),
                             local->first);
        place->values = local->values;
    } else {
        place_global(l, place, l->frame->unit->globals[variable->index],
                     expr->count ? *lower_expr(l, expr->operands[0]) : IR_NONE);
    }
    if (expr->is_constant) {
        place->kind = PLACE_CONSTANT;
        place->words = variable->value;
        place->has_variables = variable->is_indexed && l->frame;
    }
}

static void narrow_place(Lowering *l, Place *place, const Expr *expr)
{
    enter_level(l);
    if (expr->kind == EXPR_VARIABLE) {
        place_variable(l, place, expr);
    } else if (expr->kind == EXPR_INDEX) {
        narrow_place(l, place, expr->operands[0]);
        select_part(l, place, *lower_expr(l, expr->operands[1]));
    } else if (expr->kind == EXPR_FIELD) {
        narrow_place(l, place, expr->operands[0]);
        select_field(place, expr->field - expr->operands[0]->type->fields);
    } else if (expr->kind == EXPR_SWIZZLE) {
        narrow_place(l, place, expr->operands[0]);
        select_swizzle(place, expr);
    } else {
        *place = plain_place(PLACE_VALUES, expr->type, 0);
        place->values = lower_expr(l, expr);
    }
    leave_level(l);
}

Place *find_place(Lowering *l, const Expr *expr)
{
    Place *place = NEW(l->pool, Place);
    narrow_place(l, place, expr);
    return place;
}

static IrValue read_word(Lowering *l, int space, int word, IrIndex index)
{
    return index.offset ? ir_uniform_indexed(l->b, space, word, index)
                        : ir_uniform(l->b, space, word);
}

static IrValue read_from_block(Lowering *l, const Place *place, int word, IrIndex index)
{
    const StageCode *code = l->stage->code;
    const Global *instance = place->global->instance;
    int space = 0, last = max_int(instance->type->length, 1) - 1;
    uint32_t known = 0;
    while (space < code->block_count && code->blocks[space] != instance->offset)
        space++;
    space += SPACE_BLOCK0;
    if (!place->block_index || ir_is_constant(l->b, place->block_index, &known))
        return read_word(l, space + clamp_int(known, 0, last), word, index);
    IrValue value = read_word(l, space, word, index);
    for (int i = 1; i <= last; i++)
        value = ir_select(l->b, ir_binary(l->b, IR_IGE, place->block_index, ir_int(l->b, i)),
                          read_word(l, space + i, word, index), value);
    return value;
}

static IrValue read_input(Lowering *l, const Place *place, int component)
{
    int slot = place->global->slots[component];
    if (l->stage->stage != STAGE_GEOMETRY)
        return ir_input(l->b, slot);
    return ir_vertex_input(l->b, place->vertex ? place->vertex : ir_int(l->b, 0),
                           l->stage->input_vertices, slot, (IrIndex){0});
}

static int component_offset(const Place *place, int i)
{
    bool is_swizzled = place->type->columns == 1;
    return place->offset + (is_swizzled ? place->swizzle[i] * place->component_step : i);
}

/* A sampler's value is the number of its word, which tells a texture function which it is. */
static IrValue read_uniform(Lowering *l, const Place *place, int word)
{
    if (place->type->kind == TYPE_SAMPLER)
        return place->index.offset
                   ? ir_binary(l->b, IR_IADD, ir_int(l->b, word), place->index.offset)
                   : ir_int(l->b, word);
    IrIndex index = place->index;
    const bool is_indexed = index.offset && index.limit > 0;
    if (place->is_inside && is_indexed) /* past any limit */
        index.offset =
            ir_binary(l->b, IR_OR, index.offset, ir_unary(l->b, IR_NOT, place->is_inside));
    IrValue value =
        place->kind == PLACE_BLOCK
            ? read_from_block(l, place, word, index)
            : read_word(l, place->kind == PLACE_STATE ? SPACE_STATE : SPACE_PROGRAM, word, index);
    if (place->is_inside && !is_indexed)
        value = ir_select(l->b, place->is_inside, value, ir_int(l->b, 0));
    return place->type->kind == TYPE_BOOL ? ir_unary(l->b, IR_I2B, value) : value;
}

static IrValue read_component(Lowering *l, const Place *place, int i)
{
    int offset = component_offset(place, i);
    switch (place->kind) {
    case PLACE_VALUES: return place->values[offset];
    case PLACE_CONSTANT: return ir_int(l->b, place->words[offset]);
    case PLACE_INPUT: return read_input(l, place, offset);
    case PLACE_VARIABLE:
        return place->index.offset ? ir_load_indexed(l->b, place->base + offset, place->index)
                                   : ir_load(l->b, place->base + offset);
    default: return read_uniform(l, place, place->base + offset);
    }
}

static IrValue *read_into(Lowering *l, const Place *place, IrValue *values)
{
    const Type *type = place->type;
    bool has_parts = is_array(type) || is_matrix(type) || type->kind == TYPE_STRUCT;
    if (!has_parts || (place->kind < PLACE_UNIFORM && !place->awaits_vertex)) {
        for (int i = 0; i < type->components; i++)
            *values++ = read_component(l, place, i);
        return values;
    }
    for (int i = 0; i < (is_matrix(type) ? type->columns : type->length); i++) {
        Place part = *place;
        if (type->kind == TYPE_STRUCT)
            select_field(&part, i);
        else
            select_part(l, &part, ir_int(l->b, i));
        values = read_into(l, &part, values);
    }
    return values;
}

Values read_place(Lowering *l, const Place *place)
{
    IrValue *values = new_values(l, place->type->components);
    read_into(l, place, values);
    return values;
}

Values read_named(Lowering *l, const Expr *expr)
{
    Place place;
    narrow_place(l, &place, expr);
    return read_place(l, &place);
}

void write_place(Lowering *l, const Place *place, Values values)
{
    bool *is_stored = place->global ? place->global->is_stored : NULL;
    for (int i = 0; i < place->type->components; i++) {
        int offset = component_offset(place, i);
        if (place->index.offset)
            ir_store_indexed(l->b, place->base + offset, place->index, values[i]);
        else
            ir_store(l->b, place->base + offset, values[i]);
        for (int j = 0; is_stored && place->global->slots && j <= place->index.limit;
             j += max_int(place->index.step, 1))
            is_stored[offset + j] = true;
    }
}

/* One that the checker has declared for a built-in function's sake. */
Values read_builtin(Lowering *l, const char *name)
{
    const Global *global = find_global(l->linker, l->stage, name);
    Place place;
    place_global(l, &place,
                 global ? global : name_of(l->pool, &l->linker->uniform_names, name)->linked,
                 IR_NONE);
    return read_place(l, &place);
}
