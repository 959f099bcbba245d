/* Lays out the active uniforms: words and locations in the default block, and std140 offsets in the
 * named ones, whatever packing they ask for. It also lists each stage's samplers and blocks. */
#include "glsl/link/link.h"

#include <string.h>

typedef struct {
    Linker *linker;
    LIST(GlslUniform) uniforms;
    LIST(GlslBlock) blocks;
    LIST(int) uniform_at;
    LIST(uint32_t) words;
    int free_location; /* none below it is free for a uniform with no layout */
} Layout;

/* Walks one variable's arrays and structures. */
typedef struct {
    const Global *global;
    int block;    /* -1 for none */
    int location; /* the next that its layout gives, or -1 */
    unsigned stages;
} Walk;

static bool is_free(const Layout *layout, int location)
{
    return location >= layout->uniform_at.count ||
           layout->uniform_at.items[location] == GLSL_NO_UNIFORM;
}

static void take_locations(Layout *layout, const Global *global, int first, int count, int owner)
{
    if (first > GLSL_MAX_UNIFORM_LOCATIONS - count)
        link_error(layout->linker, "with `%s', the uniforms pass the limit of %d locations",
                   global->name, GLSL_MAX_UNIFORM_LOCATIONS);
    while (layout->uniform_at.count < first + count)
        APPEND(layout->linker->kept, layout->uniform_at, GLSL_NO_UNIFORM);
    for (int i = first; i < first + count; i++) {
        if (owner == GLSL_INACTIVE_UNIFORM && !is_free(layout, i))
            link_error(layout->linker, "the uniform `%s' shares the location %d with another",
                       global->name, i);
        layout->uniform_at.items[i] = owner;
    }
}

static int find_locations(Layout *layout, int count)
{
    int run = 0;
    for (; run < count; layout->free_location++)
        run = is_free(layout, layout->free_location) ? run + 1 : 0;
    return layout->free_location - count;
}

/* How many basic values and samplers it holds, or just how many samplers. */
static int count_leaves(const Type *type, bool only_samplers)
{
    if (is_array(type))
        return type->length * count_leaves(type->element, only_samplers);
    if (type->kind != TYPE_STRUCT)
        return !only_samplers || type->kind == TYPE_SAMPLER;
    int count = 0;
    for (int i = 0; i < type->length; i++)
        count += count_leaves(type->fields[i].type, only_samplers);
    return count;
}

static void add_samplers(Layout *layout, const GlslUniform *uniform, const Type *element)
{
    const SamplerType *type = &sampler_types[element->sampler];
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        for (int i = 0; uniform->stages >> stage & 1 && i < uniform->symbol.size; i++) {
            StageCode *code = layout->linker->stages[stage].code;
            if (code->sampler_count == MAX_STAGE_SAMPLERS)
                link_error(layout->linker,
                           "with `%s', the %s shader passes the limit of %d samplers",
                           uniform->symbol.name, stage_name(stage), MAX_STAGE_SAMPLERS);
            code->samplers[code->sampler_count++] =
                (StageSampler){.kind = type->texture,
                               .type = type_to_gl(vector_type(type->result, 1)),
                               .compares = type->is_shadow,
                               .has_depth_in_red = layout->linker->version >= 130,
                               .unit_word = uniform->offset + i};
        }
}

static void add_leaf(Layout *layout, Walk *walk, const char *name, const Type *type, int offset)
{
    const Type *element = without_array(type);
    bool is_row_major = walk->global->qualifiers.flags & IS_ROW_MAJOR;
    GlslUniform uniform = {describe_symbol(layout->linker, name, type),
                           -1,
                           walk->block,
                           -1,
                           -1,
                           -1,
                           .stages = walk->stages};
    if (walk->block >= 0) {
        uniform.offset = offset;
        uniform.array_stride = is_array(type) ? std140_stride(element, is_row_major) : 0;
        uniform.matrix_stride = is_matrix(element) ? STD140_VECTOR : 0;
        uniform.is_row_major = is_row_major && is_matrix(element);
    } else if (!walk->global->variable->is_builtin) {
        int size = uniform.symbol.size;
        uniform.offset = offset;
        uniform.array_stride = element->components;
        uniform.matrix_stride = uniform.symbol.rows;
        uniform.location = walk->location < 0 ? find_locations(layout, size) : walk->location;
        walk->location += walk->location < 0 ? 0 : size;
        take_locations(layout, walk->global, uniform.location, size, layout->uniforms.count);
        if (element->kind == TYPE_SAMPLER)
            add_samplers(layout, &uniform, element);
    }
    APPEND(layout->linker->kept, layout->uniforms, uniform);
}

static void add_uniforms(Layout *layout, Walk *walk, const char *name, const Type *type, int offset)
{
    Pool *pool = layout->linker->pool;
    bool is_row_major = walk->global->qualifiers.flags & IS_ROW_MAJOR, is_std140 = walk->block >= 0;
    if (type->kind == TYPE_STRUCT) {
        for (const Field *field = type->fields; field < type->fields + type->length; field++)
            add_uniforms(
                layout, walk, pool_print(pool, "%s.%s", name, field->name->text), field->type,
                offset + (is_std140 ? field->std140_offsets[is_row_major] : field->offset));
    } else if (is_array(type) && type->element->kind == TYPE_STRUCT) {
        int stride =
            is_std140 ? std140_stride(type->element, is_row_major) : type->element->components;
        for (int i = 0; i < type->length; i++)
            add_uniforms(layout, walk, pool_print(pool, "%s[%d]", name, i), type->element,
                         offset + i * stride);
    } else {
        add_leaf(layout, walk, name, type, offset);
    }
}

/* An array ends after the last element that is used. */
static const Type *active_type(Linker *linker, const Global *global)
{
    if (!is_array(global->type) || global->is_used_whole || global->initialized ||
        global->qualifiers.flags & HAS_LOCATION)
        return global->type;
    return array_type(linker->pool, global->type->element, global->indexed_length);
}

static void add_words(Layout *layout, Global *global, const Type *type, int used[STAGE_COUNT])
{
    int components = type->components - count_leaves(type, true);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (global->stages >> stage & 1 && (used[stage] += components) > MAX_UNIFORM_COMPONENTS)
            link_error(layout->linker,
                       "with `%s', the %s shader's uniforms pass the limit of %d components",
                       global->name, stage_name(stage), MAX_UNIFORM_COMPONENTS);
    global->offset = layout->words.count;
    for (int i = 0; i < type->components; i++)
        APPEND(layout->linker->kept, layout->words,
               global->initialized                      ? global->initialized->value[i]
               : global->qualifiers.flags & HAS_BINDING ? (uint32_t)global->qualifiers.binding + i
                                                        : 0);
}

static void add_default_block(Layout *layout)
{
    const GlobalList *globals = &layout->linker->uniforms;
    int used[STAGE_COUNT] = {0};
    for (int i = 0; i < globals->count; i++) {
        const Global *global = globals->items[i];
        if (global->qualifiers.flags & HAS_LOCATION)
            take_locations(layout, global, global->qualifiers.location,
                           count_leaves(global->type, false), GLSL_INACTIVE_UNIFORM);
    }
    for (int i = 0; i < globals->count; i++) {
        Global *global = globals->items[i];
        if (global->variable->block || !global->stages)
            continue;
        const Type *type = active_type(layout->linker, global);
        if (!global->variable->is_builtin)
            add_words(layout, global, type, used);
        bool has_location = global->qualifiers.flags & HAS_LOCATION;
        Walk walk = {global, -1, has_location ? global->qualifiers.location : -1, global->stages};
        add_uniforms(layout, &walk, global->name, type, global->offset);
    }
}

static void add_block_to_stages(Layout *layout, const GlslBlock *block)
{
    if (layout->blocks.count == GLSL_MAX_BLOCK_BINDINGS)
        link_error(layout->linker, "the program passes the limit of %d uniform blocks",
                   GLSL_MAX_BLOCK_BINDINGS);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        StageCode *code = layout->linker->stages[stage].code;
        if (!(block->stages >> stage & 1))
            continue;
        if (code->block_count == MAX_STAGE_BLOCKS)
            link_error(layout->linker, "the %s shader passes the limit of %d uniform blocks",
                       stage_name(stage), MAX_STAGE_BLOCKS);
        code->blocks[code->block_count++] = layout->blocks.count;
    }
    APPEND(layout->linker->kept, layout->blocks, *block);
}

static void add_named_block(Layout *layout, Global *instance)
{
    Linker *linker = layout->linker;
    GlslBlock block = {.first_uniform = layout->uniforms.count, .stages = instance->stages};
    instance->offset = layout->blocks.count;
    for (int i = 0; i < instance->members.count; i++) {
        Global *member = instance->members.items[i];
        member->offset =
            std140_place(member->type, member->qualifiers.flags & IS_ROW_MAJOR, &block.size);
        if (block.size > MAX_UNIFORM_BLOCK_SIZE)
            link_error(linker, "the uniform block %s passes the limit of %d bytes", instance->name,
                       MAX_UNIFORM_BLOCK_SIZE);
        add_uniforms(layout, &(Walk){member, instance->offset, -1, instance->stages}, member->name,
                     member->type, member->offset);
    }
    block.size = round_up(block.size, STD140_VECTOR);
    block.uniform_count = layout->uniforms.count - block.first_uniform;
    for (int i = 0; i < max_int(instance->type->length, 1); i++) {
        block.name =
            pool_print(linker->kept, is_array(instance->type) ? "%s[%d]" : "%s", instance->name, i);
        block.binding =
            instance->qualifiers.flags & HAS_BINDING ? instance->qualifiers.binding + i : 0;
        add_block_to_stages(layout, &block);
    }
}

void lay_out_uniforms(Linker *linker)
{
    Layout layout = {.linker = linker};
    settle_sizes(linker, linker->uniforms, 0);
    add_default_block(&layout);
    for (int i = 0; i < linker->uniforms.count; i++) {
        Global *global = linker->uniforms.items[i];
        if (is_instance(global) && (global->stages || !(global->qualifiers.flags & IS_PACKED)))
            add_named_block(&layout, global);
    }
    GlslProgram *program = linker->program;
    program->uniforms = layout.uniforms.items;
    program->uniform_count = layout.uniforms.count;
    program->blocks = layout.blocks.items;
    program->block_count = layout.blocks.count;
    program->uniform_at = layout.uniform_at.items;
    program->location_count = layout.uniform_at.count;
    program->initial_words = layout.words.items ? layout.words.items : NEW(linker->kept, uint32_t);
    program->word_count = layout.words.count;
}
