/* Which version and profile of OpenGL a context gets, by the request and the environment. */
#ifndef CONTEXT_VERSION_H
#define CONTEXT_VERSION_H

#include "state/context.h"

/* Whether OpenGL ever had that version, and whether a request for it is granted. */
bool gl_version_exists(int major, int minor);
bool gl_version_is_offered(int major, int minor);
/* Says once, on standard error, why a request is not. `kind` is "OpenGL", "OpenGL ES" or the like.
 */
void gl_version_report_refusal(const char *kind, int major, int minor);

/* `asked` is offered, or NULL for the default. */
void context_set_version(Context *ctx, const ChalkglVersion *asked);

#endif
