/* Every instruction form that the encoder has, read back by Zydis. */
#include "shader/x86_encoder.h"
#include "suite.h"

#include <Zydis/Zydis.h>
#include <stdio.h>
#include <string.h>

static const char *const integer_names[] = {"rax", "rcx", "rdx", "rbx", "rsp", "rbp",
                                            "rsi", "rdi", "r8",  "r9",  "r10", "r11"};

/* The code's instructions, joined by semicolons, must read like this. Empties the code. */
static void expect(X86Code *code, const char *expected)
{
    ZydisDecoder decoder;
    ZydisFormatter formatter;
    ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64);
    ZydisFormatterInit(&formatter, ZYDIS_FORMATTER_STYLE_INTEL);
    const ZydisFormatterProperty off[] = {
        ZYDIS_FORMATTER_PROP_DISP_PADDING, ZYDIS_FORMATTER_PROP_IMM_PADDING,
        ZYDIS_FORMATTER_PROP_ADDR_PADDING_ABSOLUTE, ZYDIS_FORMATTER_PROP_HEX_UPPERCASE};
    for (size_t i = 0; i < COUNT_OF(off); i++)
        ZydisFormatterSetProperty(&formatter, off[i], 0);
    char text[400] = "";
    for (uint32_t at = 0; at < code->bytes.count;) {
        ZydisDecodedInstruction instruction;
        ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
        if (!ZYAN_SUCCESS(ZydisDecoderDecodeFull(&decoder, code->bytes.items + at,
                                                 code->bytes.count - at, &instruction, operands)))
            ck_abort_msg("no instruction for %s", expected);
        char *end = stpcpy(text + strlen(text), at ? "; " : "");
        ZydisFormatterFormatInstruction(&formatter, &instruction, operands,
                                        instruction.operand_count_visible, end, 80, at, NULL);
        at += instruction.length;
    }
    for (char *size; (size = strstr(text, "word ptr "));) {
        char *start = size;
        while (start[-1] != ' ')
            start--;
        memmove(start, size + 9, strlen(size + 9) + 1);
    }
    if (strcmp(text, expected) != 0)
        ck_abort_msg("%s, not %s", text, expected);
    code->bytes.count = 0;
}

typedef struct {
    X86VectorOp op;
    const char *narrow, *wide; /* T, F and L are the operands, t and l their bare numbers */
    enum { ANY, REGISTER, MEMORY } last;
} Form;

#define BOTH(op, text, last)                                                                       \
    {                                                                                              \
        X86_##op, text, text, last                                                                 \
    }

static const Form forms[] = {
    BOTH(VMOVUPS, "vmovups T, L", ANY),
    BOTH(VMOVUPS_STORE, "vmovups L, T", MEMORY),
    BOTH(VBROADCASTSS, "vbroadcastss T, L", MEMORY),
    BOTH(VADDPS, "vaddps T, F, L", ANY),
    BOTH(VSUBPS, "vsubps T, F, L", ANY),
    BOTH(VMULPS, "vmulps T, F, L", ANY),
    BOTH(VDIVPS, "vdivps T, F, L", ANY),
    BOTH(VMINPS, "vminps T, F, L", ANY),
    BOTH(VMAXPS, "vmaxps T, F, L", ANY),
    BOTH(VSQRTPS, "vsqrtps T, L", ANY),
    {X86_VROUNDPS, "vroundps T, L, 0x5", "vrndscaleps T, L, 0x5", ANY},
    BOTH(VPERMILPS, "vpermilps T, L, 0x5", ANY),
    {X86_VCMPPS, "vcmpps T, F, L, 0x5", "vcmpps K, F, L, 0x5", ANY},
    {X86_VPCMPGTD, "vpcmpgtd T, F, L", "vpcmpgtd K, F, L", ANY},
    {X86_VPCMPEQD, "vpcmpeqd T, F, L", "vpcmpeqd K, F, L", ANY},
    BOTH(VCVTTPS2DQ, "vcvttps2dq T, L", ANY),
    BOTH(VCVTDQ2PS, "vcvtdq2ps T, L", ANY),
    BOTH(VPADDD, "vpaddd T, F, L", ANY),
    BOTH(VPSUBD, "vpsubd T, F, L", ANY),
    BOTH(VPMULLD, "vpmulld T, F, L", ANY),
    BOTH(VPMINSD, "vpminsd T, F, L", ANY),
    BOTH(VPMAXSD, "vpmaxsd T, F, L", ANY),
    BOTH(VPMINUD, "vpminud T, F, L", ANY),
    BOTH(VPMAXUD, "vpmaxud T, F, L", ANY),
    BOTH(VANDPS, "vandps T, F, L", ANY),
    BOTH(VANDNPS, "vandnps T, F, L", ANY),
    BOTH(VORPS, "vorps T, F, L", ANY),
    BOTH(VXORPS, "vxorps T, F, L", ANY),
    BOTH(VPSLLD, "vpslld T, L, 0x5", REGISTER),
    BOTH(VPSRLD, "vpsrld T, L, 0x5", REGISTER),
    BOTH(VPSRAD, "vpsrad T, L, 0x5", REGISTER),
    BOTH(VPSLLVD, "vpsllvd T, F, L", ANY),
    BOTH(VPSRLVD, "vpsrlvd T, F, L", ANY),
    BOTH(VPSRAVD, "vpsravd T, F, L", ANY),
    {X86_VBLENDVPS, "vblendvps T, F, L, ymm5", NULL, ANY},
    {X86_VTESTPS, "vtestps T, L", NULL, ANY},
    {X86_VBLENDMPS, NULL, "vblendmps T {k5}, F, L", ANY},
    {X86_VPMOVM2D, NULL, "vpmovm2d T, M", REGISTER},
    {X86_VPMOVD2M, NULL, "vpmovd2m K, L", REGISTER},
};

_Static_assert(COUNT_OF(forms) == X86_VECTOR_OP_COUNT, "every operation has its form here");

static char *print_memory(char *text, X86Operand operand)
{
    const char *index = operand.scale == 4 ? "+rax*4" : operand.scale ? "+rax*1" : "";
    text += sprintf(text, "[%s%s", integer_names[operand.number], index);
    return text + sprintf(text, operand.displacement ? "+%#x]" : "]", operand.displacement);
}

/* In the forms, K is `to` as a mask register and M is `last` as one. */
static void check_form(X86Code *code, const Form *form, int to, int first, X86Operand last)
{
    const char *pattern = code->is_wide ? form->wide : form->narrow;
    const char *vector = code->is_wide ? "zmm" : "ymm";
    to %= strchr(pattern, 'K') ? 8 : 32;
    last.number %= strchr(pattern, 'M') ? 8 : 32;
    first = strchr(pattern, 'F') ? first : 0;
    char expected[100], *end = expected;
    for (; *pattern; pattern++) {
        int number = strchr("TK", *pattern) ? to : *pattern == 'F' ? first : last.number;
        if (*pattern == 'L' && last.is_memory)
            end = print_memory(end, last);
        else if (strchr("TFLKM", *pattern))
            end += sprintf(end, "%s%d", strchr("KM", *pattern) ? "k" : vector, number);
        else
            end += sprintf(end, "%c", *pattern);
    }
    x86_vector(code, form->op, to, first, last, 5);
    expect(code, expected);
}

static void check_with_memory(X86Code *code, const Form *form, int to, int first)
{
    static const int displacements[] = {0, 4, 32, 64, 124, 128, 508, 512, 576, 8128, 8192, 1 << 24};
    for (X86Register base = RAX; base <= R11; base++)
        for (size_t i = 0; i < COUNT_OF(displacements); i++) {
            X86Operand memory = x86_memory(base, displacements[i]);
            memory.scale = (uint8_t[]){0, 1, 4}[(base + i + to) % 3];
            check_form(code, form, to, first, memory);
        }
}

TEST_LOOP(vector_instructions, 2)
{
    X86Code code = {.is_wide = iteration};
    int registers = code.is_wide ? 32 : 16;
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (!(code.is_wide ? form->wide : form->narrow))
            continue;
        for (int to = 0; to < registers; to++) {
            for (int last = 0; last < registers && form->last != MEMORY; last++)
                check_form(&code, form, to, (to + 3 * last) % registers, x86_register(last));
            if (form->last != REGISTER && to % 7 == 0)
                check_with_memory(&code, form, to, registers - 1 - to);
        }
    }
    free(code.bytes.items);
}

TEST(integer_instructions_and_jumps)
{
    X86Code code = {0};
    char expected[100];
    for (X86Register to = RAX; to <= R11; to++) {
        for (X86Register from = RAX; from <= R11; from++) {
            const char *a = integer_names[to], *b = integer_names[from];
            x86_integer(&code, X86_LOAD, to, x86_memory(from, 40));
            x86_integer(&code, X86_ADD, to, x86_register(from));
            x86_integer(&code, X86_SUBTRACT, to, x86_register(from));
            x86_add_constant(&code, to, 0x1234);
            sprintf(expected, "mov %s, [%s+0x28]; add %s, %s; sub %s, %s; add %s, 0x1234", a, b, a,
                    b, a, b, a);
            expect(&code, expected);
        }
    }
    x86_load_index(&code, x86_memory(R8, 576), 9, 12, 576);
    expect(&code,
           "mov eax, [r8+0x240]; cmp eax, 0x9; jbe 0x13; mov eax, 0xc; imul eax, eax, 0x240");
    x86_begin_function(&code);
    x86_test_mask(&code, 3);
    uint32_t forward = x86_jump(&code, X86_IF_ZERO);
    x86_aim(&code, x86_jump(&code, X86_IF_LESS), 4);
    x86_aim(&code, x86_jump(&code, X86_ALWAYS), 0);
    x86_aim(&code, forward, x86_here(&code));
    x86_end_function(&code);
    expect(&code, "endbr64; kortestw k3, k3; jz 0x19; jl 0x4; jmp 0x0; vzeroupper; ret");
    free(code.bytes.items);
}
