/* The rules for what a shader shares with the world: its attributes, varyings, outputs and
 * uniforms. */
#include "glsl/check/check.h"

static void report_early_in_out(Compiler *c, Location at, unsigned flags)
{
    log_slip(c, at, SLIP_EARLY_IN_OUT, "`%s' outside a function %s", flags & IS_IN ? "in" : "out",
             describe_need(c, 130, NO_EXTENSION));
    /* Its author had 1.30 in mind, and will want texture() and conversions too. */
    if (c->options.is_lenient && !c->dialect->is_stated)
        c->dialect->version = 130;
}

Storage storage_of(Compiler *c, const Declaration *declaration)
{
    unsigned flags = declaration->qualifiers.flags;
    Location at = declaration->at;
    if (flags & IS_ATTRIBUTE && c->stage != STAGE_VERTEX)
        log_error(c, at, "only a vertex shader has attributes");
    if (flags & IS_IN && flags & IS_OUT)
        log_error(c, at, "only a parameter can be `inout'");
    else if (flags & (IS_IN | IS_OUT) && !dialect_has(c->dialect, 130, ATTRIB_LOCATIONS) &&
             !dialect_has(c->dialect, 130, SEPARATE_SHADERS) &&
             !dialect_has(c->dialect, 130, COORD_CONVENTIONS))
        report_early_in_out(c, at, flags);

    if (flags & IS_VARYING)
        return c->stage == STAGE_FRAGMENT ? STORAGE_IN : STORAGE_OUT;
    return flags & (IS_IN | IS_ATTRIBUTE) ? STORAGE_IN
           : flags & IS_OUT               ? STORAGE_OUT
           : flags & IS_UNIFORM           ? STORAGE_UNIFORM
                                          : STORAGE_GLOBAL;
}

static bool holds_integers(const Type *type)
{
    return type_holds(type, TYPE_INT) || type_holds(type, TYPE_UINT);
}

static void reject_type(Compiler *c, const Declaration *declaration, const char *what)
{
    log_error(c, declaration->at, "%s cannot be of type %s", what, name_type(c, declaration->type));
}

static void check_location(Compiler *c, const Declaration *declaration, int version,
                           Extension extension)
{
    unsigned flags = declaration->qualifiers.flags;
    if (!(flags & HAS_LOCATION))
        return;
    require(c, declaration->at, version, extension, "a location here");
    if (flags & (IS_ATTRIBUTE | IS_VARYING))
        log_error(c, declaration->at, "a layout goes with `in' or `out', not with `%s'",
                  flags & IS_VARYING ? "varying" : "attribute");
}

static void check_attribute(Compiler *c, const Declaration *declaration)
{
    const Type *type = declaration->type;
    allow_qualifiers(c, declaration->at, declaration->qualifiers.flags,
                     IS_IN | IS_ATTRIBUTE | HAS_PRECISION | HAS_LOCATION,
                     "a vertex shader's input");
    check_location(c, declaration, 330, ATTRIB_LOCATIONS);
    if (!is_numeric(without_array(type)))
        reject_type(c, declaration, "a vertex shader's input");
    else if (is_array(type))
        require(c, declaration->at, 150, NO_EXTENSION, "an array of attributes");
    else if (is_integer(type))
        require(c, declaration->at, 130, NO_EXTENSION, "an integer attribute");
}

static void check_fragment_output(Compiler *c, const Declaration *declaration)
{
    const Qualifiers *qualifiers = &declaration->qualifiers;
    const Type *element = without_array(declaration->type);
    allow_qualifiers(c, declaration->at, qualifiers->flags,
                     IS_OUT | HAS_PRECISION | IS_INVARIANT | HAS_LOCATION | HAS_INDEX,
                     "a fragment shader's output");
    check_location(c, declaration, 330, ATTRIB_LOCATIONS);
    if (qualifiers->flags & HAS_INDEX &&
        (!(qualifiers->flags & HAS_LOCATION) || qualifiers->index > 1))
        log_error(c, declaration->at, "an index is 0 or 1, and needs a location");
    if (!is_numeric(element) || is_matrix(element))
        reject_type(c, declaration, "a fragment shader's output");
}

void check_varying_type(Compiler *c, const Declaration *declaration, Storage storage)
{
    const Type *type = declaration->type;
    if (type_holds(type, TYPE_BOOL) || type_holds(type, TYPE_SAMPLER))
        reject_type(c, declaration, "a varying");
    else if (type_holds(type, TYPE_STRUCT))
        require(c, declaration->at, 150, NO_EXTENSION, "a varying structure");
    else if (holds_integers(type) && !require(c, declaration->at, 130, 0, "an integer varying"))
        return;
    if (holds_integers(type) && c->stage == STAGE_FRAGMENT && storage == STORAGE_IN &&
        !(declaration->qualifiers.flags & IS_FLAT))
        log_error(c, declaration->at, "`%s' holds integers, so it must be declared `flat'",
                  declaration->name->text);
}

static void check_varying(Compiler *c, Declaration *declaration, Storage storage)
{
    unsigned flags = declaration->qualifiers.flags;
    unsigned allowed = IS_IN | IS_OUT | IS_VARYING | IS_CENTROID | IS_INVARIANT | HAS_PRECISION |
                       HAS_LOCATION | (flags & IS_VARYING ? 0 : ANY_INTERPOLATION);
    allow_qualifiers(c, declaration->at, flags, allowed, "a varying");
    check_location(c, declaration, 410, SEPARATE_SHADERS);
    check_varying_type(c, declaration, storage);
    if (c->stage == STAGE_GEOMETRY && storage == STORAGE_IN)
        declaration->type = check_geometry_input(c, declaration);
}

void check_binding(Compiler *c, const Declaration *declaration, int limit)
{
    int count = is_array(declaration->type) ? max_int(declaration->type->length, 1) : 1;
    if (declaration->qualifiers.flags & HAS_BINDING &&
        require(c, declaration->at, 420, PACK_420, "layout(binding)") &&
        declaration->qualifiers.binding > limit - count)
        log_error(c, declaration->at, "a binding here must be below %d", limit);
}

static void check_uniform(Compiler *c, const Declaration *declaration)
{
    const Qualifiers *qualifiers = &declaration->qualifiers;
    bool is_sampler = without_array(declaration->type)->kind == TYPE_SAMPLER;
    allow_qualifiers(c, declaration->at, qualifiers->flags,
                     IS_UNIFORM | HAS_PRECISION | HAS_LOCATION | (is_sampler ? HAS_BINDING : 0),
                     "this uniform");
    check_location(c, declaration, 430, UNIFORM_LOCATIONS);
    check_binding(c, declaration, MAX_IMAGE_UNITS);
    int count = is_array(declaration->type) ? max_int(declaration->type->length, 1) : 1;
    if (qualifiers->flags & HAS_LOCATION &&
        qualifiers->location > GLSL_MAX_UNIFORM_LOCATIONS - count)
        log_error(c, declaration->at, "a uniform's locations must be below %d",
                  GLSL_MAX_UNIFORM_LOCATIONS);
}

void check_interface_variable(Compiler *c, Declaration *declaration, Storage storage)
{
    if (storage == STORAGE_UNIFORM)
        check_uniform(c, declaration);
    else if (storage == STORAGE_IN && c->stage == STAGE_VERTEX)
        check_attribute(c, declaration);
    else if (storage == STORAGE_OUT && c->stage == STAGE_FRAGMENT)
        check_fragment_output(c, declaration);
    else
        check_varying(c, declaration, storage);
}

static int layout_vertices(const Compiler *c)
{
    const Qualifiers *layout = &c->unit->input_layout;
    return layout->flags & HAS_PRIMITIVE ? vertices_of_primitive(layout->primitive) : 0;
}

/* Gives the type with its size, if the layout has settled that. */
const Type *check_geometry_input(Compiler *c, const Declaration *declaration)
{
    const Type *type = declaration->type;
    if (!is_array(type)) {
        log_error(c, declaration->at,
                  "a geometry shader's input is an array, with an element for each vertex");
        return &error_type;
    }
    if (is_unsized(type))
        return array_type(c->pool, type->element, layout_vertices(c));
    if (c->input_vertices && type->length != c->input_vertices)
        log_error(c, declaration->at, "this input has %d elements, but there are %d vertices",
                  type->length, c->input_vertices);
    else
        c->input_vertices = type->length;
    return type;
}

void size_geometry_inputs(Compiler *c, Location at)
{
    int count = layout_vertices(c);
    if (c->input_vertices && c->input_vertices != count)
        log_error(c, at, "this layout has %d vertices, but an input above has %d elements", count,
                  c->input_vertices);
    c->input_vertices = count;
    for (int i = 0; i < c->unit->globals.count; i++) {
        Variable *input = c->unit->globals.items[i];
        bool is_member = input->block && input->block->instance != input;
        if (input->storage == STORAGE_IN && !is_member && is_unsized(input->type))
            resize_array(
                c, input,
                &(Declaration){.type = array_type(c->pool, input->type->element, count), .at = at});
    }
}

/* A shader writes gl_FragColor, or gl_FragData, or outputs of its own. */
void check_fragment_outputs(Compiler *c)
{
    const Variable *first = NULL;
    for (int i = 0; i < c->unit->globals.count; i++) {
        const Variable *output = c->unit->globals.items[i];
        if (output->storage != STORAGE_OUT || !output->is_written ||
            (output->is_builtin && output->slot == SLOT_DEPTH))
            continue;
        if (first && (first->is_builtin || output->is_builtin)) {
            log_error(c, output->at, "a shader cannot write both `%s' and `%s'", first->name->text,
                      output->name->text);
            return;
        }
        first = output;
    }
}
