/* The checker. The parser calls it with the parts of each construct; it applies the language's
 * rules, and gives back the construct's node. A wrong expression becomes one of `error_type`. */
#ifndef GLSL_CHECK_CHECK_H
#define GLSL_CHECK_CHECK_H

#include "glsl/compiler.h"

typedef LIST(Expr *) ExprList;

typedef struct {
    Qualifiers qualifiers;
    const Type *type;
    Name *name; /* NULL for a parameter or an instance that has none */
    Location at;
} Declaration;

typedef LIST(Declaration) DeclarationList;

static inline const char *name_type(Compiler *c, const Type *type)
{
    return type_name(c->pool, type);
}

/* scopes.c */

typedef struct Symbol {
    Name *name;
    struct Symbol *older, *hidden; /* the one declared before, and the one of the same name */
    int depth;
    Variable *variable; /* one of these four */
    const Type *type;
    unsigned block_storages; /* 1 << storage, for each block of this name */
    Precision precision;     /* the default of the type whose keyword this is */
} Symbol;

void open_scope(Compiler *c);
void close_scope(Compiler *c);
void check_new_name(Compiler *c, const Name *name, Location at);
Symbol *declare_symbol(Compiler *c, Name *name, Location at);
Symbol *symbol_in_this_scope(const Compiler *c, const Name *name);
Variable *new_variable(Compiler *c, const Declaration *declaration, Storage storage);
Variable *find_variable(Compiler *c, Name *name, Location at); /* NULL if there is none */
const Type *find_struct(Compiler *c, Name *name);              /* likewise */
void note_use(Compiler *c, Variable *variable);
/* A structure's `fields` own each Field, and a Block owns each member's Variable. */
void declare_member(Compiler *c, const void *owner, const Name *name, Location at, void *member);
void *member_named(Compiler *c, const void *owner, const Name *name); /* NULL if there is none */

/* expressions.c */

Expr *new_expr(Compiler *c, ExprKind kind, Location at, const Type *type, Expr *const *operands,
               int count);
Expr *error_expr(Compiler *c, Location at);
Expr *check_literal(Compiler *c, Location at, TypeKind kind, uint32_t bits);
Expr *check_name(Compiler *c, Location at, Name *name);
Expr *check_index(Compiler *c, Location at, Expr *base, Expr *index);
Expr *check_field(Compiler *c, Location at, Expr *base, const Name *name);
Expr *check_length(Compiler *c, Location at, Expr *base);
bool check_writable(Compiler *c, const Expr *target);
bool check_whole_value(Compiler *c, const Expr *expr); /* that it may be copied or compared */
const uint32_t *constant_words(Compiler *c, const Expr *expr);
bool check_constant_integer(Compiler *c, const Expr *expr, const char *what, int *value);

static inline bool is_error(const Expr *expr)
{
    return expr->type == &error_type;
}

/* operators.c */

bool converts_to(const Compiler *c, const Type *from, const Type *to);
Expr *convert(Compiler *c, Expr *expr, const Type *type); /* NULL if no conversion is implicit */
const char *conversion_hint(Compiler *c, const Type *from, const Type *to);
Expr *check_unary(Compiler *c, Location at, Operator op, Expr *operand);
Expr *check_increment(Compiler *c, Location at, Operator op, Expr *target, ExprKind kind);
Expr *check_binary(Compiler *c, Location at, Operator op, Expr *left, Expr *right);
Expr *check_assignment(Compiler *c, Location at, Operator op, Expr *target, Expr *value);
Expr *check_choice(Compiler *c, Location at, Expr *condition, Expr *if_true, Expr *if_false);
Expr *check_condition(Compiler *c, Expr *condition);

/* constructors.c and calls.c */

Expr *check_constructor(Compiler *c, Location at, const Type *type, ExprList arguments);
const Type *initializer_part_type(const Type *type, int index);
Expr *check_initializer_list(Compiler *c, Location at, const Type *type, ExprList parts);
Expr *check_call(Compiler *c, Location at, Name *name, ExprList arguments);

/* qualifiers.c */

void add_qualifier(Compiler *c, Location at, Qualifiers *qualifiers, unsigned flags);
void add_layout(Compiler *c, Location at, Qualifiers *qualifiers, const Name *name,
                const Expr *value);
void allow_qualifiers(Compiler *c, Location at, unsigned flags, unsigned allowed, const char *what);
void check_default_layout(Compiler *c, Location at, const Qualifiers *qualifiers);

/* precision.c */
void check_precision(Compiler *c, Declaration *declaration); /* fills in the default */
void check_default_precision(Compiler *c, Location at, const Type *type, Precision precision);

/* interface.c: the rules for inputs, outputs and uniforms. */

Storage storage_of(Compiler *c, const Declaration *declaration);
void check_interface_variable(Compiler *c, Declaration *declaration, Storage storage);
void check_varying_type(Compiler *c, const Declaration *declaration, Storage storage);
void check_binding(Compiler *c, const Declaration *declaration, int limit);
const Type *check_geometry_input(Compiler *c, const Declaration *declaration);
void size_geometry_inputs(Compiler *c, Location at);
void check_fragment_outputs(Compiler *c);

/* declarations.c */

const Type *check_array_type(Compiler *c, Location at, const Type *element, const Expr *length);
void check_member(Compiler *c, int earlier_count, Declaration *member);
const Type *check_struct(Compiler *c, Location at, Name *name, DeclarationList members);
Stmt *check_variable(Compiler *c, Declaration *declaration, Expr *initializer); /* or NULL */
void check_invariant(Compiler *c, Location at, Name *name);
void resize_array(Compiler *c, Variable *variable, const Declaration *declaration);

/* blocks.c */

void check_block(Compiler *c, Location at, Name *name, DeclarationList members,
                 Declaration *instance);
Block *new_block(Compiler *c, Name *name, const Declaration *instance, Storage storage, int length);
void add_block_member(Compiler *c, Block *block, Variable *member, Location at);

/* functions.c */

Function *check_prototype(Compiler *c, Declaration *head, DeclarationList parameters,
                          bool is_definition);
void begin_function(Compiler *c, Function *function, DeclarationList parameters);
void end_function(Compiler *c, Stmt *body);
void check_call_graph(Compiler *c);
const char *describe_function(Pool *pool, const Function *function);

/* statements.c */

Stmt *new_stmt(Compiler *c, StmtKind kind, Location at, Expr *expr);
Stmt *check_jump(Compiler *c, StmtKind kind, Location at);
Stmt *check_return(Compiler *c, Location at, Expr *value);
void drop_arm(Compiler *c, Stmt *arm, int earlier_calls, int earlier_globals);
Stmt *check_switch(Compiler *c, Location at, Expr *selector);
Stmt *check_case(Compiler *c, Location at, const Stmt *choice, Expr *label);
void check_switch_body(Compiler *c, const Stmt *choice);

/* builtin_variables.c, builtin_functions.c and texture_functions.c. A built-in is declared when
 * it is first mentioned. An `explain` function says why a name is not here, or gives NULL. */

Variable *declare_builtin_variable(Compiler *c, Name *name, Location at);
Variable *new_per_vertex_input(Compiler *c, Name *name, Location at); /* NULL if it is none */
const Type *builtin_struct(Compiler *c, Name *name);
int builtin_array_limit(const Variable *variable);
const char *explain_builtin_variable(Compiler *c, const Name *name);
void consider_builtin_variables(NearMiss *search);

const Function *builtin_overloads(Compiler *c, Name *name);
Function *add_builtin_overload(Compiler *c, Name *name, const struct Builtin *builtin,
                               const Type *const *types, int count); /* the result's type first */
const char *explain_builtin_function(Compiler *c, const Name *name);
void consider_builtin_functions(NearMiss *search);

void declare_texture_function(Compiler *c, Name *name);
const char *explain_texture_function(Compiler *c, const Name *name);
void consider_texture_functions(NearMiss *search);
void check_texture_call(Compiler *c, Expr *call);

/* What core 4.20 took away, after earlier versions had deprecated it. */
static inline bool has_deprecated(const Compiler *c)
{
    return c->dialect->version < 420 || has_fixed_function(c->dialect);
}

#endif
