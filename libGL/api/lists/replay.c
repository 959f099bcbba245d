/* glCallList and glCallLists. Nothing that a list can hold changes a list. */
#include "api/checks.h"
#include "api/command.h"
#include "api/draw_checks.h"
#include "api/lists/builder.h"
#include "api/vertex.h"

static bool is_outside_begin(Context *ctx)
{
    REQUIRE_STATE(!(ctx->divert & DIVERT_INSIDE_BEGIN),
                  "the list holds a command that is not allowed between glBegin and glEnd", false);
    return true;
}

static void draw_mesh(Context *ctx, const MeshOperands *operands)
{
    for (unsigned modes = operands->modes; modes; modes &= modes - 1)
        if (!should_draw(ctx, __builtin_ctz(modes)))
            return;
    pipeline_draw_mesh(ctx, operands->mesh);
}

/* Returns the next instruction. */
ALWAYS_INLINE const Instruction *run_instruction(Context *ctx, const Instruction *instruction)
{
    void *operands = (void *)(instruction + 1);
    const Instruction *next = instruction + instruction->length;
    const BlobOperands *saved = operands;
    const ErrorOperands *failure = operands;
    ctx->list.command = instruction->opcode;
    if (instruction->opcode < COMMAND_COUNT) {
        command_run(ctx, instruction->opcode, operands);
    } else if (instruction->opcode == OP_ATTRIBUTE) {
        immediate_attribute(ctx, instruction->detail, vec4_load(operands));
    } else if (instruction->opcode == OP_ERROR) {
        raise_error(ctx, failure->error, "%s", failure->cause);
    } else if (instruction->opcode == OP_VERTEX_BLOB || is_outside_begin(ctx)) {
        if (instruction->opcode == OP_MESH) {
            draw_mesh(ctx, operands);
            next += instruction->detail;
        } else if (instruction->opcode != OP_OUTSIDE_BEGIN) {
            saved->replay(ctx, saved->blob);
        }
    }
    return next;
}

/* Calls past the nesting limit are ignored, as are names without a list. */
static void run_list(Context *ctx, GLuint name)
{
    const List *list = names_find(&ctx->shared->lists, name);
    if (!list || ctx->list.depth > MAX_LIST_NESTING)
        return;
    const Instruction *end = list->code + list->length;
    for (const Instruction *next = list->code; next < end;)
        next = run_instruction(ctx, next);
}

static void enter_lists(Context *ctx)
{
    if (ctx->list.depth++ == 0)
        pthread_rwlock_rdlock(&ctx->shared->list_lock);
}

static void leave_lists(Context *ctx)
{
    if (--ctx->list.depth == 0)
        pthread_rwlock_unlock(&ctx->shared->list_lock);
}

void api_CallList(Context *ctx, GLuint list)
{
    enter_lists(ctx);
    run_list(ctx, list);
    leave_lists(ctx);
}

void api_ListBase(Context *ctx, GLuint base)
{
    ctx->list.base = base;
}

static bool is_offset_type(GLenum type)
{
    return type >= GL_BYTE && type <= GL_4_BYTES;
}

static GLuint read_offset(GLenum type, const void *lists, size_t i)
{
    switch (type) {
    case GL_BYTE: return ((const GLbyte *)lists)[i];
    case GL_UNSIGNED_BYTE: return ((const GLubyte *)lists)[i];
    case GL_SHORT: return ((const GLshort *)lists)[i];
    case GL_UNSIGNED_SHORT: return ((const GLushort *)lists)[i];
    case GL_INT:
    case GL_UNSIGNED_INT: return ((const GLuint *)lists)[i];
    case GL_FLOAT: return (int64_t)clamp_float(((const GLfloat *)lists)[i], -0x1p31f, 0x1p32f);
    default: break;
    }
    size_t size = type - GL_2_BYTES + 2;
    GLuint offset = 0;
    for (size_t byte = 0; byte < size; byte++)
        offset = offset << 8 | ((const GLubyte *)lists)[i * size + byte];
    return offset;
}

void api_CallLists(Context *ctx, GLsizei n, GLenum type, const void *lists)
{
    REQUIRE_ENUM(type, is_offset_type(type));
    REQUIRE_NOT_NEGATIVE(n);
    GLuint base = ctx->list.base;
    enter_lists(ctx);
    for (int i = 0; lists && i < n; i++)
        run_list(ctx, base + read_offset(type, lists, i));
    leave_lists(ctx);
}

typedef struct {
    GLsizei count;
    GLuint offsets[];
} SavedOffsets;

static void replay_offsets(Context *ctx, const void *blob)
{
    const SavedOffsets *saved = blob;
    api_CallLists(ctx, saved->count, GL_UNSIGNED_INT, saved->offsets);
}

void save_CallLists(Context *ctx, GLsizei n, GLenum type, const void *lists)
{
    REQUIRE_OR(is_offset_type(type),
               list_append_error(ctx, GL_INVALID_ENUM, "glCallLists was given an unknown type"));
    REQUIRE_OR(n >= 0, list_append_error(ctx, GL_INVALID_VALUE, "glCallLists' n is negative"));
    SavedOffsets *saved = lists ? builder_blob(ctx, OP_VERTEX_BLOB, replay_offsets,
                                               sizeof *saved + n * sizeof *saved->offsets)
                                : NULL;
    if (!saved)
        return;
    saved->count = n;
    for (int i = 0; i < n; i++)
        saved->offsets[i] = read_offset(type, lists, i);
}

/* The command's arguments, and then the array that they point to. */
typedef struct {
    CommandId command;
    Vec4 contents[];
} SavedWithArray;

static void replay_with_array(Context *ctx, const void *blob)
{
    const SavedWithArray *saved = blob;
    ctx->list.command = saved->command;
    command_run(ctx, saved->command, (void *)saved->contents);
}

void list_append_with_array(Context *ctx, CommandId command, const void *args,
                            size_t pointer_offset, int64_t size)
{
    const void *array;
    memcpy(&array, (const char *)args + pointer_offset, sizeof array);
    size_t array_size = array && size > 0 ? size : 0, args_size = command_traits[command].args_size;
    size_t array_offset = round_up(args_size, sizeof(Vec4));
    SavedWithArray *saved =
        list_append(ctx, replay_with_array, sizeof *saved + array_offset + array_size);
    if (!saved)
        return;
    saved->command = command;
    char *contents = memcpy(saved->contents, args, args_size);
    array = array_size ? memcpy(contents + array_offset, array, array_size) : NULL;
    memcpy(contents + pointer_offset, &array, sizeof array);
}
