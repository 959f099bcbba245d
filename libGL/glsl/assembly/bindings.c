/* The names of attributes, results, parameters and GL's state (section 2.14.3 of
 * ARB_vertex_program, and 3.11.3 of ARB_fragment_program). */
#include "glsl/assembly/parser.h"

#include <string.h>

void count_use(AssemblyParser *p, AssemblyCount kind)
{
    static const char names[COUNT_KINDS][24] = {
        "instructions",      "temporaries",      "parameters",           "attributes",
        "address registers", "ALU instructions", "texture instructions", "texture indirections"};
    if (p->counts.of[kind] < p->limits.of[kind])
        p->counts.of[kind]++;
    else
        assembly_fail(p, p->word, "a program may have at most %d %s", p->limits.of[kind],
                      names[kind]);
}

static int subscript(AssemblyParser *p, int count, const char *what)
{
    expect_word(p, "[");
    int index = expect_integer(p, count, what);
    expect_word(p, "]");
    return index;
}

static int optional_unit(AssemblyParser *p)
{
    return word_is(p->word, "[") ? subscript(p, MAX_TEXTURE_UNITS, "the texture unit") : 0;
}

static int optional_side(AssemblyParser *p)
{
    return accept_field_choice(p, "front back") == 1;
}

static bool is_secondary(AssemblyParser *p)
{
    return accept_field_choice(p, "primary secondary") == 1;
}

/* `number` is that of the generic attribute that a conventional one may not be used beside. */
static void note_attrib(AssemblyParser *p, Word where, int number, bool is_generic)
{
    uint32_t *own = is_generic ? &p->generic_attribs : &p->conventional_attribs;
    if (!(*own >> number & 1))
        count_use(p, COUNT_ATTRIBS);
    *own |= 1u << number;
    if (p->generic_attribs & p->conventional_attribs)
        assembly_fail(p, where,
                      "vertex.attrib[%d] and the conventional attribute that may share "
                      "its place are both used",
                      number);
}

/* The first `size` components are read, and the rest are those of (0, 0, 0, 1). */
static IrVector read_attrib(AssemblyParser *p, int first_slot, int size)
{
    IrVector value;
    for (int i = 0; i < 4; i++)
        value.c[i] = i < size ? ir_input(p->b, first_slot + i) : ir_float(p->b, i == 3);
    return value;
}

bool starts_attrib(const AssemblyParser *p)
{
    return word_is(p->word, is_vertex_program(p) ? "vertex" : "fragment");
}

static IrVector parse_vertex_attrib(AssemblyParser *p, Word where)
{
    enum { POSITION, NORMAL, COLOR, FOG, TEXCOORD, GENERIC };
    int kind = expect_field_choice(p, "position normal color fogcoord texcoord attrib");
    int attrib = ATTRIB_POSITION, number = 0, size = 4;
    if (kind == NORMAL) {
        attrib = ATTRIB_NORMAL, number = 2, size = 3;
    } else if (kind == COLOR) {
        number = 3 + is_secondary(p);
        attrib = number == 3 ? ATTRIB_COLOR : ATTRIB_SECONDARY_COLOR;
    } else if (kind == FOG) {
        attrib = ATTRIB_FOG_COORD, number = 5, size = 1;
    } else if (kind == TEXCOORD) {
        int unit = optional_unit(p);
        attrib = ATTRIB_TEXCOORD0 + unit, number = 8 + unit;
    } else if (kind == GENERIC) {
        number = subscript(p, MAX_GENERIC_ATTRIBS, "the attribute's number");
        attrib = number ? ATTRIB_GENERIC0 + number : ATTRIB_POSITION;
    }
    note_attrib(p, where, number, kind == GENERIC);
    return read_attrib(p, 4 * attrib, size);
}

IrVector parse_attrib(AssemblyParser *p)
{
    enum { POSITION, COLOR, FOG, TEXCOORD };
    Word where = p->word;
    expect_word(p, is_vertex_program(p) ? "vertex" : "fragment");
    if (is_vertex_program(p))
        return parse_vertex_attrib(p, where);
    int value = VALUE_WINDOW;
    switch (expect_field_choice(p, "position color fogcoord texcoord")) {
    case COLOR: value = is_secondary(p) ? VALUE_SECONDARY : VALUE_COLOR; break;
    case FOG: value = VALUE_FOG_AND_SIZE; break;
    case TEXCOORD: value = VALUE_TEXCOORD0 + optional_unit(p); break;
    default: break;
    }
    note_attrib(p, where, value, false);
    return read_attrib(p, 4 * value, value == VALUE_FOG_AND_SIZE ? 1 : 4);
}

static ResultBinding whole_result(int value)
{
    return (ResultBinding){{4 * value, 4 * value + 1, 4 * value + 2, 4 * value + 3}};
}

static ResultBinding parse_vertex_result(AssemblyParser *p, Word where)
{
    enum { POSITION, COLOR, FOG, POINT_SIZE, TEXCOORD };
    switch (expect_field_choice(p, "position color fogcoord pointsize texcoord")) {
    case COLOR: {
        int side = optional_side(p);
        return whole_result((is_secondary(p) ? VALUE_SECONDARY : VALUE_COLOR) + side);
    }
    case FOG: return (ResultBinding){{SLOT_FOG, -1, -1, -1}};
    case POINT_SIZE: return (ResultBinding){{SLOT_POINT_SIZE, -1, -1, -1}};
    case TEXCOORD: return whole_result(VALUE_TEXCOORD0 + optional_unit(p));
    default:
        if (p->is_position_invariant)
            assembly_fail(p, where, "result.position cannot be used with ARB_position_invariant");
        return whole_result(VALUE_CLIP);
    }
}

ResultBinding parse_result(AssemblyParser *p)
{
    Word where = p->word;
    expect_word(p, "result");
    if (is_vertex_program(p))
        return parse_vertex_result(p, where);
    if (expect_field_choice(p, "color depth") == 1)
        return (ResultBinding){{-1, -1, SLOT_DEPTH, -1}};
    if (!word_is(p->word, "["))
        return whole_result(0);
    if (!p->has_draw_buffers)
        assembly_fail(p, where, "result.color[n] needs OPTION ARB_draw_buffers");
    return whole_result(subscript(p, MAX_DRAW_BUFFERS, "the draw buffer"));
}

/* Vectors that follow one another in a space. */
typedef struct {
    int space, word, count;
} BindingRun;

static BindingRun state_vector(AssemblyParser *p, StatePart part, int word)
{
    p->code.state_used |= 1u << part;
    return (BindingRun){SPACE_STATE, word, 1};
}

#define WORDS_OF(Type) ((int)(sizeof(Type) / sizeof(float)))

/* "[n]", or "[n..m]" in an array. */
static BindingRun parse_range(AssemblyParser *p, BindingRun whole, bool is_in_array,
                              const char *what)
{
    expect_word(p, "[");
    Word where = p->word;
    int first = expect_integer(p, whole.count, what), last = first;
    if (is_in_array && accept_word(p, ".."))
        last = expect_integer(p, whole.count, what);
    if (last < first)
        assembly_fail(p, where, "the range ends before it starts");
    expect_word(p, "]");
    return (BindingRun){whole.space, whole.word + 4 * first, last - first + 1};
}

/* A matrix's rows are the columns of its transpose. */
static BindingRun parse_matrix(AssemblyParser *p, bool is_in_array)
{
    enum { MODELVIEW, PROJECTION, MVP, TEXTURE, PROGRAM };
    enum { PLAIN = -1, INVERSE, TRANSPOSE, INVERSE_TRANSPOSE };
    int kind = expect_field_choice(p, "modelview projection mvp texture program");
    int matrix = kind;
    if (kind == MODELVIEW && word_is(p->word, "["))
        subscript(p, 1, "the modelview matrix's number");
    else if (kind == TEXTURE)
        matrix += optional_unit(p);
    else if (kind == PROGRAM)
        matrix = TEXTURE + MAX_TEXTURE_UNITS +
                 subscript(p, MAX_PROGRAM_MATRICES, "the program matrix's number");
    int form = accept_field_choice(p, "inverse transpose invtrans");
    int word = form == PLAIN       ? STATE_WORD(modelview.transpose)
               : form == TRANSPOSE ? STATE_WORD(modelview.plain)
               : form == INVERSE   ? STATE_WORD(modelview.inverse_transpose)
                                   : STATE_WORD(modelview.inverse);
    bool is_inverse = form == INVERSE || form == INVERSE_TRANSPOSE;
    BindingRun rows = state_vector(p, PART_MODELVIEW + 2 * kind + is_inverse,
                                   word + matrix * WORDS_OF(MatrixUniforms));
    rows.count = 4;
    if (accept_field(p, "row"))
        return parse_range(p, rows, is_in_array, "the row");
    if (!is_in_array)
        fail_expecting(p, "`.row[n]`, as only an array can hold a whole matrix");
    return rows;
}

static BindingRun parse_light(AssemblyParser *p)
{
    enum { SPOT = 5 };
    int light = subscript(p, MAX_LIGHTS, "the light's number");
    int field = expect_field_choice(p, "ambient diffuse specular position half spot attenuation");
    if (field == SPOT)
        expect_field_choice(p, "direction");
    return state_vector(p, PART_LIGHTS,
                        STATE_WORD(lights) + light * WORDS_OF(LightUniforms) + 4 * field);
}

static BindingRun parse_light_model(AssemblyParser *p)
{
    if (accept_field(p, "ambient"))
        return state_vector(p, PART_LIGHT_MODEL, STATE_WORD(model_ambient));
    int side = optional_side(p);
    expect_field_choice(p, "scenecolor");
    return state_vector(p, PART_LIGHT_MODEL, STATE_WORD(scene_colors) + 4 * side);
}

static BindingRun parse_light_product(AssemblyParser *p)
{
    int light = subscript(p, MAX_LIGHTS, "the light's number");
    int product = optional_side(p) * MAX_LIGHTS + light;
    int field = expect_field_choice(p, "ambient diffuse specular");
    return state_vector(p, PART_LIGHT_PRODUCTS,
                        STATE_WORD(products) + product * WORDS_OF(ProductUniforms) + 4 * field);
}

static BindingRun parse_material(AssemblyParser *p)
{
    int side = optional_side(p);
    int field = expect_field_choice(p, "emission ambient diffuse specular shininess");
    return state_vector(p, PART_MATERIALS,
                        STATE_WORD(materials) + side * WORDS_OF(MaterialUniforms) + 4 * field);
}

static BindingRun parse_vertex_state(AssemblyParser *p, int kind)
{
    enum { TEXGEN, CLIP, POINT };
    if (kind == POINT)
        return state_vector(
            p, PART_POINT, STATE_WORD(point_size) + 4 * expect_field_choice(p, "size attenuation"));
    if (kind == CLIP) {
        int plane = subscript(p, MAX_CLIP_PLANES, "the clip plane's number");
        expect_field_choice(p, "plane");
        return state_vector(p, PART_CLIP_PLANES, STATE_WORD(clip_planes) + 4 * plane);
    }
    int unit = optional_unit(p);
    int word =
        expect_field_choice(p, "eye object") ? STATE_WORD(object_planes) : STATE_WORD(eye_planes);
    int coordinate = expect_field_choice(p, "s t r q");
    return state_vector(p, PART_TEXGEN, word + 4 * (coordinate * MAX_TEXTURE_UNITS + unit));
}

static BindingRun parse_fragment_state(AssemblyParser *p, int kind)
{
    enum { TEXENV, DEPTH };
    if (kind == DEPTH) {
        expect_field_choice(p, "range");
        return state_vector(p, PART_DEPTH_RANGE, STATE_WORD(depth_range));
    }
    int unit = optional_unit(p);
    expect_field_choice(p, "color");
    return state_vector(p, PART_ENVIRONMENT_COLORS, STATE_WORD(environment_colors) + 4 * unit);
}

/* The choices of a field are listed in the order of StateUniforms. */
static BindingRun parse_state(AssemblyParser *p, bool is_in_array)
{
#define COMMON_STATE "matrix material light lightmodel lightprod fog"
    enum { MATRIX, MATERIAL, LIGHT, LIGHT_MODEL, LIGHT_PRODUCT, FOG, OF_ONE_STAGE };
    int kind = expect_field_choice(p, is_vertex_program(p) ? COMMON_STATE " texgen clip point"
                                                           : COMMON_STATE " texenv depth");
    switch (kind) {
    case MATRIX: return parse_matrix(p, is_in_array);
    case MATERIAL: return parse_material(p);
    case LIGHT: return parse_light(p);
    case LIGHT_MODEL: return parse_light_model(p);
    case LIGHT_PRODUCT: return parse_light_product(p);
    case FOG:
        return state_vector(p, PART_FOG,
                            STATE_WORD(fog_color) + 4 * expect_field_choice(p, "color params"));
    default:
        return is_vertex_program(p) ? parse_vertex_state(p, kind - OF_ONE_STAGE)
                                    : parse_fragment_state(p, kind - OF_ONE_STAGE);
    }
}

static BindingRun parse_run(AssemblyParser *p, bool is_in_array)
{
    if (word_is(take_word(p), "state"))
        return parse_state(p, is_in_array);
    BindingRun all = expect_field_choice(p, "env local")
                         ? (BindingRun){SPACE_PROGRAM, 0, LOCAL_PARAMETERS}
                         : (BindingRun){SPACE_ENVIRONMENT, 0, ENVIRONMENT_PARAMETERS};
    return parse_range(p, all, is_in_array, "the parameter's number");
}

static float signed_number(AssemblyParser *p)
{
    bool is_negative = accept_minus(p);
    float size = expect_number(p);
    return is_negative ? -size : size;
}

static ParameterBinding parse_constant(AssemblyParser *p)
{
    if (!accept_word(p, "{")) {
        float value = signed_number(p);
        return (ParameterBinding){-1, 0, {value, value, value, value}};
    }
    ParameterBinding binding = {-1, 0, {0, 0, 0, 1}};
    int size = 0;
    do
        binding.constant[size++] = signed_number(p);
    while (size < 4 && accept_word(p, ","));
    expect_word(p, "}");
    return binding;
}

static bool starts_run(const AssemblyParser *p)
{
    return word_is(p->word, "state") || word_is(p->word, "program");
}

bool starts_parameter(const AssemblyParser *p)
{
    WordKind kind = p->word.kind;
    return starts_run(p) || word_is(p->word, "{") || kind == WORD_INTEGER || kind == WORD_REAL;
}

static int append_binding(AssemblyParser *p, ParameterBinding binding)
{
    count_use(p, COUNT_PARAMETERS);
    int place = p->counts.of[COUNT_PARAMETERS] - 1;
    p->bindings[place] = binding;
    return place;
}

int parse_parameter(AssemblyParser *p)
{
    ParameterBinding binding;
    if (starts_run(p)) {
        BindingRun run = parse_run(p, false);
        binding = (ParameterBinding){run.space, run.word, {0}};
    } else {
        binding = parse_constant(p);
    }
    for (int place = 0; place < p->counts.of[COUNT_PARAMETERS]; place++)
        if (memcmp((const char *)&p->bindings[place], (const char *)&binding, sizeof binding) == 0)
            return place;
    return append_binding(p, binding);
}

void parse_array_item(AssemblyParser *p)
{
    if (!starts_run(p)) {
        append_binding(p, parse_constant(p));
        return;
    }
    BindingRun run = parse_run(p, true);
    for (int i = 0; i < run.count; i++)
        append_binding(p, (ParameterBinding){run.space, run.word + 4 * i, {0}});
}
