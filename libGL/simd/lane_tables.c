#include "simd/lane_tables.h"

#define BEFORE(set, lane) __builtin_popcount((set) & ((1 << (lane)) - 1))
#define LISTED(set, lane) ((uint64_t)((set) >> (lane)&1) * (lane) << 8 * BEFORE(set, lane))
#define COUNTED(set, lane) ((uint64_t)BEFORE(set, lane) << 8 * (lane))

#define ENTRY(F, set)                                                                              \
    (F(set, 1) | F(set, 2) | F(set, 3) | F(set, 4) | F(set, 5) | F(set, 6) | F(set, 7))
#define FOUR(F, n) ENTRY(F, n), ENTRY(F, (n) + 1), ENTRY(F, (n) + 2), ENTRY(F, (n) + 3)
#define SIXTEEN(F, n) FOUR(F, n), FOUR(F, (n) + 4), FOUR(F, (n) + 8), FOUR(F, (n) + 12)
#define QUARTER(F, n)                                                                              \
    SIXTEEN(F, n), SIXTEEN(F, (n) + 16), SIXTEEN(F, (n) + 32), SIXTEEN(F, (n) + 48)
#define TABLE(F) QUARTER(F, 0), QUARTER(F, 64), QUARTER(F, 128), QUARTER(F, 192)

const uint64_t lanes_listed[] = {TABLE(LISTED)};
const uint64_t lanes_counted[] = {TABLE(COUNTED)};
