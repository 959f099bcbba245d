/* libOpenGL, libGLX, libEGL and libOSMesa hold no code of their own. FORWARD(name) exports a jump
 * to libGL's function of that name, so that they all share its one current context. */
#ifndef WINSYS_FRONT_ENDS_FORWARD_H
#define WINSYS_FRONT_ENDS_FORWARD_H

#include <GL/chalkgl.h>

#if defined(__x86_64__)
#define JUMP_THROUGH(slot) "jmp *" slot "(%rip)"
#elif defined(__aarch64__)
#define JUMP_THROUGH(slot) "adrp x16, " slot "\n ldr x16, [x16, #:lo12:" slot "]\n br x16"
#endif

#ifdef JUMP_THROUGH
/* A slot holds the function's name until the library is loaded, and then its address. */
#define FORWARD(name)                                                                              \
    __attribute__((section("forward_slots"), used)) const void *slot_##name = #name;               \
    __asm__(".pushsection .text\n .globl " #name "\n .type " #name                                 \
            ", %function\n .balign 8\n" #name                                                      \
            ": " JUMP_THROUGH("slot_" #name) "\n .size " #name ", . - " #name "\n .popsection");

extern const void *first_slot[] __asm__("__start_forward_slots");
extern const void *end_of_slots[] __asm__("__stop_forward_slots");

__attribute__((constructor)) static void fill_slots(void)
{
    const ChalkglApi *api = chalkglGetApi();
    for (const void **slot = first_slot; slot < end_of_slots; slot++)
        *slot = api->proc_address(*slot);
}
#else
/* Elsewhere the dynamic linker does it, if libGL has been relocated by the time that it asks. */
#define FORWARD(name)                                                                              \
    static void (*resolve_##name(void))(void)                                                      \
    {                                                                                              \
        return (void (*)(void))chalkglGetApi()->proc_address(#name);                               \
    }                                                                                              \
    __attribute__((visibility("default"), ifunc("resolve_" #name))) void name(void);
#endif

#endif
