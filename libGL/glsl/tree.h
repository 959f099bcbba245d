/* A checked shader: the tree that the parser and the checker build, and that the linker and the
 * lowering read. Every expression has its type, and every conversion is written out. */
#ifndef GLSL_TREE_H
#define GLSL_TREE_H

#include "glsl/dialect.h"
#include "glsl/state_uniforms.h"
#include "glsl/types.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Unit Unit;
typedef struct Block Block;
typedef struct Function Function;

typedef struct {
    uint32_t offset; /* in the source */
    int line, file;  /* as #line leaves them */
} Location;

/* Qualifiers, with those of layout() among them. */
enum {
    IS_CONST = 1 << 0,
    IS_IN = 1 << 1,
    IS_OUT = 1 << 2,
    IS_ATTRIBUTE = 1 << 3,
    IS_VARYING = 1 << 4,
    IS_UNIFORM = 1 << 5,
    IS_CENTROID = 1 << 6,
    IS_SMOOTH = 1 << 7,
    IS_FLAT = 1 << 8,
    IS_NOPERSPECTIVE = 1 << 9,
    IS_INVARIANT = 1 << 10,
    HAS_PRECISION = 1 << 11,
    HAS_LOCATION = 1 << 12,
    HAS_INDEX = 1 << 13,
    HAS_BINDING = 1 << 14,
    IS_SHARED = 1 << 15,
    IS_PACKED = 1 << 16,
    IS_STD140 = 1 << 17,
    IS_ROW_MAJOR = 1 << 18,
    IS_COLUMN_MAJOR = 1 << 19,
    IS_UPPER_LEFT = 1 << 20,
    IS_CENTER_INTEGER = 1 << 21,
    HAS_PRIMITIVE = 1 << 22,
    HAS_MAX_VERTICES = 1 << 23,

    ANY_STORAGE = IS_CONST | IS_IN | IS_OUT | IS_ATTRIBUTE | IS_VARYING | IS_UNIFORM,
    ANY_INTERPOLATION = IS_SMOOTH | IS_FLAT | IS_NOPERSPECTIVE,
    ANY_PACKING = IS_SHARED | IS_PACKED | IS_STD140,
    ANY_MAJOR = IS_ROW_MAJOR | IS_COLUMN_MAJOR,
    ANY_ORIGIN = IS_UPPER_LEFT | IS_CENTER_INTEGER,
    ANY_LAYOUT = 2 * HAS_MAX_VERTICES - HAS_LOCATION,
};

/* It changes no result, but GLSL ES wants declarations to agree in it. */
typedef enum { NO_PRECISION, LOW_PRECISION, MEDIUM_PRECISION, HIGH_PRECISION } Precision;

typedef struct {
    unsigned flags;
    Precision precision; /* as written; in GLSL ES, else the default */
    int location, index, binding, max_vertices;
    GLenum primitive;
} Qualifiers;

typedef enum {
    STORAGE_LOCAL, /* parameters too */
    STORAGE_GLOBAL,
    STORAGE_UNIFORM,
    STORAGE_IN,
    STORAGE_OUT,
} Storage;

typedef struct {
    Name *name;
    const Type *type;
    Location at;
    Storage storage;
    Qualifiers qualifiers;
    int index;    /* among its unit's globals, or its function's locals */
    Block *block; /* of which it is a member or the instance */

    Expr *initializer;     /* a global's */
    const uint32_t *value; /* a constant's, or what a global's constant initialiser gives */

    bool is_builtin, is_redeclared;
    bool is_per_vertex;        /* a built-in that is a member of gl_PerVertex */
    int slot;                  /* of a built-in input or output */
    const StateUniform *state; /* a built-in uniform's first row */

    /* What the source does with it, anywhere. */
    bool is_written;
    bool is_indexed;               /* an array in it has an index that is not constant */
    int uses, constant_index_uses; /* if these are equal, nothing past `indexed_length` is used */
    int indexed_length;            /* one more than its highest constant index */
    const Function *last_user;
} Variable;

typedef LIST(Variable *) VariableList;

/* An interface block. Each member is a variable of its own. */
struct Block {
    Name *name;
    Variable *instance; /* holds the storage and the qualifiers; an array, if the block is one */
    bool has_instance_name;
    VariableList members;
};

typedef enum {
    EXPR_CONSTANT,
    EXPR_VARIABLE, /* a member of an array of blocks has the block's index as an operand */
    EXPR_INDEX,
    EXPR_FIELD,
    EXPR_SWIZZLE,
    EXPR_UNARY,
    EXPR_BINARY,
    EXPR_CHOICE,  /* ?: */
    EXPR_ASSIGN,  /* with the operator that combines the two sides, if any; ++x is x += 1 */
    EXPR_POSTFIX, /* the same, but it gives the old value */
    EXPR_CONSTRUCT,
    EXPR_CALL,
} ExprKind;

typedef enum {
    OPERATOR_NONE,
    OPERATOR_COMMA,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_AND,
    OPERATOR_BIT_OR,
    OPERATOR_BIT_XOR,
    OPERATOR_BIT_AND,
    OPERATOR_EQUAL,
    OPERATOR_UNEQUAL,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_NOT,
    OPERATOR_BIT_NOT,
    OPERATOR_INCREMENT,
    OPERATOR_DECREMENT,
} Operator;

struct Expr {
    uint8_t kind, op;
    bool is_constant;  /* a constant expression, as the language defines it */
    bool needs_branch; /* it has effects or reads a texture, so it runs only when it must */
    int depth;         /* not counting binary operators' left sides, which are walked in a loop */
    int count;         /* of operands */
    Location at;
    const Type *type;
    union {
        const uint32_t *words; /* a boolean is all ones or zero */
        Variable *variable;
        const Field *field;
        uint8_t swizzle[4];
        const Function *function;
    };
    Expr *operands[];
};

typedef enum {
    STMT_EXPRESSION,
    STMT_DECLARE, /* `variable`, set to `expr` or else to zero */
    STMT_BLOCK,
    STMT_IF,     /* `otherwise` is NULL, a block, or the next STMT_IF of a chain */
    STMT_LOOP,   /* `test`, `body`, `step`, in which `test` breaks; a do-while has it in `step` */
    STMT_SWITCH, /* its body's statements include the labels */
    STMT_CASE,   /* `expr` is a constant, or NULL for default */
    STMT_BREAK,
    STMT_BREAK_UNLESS,
    STMT_CONTINUE,
    STMT_RETURN,
    STMT_DISCARD,
} StmtKind;

struct Stmt {
    StmtKind kind;
    bool has_continue; /* a loop's */
    Location at;
    Stmt *next;
    Expr *expr;
    Variable *variable;
    Stmt *body, *otherwise, *test, *step;
};

typedef struct {
    const Type *type;
    unsigned flags;     /* IS_CONST, IS_IN and IS_OUT */
    Variable *variable; /* in a definition */
} Parameter;

typedef struct {
    const Function *function;
    Location at;
} Call;

struct Function {
    Name *name;
    Location at;
    const Type *result;
    Parameter *parameters;
    int parameter_count;
    Function *next_overload;

    const struct Builtin *builtin; /* NULL for the shader's own */
    unsigned texturing;            /* how a texture function reads its arguments */

    const Unit *unit;
    int index;           /* among its unit's functions */
    Precision precision; /* of its result */
    Stmt *body;          /* NULL while it is only declared */
    int local_count, return_count;
    int size; /* in nodes of the tree, without its callees' */
    LIST(Call) calls;
    VariableList globals; /* those that it uses */
};

struct Unit {
    GlslUnit base;
    atomic_int references;
    Pool pool;
    Dialect dialect;

    VariableList globals; /* the built-ins that it mentions too */
    LIST(Function *) functions;
    Function initializers; /* stands for the globals' initialisers, as a caller and a user */

    bool is_all_invariant;
    Qualifiers input_layout, output_layout; /* a geometry shader's */
    Block *per_vertex[2];                   /* its redeclarations of gl_PerVertex: in, out */
};

/* The type of a variable, where an array that was never sized is as long as it is indexed. */
static inline const Type *sized_type(Pool *pool, const Type *type, int indexed_length)
{
    return is_unsized(type) ? array_type(pool, type->element, max_int(indexed_length, 1)) : type;
}

#endif
