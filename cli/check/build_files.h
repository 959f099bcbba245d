/* What a build leaves in the temporary folder for its rows and the report. */
#ifndef BUILD_FILES_H
#define BUILD_FILES_H

#include "plan.h"

/* The folder with all the files of a build's program, or NULL if it is only its sources. */
char *build_root(const Plan *plan, long index);

/* The folder in which the program starts, from its root down. */
char *build_start_folder(const Plan *plan, long index);

/* The report gets them as a name, a text, the next name, and so on. */
void build_keep_sources(const Plan *plan, long index);
StringList build_sources(const Plan *plan, long index);

/* Gives an outcome the user's names for what is in the temporary folder. `index` may be NO_BUILD.
 */
void hide_temporary_paths(const Plan *plan, long index, Outcome *outcome);

#endif
