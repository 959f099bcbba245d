/* An assembly program has no control flow, so one pass turns each statement into IR as it is read.
 * After the first error the input seems to end, and every function gives something harmless. */
#ifndef GLSL_ASSEMBLY_PARSER_H
#define GLSL_ASSEMBLY_PARSER_H

#include "glsl/assembly/assembly.h"
#include "glsl/fixed_fragment.h"

enum {
    MAX_ASSEMBLY_BINDINGS = 2048, /* of parameters, constants among them */
    MAX_ASSEMBLY_NAMES = 2048,
    NAME_BUCKETS = 256,
    MAX_ADDRESS_OFFSET = 4095,
};

typedef enum { WORD_END, WORD_NAME, WORD_INTEGER, WORD_REAL, WORD_SIGN } WordKind;

/* A token. */
typedef struct {
    WordKind kind;
    const char *text;
    int length;
} Word;

/* Four consecutive uniform words, or a constant. */
typedef struct {
    int space; /* -1 for a constant */
    int word;
    float constant[4];
} ParameterBinding;

/* Where each component of a result goes; -1 for nowhere. */
typedef struct {
    int slots[4];
} ResultBinding;

typedef enum {
    REGISTER_TEMPORARY,
    REGISTER_ADDRESS,
    REGISTER_ATTRIB,
    REGISTER_PARAMETER,
    REGISTER_RESULT,
} RegisterKind;

typedef struct {
    RegisterKind kind;
    IrVector value; /* of a temporary, an attribute or an address */
    ResultBinding result;
    int first, length; /* a parameter's bindings; a length of 0 if it is no array */
    IrVariable copy;   /* of an array of mixed bindings, once it is indexed; else 0 */

    /* The last texture indirection in which a temporary was written, and used in arithmetic. */
    int written_in, used_in;
} Register;

typedef struct {
    Word word;
    Register *reg;
    int next; /* in its bucket, from 1 */
} RegisterName;

typedef struct {
    const char *source, *end, *at;
    Word word; /* the next one */
    AssemblyResult *result;
    bool has_failed;

    IrBuilder *b;
    StageCode code;
    AssemblyCounts counts, limits;
    GLenum fog_mode, precision_hint;
    bool is_position_invariant, has_draw_buffers, has_shadow_targets;
    uint32_t conventional_attribs, generic_attribs; /* a bit for each that is bound */
    bool is_indexed[MAX_ASSEMBLY_BINDINGS];         /* through an address register */

    int buckets[NAME_BUCKETS], name_count;
    RegisterName names[MAX_ASSEMBLY_NAMES];
    Register registers[MAX_ASSEMBLY_NAMES];
    ParameterBinding bindings[MAX_ASSEMBLY_BINDINGS];
} AssemblyParser;

static inline bool is_vertex_program(const AssemblyParser *p)
{
    return p->code.stage == STAGE_VERTEX;
}

/* words.c */
__attribute__((cold, format(printf, 3, 4))) void assembly_fail(AssemblyParser *p, Word where,
                                                               const char *format, ...);
void fail_expecting(AssemblyParser *p, const char *what);
Word take_word(AssemblyParser *p); /* gives the one that was next */
bool word_is(Word word, const char *text);
bool accept_word(AssemblyParser *p, const char *text);
void expect_word(AssemblyParser *p, const char *text);
bool accept_field(AssemblyParser *p, const char *name); /* a dot and that name */

/* The place of the next word among those that `choices` lists with spaces between, or -1. The
 * second takes a dot first, and the third does and fails with 0 if it finds none. */
int accept_choice(AssemblyParser *p, const char *choices);
int accept_field_choice(AssemblyParser *p, const char *choices);
int expect_field_choice(AssemblyParser *p, const char *choices);
int word_place(Word word, const char *choices);

int expect_integer(AssemblyParser *p, int count, const char *what); /* from 0 to count - 1 */
float expect_number(AssemblyParser *p);
bool accept_minus(AssemblyParser *p); /* takes a plus too */

/* bindings.c. Each starts at the binding's first word. */
bool starts_attrib(const AssemblyParser *p);
bool starts_parameter(const AssemblyParser *p);
IrVector parse_attrib(AssemblyParser *p);
ResultBinding parse_result(AssemblyParser *p);
int parse_parameter(AssemblyParser *p);   /* gives its place in `bindings` */
void parse_array_item(AssemblyParser *p); /* appends to them */
void count_use(AssemblyParser *p, AssemblyCount kind);

/* registers.c */
bool parse_register_declaration(AssemblyParser *p); /* false if the next word starts none */
Register *expect_register(AssemblyParser *p);       /* NULL after an error */
IrVector read_binding(AssemblyParser *p, int place);
IrVector parse_array_element(AssemblyParser *p, Register *array);

/* instructions.c */
bool is_instruction_name(const AssemblyParser *p, Word word);
void parse_instruction(AssemblyParser *p);
void write_result(AssemblyParser *p, ResultBinding result, IrVector value, unsigned mask);

#endif
