/* The linker. It joins each stage's shaders, finds what main can reach, matches one stage's outputs
 * with the next one's inputs, and gives every variable its place. Its first error ends it. */
#ifndef GLSL_LINK_LINK_H
#define GLSL_LINK_LINK_H

#include "glsl/limits.h"
#include "glsl/tree.h"

typedef struct Global Global;
typedef LIST(Global *) GlobalList;

/* A variable of one stage, or a uniform of all, however many shaders declare it. */
struct Global {
    const Variable *variable; /* its first declaration */
    const char *name;         /* as the API spells it */
    const Type *type;         /* with every size settled */
    Qualifiers qualifiers;
    const Variable *initialized; /* the declaration that has an initialiser */
    Global *instance;            /* of the block that it is in */
    GlobalList members;          /* of the block that it is the instance of */

    bool is_mentioned, is_written, is_indexed, is_used_whole;
    int indexed_length;
    unsigned stages; /* those where main reaches a use of it */

    /* A uniform's first word, a block member's first byte, or an instance's first GlslBlock. */
    int offset;
    Global *source;                         /* the output that feeds an input */
    const char *complaint;                  /* if that output is never written */
    const struct LinkedStage *missing_from; /* the stage before, if it has no such output */
    bool is_passed;                         /* an output that something reads */
    int16_t *slots; /* of each component of an input or an output; NULL if it has none */

    /* The lowering's. */
    int storage;
    bool *is_stored; /* for each component of an output */
};

typedef struct {
    const Unit *unit;
    Global **globals;             /* by Variable.index */
    const Function **definitions; /* by Function.index, for those that main reaches */
    uint8_t *visits;
} LinkedUnit;

typedef struct LinkedStage {
    Stage stage;
    LIST(LinkedUnit) units;
    Spellings names;
    GlobalList globals; /* but for uniforms */
    const Function *main;
    int input_vertices; /* a geometry shader's */
    StageCode *code;
} LinkedStage;

typedef struct {
    const GlslLinkRequest *request;
    GlslProgram *program;
    Pool *pool, *kept; /* for the work, and for the program's tables */
    jmp_buf escape;
    Text log;
    int version; /* the highest */
    bool is_es, is_all_invariant;

    LinkedStage stages[STAGE_COUNT];
    Spellings uniform_names;
    GlobalList uniforms;
    struct IrBuilder *builder;
} Linker;

/* link.c */
_Noreturn void link_error(Linker *linker, const char *format, ...) PRINTF_LIKE(2);
void link_warning(Linker *linker, const char *format, ...) PRINTF_LIKE(2);
/* An error in strict mode, and a warning in lenient mode. */
void link_slip(Linker *linker, Stage stage, const char *message);
GlslSymbol describe_symbol(Linker *linker, const char *name, const Type *type);

/* globals.c */
void merge_globals(Linker *linker, LinkedStage *stage);
void settle_sizes(Linker *linker, GlobalList globals, int input_vertices);
Global *find_global(Linker *linker, LinkedStage *stage, const char *name);
Global *find_block(Linker *linker, LinkedStage *stage, Storage storage, const char *name);
void check_blocks_match(Linker *linker, const Block *a, const Block *b, unsigned compared_flags);

static inline bool is_instance(const Global *global)
{
    return global->variable->block && global->variable->block->instance == global->variable;
}

/* Whether a variable has a value for each vertex of a geometry shader's primitive. */
static inline bool is_by_vertex(const LinkedStage *stage, const Global *global)
{
    return stage->stage == STAGE_GEOMETRY && global->variable->storage == STORAGE_IN &&
           (global->instance || is_array(global->type));
}

/* All that an input or an output holds for one vertex. */
const Type *carried_type(Linker *linker, const LinkedStage *stage, const Global *global);

/* stages.c */
void link_stage(Linker *linker, LinkedStage *stage);
LinkedUnit *linked_unit(const LinkedStage *stage, const Unit *unit);
void check_per_vertex_blocks(Linker *linker, const LinkedStage *a, Storage a_storage,
                             const LinkedStage *b, Storage b_storage);
void require_per_vertex_block(Linker *linker, const LinkedStage *stage, Storage storage);

/* varyings.c and packing.c. Either stage may be NULL. */
void match_varyings(Linker *linker, LinkedStage *producer, LinkedStage *consumer);
void pack_varyings(Linker *linker, LinkedStage *producer, LinkedStage *consumer);
void place_builtins(Linker *linker, LinkedStage *stage);
void check_unfed_inputs(Linker *linker, const LinkedStage *stage); /* after lowering */

/* capture.c: the first marks what is captured, before packing; the second lists its slots. */
struct Capture *find_captures(Linker *linker, LinkedStage *stage);
void list_captures(Linker *linker, const struct Capture *captures);

/* locations.c */
void assign_attributes(Linker *linker, LinkedStage *stage);
void assign_fragment_outputs(Linker *linker, LinkedStage *stage);

/* uniforms.c */
void lay_out_uniforms(Linker *linker);

/* What glsl_match_stages knows of a separable stage: for each slot from VALUE_USER0, hashes of the
 * component that it holds, by its location and by its name. 0 is none. */
typedef struct {
    uint64_t by_location, by_name;
} SlotKeys;

typedef struct StageInterface {
    SlotKeys inputs[MAX_VARYING_COMPONENTS], outputs[MAX_VARYING_COMPONENTS];
} StageInterface;

#endif
