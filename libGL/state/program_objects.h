/* Shader, program and pipeline objects, and how long they live. Shaders and programs share one
 * table of names, and keep theirs after being deleted until nothing uses them. The shared objects'
 * lock guards them all. */
#ifndef STATE_PROGRAM_OBJECTS_H
#define STATE_PROGRAM_OBJECTS_H

#include "state/context.h"
#include "state/executable.h"

typedef struct GlslObject {
    GLuint name;
    int users; /* a shader's programs; a program's contexts and pipeline objects */
    bool is_program, is_deleted;
} GlslObject;

typedef struct {
    GlslObject object;
    GLenum type;
    SharedText *source;
    SharedText *compiled_source; /* what `unit` was made from */
    GlslUnit *unit;              /* NULL until it is compiled */
} ShaderObject;

typedef struct {
    SharedText *name;
    int location, index;
} NameBinding;

typedef struct {
    NameBinding *items;
    int count;
} BindingList;

typedef struct Program {
    GlslObject object;
    ShaderObject **shaders;
    int shader_count;

    /* For the next link. */
    BindingList attributes, outputs, captured;
    GLenum capture_mode;
    bool is_separable, is_retrievable;

    bool is_linked, is_valid;
    SharedText *log;
    Executable *executable; /* of the last link that succeeded, which pipeline objects still run */
} Program;

enum { VALIDATION_LOG_SIZE = 128 };

typedef struct ProgramPipeline {
    GLuint name;
    SharedObjects *shared; /* where its programs are */
    Program *stages[STAGE_COUNT], *active;
    bool is_valid;
    char log[VALIDATION_LOG_SIZE];
} ProgramPipeline;

void bindings_clear(BindingList *list);

/* Marks a shader or a program as deleted. It is freed once it has no users. */
void glsl_object_delete(SharedObjects *shared, GlslObject *object);
void glsl_object_drop_user(SharedObjects *shared, GlslObject *object);

/* Stores `program` in a binding, counting users. Either may be NULL. */
void program_assign(SharedObjects *shared, Program **binding, Program *program);

void program_pipeline_destroy(void *object);

/* Finds what each stage runs, after a change to the current program or the bound pipeline. */
void programs_update_stages(Context *ctx);

/* Whether these executables, one or NULL for each stage, can run together. If not, `log` says
 * why. */
bool samplers_are_valid(Executable *const executables[STAGE_COUNT], char log[VALIDATION_LOG_SIZE]);
bool program_pipeline_is_valid(const ProgramPipeline *pipeline, char log[VALIDATION_LOG_SIZE]);

void fixed_fragment_cache_destroy(struct FixedFragmentCache *cache); /* takes NULL */

void programs_context_destroy(Context *ctx);
void programs_shared_destroy(SharedObjects *shared);

#endif
