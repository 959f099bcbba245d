/* The user's sources and the local headers that they reach. The compiler gets repaired copies,
 * whose #line directives lead its messages back to the originals. */
#ifndef PROJECT_H
#define PROJECT_H

#include "includes.h"
#include "names.h"

#include <sys/types.h>

typedef struct Source Source;
struct Source {
    char *path;
    char *copy;
    Tokens tokens;
    Names names;
    Source **includes;
    size_t include_count;
    bool needs_copy; /* for its encoding, or for a local header that the compiler would not find */
    bool wide;       /* the compiler cannot quote the original in a message */
    bool includes_cxx;                                   /* it names a C++ library header */
    bool includes_windows, includes_glew, includes_glad; /* our stand-ins for them */
    dev_t device;
    ino_t inode;
    unsigned long visit;
};

typedef struct {
    const SearchPath *search;
    const char *work; /* the folder for the copies */
    Source **sources;
    size_t count;
    unsigned long visits;
} Project;

/* One file on the command line, then all that it includes. */
typedef struct {
    Source **sources;
    size_t count;
} Unit;

/* Free `unit->sources` afterwards. */
bool project_load(Project *project, const char *path, Unit *unit, Problem *problem);

/* Renames the globals whose names the C library or OpenGL claims. False if there are none. */
bool project_rename_clashes(Project *project);

/* Has the real GLEW included in place of the stand-in. */
void project_use_real_glew(Project *project);

/* All that is loaded. It points into the project. */
Unit project_whole(const Project *project);

bool project_write_copies(const Project *project, Problem *problem);
void project_free(Project *project);

bool unit_has(const Unit *unit, const Source *source);
unsigned unit_roles(const Unit *unit, const char *name);

/* Lets loop variables outlive their loops, where the code needs it. False if nothing changed. */
bool unit_widen_loop_scopes(const Unit *unit);

/* The original, if nothing in the unit needed a change. */
const char *unit_input(const Unit *unit);

#endif
