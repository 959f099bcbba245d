/* Lowers statements and calls. Every jump leaves a block or a loop of the IR: `return` the block of
 * its inlined function, `break` its loop or switch, and `continue` the block of its loop's body. */
#include "glsl/lower/lower.h"

enum { LONGEST_NESTED_CHAIN = 8 };

static void lower_statements(Lowering *l, const Stmt *stmt, const Stmt *end);

static void set_line(Lowering *l, Location at)
{
    l->at = at;
    ir_set_line(l->b, at.line);
}

static void begin_step(Lowering *l, Location at)
{
    set_line(l, at);
    note_step(l, at);
}

static void lower_scope(Lowering *l, const Stmt *first)
{
    note(l, "open");
    lower_statements(l, first, NULL);
    note(l, "close");
}

static IrValue lower_test(Lowering *l, const Expr *expr)
{
    IrValue condition = *lower_expr(l, expr);
    note(l, "test %u", condition);
    return condition;
}

static void declare_local(Lowering *l, const Variable *variable, Values values)
{
    Local *local = &l->frame->locals[variable->index];
    if (type_holds(variable->type, TYPE_SAMPLER) && !variable->is_written) {
        local->values = values;
        return;
    }
    const Type *type = sized_type(l->pool, variable->type, variable->indexed_length);
    local->first = ir_variables(l->b, type->components, variable->name->text);
    note_variable(l, variable->name->text, type, local->first);
    if (values)
        store_values(l, local->first, values, type->components);
}

/* A long chain of else-ifs becomes a row of ifs, each of which leaves one block. */
static void lower_if(Lowering *l, const Stmt *stmt)
{
    int length = 0, open = 0;
    for (const Stmt *link = stmt; link && link->kind == STMT_IF; link = link->otherwise)
        length++;
    bool is_flat = length > LONGEST_NESTED_CHAIN;
    IrLabel done = is_flat ? ir_begin_block(l->b) : 0;
    for (; stmt && stmt->kind == STMT_IF; stmt = stmt->otherwise) {
        begin_step(l, stmt->at);
        IrValue condition = lower_test(l, stmt->expr);
        uint32_t bits;
        if (ir_is_constant(l->b, condition, &bits)) {
            if (!bits)
                continue;
            stmt = stmt->body;
            break;
        }
        ir_begin_if(l->b, condition);
        lower_scope(l, stmt->body->body);
        if (is_flat) {
            ir_leave(l->b, done);
            ir_end(l->b);
            continue;
        }
        open++;
        if (stmt->otherwise)
            ir_else(l->b);
    }
    if (stmt)
        lower_scope(l, stmt->body);
    for (open += is_flat; open > 0; open--)
        ir_end(l->b);
}

static void lower_loop(Lowering *l, const Stmt *loop)
{
    Frame *frame = l->frame;
    IrLabel outer_break = frame->on_break, outer_continue = frame->on_continue;
    frame->on_break = ir_begin_loop(l->b);
    lower_statements(l, loop->test, NULL);
    if (loop->has_continue)
        frame->on_continue = ir_begin_block(l->b);
    lower_scope(l, loop->body->body);
    if (loop->has_continue)
        ir_end(l->b);
    lower_statements(l, loop->step, NULL);
    ir_end(l->b);
    frame->on_break = outer_break;
    frame->on_continue = outer_continue;
}

static IrValue is_chosen(Lowering *l, const Stmt *label, IrValue selector)
{
    return ir_binary(l->b, IR_IEQ, selector, ir_int(l->b, *label->expr->words));
}

/* Each run of statements is an if. It is entered by its own labels, or by falling through. */
static void lower_switch(Lowering *l, const Stmt *choice)
{
    IrValue selector = *lower_expr(l, choice->expr), is_listed = ir_bool(l->b, false);
    for (const Stmt *stmt = choice->body; stmt; stmt = stmt->next)
        if (stmt->kind == STMT_CASE && stmt->expr)
            is_listed = ir_binary(l->b, IR_OR, is_listed, is_chosen(l, stmt, selector));

    IrLabel outer_break = l->frame->on_break;
    l->frame->on_break = ir_begin_block(l->b);
    IrValue enters = ir_bool(l->b, false);
    for (const Stmt *stmt = choice->body; stmt;) {
        for (; stmt->kind == STMT_CASE && stmt->next; stmt = stmt->next)
            enters = ir_binary(l->b, IR_OR, enters,
                               stmt->expr ? is_chosen(l, stmt, selector)
                                          : ir_unary(l->b, IR_NOT, is_listed));
        const Stmt *last = stmt;
        while (last->next && last->next->kind != STMT_CASE)
            last = last->next;
        ir_begin_if(l->b, enters);
        lower_statements(l, stmt, last->next);
        ir_end(l->b);
        if (last->kind == STMT_BREAK || last->kind == STMT_RETURN)
            enters = ir_bool(l->b, false);
        stmt = last->next;
    }
    ir_end(l->b);
    l->frame->on_break = outer_break;
}

static void lower_statement(Lowering *l, const Stmt *stmt)
{
    const Frame *frame = l->frame;
    switch (stmt->kind) {
    case STMT_EXPRESSION: lower_expr(l, stmt->expr); break;
    case STMT_DECLARE:
        declare_local(l, stmt->variable, stmt->expr ? lower_expr(l, stmt->expr) : NULL);
        break;
    case STMT_BLOCK: lower_scope(l, stmt->body); break;
    case STMT_IF: lower_if(l, stmt); break;
    case STMT_LOOP: lower_loop(l, stmt); break;
    case STMT_SWITCH: lower_switch(l, stmt); break;
    case STMT_BREAK: ir_leave(l->b, frame->on_break); break;
    case STMT_BREAK_UNLESS:
        ir_leave_if(l->b, frame->on_break, ir_unary(l->b, IR_NOT, lower_test(l, stmt->expr)));
        break;
    case STMT_CONTINUE: ir_leave(l->b, frame->on_continue); break;
    case STMT_RETURN:
        if (stmt->expr)
            store_values(l, frame->result, lower_expr(l, stmt->expr), stmt->expr->type->components);
        ir_leave(l->b, frame->on_return);
        break;
    case STMT_DISCARD: ir_discard(l->b); break;
    case STMT_CASE: break;
    }
}

static void lower_statements(Lowering *l, const Stmt *stmt, const Stmt *end)
{
    for (; stmt != end; stmt = stmt->next) {
        set_line(l, stmt->at);
        if (stmt->kind != STMT_BLOCK && stmt->kind != STMT_LOOP && stmt->kind != STMT_IF &&
            stmt->kind != STMT_CASE)
            note_step(l, stmt->at);
        enter_level(l);
        lower_statement(l, stmt);
        leave_level(l);
    }
}

Frame *new_frame(Lowering *l, const Function *function)
{
    Frame *frame = NEW(l->pool, Frame);
    frame->unit = linked_unit(l->stage, function->unit);
    frame->locals = NEW_ARRAY(l->pool, Local, function->local_count);
    return frame;
}

Values inline_function(Lowering *l, const Function *function, Frame *frame)
{
    const Stmt *first = function->body->body, *last = first;
    while (last && last->next)
        last = last->next;
    bool ends_in_return = last && last->kind == STMT_RETURN;
    l->frame = frame;
    /* Most functions return only at their end, and need no jump. */
    if (function->return_count == ends_in_return) {
        lower_statements(l, first, ends_in_return ? last : NULL);
        if (!ends_in_return || !last->expr)
            return new_values(l, 0);
        begin_step(l, last->at);
        return lower_expr(l, last->expr);
    }
    int count = function->result->components;
    frame->result = ir_variables(l->b, max_int(count, 1), NULL);
    frame->on_return = ir_begin_block(l->b);
    lower_statements(l, first, NULL);
    ir_end(l->b);
    return load_values(l, frame->result, count);
}

typedef struct {
    Values values;
    const Place *place; /* of an output */
} Argument;

static void copy_out(Lowering *l, const Expr *call, const Function *function, const Frame *frame,
                     const Argument *arguments)
{
    for (int i = 0; i < call->count; i++) {
        const Parameter *parameter = &function->parameters[i];
        if (!arguments[i].place)
            continue;
        Values values = load_values(l, frame->locals[parameter->variable->index].first,
                                    parameter->type->components);
        write_place(l, arguments[i].place,
                    convert_values(l, values, parameter->type, call->operands[i]->type));
    }
}

Values lower_call(Lowering *l, const Expr *call)
{
    Frame *caller = l->frame;
    Location at = l->at;
    const Function *function = caller->unit->definitions[call->function->index];
    Argument *arguments = NEW_ARRAY(l->pool, Argument, call->count);
    for (int i = 0; i < call->count; i++) {
        unsigned flags = function->parameters[i].flags;
        if (flags & IS_OUT)
            arguments[i].place = find_place(l, call->operands[i]);
        if (flags & IS_IN)
            arguments[i].values = flags & IS_OUT ? read_place(l, arguments[i].place)
                                                 : lower_expr(l, call->operands[i]);
    }
    Frame *frame = l->frame = new_frame(l, function);
    note(l, "call %s", function->name->text);
    begin_step(l, function->at);
    for (int i = 0; i < call->count; i++)
        declare_local(l, function->parameters[i].variable, arguments[i].values);
    Values result = inline_function(l, function, frame);
    l->frame = caller;
    note(l, "close");
    begin_step(l, at);
    note_result(l, function, result);
    copy_out(l, call, function, frame, arguments);
    return result;
}
