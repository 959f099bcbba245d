/* The symbol table. A name points to its innermost declaration, which points to the one that it
 * hides; closing a scope undoes its declarations, the newest first. */
#include "glsl/check/check.h"

void open_scope(Compiler *c)
{
    c->scope_depth++;
}

void close_scope(Compiler *c)
{
    for (; c->symbols && c->symbols->depth == c->scope_depth; c->symbols = c->symbols->older)
        c->symbols->name->symbol = c->symbols->hidden;
    c->scope_depth--;
}

Symbol *symbol_in_this_scope(const Compiler *c, const Name *name)
{
    return name->symbol && name->symbol->depth == c->scope_depth ? name->symbol : NULL;
}

void check_new_name(Compiler *c, const Name *name, Location at)
{
    if (starts_with(name->text, "gl_"))
        log_error(c, at, "`%s' starts with gl_, which is reserved", name->text);
}

Symbol *declare_symbol(Compiler *c, Name *name, Location at)
{
    const Symbol *earlier = symbol_in_this_scope(c, name);
    if (earlier && earlier->variable)
        log_error(c, at, "`%s' is already declared, on line %d", name->text,
                  earlier->variable->at.line);
    else if (earlier)
        log_error(c, at, "`%s' is already the name of a %s", name->text,
                  earlier->type ? "structure" : "block");
    else if (!c->scope_depth && name->overloads && !is_first_version(c->dialect))
        log_error(c, at, "`%s' is already the name of a function", name->text);
    Symbol *symbol = NEW(c->pool, Symbol);
    *symbol = (Symbol){name, c->symbols, name->symbol, .depth = c->scope_depth};
    return c->symbols = name->symbol = symbol;
}

Variable *new_variable(Compiler *c, const Declaration *declaration, Storage storage)
{
    Variable *variable = NEW(c->pool, Variable);
    *variable = (Variable){declaration->name, declaration->type, declaration->at, storage,
                           .qualifiers = declaration->qualifiers};
    if (storage == STORAGE_LOCAL) {
        variable->index = c->function->local_count++;
    } else {
        variable->index = c->unit->globals.count;
        APPEND(c->pool, c->unit->globals, variable);
    }
    return variable;
}

/* No declaration can hide a built-in's name, so it belongs to no scope. */
static Symbol *keep_builtin(Compiler *c, Name *name)
{
    name->symbol = NEW(c->pool, Symbol);
    name->symbol->name = name;
    return name->symbol;
}

Variable *find_variable(Compiler *c, Name *name, Location at)
{
    if (!name->symbol && starts_with(name->text, "gl_")) {
        Variable *builtin = declare_builtin_variable(c, name, at);
        if (builtin)
            keep_builtin(c, name)->variable = builtin;
    }
    return name->symbol ? name->symbol->variable : NULL;
}

const Type *find_struct(Compiler *c, Name *name)
{
    if (!name->symbol && starts_with(name->text, "gl_")) {
        const Type *builtin = builtin_struct(c, name);
        if (builtin)
            keep_builtin(c, name)->type = builtin;
    }
    return name->symbol ? name->symbol->type : NULL;
}

void note_use(Compiler *c, Variable *variable)
{
    variable->uses++;
    if (variable->storage == STORAGE_LOCAL || variable->last_user == c->function)
        return;
    variable->last_user = c->function;
    APPEND(c->pool, c->function->globals, variable);
}

static Name *member_key(Compiler *c, const void *owner, const Name *name)
{
    const uintptr_t both[] = {(uintptr_t)owner, (uintptr_t)name};
    return name_intern(c->pool, &c->members, (const char *)both, sizeof both);
}

void declare_member(Compiler *c, const void *owner, const Name *name, Location at, void *member)
{
    Name *key = member_key(c, owner, name);
    if (key->linked)
        log_error(c, at, "there is already a member `%s'", name->text);
    else
        key->linked = member;
}

void *member_named(Compiler *c, const void *owner, const Name *name)
{
    return member_key(c, owner, name)->linked;
}
