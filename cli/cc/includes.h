/* Finds what an #include meant on the machine where it was written. */
#ifndef INCLUDES_H
#define INCLUDES_H

#include "common/support.h"

typedef struct {
    StringList quoted;  /* -iquote */
    StringList angled;  /* -I */
    StringList sources; /* the folders of the files on the command line */
    bool has_glad_code; /* so glad's header is to be the program's own, if it has one */
} SearchPath;

/* At most one is set. With neither, the line is left to the compiler. */
typedef struct {
    char *local_file;
    char *system_name; /* to stand between < and > */
} Inclusion;

/* `spelling` has its quotes or angle brackets. */
Inclusion resolve_include(const char *spelling, const char *includer, const SearchPath *search);

#endif
