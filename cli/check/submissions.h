/* What students hand in: each file or folder in the submissions folder is one submission. */
#ifndef SUBMISSIONS_H
#define SUBMISSIONS_H

#include "common/support.h"

/* In byte order, without headers and what file managers leave behind. */
StringList submission_names(const char *folder);

typedef struct {
    StringList sources;
    StringList header_folders;
} SubmissionFiles;

/* In a folder, `patterns` picks the sources by name; with none, all are taken. */
SubmissionFiles submission_files(const char *path, const StringList *patterns);

/* Copies a file, or all that a folder holds, into `to`. Links and very large files are left out,
 * and so is the folder `except`, which may hold the copy itself. */
bool copy_contents(const char *from, const char *to, const char *except, Problem *problem);

#endif
