/* Picks one program's sources from among several files. */
#ifndef CHOICE_H
#define CHOICE_H

#include "includes.h"

/* Leaves one definition of main in `sources`, and takes out the leftovers, with a line for each in
 * `notes`. False when the choice is not clear. The sources are in `root`, as a rule. `main_file`
 * is left NULL if none of them has a main. */
bool choose_sources(const char *root, const SearchPath *search, StringList *sources,
                    char **main_file, StringList *notes, Problem *problem);

/* Sets the problem to "two WHAT define main: a and b", and gives false. */
bool too_many_mains(const char *what, const StringList *paths, const char *root, Problem *problem);

#endif
