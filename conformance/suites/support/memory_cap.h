/* Running out of memory on purpose. */
#ifndef MEMORY_CAP_H
#define MEMORY_CAP_H

#include <stdbool.h>

bool is_sanitized(void);

/* Lets the process map only that many more megabytes, until the test ends or lifts the cap. False,
 * with no cap, under a sanitizer, whose own allocator cannot live with one, or an emulator. */
bool cap_memory(int megabytes);
void lift_memory_cap(void);

#endif
