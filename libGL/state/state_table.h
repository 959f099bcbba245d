/* The tables behind glGet, glEnable and GL_ENABLE_BIT: one row for each pname. */
#ifndef STATE_STATE_TABLE_H
#define STATE_STATE_TABLE_H

#include "state/context.h"
#include "state/values.h"

typedef enum { ROW_BOOL, ROW_INT, ROW_FLOAT, ROW_CONSTANT, ROW_COMPUTED } RowType;

enum {
    ROW_NORMALIZED = 1 << 0,
    ROW_ENABLE = 1 << 1,
    ROW_PER_UNIT = 1 << 2,
    ROW_PER_DRAW_BUFFER = 1 << 3, /* an array of enables, which glEnable sets together */
    ROW_UNSTACKED = 1 << 4,       /* an enable that GL_ENABLE_BIT does not save */
};

typedef struct {
    uint16_t pname;
    uint8_t type, count, flags;
    uint16_t dirty;
    union {
        size_t offset; /* in the Context; for the first texture unit if ROW_PER_UNIT */
        int constant;
        Values (*compute)(Context *ctx, GLenum pname);
    };
} StateRow;

#define CONTEXT_MEMBER(member) (((Context *)0)->member)
#define ROW_TYPE_OF(member)                                                                        \
    _Generic(CONTEXT_MEMBER(member), bool: ROW_BOOL, bool *: ROW_BOOL, int: ROW_INT,               \
             int *: ROW_INT, unsigned: ROW_INT, unsigned *: ROW_INT, float: ROW_FLOAT,             \
             float *: ROW_FLOAT, Vec4: ROW_FLOAT)
#define ROW_COUNT_OF(member)                                                                       \
    (sizeof CONTEXT_MEMBER(member) / (ROW_TYPE_OF(member) == ROW_BOOL ? 1 : 4))

/* clang-format off */
/* The first `count` elements of a member of the Context. */
#define STATE_PART(pname, member, count, flags, dirty) \
    {pname, ROW_TYPE_OF(member), count, flags, dirty, {.offset = offsetof(Context, member)}}
#define STATE_CONSTANT(pname, value) {pname, ROW_CONSTANT, 1, 0, 0, {.constant = (value)}}
#define STATE_COMPUTED(pname, function) {pname, ROW_COMPUTED, 0, 0, 0, {.compute = (function)}}
#define STATE_END {0}
/* clang-format on */

#define STATE_FIELD(pname, member) STATE_PART(pname, member, ROW_COUNT_OF(member), 0, 0)
#define STATE_NORMALIZED(pname, member)                                                            \
    STATE_PART(pname, member, ROW_COUNT_OF(member), ROW_NORMALIZED, 0)
#define STATE_ENABLE(pname, member, dirty) STATE_PART(pname, member, 1, ROW_ENABLE, dirty)
#define STATE_UNIT_ENABLE(pname, member, dirty)                                                    \
    STATE_PART(pname, texture.units[0].member, 1, ROW_ENABLE | ROW_PER_UNIT, dirty)

extern const StateRow core_state_rows[], context_state_rows[], program_state_rows[];
extern const StateRow pixel_state_rows[], texture_state_rows[], framebuffer_state_rows[];

/* Must have run before the functions below; further calls do nothing. */
void state_table_prepare(void);

/* NULL for an unknown pname. */
const StateRow *state_table_find(GLenum pname);

Values state_row_values(Context *ctx, const StateRow *row);

static inline void *state_row_address(Context *ctx, const StateRow *row)
{
    size_t unit = row->flags & ROW_PER_UNIT ? ctx->texture.active_unit : 0;
    return (char *)ctx + row->offset + unit * sizeof(TextureUnit);
}

enum { MAX_ENABLES = 256 };

/* GL_ENABLE_BIT, which takes MAX_ENABLES bytes. */
void enables_save(Context *ctx, void *saved);
void enables_restore(Context *ctx, const void *saved);

#endif
