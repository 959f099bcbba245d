/* The last step before a confined program is executed. `chalkgl check` decides what it may reach.
 */
#ifndef CONFINE_H
#define CONFINE_H

#include "common/support.h"

/* Has `chalkgl run` confine its program, though not itself. The value is confine_self's `ruleset`.
 */
#define CONFINE_VARIABLE "CHALKGL_CONFINE"

enum { NO_RULESET = -1, LANDLOCK_WITH_SIGNAL_SCOPE = 6 };

/* The version of the kernel's Landlock, or 0. */
int landlock_version(void);
bool seccomp_is_available(void);

/* For good, and for all that this process starts. `ruleset` is Landlock's, and is closed.
 * `may_connect` leaves it Unix sockets. */
bool confine_self(int ruleset, bool may_connect, Problem *problem);

/* Does that if CONFINE_VARIABLE is set. */
bool confine_self_if_asked(Problem *problem);

#endif
