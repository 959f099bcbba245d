/* The built-in functions, by the formulas of the specification's chapter 8. */
#include "glsl/builtins.h"
#include "glsl/lower/lower.h"

static IrValue add(Lowering *l, IrValue a, IrValue b)
{
    return ir_binary(l->b, IR_FADD, a, b);
}

static IrValue subtract(Lowering *l, IrValue a, IrValue b)
{
    return ir_binary(l->b, IR_FSUB, a, b);
}

static IrValue multiply(Lowering *l, IrValue a, IrValue b)
{
    return ir_binary(l->b, IR_FMUL, a, b);
}

static IrValue number(Lowering *l, float value)
{
    return ir_float(l->b, value);
}

static IrValue is_negative(Lowering *l, IrValue x)
{
    return ir_binary(l->b, IR_FLT, x, number(l, 0));
}

static IrValue clamp(Lowering *l, TypeKind kind, const IrValue x[3])
{
    static const uint8_t maximum[] = {IR_FMAX, IR_IMAX, IR_UMAX};
    static const uint8_t minimum[] = {IR_FMIN, IR_IMIN, IR_UMIN};
    return ir_binary(l->b, minimum[kind], ir_binary(l->b, maximum[kind], x[0], x[1]), x[2]);
}

/* Programs rely on min and max passing over a NaN. The IR's do, unless it is their second operand.
 */
static IrValue extreme(Lowering *l, IrOp op, IrValue x, IrValue y)
{
    IrValue result = ir_binary(l->b, op, x, y);
    if (ir_is_constant(l->b, x, NULL) || ir_is_constant(l->b, y, NULL))
        return result;
    return ir_select(l->b, ir_binary(l->b, IR_FEQ, y, y), result, x);
}

static IrValue smoothstep(Lowering *l, IrValue low, IrValue high, IrValue x)
{
    IrValue offset = subtract(l, x, low), width = subtract(l, high, low);
    IrValue t = ir_unary(l->b, IR_SATURATE, ir_binary(l->b, IR_FDIV, offset, width));
    IrValue square = multiply(l, t, t), twice = add(l, t, t);
    return multiply(l, square, subtract(l, number(l, 3), twice));
}

static IrValue derivative(Lowering *l, IrOp op, IrValue x)
{
    return ir_is_constant(l->b, x, NULL) ? number(l, 0) : ir_unary(l->b, op, x);
}

static IrValue fwidth(Lowering *l, IrValue x)
{
    IrValue across = ir_unary(l->b, IR_FABS, derivative(l, IR_DDX, x));
    return add(l, across, ir_unary(l->b, IR_FABS, derivative(l, IR_DDY, x)));
}

static IrValue one_component(Lowering *l, const Expr *call, const IrValue x[3])
{
    const Builtin *builtin = call->function->builtin;
    TypeKind kind = call->operands[0]->type->kind;
    switch (builtin->kind) {
    case BUILTIN_SAME_BITS: return x[0];
    case BUILTIN_RADIANS: return multiply(l, x[0], number(l, 0.017453292519943295F));
    case BUILTIN_DEGREES: return multiply(l, x[0], number(l, 57.29577951308232F));
    case BUILTIN_CLAMP: return clamp(l, kind, x);
    case BUILTIN_MIX: return linear_mix(l->b, x[0], x[1], x[2]);
    case BUILTIN_PICK: return ir_select(l->b, x[2], x[1], x[0]);
    case BUILTIN_STEP: return ir_unary(l->b, IR_B2F, ir_binary(l->b, IR_FGE, x[1], x[0]));
    case BUILTIN_SMOOTHSTEP: return smoothstep(l, x[0], x[1], x[2]);
    case BUILTIN_DERIVATIVE: return derivative(l, builtin->ops[kind], x[0]);
    case BUILTIN_FWIDTH: return fwidth(l, x[0]);
    default:
        if (builtin->ops[kind] == IR_FMIN || builtin->ops[kind] == IR_FMAX)
            return extreme(l, builtin->ops[kind], x[0], x[1]);
        return call->count == 1 ? ir_unary(l->b, builtin->ops[kind], x[0])
                                : ir_binary(l->b, builtin->ops[kind], x[0], x[1]);
    }
}

static void each_component(Lowering *l, const Expr *call, const Values *arguments, IrValue *result)
{
    for (int i = 0; i < call->type->components; i++) {
        IrValue x[3] = {0};
        for (int j = 0; j < call->count; j++)
            x[j] = arguments[j][is_scalar(call->operands[j]->type) ? 0 : i];
        result[i] = one_component(l, call, x);
    }
}

static IrValue length(Lowering *l, Values v, int size)
{
    return size == 1 ? ir_unary(l->b, IR_FABS, *v)
                     : ir_unary(l->b, IR_SQRT, dot_product(l->b, v, v, size));
}

static void normalize(Lowering *l, Values v, int size, IrValue *result)
{
    if (size == 1) {
        *result = ir_unary(l->b, IR_FSIGN, *v);
        return;
    }
    IrValue scale = ir_unary(l->b, IR_RSQ, dot_product(l->b, v, v, size));
    for (int i = 0; i < size; i++)
        result[i] = multiply(l, v[i], scale);
}

static void faceforward(Lowering *l, const Values *arguments, int size, IrValue *result)
{
    IrValue faces = is_negative(l, dot_product(l->b, arguments[2], arguments[1], size));
    for (int i = 0; i < size; i++)
        result[i] =
            ir_select(l->b, faces, arguments[0][i], ir_unary(l->b, IR_FNEG, arguments[0][i]));
}

static void reflect(Lowering *l, Values incident, Values normal, int size, IrValue *result)
{
    IrValue cosine = dot_product(l->b, normal, incident, size), twice = add(l, cosine, cosine);
    for (int i = 0; i < size; i++)
        result[i] = subtract(l, incident[i], multiply(l, twice, normal[i]));
}

static void refract(Lowering *l, const Values *arguments, int size, IrValue *result)
{
    Values incident = arguments[0], normal = arguments[1];
    IrValue eta = *arguments[2], one = number(l, 1), zero = number(l, 0);
    IrValue cosine = dot_product(l->b, normal, incident, size);
    IrValue sine_squared = subtract(l, one, multiply(l, cosine, cosine));
    IrValue k = subtract(l, one, multiply(l, multiply(l, eta, eta), sine_squared));
    IrValue root = ir_unary(l->b, IR_SQRT, k), is_reflected = is_negative(l, k);
    IrValue bend = add(l, multiply(l, eta, cosine), root);
    for (int i = 0; i < size; i++) {
        IrValue along = multiply(l, eta, incident[i]);
        result[i] =
            ir_select(l->b, is_reflected, zero, subtract(l, along, multiply(l, bend, normal[i])));
    }
}

/* Of the rows and the columns that have their bits set, by Laplace's expansion. */
static IrValue determinant(Lowering *l, Values matrix, int size, unsigned columns, unsigned rows)
{
    int column = __builtin_ctz(columns);
    unsigned others = columns & (columns - 1);
    IrValue sum = IR_NONE;
    for (int row = 0, count = 0; row < size; row++) {
        if (!(rows >> row & 1))
            continue;
        IrValue term = matrix[column * size + row];
        if (others)
            term = multiply(l, term, determinant(l, matrix, size, others, rows & ~(1U << row)));
        sum = !count ? term : count % 2 ? subtract(l, sum, term) : add(l, sum, term);
        count++;
    }
    return sum;
}

static void invert(Lowering *l, Values matrix, int size, IrValue *result)
{
    unsigned all = (1U << size) - 1;
    IrValue scales[2] = {ir_unary(l->b, IR_RCP, determinant(l, matrix, size, all, all))};
    scales[1] = ir_unary(l->b, IR_FNEG, scales[0]);
    for (int column = 0; column < size; column++)
        for (int row = 0; row < size; row++)
            result[column * size + row] =
                multiply(l, determinant(l, matrix, size, all & ~(1U << row), all & ~(1U << column)),
                         scales[(column + row) % 2]);
}

static void rearrange(Lowering *l, const Expr *call, const Values *arguments, IrValue *result)
{
    int columns = call->type->columns, rows = call->type->rows;
    for (int column = 0; column < columns; column++)
        for (int row = 0; row < rows; row++)
            result[column * rows + row] =
                call->function->builtin->kind == BUILTIN_TRANSPOSE
                    ? arguments[0][row * columns + column]
                    : multiply(l, arguments[0][row], arguments[1][column]);
}

static void compute(Lowering *l, const Expr *call, const Values *arguments, IrValue *result)
{
    const Builtin *builtin = call->function->builtin;
    const Type *type = call->operands[0]->type;
    Values a = arguments[0], b = arguments[call->count > 1];
    int size = type->rows;
    switch (builtin->kind) {
    case BUILTIN_LENGTH: *result = length(l, a, size); break;
    case BUILTIN_DISTANCE:
        *result = length(l, apply_binary(l, OPERATOR_SUBTRACT, type, a, type, b), size);
        break;
    case BUILTIN_DOT: *result = dot_product(l->b, a, b, size); break;
    case BUILTIN_CROSS: cross_product(l->b, a, b, result); break;
    case BUILTIN_NORMALIZE: normalize(l, a, size, result); break;
    case BUILTIN_FACEFORWARD: faceforward(l, arguments, size, result); break;
    case BUILTIN_REFLECT: reflect(l, a, b, size, result); break;
    case BUILTIN_REFRACT: refract(l, arguments, size, result); break;
    case BUILTIN_OUTER_PRODUCT:
    case BUILTIN_TRANSPOSE: rearrange(l, call, arguments, result); break;
    case BUILTIN_DETERMINANT:
        *result = determinant(l, a, size, (1U << size) - 1, (1U << size) - 1);
        break;
    case BUILTIN_INVERSE: invert(l, a, size, result); break;
    case BUILTIN_REDUCE:
        *result = a[0];
        for (int i = 1; i < size; i++)
            *result = ir_binary(l->b, builtin->ops[TYPE_BOOL], *result, a[i]);
        break;
    case BUILTIN_NOISE: /* as GLSL 4.40 and Mesa define it */
        for (int i = 0; i < call->type->components; i++)
            result[i] = number(l, 0);
        break;
    default: each_component(l, call, arguments, result);
    }
}

static Values split_fraction(Lowering *l, const Expr *call)
{
    const Type *type = call->type;
    Values x = lower_expr(l, call->operands[0]);
    IrValue *whole = new_values(l, type->components), *fraction = new_values(l, type->components);
    IrValue sign_bit = ir_int(l->b, INT32_MIN);
    for (int i = 0; i < type->components; i++) {
        whole[i] = ir_unary(l->b, IR_TRUNC, x[i]);
        /* An infinity has no fraction, and a zero keeps the sign. */
        IrValue is_whole = ir_binary(l->b, IR_FEQ, x[i], whole[i]);
        IrValue zero = ir_binary(l->b, IR_AND, x[i], sign_bit);
        fraction[i] = ir_select(l->b, is_whole, zero, subtract(l, x[i], whole[i]));
    }
    write_place(l, find_place(l, call->operands[1]), whole);
    return fraction;
}

static Values transform_vertex(Lowering *l)
{
    Values matrix = read_builtin(l, "gl_ModelViewProjectionMatrix");
    return apply_binary(l, OPERATOR_MULTIPLY, matrix_type(4, 4), matrix, vector_type(TYPE_FLOAT, 4),
                        read_builtin(l, "gl_Vertex"));
}

Values lower_builtin(Lowering *l, const Expr *call)
{
    BuiltinKind kind = call->function->builtin->kind;
    IrValue *result = new_values(l, call->type->components);
    switch (kind) {
    case BUILTIN_MODF: return split_fraction(l, call);
    case BUILTIN_FTRANSFORM: return transform_vertex(l);
    case BUILTIN_EMIT_VERTEX:
        store_outputs(l);
        ir_emit_vertex(l->b);
        return result;
    case BUILTIN_END_PRIMITIVE: ir_end_primitive(l->b); return result;
    default: break;
    }
    Values *arguments = NEW_ARRAY(l->pool, Values, call->count);
    for (int i = 0; i < call->count; i++)
        arguments[i] = lower_expr(l, call->operands[i]);
    if (kind == BUILTIN_TEXTURE)
        return lower_texture(l, call, arguments);
    compute(l, call, arguments, result);
    return result;
}
