/* The integer expressions of #if and #line, by precedence climbing, in 64 bits. */
#include "glsl/preprocess/preprocess.h"

typedef struct {
    Compiler *c;
    const Token *next;
} Reader;

/* `counts` is false on the side that && or || skips, where nothing is an error but its syntax. */
static int64_t read_expression(Reader *reader, int lowest, bool counts);

static int64_t read_operand(Reader *reader, bool counts)
{
    Compiler *c = reader->c;
    const Token *token = reader->next++;
    uint64_t value = 0;
    bool is_unsigned;
    enter_nesting(c, token->at);
    if (token->kind == '(') {
        value = read_expression(reader, 1, counts);
        if (reader->next->kind != ')')
            log_fatal(c, reader->next->at, "expected `)', but found %s",
                      describe_token(c, reader->next));
        reader->next++;
    } else if (is_operator(token, OPERATOR_ADD)) {
        value = read_operand(reader, counts);
    } else if (is_operator(token, OPERATOR_SUBTRACT)) {
        value -= read_operand(reader, counts);
    } else if (is_operator(token, OPERATOR_NOT)) {
        value = !read_operand(reader, counts);
    } else if (is_operator(token, OPERATOR_BIT_NOT)) {
        value = ~read_operand(reader, counts);
    } else if (token->kind == TOKEN_NAME) {
        if (counts && c->dialect->is_es)
            log_error(c, token->at, "the macro `%s' is not defined", token->name->text);
    } else if (!read_integer(token, &value, &is_unsigned)) {
        log_fatal(c, token->at, "the preprocessor needs an integer here, but found %s",
                  describe_token(c, token));
    }
    leave_nesting(c);
    return (int64_t)value;
}

static int64_t apply(Operator op, int64_t a, int64_t b)
{
    uint64_t bits = a; /* overflow wraps */
    switch (op) {
    case OPERATOR_OR: return a || b;
    case OPERATOR_AND: return a && b;
    case OPERATOR_BIT_OR: return a | b;
    case OPERATOR_BIT_XOR: return a ^ b;
    case OPERATOR_BIT_AND: return a & b;
    case OPERATOR_EQUAL: return a == b;
    case OPERATOR_UNEQUAL: return a != b;
    case OPERATOR_LESS: return a < b;
    case OPERATOR_GREATER: return a > b;
    case OPERATOR_LESS_EQUAL: return a <= b;
    case OPERATOR_GREATER_EQUAL: return a >= b;
    case OPERATOR_SHIFT_LEFT: return (int64_t)(bits << (b & 63));
    case OPERATOR_SHIFT_RIGHT: return a >> (b & 63);
    case OPERATOR_ADD: return (int64_t)(bits + b);
    case OPERATOR_SUBTRACT: return (int64_t)(bits - b);
    case OPERATOR_MULTIPLY: return (int64_t)(bits * b);
    case OPERATOR_DIVIDE: return b == -1 ? (int64_t)-bits : b ? a / b : 0;
    default: return b == -1 || !b ? 0 : a % b;
    }
}

static int64_t read_expression(Reader *reader, int lowest, bool counts)
{
    int64_t value = read_operand(reader, counts);
    for (;;) {
        const Token *token = reader->next;
        Operator op = token->op;
        if (token->kind != TOKEN_OPERATOR || op == OPERATOR_XOR || operator_precedence(op) < lowest)
            return value;
        reader->next++;
        bool is_decided = (op == OPERATOR_OR && value) || (op == OPERATOR_AND && !value);
        enter_nesting(reader->c, token->at);
        int64_t right = read_expression(reader, operator_precedence(op) + 1, counts && !is_decided);
        leave_nesting(reader->c);
        if (counts && !right && (op == OPERATOR_DIVIDE || op == OPERATOR_REMAINDER))
            log_error(reader->c, token->at, "division by zero in a preprocessor expression");
        value = apply(op, value, right);
    }
}

int64_t evaluate_condition(Compiler *c, const Token **line)
{
    Reader reader = {c, *line};
    int64_t value = read_expression(&reader, 1, true);
    *line = reader.next;
    return value;
}
