/* Collects a declaration's qualifiers, and checks their order and their number. */
#include "glsl/check/check.h"

#include <strings.h>

/* By the bits of Qualifiers.flags. */
static const char flag_names[][22] = {
    "const",
    "in",
    "out",
    "attribute",
    "varying",
    "uniform",
    "centroid",
    "smooth",
    "flat",
    "noperspective",
    "invariant",
    "precision",
    "location",
    "index",
    "binding",
    "shared",
    "packed",
    "std140",
    "row_major",
    "column_major",
    "origin_upper_left",
    "pixel_center_integer",
    "primitive",
    "max_vertices",
};

static const struct {
    char name[20];
    uint16_t mode;
} primitives[] = {
    {"points", GL_POINTS},
    {"lines", GL_LINES},
    {"lines_adjacency", GL_LINES_ADJACENCY},
    {"triangles", GL_TRIANGLES},
    {"triangles_adjacency", GL_TRIANGLES_ADJACENCY},
    {"line_strip", GL_LINE_STRIP},
    {"triangle_strip", GL_TRIANGLE_STRIP},
};

static const char *first_flag_name(unsigned flags)
{
    return flag_names[__builtin_ctz(flags)];
}

/* Those that must not come before these, until GLSL 4.20 frees the order. */
static unsigned flags_that_follow(unsigned flags)
{
    unsigned storage = ANY_STORAGE | HAS_PRECISION;
    if (flags & IS_INVARIANT)
        return ANY_INTERPOLATION | IS_CENTROID | storage;
    if (flags & ANY_INTERPOLATION)
        return IS_CENTROID | storage;
    return flags & (IS_CENTROID | IS_CONST) ? storage : HAS_PRECISION;
}

void add_qualifier(Compiler *c, Location at, Qualifiers *qualifiers, unsigned flags)
{
    unsigned earlier = qualifiers->flags, rivals = flags;
    if (flags & ANY_INTERPOLATION)
        rivals = ANY_INTERPOLATION;
    else if (flags & ANY_STORAGE & ~IS_CONST)
        rivals = ANY_STORAGE & ~IS_CONST;
    if (earlier & rivals)
        log_error(c, at, "this declaration already has the qualifier `%s'",
                  first_flag_name(earlier & rivals));
    else if (earlier & flags_that_follow(flags) && !dialect_has(c->dialect, 420, PACK_420))
        log_error(c, at, "`%s' must come before `%s'", first_flag_name(flags),
                  first_flag_name(earlier & flags_that_follow(flags)));
    if (flags & (IS_ATTRIBUTE | IS_VARYING) && !has_deprecated(c))
        log_slip(c, at, SLIP_REMOVED_QUALIFIER,
                 "`%s' is not in the core profile of this version; use `in' and `out'",
                 first_flag_name(flags));
    if (!(earlier & rivals))
        qualifiers->flags |= flags;
}

static void add_layout_value(Compiler *c, Location at, Qualifiers *qualifiers, unsigned flag,
                             const Expr *expr)
{
    int value;
    const char *name = first_flag_name(flag);
    if (!expr) {
        log_error(c, at, "`%s' needs a value, as in %s = 0", name, name);
        return;
    }
    if (!check_constant_integer(c, expr, name, &value))
        return;
    if (value < 0) {
        log_error(c, expr->at, "`%s' cannot be negative", name);
        return;
    }
    if (expr->kind != EXPR_CONSTANT && c->dialect->version < 400)
        log_error(c, expr->at, "`%s' must be a plain number in this version", name);
    if (qualifiers->flags & flag)
        require(c, at, 420, PACK_420, "repeating a layout qualifier");
    qualifiers->flags |= flag;
    *(flag == HAS_LOCATION  ? &qualifiers->location
      : flag == HAS_INDEX   ? &qualifiers->index
      : flag == HAS_BINDING ? &qualifiers->binding
                            : &qualifiers->max_vertices) = value;
}

static void add_layout_flag(Compiler *c, Location at, Qualifiers *qualifiers, unsigned flag)
{
    if (flag & ANY_ORIGIN) {
        require(c, at, 150, COORD_CONVENTIONS, first_flag_name(flag));
    } else {
        require(c, at, 140, UNIFORM_BLOCKS, first_flag_name(flag));
        qualifiers->flags &= ~(flag & ANY_PACKING ? ANY_PACKING : ANY_MAJOR); /* the last counts */
    }
    qualifiers->flags |= flag;
}

void add_layout(Compiler *c, Location at, Qualifiers *qualifiers, const Name *name,
                const Expr *value)
{
    NearMiss search = {.wrong = name->text};
    for (unsigned flag = HAS_LOCATION; flag & ANY_LAYOUT; flag <<= 1) {
        if (flag == HAS_PRIMITIVE || strcasecmp(name->text, first_flag_name(flag)) != 0)
            continue;
        if (flag & (HAS_LOCATION | HAS_INDEX | HAS_BINDING | HAS_MAX_VERTICES))
            add_layout_value(c, at, qualifiers, flag, value);
        else if (value)
            log_error(c, at, "`%s' takes no value", name->text);
        else
            add_layout_flag(c, at, qualifiers, flag);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        near_miss_consider(&search, primitives[i].name);
        if (value || strcasecmp(name->text, primitives[i].name) != 0)
            continue;
        if (qualifiers->flags & HAS_PRIMITIVE && (qualifiers->primitive != primitives[i].mode ||
                                                  !dialect_has(c->dialect, 420, PACK_420)))
            log_error(c, at, "a layout names only one kind of primitive");
        qualifiers->flags |= HAS_PRIMITIVE;
        qualifiers->primitive = primitives[i].mode;
        return;
    }
    log_if_missing(c, at, name->text, later_feature_of_layout(name->text));
    for (unsigned flag = HAS_LOCATION; flag & ANY_LAYOUT; flag <<= 1)
        near_miss_consider(&search, first_flag_name(flag));
    log_error(c, at, "`%s' is not a layout qualifier%s", name->text,
              near_miss_hint(c->pool, &search));
}

void allow_qualifiers(Compiler *c, Location at, unsigned flags, unsigned allowed, const char *what)
{
    if (flags & ~allowed)
        log_error(c, at, "%s cannot have the qualifier `%s'", what,
                  first_flag_name(flags & ~allowed));
}

static void merge_geometry_layout(Compiler *c, Location at, Qualifiers *layout,
                                  const Qualifiers *added)
{
    unsigned both = layout->flags & added->flags;
    if ((both & HAS_PRIMITIVE && layout->primitive != added->primitive) ||
        (both & HAS_MAX_VERTICES && layout->max_vertices != added->max_vertices)) {
        log_error(c, at, "this layout contradicts an earlier one");
        return;
    }
    layout->flags |= added->flags;
    if (added->flags & HAS_PRIMITIVE)
        layout->primitive = added->primitive;
    if (added->flags & HAS_MAX_VERTICES)
        layout->max_vertices = added->max_vertices;
}

static void check_geometry_layout(Compiler *c, Location at, const Qualifiers *qualifiers)
{
    unsigned flags = qualifiers->flags;
    GLenum mode = qualifiers->primitive;
    if (flags & IS_IN) {
        allow_qualifiers(c, at, flags, IS_IN | HAS_PRIMITIVE, "the input layout");
        if (!vertices_of_primitive(mode)) {
            log_error(c, at, "a geometry shader takes points, lines or triangles, not strips");
            return;
        }
        bool is_first = !c->unit->input_layout.flags;
        merge_geometry_layout(c, at, &c->unit->input_layout, qualifiers);
        if (is_first)
            size_geometry_inputs(c, at);
        return;
    }
    allow_qualifiers(c, at, flags, IS_OUT | HAS_PRIMITIVE | HAS_MAX_VERTICES, "the output layout");
    if (mode != GL_POINTS && mode != GL_LINE_STRIP && mode != GL_TRIANGLE_STRIP)
        log_error(c, at, "a geometry shader gives points, line_strip or triangle_strip");
    if (qualifiers->max_vertices > MAX_EMITTED_VERTICES)
        log_error(c, at, "max_vertices can be at most %d", MAX_EMITTED_VERTICES);
    merge_geometry_layout(c, at, &c->unit->output_layout, qualifiers);
}

void check_default_layout(Compiler *c, Location at, const Qualifiers *qualifiers)
{
    unsigned flags = qualifiers->flags;
    if (!(flags & ANY_LAYOUT) || is_in_function(c)) {
        if (!c->error_count)
            log_error(c, at, "these qualifiers are followed by no declaration");
    } else if (flags & IS_UNIFORM) {
        allow_qualifiers(c, at, flags, IS_UNIFORM | ANY_PACKING | ANY_MAJOR, "the default layout");
        if (flags & ANY_PACKING)
            c->block_defaults = (c->block_defaults & ~ANY_PACKING) | (flags & ANY_PACKING);
        if (flags & ANY_MAJOR)
            c->block_defaults = (c->block_defaults & ~ANY_MAJOR) | (flags & ANY_MAJOR);
    } else if (c->stage == STAGE_GEOMETRY && flags & (IS_IN | IS_OUT)) {
        check_geometry_layout(c, at, qualifiers);
    } else {
        log_error(c, at, "a %s shader has no such layout", stage_name(c->stage));
    }
}
