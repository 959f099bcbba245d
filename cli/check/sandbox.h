/* The files that one confined process may reach. All else is refused. */
#ifndef SANDBOX_H
#define SANDBOX_H

#include "common/confine.h"

#include <stdint.h>

/* Real paths. A folder that is allowed is allowed without those of them that it holds. */
typedef struct {
    StringList of_others; /* references, reports, everyone's work and our temporary folder */
    StringList all;       /* those and the solutions */
    StringList of_system; /* and the manifest's folder, should it be in /usr or /opt */
} Secrets;

typedef struct {
    int ruleset; /* NO_RULESET where the kernel has no Landlock */
    uint64_t handled;
    const Secrets *secrets;
    bool may_connect; /* to Unix sockets */
} Sandbox;

/* What this kernel cannot stop, in words for the user, or NULL. */
const char *sandbox_shortfall(void);

/* It starts with the system, the compiler and ChalkGL to read, and `scratch` to write in. */
bool sandbox_open(Sandbox *sandbox, const Secrets *secrets, const char *scratch, Problem *problem);

/* These pass over a path that does not exist. */
void sandbox_allow_own(const Sandbox *sandbox, const char *path);
void sandbox_allow_named(const Sandbox *sandbox, const char *path);
void sandbox_allow_listing(const Sandbox *sandbox, const char *folder);
void sandbox_allow_devices(const Sandbox *sandbox, const char *path);

/* The paths among a command's arguments, such as "helper.c", "-Iinclude" or "--map=/a/b". */
void sandbox_allow_arguments(const Sandbox *sandbox, const StringList *arguments);

#endif
