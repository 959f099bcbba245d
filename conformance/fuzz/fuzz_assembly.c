/* Compiles bytes as a vertex or a fragment program, and translates what is accepted. */
#include "glsl/assembly/assembly.h"
#include "translate.h"
#include "words.h"

#include <string.h>

static const char *const pieces[] = {
    "OPTION ARB_position_invariant;",
    "OPTION ARB_fog_exp2;",
    "OPTION ARB_draw_buffers;",
    "OPTION ARB_fragment_program_shadow;",
    "TEMP a, b;",
    "ADDRESS i;",
    "ALIAS c = a;",
    "PARAM p[] = {program.env[0..9]};",
    "PARAM p[5] = {state.matrix.mvp, -1};",
    "PARAM q = ",
    "PARAM r[] = {",
    "ATTRIB v = ",
    "OUTPUT o = ",
    "MOV a, ",
    "MAD b.xz, a, -b.wzyx, ",
    "LIT result.color, ",
    "LOG a, ",
    "EXP_SAT a, ",
    "SCS b.xy, ",
    "XPD a, b, ",
    "POW a, b.x, ",
    "DP4 result.position, a, ",
    "ARL i.x, ",
    "KIL ",
    "SWZ a, b, 0, -1, x, -w;",
    "TXP a, b, texture",
    "TXB result.color[1], a, texture[3]",
    ", 2D;",
    ", CUBE;",
    ", SHADOWRECT;",
    "a;",
    "b.x;",
    "p[i.x + 3];",
    "p[4];",
    "vertex",
    "fragment",
    "result",
    "program.local",
    "state",
    ".attrib",
    ".texcoord",
    ".color",
    ".back",
    ".secondary",
    ".fogcoord",
    ".position",
    ".pointsize",
    ".depth",
    ".matrix",
    ".texture",
    ".program",
    ".modelview",
    ".invtrans",
    ".row",
    ".light",
    ".lightprod",
    ".lightmodel",
    ".material",
    ".texgen",
    ".eye.q",
    ".clip",
    ".plane",
    ".fog.params",
    ".texenv",
    ".spot.direction",
    ".diffuse",
    "[0]",
    "[7]",
    "[1..3]",
    "[255]",
    "{1, 2.5e-3, .5}",
    "};",
    ";",
    ",",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    Stage stage = data[0] & 1 ? STAGE_FRAGMENT : STAGE_VERTEX;
    char *text = spell(stage == STAGE_VERTEX ? "!!ARBvp1.0 " : "!!ARBfp1.0 ", data + 1, size - 1,
                       pieces, COUNT_OF(pieces), data[0] & 2 ? "" : " END");

    /* With no byte to spare, so that ASan sees any read beyond. */
    size_t length = strlen(text);
    char *source = malloc(length);
    for (size_t i = 0; i < length; i++)
        source[i] = text[i];
    AssemblyResult result;
    assembly_compile(source, length, stage, &result);
    bool is_accepted = result.error_position == -1;
    if (is_accepted != !!result.code || is_accepted != !*result.error ||
        result.error_position > (int)length)
        abort();
    if (result.code)
        translate(result.code, size);
    stage_code_release(result.code);
    free(source);
    free(text);
    return 0;
}
