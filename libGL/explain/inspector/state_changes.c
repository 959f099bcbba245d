#include "explain/inspector/state_changes.h"

#include "state/defaults.h"
#include "state/error.h"
#include "state/state_table.h"
#include "support/memory.h"

#include <stdlib.h>

enum { AS_NUMBERS, AS_SWITCH, AS_ENUM };

static const GLenum numbers[] = {
    GL_CURRENT_COLOR,
    GL_COLOR_CLEAR_VALUE,
    GL_DEPTH_CLEAR_VALUE,
    GL_VIEWPORT,
    GL_DEPTH_RANGE,
    GL_SCISSOR_BOX,
    GL_COLOR_WRITEMASK,
    GL_DEPTH_WRITEMASK,
    GL_POINT_SIZE,
    GL_LINE_WIDTH,
    GL_LINE_STIPPLE_PATTERN,
    GL_ALPHA_TEST_REF,
    GL_STENCIL_REF,
    GL_LIGHT_MODEL_AMBIENT,
    GL_LIGHT_MODEL_TWO_SIDE,
    GL_FOG_COLOR,
    GL_FOG_DENSITY,
    GL_FOG_START,
    GL_FOG_END,
    GL_CURRENT_INDEX,
    GL_BLEND_COLOR,
    GL_POLYGON_OFFSET_UNITS,
    GL_POLYGON_OFFSET_FACTOR,
    GL_STENCIL_CLEAR_VALUE,
};

static const GLenum enums[] = {
    GL_SHADE_MODEL,
    GL_CULL_FACE_MODE,
    GL_FRONT_FACE,
    GL_POLYGON_MODE,
    GL_DEPTH_FUNC,
    GL_ALPHA_TEST_FUNC,
    GL_BLEND_SRC,
    GL_BLEND_DST,
    GL_BLEND_EQUATION,
    GL_FOG_MODE,
    GL_LOGIC_OP_MODE,
    GL_STENCIL_FUNC,
    GL_STENCIL_FAIL,
    GL_STENCIL_PASS_DEPTH_FAIL,
    GL_STENCIL_PASS_DEPTH_PASS,
    GL_COLOR_MATERIAL_PARAMETER,
};

static void add(StateSnapshot *snapshot, GLenum owner, GLenum name, int form, Values values)
{
    if (snapshot->count == MOST_SETTINGS)
        return;
    __typeof__(*snapshot->settings) *setting = &snapshot->settings[snapshot->count++];
    *setting = (__typeof__(*setting)){owner, name, form, min_int(values.count, 4), {0}};
    for (int i = 0; i < setting->count; i++)
        setting->values[i] = (float)values.at[i];
}

static void add_rows(Context *ctx, StateSnapshot *snapshot, const GLenum *names, int count,
                     int form)
{
    for (int i = 0; i < count; i++)
        add(snapshot, 0, names[i], form, state_row_values(ctx, state_table_find(names[i])));
}

static void add_lighting(const Context *ctx, StateSnapshot *snapshot)
{
    static const GLenum materials[] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};
    for (int i = 0; i < MAX_LIGHTS; i++) {
        const Light *light = &ctx->lighting.lights[i];
        add(snapshot, GL_LIGHT0 + i, GL_POSITION, AS_NUMBERS, values_vec4(light->position));
        add(snapshot, GL_LIGHT0 + i, GL_AMBIENT, AS_NUMBERS, values_vec4(light->ambient));
        add(snapshot, GL_LIGHT0 + i, GL_DIFFUSE, AS_NUMBERS, values_vec4(light->diffuse));
        add(snapshot, GL_LIGHT0 + i, GL_SPECULAR, AS_NUMBERS, values_vec4(light->specular));
        add(snapshot, GL_LIGHT0 + i, GL_SPOT_CUTOFF, AS_NUMBERS, values_one(light->spot_cutoff));
    }
    for (int back = 0; back < 2; back++) {
        const Vec4 *material = &ctx->current[back ? ATTRIB_BACK_MATERIAL : ATTRIB_FRONT_MATERIAL];
        GLenum face = back ? GL_BACK : GL_FRONT;
        for (size_t i = 0; i < COUNT_OF(materials); i++)
            add(snapshot, face, materials[i], AS_NUMBERS, values_vec4(material[i]));
        add(snapshot, face, GL_SHININESS, AS_NUMBERS, values_one(material[MATERIAL_SHININESS][0]));
    }
}

static void add_textures(const Context *ctx, StateSnapshot *snapshot)
{
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        const TextureUnit *unit = &ctx->texture.units[i];
        const Texture *bound = unit->bound[TEXTURE_2D];
        GLenum owner = i ? GL_TEXTURE0 + i : 0;
        for (int kind = 0; kind < FIXED_TEXTURE_KINDS; kind++)
            add(snapshot, owner, texture_kinds[kind].target, AS_SWITCH,
                values_one(unit->enabled[kind]));
        add(snapshot, owner, GL_TEXTURE_BINDING_2D, AS_NUMBERS,
            values_one(bound ? bound->name : 0));
        add(snapshot, owner, GL_TEXTURE_ENV_MODE, AS_ENUM,
            values_one(bound ? unit->environment.mode : GL_MODULATE));
    }
}

void state_take_snapshot(Context *ctx, StateSnapshot *snapshot)
{
    snapshot->count = 0;
    for (const StateRow *row = core_state_rows; row->pname; row++)
        if (row->flags & ROW_ENABLE)
            add(snapshot, 0, row->pname, AS_SWITCH, state_row_values(ctx, row));
    add_rows(ctx, snapshot, numbers, COUNT_OF(numbers), AS_NUMBERS);
    add_rows(ctx, snapshot, enums, COUNT_OF(enums), AS_ENUM);
    add_lighting(ctx, snapshot);
    add_textures(ctx, snapshot);
}

bool state_take_initial_snapshot(const Context *ctx, StateSnapshot *snapshot)
{
    Context *fresh = memory_aligned(sizeof *fresh);
    if (!fresh)
        return false;
    memset(fresh, 0, sizeof *fresh);
    fresh->format = ctx->format;
    context_set_defaults(fresh);
    state_take_snapshot(fresh, snapshot);
    free(fresh);
    return true;
}

static void write_value(const float *values, int count, int form, Bytes *out)
{
    bytes_print(out, ",\"");
    for (int i = 0; i < count; i++) {
        const char *comma = i ? ", " : "";
        GLenum value = enum_from_float(values[i]);
        if (form == AS_NUMBERS)
            bytes_print(out, "%s%.4g", comma, values[i]);
        else if (form == AS_SWITCH)
            bytes_print(out, "%s", value ? "on" : "off");
        else
            bytes_print(out, "%s%s", comma,
                        value == GL_ZERO  ? "GL_ZERO"
                        : value == GL_ONE ? "GL_ONE"
                                          : enum_name(value));
    }
    bytes_print(out, "\"");
}

int state_write_changes(const StateSnapshot *before, const StateSnapshot *after, Bytes *out)
{
    int count = 0;
    for (int i = 0; i < min_int(before->count, after->count); i++) {
        const __typeof__(*after->settings) *old = &before->settings[i], *now = &after->settings[i];
        if (vec4_same_bits(vec4_load(old->values), vec4_load(now->values)))
            continue;
        bytes_print(out, "%s[\"%s%s%s\"", count++ ? "," : "",
                    now->owner ? enum_name(now->owner) : "", now->owner ? " " : "",
                    enum_name(now->name));
        write_value(old->values, old->count, old->form, out);
        write_value(now->values, now->count, now->form, out);
        bytes_print(out, "]");
    }
    return count;
}
