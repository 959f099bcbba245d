/* Each instruction's meaning is written from Intel's manual, and shares nothing with the IR's. The
 * emulator also runs AVX2 code, which checks it against the CPU. */
#include "emulator.h"

#include "shader/generate.h"
#include "suite.h"

#include <Zydis/Zydis.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>

enum { THUNK_SIZE = 32, REMEMBERED = 8192 };

typedef union {
    uint32_t word;
    int32_t number;
    float real;
} Lane;

typedef struct {
    Lane lanes[16];
} Vector;

typedef struct {
    const char *address;
    unsigned generation;
    ZydisDecodedInstruction instruction;
    ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
    int count; /* of operands, without the mask */
    int mask;
} Decoded;

typedef struct {
    uint64_t integers[16];
    Vector vectors[32];
    uint16_t masks[8];
    bool is_zero, is_below, is_less;
} Machine;

static NativeCode generated;
static int lane_count;
static unsigned generation;

static void check_instruction_set(const ZydisDecodedInstruction *instruction)
{
    ZydisISASet set = instruction->meta.isa_set;
    bool is_wide = set == ZYDIS_ISA_SET_AVX512F_512 || set == ZYDIS_ISA_SET_AVX512DQ_512;
    bool is_narrow = set == ZYDIS_ISA_SET_AVX || set == ZYDIS_ISA_SET_AVX2;
    bool is_vector = instruction->encoding != ZYDIS_INSTRUCTION_ENCODING_LEGACY &&
                     instruction->mnemonic != ZYDIS_MNEMONIC_VZEROUPPER;
    if (lane_count == 16 && set == ZYDIS_ISA_SET_AVX512F_KOP)
        return;
    if (is_vector && (!(lane_count == 16 ? is_wide : is_narrow) ||
                      instruction->avx.vector_length != 32 * lane_count ||
                      instruction->avx.mask.mode == ZYDIS_MASK_MODE_ZEROING ||
                      (instruction->avx.broadcast.mode && !instruction->avx.broadcast.is_static)))
        ck_abort_msg("%s has the wrong form", ZydisMnemonicGetString(instruction->mnemonic));
}

static const Decoded *decode(const char *address)
{
    static Decoded remembered[REMEMBERED];
    Decoded *d = &remembered[(address - generated.machine_code) / 2 % REMEMBERED];
    if (d->address == address && d->generation == generation)
        return d;
    ZydisDecoder decoder;
    ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64);
    size_t left = generated.machine_code + generated.size - address;
    if (!ZYAN_SUCCESS(
            ZydisDecoderDecodeFull(&decoder, address, left, &d->instruction, d->operands)))
        ck_abort_msg("byte %td begins no instruction", address - generated.machine_code);
    check_instruction_set(&d->instruction);
    d->address = address;
    d->generation = generation;
    d->count = d->mask = 0;
    for (int i = 0; i < d->instruction.operand_count_visible; i++) {
        if (d->operands[i].encoding == ZYDIS_OPERAND_ENCODING_MASK)
            d->mask = (int)d->operands[i].reg.value - ZYDIS_REGISTER_K0;
        else
            d->operands[d->count++] = d->operands[i];
    }
    if (d->mask && d->instruction.mnemonic != ZYDIS_MNEMONIC_VBLENDMPS)
        ck_abort_msg("only a blend should be masked");
    return d;
}

static int number_of(ZydisRegister name)
{
    return (uint8_t)ZydisRegisterGetId(name);
}

static void *address_of(const Machine *m, const ZydisDecodedOperand *operand)
{
    uint64_t address = m->integers[number_of(operand->mem.base)] + operand->mem.disp.value;
    if (operand->mem.index)
        address += m->integers[number_of(operand->mem.index)] * operand->mem.scale;
    return (void *)address;
}

static bool is_mask(const ZydisDecodedOperand *operand)
{
    return operand->type == ZYDIS_OPERAND_TYPE_REGISTER &&
           ZydisRegisterGetClass(operand->reg.value) == ZYDIS_REGCLASS_MASK;
}

/* A mask register's bits are spread over their lanes, and an immediate is in every lane. */
static Vector read_vector(const Machine *m, const ZydisDecodedOperand *operand)
{
    Vector value = {0};
    if (operand->type == ZYDIS_OPERAND_TYPE_MEMORY)
        memcpy(&value, address_of(m, operand), operand->size / 8);
    else if (operand->type == ZYDIS_OPERAND_TYPE_IMMEDIATE)
        for (int i = 0; i < 16; i++)
            value.lanes[i].word = (uint8_t)operand->imm.value.u;
    else if (is_mask(operand))
        for (int i = 0; i < 16; i++)
            value.lanes[i].number = -(m->masks[number_of(operand->reg.value)] >> i & 1);
    else
        value = m->vectors[number_of(operand->reg.value)];
    return value;
}

static uint16_t signs_of(const Vector *value)
{
    uint16_t signs = 0;
    for (int i = 0; i < lane_count; i++)
        signs |= value->lanes[i].word >> 31 << i;
    return signs;
}

static void write_vector(Machine *m, const ZydisDecodedOperand *operand, const Vector *value)
{
    if (operand->type == ZYDIS_OPERAND_TYPE_MEMORY)
        memcpy(address_of(m, operand), value, operand->size / 8);
    else if (is_mask(operand))
        m->masks[number_of(operand->reg.value)] = signs_of(value);
    else
        m->vectors[number_of(operand->reg.value)] = *value;
}

static float rounded(float value, uint32_t control)
{
    float (*const modes[])(float) = {nearbyintf, floorf, ceilf, truncf};
    if (control & ~0xbu)
        ck_abort_msg("rounding control %u scales, or follows MXCSR", control);
    return modes[control & 3](value);
}

static bool compared(float a, float b, uint32_t predicate)
{
    const bool outcomes[] = {a == b, a < b, a <= b, isunordered(a, b)};
    if (predicate > 7)
        ck_abort_msg("unexpected predicate %u", predicate);
    return outcomes[predicate & 3] ^ (predicate >> 2);
}

#define WORD(value) ((Lane){.word = (uint32_t)(value)})
#define REAL(value) ((Lane){.real = (value)})

static Lane compute_lane(ZydisMnemonic mnemonic, const Vector *sources, int lane, bool is_masked_in)
{
    Lane a = sources[0].lanes[lane], b = sources[1].lanes[lane], c = sources[2].lanes[lane];
    switch (mnemonic) {
    case ZYDIS_MNEMONIC_VMOVUPS:
    case ZYDIS_MNEMONIC_VPMOVM2D:
    case ZYDIS_MNEMONIC_VPMOVD2M: return a;
    case ZYDIS_MNEMONIC_VBROADCASTSS: return sources[0].lanes[0];
    case ZYDIS_MNEMONIC_VPERMILPS:
        return sources[0].lanes[(lane & ~3) + (b.word >> 2 * (lane & 3) & 3)];
    case ZYDIS_MNEMONIC_VADDPS: return REAL(a.real + b.real);
    case ZYDIS_MNEMONIC_VSUBPS: return REAL(a.real - b.real);
    case ZYDIS_MNEMONIC_VMULPS: return REAL(a.real * b.real);
    case ZYDIS_MNEMONIC_VDIVPS: return REAL(a.real / b.real);
    case ZYDIS_MNEMONIC_VMINPS: return a.real < b.real ? a : b;
    case ZYDIS_MNEMONIC_VMAXPS: return a.real > b.real ? a : b;
    case ZYDIS_MNEMONIC_VSQRTPS: return REAL(sqrtf(a.real));
    case ZYDIS_MNEMONIC_VROUNDPS:
    case ZYDIS_MNEMONIC_VRNDSCALEPS: return REAL(rounded(a.real, b.word));
    case ZYDIS_MNEMONIC_VCMPPS: return WORD(-compared(a.real, b.real, c.word));
    case ZYDIS_MNEMONIC_VPCMPGTD: return WORD(-(a.number > b.number));
    case ZYDIS_MNEMONIC_VPCMPEQD: return WORD(-(a.number == b.number));
    case ZYDIS_MNEMONIC_VCVTTPS2DQ:
        return WORD(a.real >= -0x1p31f && a.real < 0x1p31f ? (int32_t)a.real : INT32_MIN);
    case ZYDIS_MNEMONIC_VCVTDQ2PS: return REAL((float)a.number);
    case ZYDIS_MNEMONIC_VPADDD: return WORD(a.word + b.word);
    case ZYDIS_MNEMONIC_VPSUBD: return WORD(a.word - b.word);
    case ZYDIS_MNEMONIC_VPMULLD: return WORD(a.word * b.word);
    case ZYDIS_MNEMONIC_VPMINSD: return a.number < b.number ? a : b;
    case ZYDIS_MNEMONIC_VPMAXSD: return a.number > b.number ? a : b;
    case ZYDIS_MNEMONIC_VPMINUD: return a.word < b.word ? a : b;
    case ZYDIS_MNEMONIC_VPMAXUD: return a.word > b.word ? a : b;
    case ZYDIS_MNEMONIC_VANDPS: return WORD(a.word & b.word);
    case ZYDIS_MNEMONIC_VANDNPS: return WORD(~a.word & b.word);
    case ZYDIS_MNEMONIC_VORPS: return WORD(a.word | b.word);
    case ZYDIS_MNEMONIC_VXORPS: return WORD(a.word ^ b.word);
    case ZYDIS_MNEMONIC_VPSLLD:
    case ZYDIS_MNEMONIC_VPSLLVD: return WORD(b.word > 31 ? 0 : a.word << b.word);
    case ZYDIS_MNEMONIC_VPSRLD:
    case ZYDIS_MNEMONIC_VPSRLVD: return WORD(b.word > 31 ? 0 : a.word >> b.word);
    case ZYDIS_MNEMONIC_VPSRAD:
    case ZYDIS_MNEMONIC_VPSRAVD: return WORD(a.number >> (b.word > 31 ? 31 : b.word));
    case ZYDIS_MNEMONIC_VBLENDVPS: return c.number < 0 ? b : a;
    case ZYDIS_MNEMONIC_VBLENDMPS: return is_masked_in ? b : a;
    default: ck_abort_msg("the emulator lacks %s", ZydisMnemonicGetString(mnemonic)); return a;
    }
}

static void do_vector(Machine *m, const Decoded *d)
{
    Vector sources[3] = {0}, result = {0};
    for (int i = 1; i < d->count; i++)
        sources[i - 1] = read_vector(m, &d->operands[i]);
    ZydisMnemonic mnemonic = d->instruction.mnemonic;
    if (mnemonic == ZYDIS_MNEMONIC_VTESTPS || mnemonic == ZYDIS_MNEMONIC_KORTESTW) {
        Vector first = read_vector(m, &d->operands[0]);
        uint16_t a = signs_of(&first), b = signs_of(&sources[0]);
        m->is_zero = !(mnemonic == ZYDIS_MNEMONIC_VTESTPS ? a & b : a | b);
        return;
    }
    for (int lane = 0; lane < lane_count; lane++)
        result.lanes[lane] =
            compute_lane(mnemonic, sources, lane, !d->mask || m->masks[d->mask] >> lane & 1);
    write_vector(m, &d->operands[0], &result);
}

static uint64_t read_integer(const Machine *m, const ZydisDecodedOperand *operand)
{
    uint64_t value = 0;
    if (operand->type == ZYDIS_OPERAND_TYPE_IMMEDIATE)
        return operand->imm.value.u;
    bool is_memory = operand->type == ZYDIS_OPERAND_TYPE_MEMORY;
    memcpy(&value, is_memory ? address_of(m, operand) : &m->integers[number_of(operand->reg.value)],
           operand->size / 8);
    return value;
}

static void do_integer(Machine *m, const Decoded *d)
{
    uint64_t a = read_integer(m, &d->operands[0]), b = read_integer(m, &d->operands[1]), result;
    ZydisMnemonic mnemonic = d->instruction.mnemonic;
    switch (mnemonic) {
    case ZYDIS_MNEMONIC_MOV: result = b; break;
    case ZYDIS_MNEMONIC_ADD: result = a + b; break;
    case ZYDIS_MNEMONIC_IMUL: result = b * read_integer(m, &d->operands[2]); break;
    default: result = a - b;
    }
    result = d->operands[0].size == 32 ? (uint32_t)result : result;
    if (mnemonic != ZYDIS_MNEMONIC_MOV) {
        m->is_zero = result == 0;
        m->is_below = a < b;
        m->is_less = (int64_t)result < 0;
    }
    int to = number_of(d->operands[0].reg.value);
    if (to == RBX || to == RSP || to == RBP || to > R11)
        ck_abort_msg("register %d is the caller's", to);
    if (mnemonic != ZYDIS_MNEMONIC_CMP)
        m->integers[to] = result;
}

static void emulate(char *const *areas, size_t first, size_t end, uint32_t entry)
{
    Machine m;
    memset(&m, 0x9d, offsetof(Machine, is_zero));
    m.is_zero = m.is_below = m.is_less = false;
    m.integers[RDI] = (uintptr_t)areas;
    m.integers[RSI] = first;
    m.integers[RDX] = end;
    for (const char *next = generated.machine_code + entry;;) {
        const Decoded *d = decode(next);
        next += d->instruction.length;
        int64_t distance = d->operands[0].imm.value.s;
        switch (d->instruction.mnemonic) {
        case ZYDIS_MNEMONIC_RET: return;
        case ZYDIS_MNEMONIC_ENDBR64:
        case ZYDIS_MNEMONIC_VZEROUPPER: break;
        case ZYDIS_MNEMONIC_JMP: next += distance; break;
        case ZYDIS_MNEMONIC_JZ: next += m.is_zero ? distance : 0; break;
        case ZYDIS_MNEMONIC_JL: next += m.is_less ? distance : 0; break;
        case ZYDIS_MNEMONIC_JBE: next += m.is_zero || m.is_below ? distance : 0; break;
        case ZYDIS_MNEMONIC_MOV:
        case ZYDIS_MNEMONIC_ADD:
        case ZYDIS_MNEMONIC_SUB:
        case ZYDIS_MNEMONIC_CMP:
        case ZYDIS_MNEMONIC_IMUL: do_integer(&m, d); break;
        default: do_vector(&m, d);
        }
    }
}

/* mov ecx, entry; mov rax, emulate; jmp rax */
static void write_thunk(char *thunk, uint32_t entry)
{
    uintptr_t target = (uintptr_t)emulate;
    const uint8_t bytes[] = {0xb9, [5] = 0x48, 0xb8, [15] = 0xff, 0xe0};
    memcpy(thunk, bytes, sizeof bytes);
    memcpy(thunk + 1, &entry, sizeof entry);
    memcpy(thunk + 7, &target, sizeof target);
}

void emulate_generated_code(ShaderCode *code, int lanes)
{
    native_code_free(&generated);
    lane_count = lanes;
    generation++;
    if (!generate_native_code(code, lanes, &generated))
        return;
    size_t size = (size_t)THUNK_SIZE * code->steps.count;
    char *thunks = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    for (uint32_t i = 0; i < code->steps.count; i++)
        if (generated.steps[i].action == STEP_NATIVE * FORMS) {
            write_thunk(thunks + THUNK_SIZE * i, generated.steps[i].limit);
            generated.steps[i].limit = THUNK_SIZE * i;
        }
    if (mprotect(thunks, size, PROT_READ | PROT_EXEC) != 0)
        ck_abort_msg("executable memory is refused");
    code->native = (NativeCode){.machine_code = thunks, .size = size};
    code->current_steps = generated.steps;
}
