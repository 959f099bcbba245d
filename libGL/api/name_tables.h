/* The generated tables of every exported function, by name, and of enums, by value. */
#ifndef API_NAME_TABLES_H
#define API_NAME_TABLES_H

#include <stdatomic.h>
#include <stdint.h>

extern const unsigned export_count, enum_count;
extern const char export_names[], enum_names[];
extern const uint32_t export_name_offsets[], enum_name_offsets[];
extern const uint16_t enum_values[];
extern const uint8_t enum_versions[];   /* 0 for those that are offered */
extern const uint8_t export_versions[]; /* such as 43, or 0 if only an extension has it */
extern atomic_bool export_reported[];

/* A core context advertises the first core_extension_count. */
extern const unsigned extension_count, core_extension_count;
extern const char extension_names[], extension_string[];
extern const uint32_t extension_name_offsets[];

/* A bit for each enum below that limit which only the compatibility profile has. */
enum { COMPATIBILITY_ENUM_LIMIT = 0x9000 };
extern const uint8_t compatibility_enums[COMPATIBILITY_ENUM_LIMIT / 8];

static inline int core_lacks_enum(unsigned value)
{
    return value < COMPATIBILITY_ENUM_LIMIT && compatibility_enums[value / 8] >> value % 8 & 1;
}

void *export_address(unsigned index);

/* The whole of every function that lies outside the version and extensions offered. */
uintptr_t export_unsupported(unsigned index);

#endif
