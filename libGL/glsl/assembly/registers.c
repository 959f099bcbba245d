/* Declaring an assembly program's variables, and reading its parameters. */
#include "glsl/assembly/parser.h"

#include <string.h>

enum { LONGEST_NAME_SHOWN = 60 };

static int *bucket_of(AssemblyParser *p, Word word)
{
    unsigned hash = 0;
    for (int i = 0; i < word.length; i++)
        hash = hash * 37 + (uint8_t)word.text[i];
    return &p->buckets[hash % NAME_BUCKETS];
}

static Register *find_register(AssemblyParser *p, Word word)
{
    for (int number = *bucket_of(p, word); number; number = p->names[number - 1].next) {
        const RegisterName *name = &p->names[number - 1];
        if (name->word.length == word.length && !memcmp(name->word.text, word.text, word.length))
            return name->reg;
    }
    return NULL;
}

static void fail_at_name(AssemblyParser *p, Word word, const char *complaint)
{
    assembly_fail(p, word, "`%.*s` %s", min_int(word.length, LONGEST_NAME_SHOWN), word.text,
                  complaint);
}

static bool is_reserved(const AssemblyParser *p, Word word)
{
    return word_place(word, "ALIAS ATTRIB END OPTION OUTPUT PARAM TEMP program result state") >=
               0 ||
           word_place(word, is_vertex_program(p) ? "ADDRESS vertex" : "fragment texture") >= 0 ||
           is_instruction_name(p, word);
}

static Word expect_name(AssemblyParser *p)
{
    if (p->word.kind != WORD_NAME || (*p->word.text >= '0' && *p->word.text <= '9'))
        fail_expecting(p, "a name");
    else if (is_reserved(p, p->word))
        fail_at_name(p, p->word, "is a reserved word");
    return take_word(p);
}

Register *expect_register(AssemblyParser *p)
{
    Word word = expect_name(p);
    Register *reg = find_register(p, word);
    if (!reg)
        fail_at_name(p, word, "has not been declared");
    return p->has_failed ? NULL : reg;
}

/* The name stands for `alias`, or else for a copy of `reg`. */
static void declare(AssemblyParser *p, Word word, Register reg, Register *alias)
{
    if (find_register(p, word))
        fail_at_name(p, word, "has already been declared");
    if (p->name_count == MAX_ASSEMBLY_NAMES)
        assembly_fail(p, word, "a program may declare at most %d names", MAX_ASSEMBLY_NAMES);
    if (p->has_failed)
        return;
    int *bucket = bucket_of(p, word), place = p->name_count++;
    p->registers[place] = reg;
    p->names[place] = (RegisterName){word, alias ? alias : &p->registers[place], *bucket};
    *bucket = place + 1;
}

static void declare_list(AssemblyParser *p, RegisterKind kind, AssemblyCount count)
{
    IrValue zero = ir_int(p->b, 0);
    do {
        count_use(p, count);
        declare(p, expect_name(p), (Register){.kind = kind, .value = {{zero, zero, zero, zero}}},
                NULL);
    } while (accept_word(p, ","));
}

static Register parse_array(AssemblyParser *p)
{
    Word size_word = p->word;
    bool has_size = !word_is(size_word, "]");
    int size = has_size ? expect_integer(p, MAX_ASSEMBLY_BINDINGS + 1, "an array's size") : 0;
    expect_word(p, "]");
    expect_word(p, "=");
    expect_word(p, "{");
    Register array = {.kind = REGISTER_PARAMETER, .first = p->counts.of[COUNT_PARAMETERS]};
    do
        parse_array_item(p);
    while (accept_word(p, ","));
    expect_word(p, "}");
    array.length = p->counts.of[COUNT_PARAMETERS] - array.first;
    if (has_size && size != array.length)
        assembly_fail(p, size_word, "the array's size is %d, but it is given %d vectors", size,
                      array.length);
    return array;
}

bool parse_register_declaration(AssemblyParser *p)
{
    enum { TEMP, ATTRIB, PARAM, OUTPUT, ALIAS, ADDRESS };
    int kind = accept_choice(p, is_vertex_program(p) ? "TEMP ATTRIB PARAM OUTPUT ALIAS ADDRESS"
                                                     : "TEMP ATTRIB PARAM OUTPUT ALIAS");
    if (kind < 0)
        return false;
    if (kind == TEMP || kind == ADDRESS) {
        declare_list(p, kind == TEMP ? REGISTER_TEMPORARY : REGISTER_ADDRESS,
                     kind == TEMP ? COUNT_TEMPORARIES : COUNT_ADDRESS_REGISTERS);
        return true;
    }
    Word name = expect_name(p);
    if (kind == PARAM && accept_word(p, "[")) {
        declare(p, name, parse_array(p), NULL);
        return true;
    }
    expect_word(p, "=");
    if (kind == ATTRIB)
        declare(p, name, (Register){.kind = REGISTER_ATTRIB, .value = parse_attrib(p)}, NULL);
    else if (kind == PARAM)
        declare(p, name, (Register){.kind = REGISTER_PARAMETER, .first = parse_parameter(p)}, NULL);
    else if (kind == OUTPUT)
        declare(p, name, (Register){.kind = REGISTER_RESULT, .result = parse_result(p)}, NULL);
    else
        declare(p, name, (Register){0}, expect_register(p));
    return true;
}

IrVector read_binding(AssemblyParser *p, int place)
{
    const ParameterBinding *binding = &p->bindings[place];
    if (binding->space >= 0)
        return vector_of_uniforms(p->b, binding->space, binding->word);
    IrVector value;
    for (int i = 0; i < 4; i++)
        value.c[i] = ir_float(p->b, binding->constant[i]);
    return value;
}

static bool is_one_run(const ParameterBinding *bindings, int length)
{
    for (int i = 0; i < length; i++)
        if (bindings[i].space != bindings[0].space || bindings[i].word != bindings[0].word + 4 * i)
            return false;
    return bindings[0].space >= 0;
}

/* Section 2.14.3.2: the arrays that are indexed may hold each state vector only once. */
static void note_indexed(AssemblyParser *p, const Register *array)
{
    for (int place = array->first; place < array->first + array->length; place++) {
        const ParameterBinding *binding = &p->bindings[place];
        for (int other = 0; binding->space >= 0 && other < p->counts.of[COUNT_PARAMETERS]; other++)
            if (p->is_indexed[other] && p->bindings[other].space == binding->space &&
                p->bindings[other].word == binding->word)
                assembly_fail(p, p->word, "the arrays that are indexed hold one parameter twice");
        p->is_indexed[place] = true;
    }
}

static IrVector read_indexed(AssemblyParser *p, Register *array, IrValue element)
{
    if (!p->is_indexed[array->first])
        note_indexed(p, array);
    const ParameterBinding *first = &p->bindings[array->first];
    if (!array->copy && !is_one_run(first, array->length)) {
        array->copy = ir_globals(p->b, 4 * array->length, NULL);
        for (int place = 0; place < array->length; place++) {
            IrVector vector = read_binding(p, array->first + place);
            for (int i = 0; i < 4; i++)
                ir_store(p->b, array->copy + 4 * place + i, vector.c[i]);
        }
    }
    IrIndex index = ir_index(p->b, (IrIndex){0}, element, array->length, 4);
    IrVector value;
    for (int i = 0; i < 4; i++)
        value.c[i] = array->copy ? ir_load_indexed(p->b, array->copy + i, index)
                                 : ir_uniform_indexed(p->b, first->space, first->word + i, index);
    return value;
}

static IrValue parse_relative_address(AssemblyParser *p)
{
    Word word = p->word;
    const Register *address = expect_register(p);
    if (address && address->kind != REGISTER_ADDRESS)
        fail_at_name(p, word, "is not an address register");
    expect_field_choice(p, "x");
    int sign = accept_choice(p, "+ -"), offset = 0;
    if (sign >= 0)
        offset = expect_integer(p, MAX_ADDRESS_OFFSET + 1 + sign, "the offset");
    return ir_binary(p->b, IR_IADD, address ? address->value.c[0] : ir_int(p->b, 0),
                     ir_int(p->b, sign == 1 ? -offset : offset));
}

IrVector parse_array_element(AssemblyParser *p, Register *array)
{
    expect_word(p, "[");
    IrVector value =
        is_vertex_program(p) && p->word.kind == WORD_NAME
            ? read_indexed(p, array, parse_relative_address(p))
            : read_binding(p, array->first + expect_integer(p, array->length, "the index"));
    expect_word(p, "]");
    return value;
}
