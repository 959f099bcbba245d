/* One compile. The parser pulls tokens from the preprocessor, and hands each construct to the
 * checker as soon as it has read it, so the source is read once and leaves a typed tree. */
#ifndef GLSL_COMPILER_H
#define GLSL_COMPILER_H

#include "glsl/later_features.h"
#include "glsl/limits.h"
#include "glsl/preprocess/token.h"
#include "glsl/tree.h"

/* What lenient mode lets pass. Each is told once. */
typedef enum {
    SLIP_REMOVED_QUALIFIER,
    SLIP_REMOVED_VARIABLE,
    SLIP_REMOVED_FUNCTION,
    SLIP_EARLY_IN_OUT,
    SLIP_HIDDEN_FUNCTION,
    SLIP_BARE_CLIP_DISTANCE,
    SLIP_LATE_EXTENSION,
} Slip;

typedef struct {
    Unit *unit;
    Pool *pool;
    Dialect *dialect;
    GlslOptions options;
    Stage stage;
    Spellings names;
    const char *source; /* with plain newlines, and continued lines joined */

    /* Messages. */
    Text log, portability;
    int error_count, warning_count;
    unsigned slips_told;

    /* The preprocessor and the parser. */
    struct Preprocessor *preprocessor;
    Token token, after; /* the next to be parsed, and the one after it if `has_after` */
    bool has_after;
    Location previous_at; /* just past the token before */
    int token_count, nesting;

    /* The checker. */
    struct Symbol *symbols; /* those in scope, the newest first */
    Spellings members;      /* of structures and blocks, by owner and name */
    int scope_depth;
    Function *function; /* the one being defined, or the unit's `initializers` */
    Stmt *loop;         /* the innermost */
    int switch_depth;
    unsigned block_defaults; /* packing and matrix order */
    int input_vertices;      /* the size that a geometry shader's inputs have had so far */
    Block *builtin_input_block;
    struct Lowering *evaluator; /* of constant expressions */
} Compiler;

static inline bool is_in_function(const Compiler *c)
{
    return c->function != &c->unit->initializers;
}

/* messages.c. After an error the compile goes on, to find more; after a fatal one it cannot. */
void log_error(Compiler *c, Location at, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void log_fatal(Compiler *c, Location at, const char *format, ...) PRINTF_LIKE(3);
void log_warning(Compiler *c, Location at, const char *format, ...) PRINTF_LIKE(3);
void log_note(Compiler *c, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void log_limit(Compiler *c, Location at, const char *what, int limit);

/* An error in strict mode, and a warning in lenient mode. */
void log_slip(Compiler *c, Location at, Slip slip, const char *format, ...) PRINTF_LIKE(4);

/* Ends the compile if the shader's version has that feature of GLSL 4. Takes NULL. */
void log_if_missing(Compiler *c, Location at, const char *spelling, const LaterFeature *feature);

/* Reports `what` unless the shader has that version or that extension. */
bool require(Compiler *c, Location at, int version, Extension extension, const char *what);
const char *describe_need(Compiler *c, int version, Extension extension);

/* Brackets each recursion of the parser. */
void enter_nesting(Compiler *c, Location at);

static inline void leave_nesting(Compiler *c)
{
    c->nesting--;
}

#endif
