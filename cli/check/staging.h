/* Puts a submission's files back as the student had them. */
#ifndef STAGING_H
#define STAGING_H

#include "archives.h"
#include "submissions.h"

/* False for a file or folder that can be built where it lies. */
bool staging_is_needed(const Submission *submission);

/* Fills `folder` with the parts under their own names, and unpacks the archives among them. */
Unpacking staging_fill(const Submission *submission, const char *folder, Problem *problem);

/* Copies a file, or all that a folder holds, into `to`. Links and very large files are left out,
 * and so are the real paths in `except`, one of which may hold the copy itself. */
bool copy_contents(const char *from, const char *to, const StringList *except, Problem *problem);

#endif
