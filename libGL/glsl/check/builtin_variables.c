/* The built-in inputs, outputs, constants and uniforms. */
#include "glsl/check/check.h"

enum {
    V = 1 << STAGE_VERTEX,
    G = 1 << STAGE_GEOMETRY,
    F = 1 << STAGE_FRAGMENT,
    PER_VERTEX = 1 << STAGE_COUNT, /* a member of gl_PerVertex */
    FIXED = PER_VERTEX << 1,       /* only with the fixed pipeline */
    DEPRECATED = PER_VERTEX << 2,
    DESKTOP = PER_VERTEX << 3, /* not in GLSL ES */
    ARRAY = PER_VERTEX << 4,
};

typedef struct {
    char name[24];
    uint16_t type;
    uint8_t storage, flags;
    uint16_t slot, since;
    uint8_t extension;
} BuiltinVariable;

/* clang-format off */
#define ATTRIBUTE(name, type, attrib) {name, type, STORAGE_IN, V | FIXED, 4 * (attrib), 110, 0}
#define TEXCOORD(unit) ATTRIBUTE("gl_MultiTexCoord" #unit, GL_FLOAT_VEC4, ATTRIB_TEXCOORD0 + unit)
#define OUTPUT(name, type, flags, slot, since) \
    {name, type, STORAGE_OUT, V | G | PER_VERTEX | flags, slot, since, 0}
#define FRAGMENT(name, type, storage, flags, slot, since) \
    {name, type, STORAGE_##storage, F | flags, slot, since, 0}

static const BuiltinVariable variables[] = {
    OUTPUT("gl_Position", GL_FLOAT_VEC4, 0, 4 * VALUE_CLIP, 110),
    OUTPUT("gl_PointSize", GL_FLOAT, 0, SLOT_POINT_SIZE, 110),
    OUTPUT("gl_ClipDistance", GL_FLOAT, ARRAY, 4 * VALUE_CLIP_DISTANCE0, 130),
    OUTPUT("gl_ClipVertex", GL_FLOAT_VEC4, FIXED, 4 * VALUE_EYE, 110),
    OUTPUT("gl_FrontColor", GL_FLOAT_VEC4, FIXED, 4 * VALUE_COLOR, 110),
    OUTPUT("gl_BackColor", GL_FLOAT_VEC4, FIXED, 4 * VALUE_BACK_COLOR, 110),
    OUTPUT("gl_FrontSecondaryColor", GL_FLOAT_VEC4, FIXED, 4 * VALUE_SECONDARY, 110),
    OUTPUT("gl_BackSecondaryColor", GL_FLOAT_VEC4, FIXED, 4 * VALUE_BACK_SECONDARY, 110),
    OUTPUT("gl_TexCoord", GL_FLOAT_VEC4, FIXED | ARRAY, 4 * VALUE_TEXCOORD0, 110),
    OUTPUT("gl_FogFragCoord", GL_FLOAT, FIXED, SLOT_FOG, 110),

    ATTRIBUTE("gl_Vertex", GL_FLOAT_VEC4, ATTRIB_POSITION),
    ATTRIBUTE("gl_Normal", GL_FLOAT_VEC3, ATTRIB_NORMAL),
    ATTRIBUTE("gl_Color", GL_FLOAT_VEC4, ATTRIB_COLOR),
    ATTRIBUTE("gl_SecondaryColor", GL_FLOAT_VEC4, ATTRIB_SECONDARY_COLOR),
    ATTRIBUTE("gl_FogCoord", GL_FLOAT, ATTRIB_FOG_COORD),
    TEXCOORD(0), TEXCOORD(1), TEXCOORD(2), TEXCOORD(3),
    TEXCOORD(4), TEXCOORD(5), TEXCOORD(6), TEXCOORD(7),
    {"gl_VertexID", GL_INT, STORAGE_IN, V, SLOT_VERTEX_ID, 130, 0},
    {"gl_InstanceID", GL_INT, STORAGE_IN, V, SLOT_INSTANCE_ID, 140, DRAW_INSTANCED},
    {"gl_InstanceIDARB", GL_INT, STORAGE_IN, V, SLOT_INSTANCE_ID, NO_VERSION, DRAW_INSTANCED},

    {"gl_PrimitiveIDIn", GL_INT, STORAGE_IN, G, SLOT_PRIMITIVE_ID, 150, 0},
    {"gl_PrimitiveID", GL_INT, STORAGE_OUT, G, SLOT_PRIMITIVE_ID, 150, 0},
    {"gl_Layer", GL_INT, STORAGE_OUT, G, SLOT_LAYER, 150, 0},

    FRAGMENT("gl_FragCoord", GL_FLOAT_VEC4, IN, 0, 4 * VALUE_WINDOW, 110),
    FRAGMENT("gl_FrontFacing", GL_BOOL, IN, 0, SLOT_FRONT_FACING, 110),
    FRAGMENT("gl_PointCoord", GL_FLOAT_VEC2, IN, 0, SLOT_POINT_S, 110),
    FRAGMENT("gl_PrimitiveID", GL_INT, IN, 0, SLOT_PRIMITIVE_ID, 150),
    FRAGMENT("gl_ClipDistance", GL_FLOAT, IN, ARRAY, 4 * VALUE_CLIP_DISTANCE0, 130),
    FRAGMENT("gl_Color", GL_FLOAT_VEC4, IN, FIXED, 4 * VALUE_COLOR, 110),
    FRAGMENT("gl_SecondaryColor", GL_FLOAT_VEC4, IN, FIXED, 4 * VALUE_SECONDARY, 110),
    FRAGMENT("gl_TexCoord", GL_FLOAT_VEC4, IN, FIXED | ARRAY, 4 * VALUE_TEXCOORD0, 110),
    FRAGMENT("gl_FogFragCoord", GL_FLOAT, IN, FIXED, SLOT_FOG, 110),
    FRAGMENT("gl_FragColor", GL_FLOAT_VEC4, OUT, DEPRECATED, 0, 110),
    FRAGMENT("gl_FragData", GL_FLOAT_VEC4, OUT, DEPRECATED | ARRAY, 0, 110),
    FRAGMENT("gl_FragDepth", GL_FLOAT, OUT, DESKTOP, SLOT_DEPTH, 110),
};
/* clang-format on */

static const struct {
    char name[40];
    int16_t value;
    uint16_t since;
    uint8_t flags;
} constants[] = {
    {"gl_MaxVertexAttribs", MAX_GENERIC_ATTRIBS, 110, 0},
    {"gl_MaxVertexTextureImageUnits", MAX_STAGE_SAMPLERS, 110, 0},
    {"gl_MaxCombinedTextureImageUnits", MAX_IMAGE_UNITS, 110, 0},
    {"gl_MaxTextureImageUnits", MAX_STAGE_SAMPLERS, 110, 0},
    {"gl_MaxDrawBuffers", MAX_DRAW_BUFFERS, 110, 0},
    {"gl_MaxVertexUniformComponents", MAX_UNIFORM_COMPONENTS, 110, DESKTOP},
    {"gl_MaxFragmentUniformComponents", MAX_UNIFORM_COMPONENTS, 110, DESKTOP},
    {"gl_MaxVaryingFloats", MAX_VARYING_COMPONENTS, 110, DESKTOP},
    {"gl_MaxLights", MAX_LIGHTS, 110, FIXED},
    {"gl_MaxClipPlanes", MAX_CLIP_PLANES, 110, FIXED},
    {"gl_MaxTextureUnits", MAX_TEXTURE_UNITS, 110, FIXED},
    {"gl_MaxTextureCoords", MAX_TEXTURE_UNITS, 110, FIXED},
    {"gl_MaxVaryingComponents", MAX_VARYING_COMPONENTS, 130, 0},
    {"gl_MaxClipDistances", MAX_CLIP_PLANES, 130, 0},
    {"gl_MinProgramTexelOffset", GLSL_MIN_TEXEL_OFFSET, 130, 0},
    {"gl_MaxProgramTexelOffset", GLSL_MAX_TEXEL_OFFSET, 130, 0},
    {"gl_MaxVertexOutputComponents", MAX_VARYING_COMPONENTS, 150, 0},
    {"gl_MaxGeometryInputComponents", MAX_VARYING_COMPONENTS, 150, 0},
    {"gl_MaxGeometryOutputComponents", MAX_VARYING_COMPONENTS, 150, 0},
    {"gl_MaxFragmentInputComponents", MAX_VARYING_COMPONENTS, 150, 0},
    {"gl_MaxGeometryVaryingComponents", MAX_VARYING_COMPONENTS, 150, 0},
    {"gl_MaxGeometryTextureImageUnits", MAX_STAGE_SAMPLERS, 150, 0},
    {"gl_MaxGeometryOutputVertices", MAX_EMITTED_VERTICES, 150, 0},
    {"gl_MaxGeometryTotalOutputComponents", MAX_EMITTED_COMPONENTS, 150, 0},
    {"gl_MaxGeometryUniformComponents", MAX_UNIFORM_COMPONENTS, 150, 0},
    /* These came from GLSL ES, which has them too. */
    {"gl_MaxVertexUniformVectors", MAX_UNIFORM_COMPONENTS / 4, 410, 0},
    {"gl_MaxFragmentUniformVectors", MAX_UNIFORM_COMPONENTS / 4, 410, 0},
    {"gl_MaxVaryingVectors", MAX_VARYING_COMPONENTS / 4, 410, 0},
};

static const char only_with_fixed_function[] =
    "belongs to the fixed pipeline, which this shader's profile does not have";

/* Why the shader's dialect does not have it, or NULL. */
static const char *obstacle(Compiler *c, unsigned flags, int since, Extension extension)
{
    if (!dialect_has(c->dialect, since, extension) || (flags & DESKTOP && c->dialect->is_es))
        return describe_need(c, since, extension);
    return flags & FIXED && !has_fixed_function(c->dialect) ? only_with_fixed_function : NULL;
}

static const char *variable_obstacle(Compiler *c, const BuiltinVariable *row)
{
    return obstacle(c, row->flags, row->since, row->extension);
}

static const char *constant_obstacle(Compiler *c, size_t i)
{
    bool is_from_es = constants[i].since == 410 && c->dialect->is_es;
    return is_from_es ? NULL : obstacle(c, constants[i].flags, constants[i].since, NO_EXTENSION);
}

static const char *uniform_obstacle(Compiler *c, const StateUniform *row)
{
    return obstacle(c, row->part == PART_DEPTH_RANGE ? 0 : FIXED, 110, NO_EXTENSION);
}

static Variable *new_builtin(Compiler *c, Name *name, Location at, const Type *type,
                             Storage storage)
{
    Variable *variable = new_variable(c, &(Declaration){.type = type, name, at}, storage);
    variable->is_builtin = true;
    return variable;
}

static Variable *declare_row(Compiler *c, const BuiltinVariable *row, Location at, Storage storage)
{
    const Type *type = type_from_gl(row->type);
    if (row->flags & ARRAY)
        type = array_type(c->pool, type, row->flags & DEPRECATED ? MAX_DRAW_BUFFERS : 0);
    if (row->flags & DEPRECATED && !has_deprecated(c))
        log_slip(c, at, SLIP_REMOVED_VARIABLE,
                 "`%s' is not in the core profile of this version; declare an `out vec4'",
                 row->name);
    Variable *variable = new_builtin(c, name_of(c->pool, &c->names, row->name), at, type, storage);
    variable->slot = row->slot;
    variable->is_per_vertex = row->flags & PER_VERTEX;
    return variable;
}

int builtin_array_limit(const Variable *variable)
{
    _Static_assert(MAX_CLIP_PLANES == MAX_TEXTURE_UNITS, "one limit serves both arrays");
    return variable->block && variable == variable->block->instance
               ? vertices_of_primitive(GL_TRIANGLES_ADJACENCY)
               : MAX_CLIP_PLANES;
}

Variable *new_per_vertex_input(Compiler *c, Name *name, Location at)
{
    for (const BuiltinVariable *row = variables; row->flags & PER_VERTEX; row++)
        if (is_spelt(row->name, name->text) && !variable_obstacle(c, row))
            return declare_row(c, row, at, STORAGE_IN);
    return NULL;
}

static Variable *declare_inputs_of_vertices(Compiler *c, Name *name, Location at)
{
    if (c->builtin_input_block)
        return c->builtin_input_block->instance;
    Declaration instance = {{.flags = IS_IN}, array_type(c->pool, &void_type, 0), name, at};
    int length = check_geometry_input(c, &instance)->length;
    Block *block =
        new_block(c, name_of(c->pool, &c->names, "gl_PerVertex"), &instance, STORAGE_IN, length);
    for (const BuiltinVariable *row = variables; row->flags & PER_VERTEX; row++)
        if (!variable_obstacle(c, row))
            add_block_member(c, block, declare_row(c, row, at, STORAGE_IN), at);
    block->instance->is_builtin = true;
    c->builtin_input_block = block;
    return block->instance;
}

const Type *builtin_struct(Compiler *c, Name *name)
{
    const StateUniform *row = state_uniforms, *end = row + state_uniform_count;
    while (row < end && !is_spelt(row->structure, name->text))
        row++;
    if (row == end || uniform_obstacle(c, row))
        return NULL;
    LIST(Field) fields = {0};
    for (const StateUniform *first = row; row < end && is_spelt(row->name, first->name); row++)
        APPEND(c->pool, fields,
               {name_of(c->pool, &c->names, row->field), .type = type_from_gl(row->type)});
    for (int i = 0; i < fields.count; i++)
        declare_member(c, fields.items, fields.items[i].name, (Location){0}, &fields.items[i]);
    return struct_type(c->pool, name, fields.items, fields.count);
}

static Variable *declare_uniform(Compiler *c, Name *name, Location at, const StateUniform *row)
{
    const Type *type = *row->structure ? find_struct(c, name_of(c->pool, &c->names, row->structure))
                                       : type_from_gl(row->type);
    if (!type)
        return NULL;
    if (row->length)
        type = array_type(c->pool, type, row->length);
    Variable *variable = new_builtin(c, name, at, type, STORAGE_UNIFORM);
    variable->state = row;
    return variable;
}

Variable *declare_builtin_variable(Compiler *c, Name *name, Location at)
{
    for (const BuiltinVariable *row = variables; row < variables + COUNT_OF(variables); row++)
        if (row->flags >> c->stage & 1 && is_spelt(row->name, name->text))
            return variable_obstacle(c, row) ? NULL : declare_row(c, row, at, row->storage);
    if (c->stage == STAGE_GEOMETRY && is_spelt(name->text, "gl_in"))
        return declare_inputs_of_vertices(c, name, at);
    for (const StateUniform *row = state_uniforms; row < state_uniforms + state_uniform_count;
         row++)
        if (is_spelt(row->name, name->text))
            return uniform_obstacle(c, row) ? NULL : declare_uniform(c, name, at, row);
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (is_spelt(constants[i].name, name->text) && !constant_obstacle(c, i)) {
            Variable *constant = new_builtin(c, name, at, vector_type(TYPE_INT, 1), STORAGE_GLOBAL);
            constant->qualifiers.flags = IS_CONST;
            constant->value = pool_copy(c->pool, &(int32_t){constants[i].value}, sizeof(int32_t));
            return constant;
        }
    return NULL;
}

const char *explain_builtin_variable(Compiler *c, const Name *name)
{
    const char *reason = NULL;
    for (const BuiltinVariable *row = variables; row < variables + COUNT_OF(variables); row++) {
        if (!is_spelt(row->name, name->text))
            continue;
        if (row->flags >> c->stage & 1)
            return variable_obstacle(c, row);
        reason = pool_print(c->pool, "is not available in a %s shader", stage_name(c->stage));
    }
    for (const StateUniform *row = state_uniforms; row < state_uniforms + state_uniform_count;
         row++)
        if (is_spelt(row->name, name->text))
            return uniform_obstacle(c, row);
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (is_spelt(constants[i].name, name->text))
            return constant_obstacle(c, i);
    return reason;
}

void consider_builtin_variables(NearMiss *search)
{
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        near_miss_consider(search, variables[i].name);
    for (int i = 0; i < state_uniform_count; i++)
        near_miss_consider(search, state_uniforms[i].name);
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        near_miss_consider(search, constants[i].name);
}
