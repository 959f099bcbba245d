#include "state/state_table.h"

#include <assert.h>

enum { SLOT_BITS = 11, SLOT_COUNT = 1 << SLOT_BITS };

static const StateRow *slots[SLOT_COUNT];

static struct {
    uint32_t offset, dirty;
} enables[MAX_ENABLES];
static int enable_count;

static const StateRow **slot_of(GLenum pname)
{
    unsigned slot = pname * 0x9e3779b1u >> (32 - SLOT_BITS);
    while (slots[slot] && slots[slot]->pname != pname)
        slot = (slot + 1) % SLOT_COUNT;
    return &slots[slot];
}

static void add_rows(const StateRow *rows)
{
    for (const StateRow *row = rows; row->pname; row++) {
        *slot_of(row->pname) = row;
        if (!(row->flags & ROW_ENABLE) || row->flags & ROW_UNSTACKED)
            continue;
        bool is_per_unit = row->flags & ROW_PER_UNIT;
        int count = is_per_unit                        ? MAX_TEXTURE_UNITS
                    : row->flags & ROW_PER_DRAW_BUFFER ? MAX_DRAW_BUFFERS
                                                       : 1;
        for (int i = 0; i < count; i++) {
            size_t offset = row->offset + i * (is_per_unit ? sizeof(TextureUnit) : sizeof(bool));
            assert(enable_count < MAX_ENABLES);
            enables[enable_count].offset = offset;
            enables[enable_count++].dirty = row->dirty;
        }
    }
}

static void add_all_rows(void)
{
    add_rows(core_state_rows);
    add_rows(context_state_rows);
    add_rows(program_state_rows);
    add_rows(pixel_state_rows);
    add_rows(texture_state_rows);
    add_rows(framebuffer_state_rows);
}

void state_table_prepare(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, add_all_rows);
}

const StateRow *state_table_find(GLenum pname)
{
    return *slot_of(pname);
}

Values state_row_values(Context *ctx, const StateRow *row)
{
    if (row->type == ROW_COMPUTED)
        return row->compute(ctx, row->pname);
    if (row->type == ROW_CONSTANT)
        return values_one(row->constant);
    const void *address = state_row_address(ctx, row);
    Values values = {.count = row->count, .normalized = row->flags & ROW_NORMALIZED};
    for (int i = 0; i < row->count; i++) {
        if (row->type == ROW_FLOAT)
            values.at[i] = ((const float *)address)[i];
        else
            values.at[i] =
                row->type == ROW_INT ? ((const int *)address)[i] : ((const bool *)address)[i];
    }
    return values;
}

void enables_save(Context *ctx, void *saved)
{
    for (int i = 0, count = enable_count; i < count; i++)
        ((bool *)saved)[i] = ((bool *)ctx)[enables[i].offset];
}

void enables_restore(Context *ctx, const void *saved)
{
    for (int i = 0, count = enable_count; i < count; i++) {
        bool *flag = (bool *)ctx + enables[i].offset, value = ((const bool *)saved)[i];
        if (*flag != value) {
            *flag = value;
            ctx->dirty |= enables[i].dirty;
        }
    }
}
