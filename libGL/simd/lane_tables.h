/* For each set of eight lanes, a byte for each lane. */
#ifndef SIMD_LANE_TABLES_H
#define SIMD_LANE_TABLES_H

#include "support/base.h"

/* The numbers of the lanes in the set, side by side. */
extern __attribute__((visibility("hidden"))) const uint64_t lanes_listed[256];

/* How many of the set come before each lane. */
extern __attribute__((visibility("hidden"))) const uint64_t lanes_counted[256];

#endif
