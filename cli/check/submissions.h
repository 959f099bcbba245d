/* Who handed in what, in a folder or in a platform's download. */
#ifndef SUBMISSIONS_H
#define SUBMISSIONS_H

#include "platform_names.h"

#include "common/support.h"

typedef struct {
    char *name; /* in the names of its rows */
    char *student, *id;
    Platform platform;
    StringList parts;          /* one file or folder, or the several that a platform keeps apart */
    StringList part_names;     /* the student's own names for those, if they differ */
    StringList shared_headers; /* that lie beside the submissions, and are nobody else's */
} Submission;

typedef struct {
    char *path;   /* as the manifest has it */
    char *folder; /* the same, or where it was unpacked */
    bool is_one;
    Submission *submissions;
    size_t count;
    StringList passed_over; /* each as "NAME: what it is" */
} Class;

/* `path` is a folder or an archive, which is unpacked into `spare_folder`. Files that are the same
 * as one of `ours` are left out. Free the class whatever the result. */
bool class_read(const char *path, const char *spare_folder, const StringList *ours, Class *class,
                Problem *problem);

/* A class of one, whose work is all of `path`. */
void class_of_one(const char *path, Class *class);
void class_free(Class *class);

#endif
