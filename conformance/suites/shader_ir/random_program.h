/* Seeded programs that use all of the builder, and inputs for them. */
#ifndef RANDOM_PROGRAM_H
#define RANDOM_PROGRAM_H

#include "executors.h"

enum { WITH_DERIVATIVES = 1, WITH_SAMPLES = 2, WITH_DISCARDS = 4, WITH_EMISSIONS = 8 };

/* Even inputs, outputs and uniforms are integers, and odd ones floats. */
IrProgram *random_program(uint32_t seed, unsigned features);
void random_stimulus(uint32_t seed, Stimulus *stimulus);

#endif
