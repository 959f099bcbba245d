/* A context that was granted a version above 3.3 lets a program ask about that version's state, and
 * make the calls that need do nothing here, without an error. No other context does. */
#ifndef API_LATER_VERSIONS_H
#define API_LATER_VERSIONS_H

#include "state/context.h"
#include "state/values.h"

/* No values if it is not such a query. A limit of something that ChalkGL lacks is 0. */
Values later_values(const Context *ctx, GLenum pname);

/* Whether it is a later capability, which is always disabled. */
bool is_later_capability(const Context *ctx, GLenum cap);

bool later_function_is_idle(const Context *ctx, const char *name);

#endif
