/* The state that the pipeline never sees. */
#ifndef STATE_API_GROUPS_H
#define STATE_API_GROUPS_H

#include "state/names.h"

enum {
    MAX_ATTRIB_DEPTH = 16,
    MAX_LIST_NESTING = 64,
    MAX_NAME_DEPTH = 128,
    MAX_EVAL_ORDER = 30,
    EVAL_MAP_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
};

/* The GL function that is running, and the address in the program that it returns to. */
typedef struct {
    const char *function;
    const void *caller;
} CallSite;

typedef struct {
    struct AttribFrame *frames[MAX_ATTRIB_DEPTH]; /* each is kept for the next push */
    int depth;
} AttribStack;

typedef struct {
    struct ListBuilder *builder; /* NULL, and the next two 0, unless a list is being compiled */
    GLuint name;
    GLenum mode;
    GLuint base;
    int depth;   /* of the lists that are running */
    int command; /* the opcode of the instruction that they have come to */
} ListState;

/* A one-dimensional map has order 1 along v. */
typedef struct {
    Vec4 *points; /* v varies fastest; NULL for the initial point */
    int order[2];
    float domain[4]; /* u1, u2, v1, v2 */
} EvalMap;

typedef struct {
    int segments[2];
    float domain[4];
} EvalGrid;

/* Arrays are indexed by the dimensions less one, then by the target less GL_MAPn_COLOR_4. */
typedef struct {
    EvalGrid grids[2];
    bool enabled[2][EVAL_MAP_COUNT], auto_normal;
} EvalGroup;

/* The program's buffer for selection or feedback. Both hold words of 32 bits. */
typedef struct {
    void *words;
    int size, used;
    bool is_set, overflowed;
} ResultBuffer;

typedef struct {
    ResultBuffer buffer;
    GLuint names[MAX_NAME_DEPTH];
    int depth, hit_count;
    float nearest, farthest;
    bool hit;
} Selection;

typedef struct {
    ResultBuffer buffer;
    GLenum type;
} Feedback;

/* The kinds of query that can be active at once. */
typedef enum {
    QUERY_OCCLUSION,
    QUERY_GENERATED,
    QUERY_WRITTEN,
    QUERY_ELAPSED,
    QUERY_KIND_COUNT
} QueryKind;

typedef struct {
    NameTable objects;
    struct Query *active[QUERY_KIND_COUNT];
    uint64_t settlings; /* how often drawing has been finished for a query's sake */
    bool is_conditional;
} QueryState;

/* KHR_debug. */
typedef struct {
    GLDEBUGPROC callback;
    const void *callback_data;
    struct DebugLog *log; /* the filters, groups and stored messages; NULL until they are needed */
    bool is_enabled, is_synchronous;
} DebugState;

#endif
