/* Compiles, links and translates up to four shaders. Zero bytes part them, and the first byte of
 * each chooses its stage, and whether it is a whole shader or the inside of a main. */
#include "glsl/glsl.h"
#include "translate.h"
#include "words.h"

#include <string.h>

enum { MOST_UNITS = 4, IS_INSIDE_MAIN = 4, IS_LENIENT = 8, IS_SEPARABLE = 16, CAPTURES = 32 };

static const char *const words[] = {
    "if (b) ",
    "else ",
    "for (int j = 0; j < i; j++) ",
    "while (b) ",
    "{ ",
    "} ",
    "break; ",
    "continue; ",
    "return; ",
    "discard; ",
    "switch (i) { case 0: ",
    "default: ",
    "; ",
    "x = ",
    "v = ",
    "i = ",
    "b = ",
    "s = ",
    "x += ",
    "i++",
    " x",
    " v",
    " m",
    " i",
    " b",
    " s",
    " t",
    " a",
    " u",
    " w",
    " k",
    "[i]",
    "[1]",
    ".x",
    ".wzy",
    ".f",
    ".g",
    ".length()",
    " + ",
    " * ",
    " / ",
    " << ",
    " < ",
    " == ",
    " && ",
    " ? ",
    " : ",
    ", ",
    "(",
    ")",
    " 1",
    " 2.5",
    " 3u",
    " true",
    " vec4(",
    " mat2(",
    " int(",
    " S(",
    " float[](",
    " f(",
    " mix(",
    " modf(",
    " inverse(",
    " dFdx(",
    " texture(",
    " texelFetchOffset(",
    " EmitVertex()",
    " gl_Position",
    " gl_FragData",
    " gl_in",
    " gl_ClipDistance",
    " gl_TexCoord",
    " gl_LightSource",
    " ftransform()",
    " float ",
    " vec4 ",
    " S ",
    " sampler2D ",
    " void ",
    " const ",
    " in ",
    " out ",
    " uniform ",
    " flat ",
    " struct ",
    " layout(location = 1) ",
    " gl_PerVertex ",
    "[]",
    "[3]",
};

static const char prelude[] =
    "#version 430 compatibility\n"
    "struct S { vec4 f; float g[3]; }; uniform S u[2]; uniform sampler2D t[2];\n"
    "layout(row_major) uniform W { mat2x3 f; S g; } w[2]; const int k[] = {1, 2, 3};\n"
    "float f(inout float x, out S s) { if (x > 0) return x++; s = u[1]; return 1; }\n"
    "void main() { float x, a[20]; vec4 v; mat4 m; int i = int(u[0].f); bool b = i > 0; S s;\n";

static GlslUnit *compile(const uint8_t *data, size_t size, const GlslOptions *options)
{
    bool is_inside = data[0] & IS_INSIDE_MAIN;
    char *source = spell(is_inside ? prelude : "", data + 1, size - 1, words, COUNT_OF(words),
                         is_inside ? ";}" : "");
    GlslUnit *unit = glsl_compile(source, strlen(source), (data[0] & 3) % STAGE_COUNT, options);
    if (!unit || (!unit->is_compiled && !strstr(unit->log, "): error: ")))
        abort();
    free(source);
    return unit;
}

static void check_program(const GlslProgram *program)
{
    if (!program || (!program->is_linked && !strstr(program->log, "error: ")))
        abort();
    for (int i = 0; i < program->uniform_count; i++) {
        const GlslUniform *uniform = &program->uniforms[i];
        if (uniform->location >= 0 &&
            (program->uniform_at[uniform->location + uniform->symbol.size - 1] != i ||
             uniform->offset + uniform->symbol.size * uniform->array_stride > program->word_count))
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const captured[] = {"v[1]", "gl_Position"};
    int choices = size ? data[0] : 0;
    GlslUnit *units[MOST_UNITS];
    GlslLinkRequest request = {
        .units = units,
        .captured = captured,
        .captured_count = choices & CAPTURES ? 2 : 0,
        .capture_mode = GL_INTERLEAVED_ATTRIBS,
        .is_separable = choices & IS_SEPARABLE,
        .options = {.is_lenient = choices & IS_LENIENT, .highest_version = 460}};
    for (size_t start = 0; start < size && request.unit_count < MOST_UNITS;) {
        size_t length = 1 + strnlen((const char *)data + start + 1, size - start - 1);
        units[request.unit_count++] = compile(data + start, length, &request.options);
        start += length + 1;
    }
    GlslProgram *program = glsl_link(&request);
    while (request.unit_count)
        glsl_unit_release(units[--request.unit_count]);
    check_program(program);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (program->stages[stage])
            translate(program->stages[stage], size);
    glsl_program_destroy(program);
    return 0;
}
