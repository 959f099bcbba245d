/* Paths, and files that are read or written whole. Returned strings are the caller's to free. */
#ifndef FILES_H
#define FILES_H

#include "common/support.h"

char *path_join(const char *folder, const char *name); /* an absolute name stands alone */
char *path_absolute(const char *path);
char *path_folder(const char *path);
char *path_without_end_slashes(const char *path);
const char *path_name(const char *path);      /* points into `path` */
const char *path_extension(const char *path); /* points into `path`: ".png", or "" */
bool has_extension(const char *path, const char *extensions); /* ".c .h", in any case */
bool is_file(const char *path);
bool is_folder(const char *path);
bool same_file(const char *first, const char *second);

/* By their spelling alone. A folder is within itself, and every relative path is within ".". */
bool path_is_within(const char *path, const char *folder);
const char *path_below(const char *path, const char *root); /* points into `path` */

/* What file managers, build tools and IDEs leave beside a person's work. */
bool is_litter(const char *name);

/* The paths of the files in a folder and its subfolders, without hidden ones and litter. Links to
 * folders are not followed. */
StringList folder_files(const char *folder);

/* The names in a folder, without hidden ones, in byte order. */
StringList folder_names(const char *folder);

/* Finds a relative `name` as Windows would: in any letter case, and with either kind of slash.
 * NULL when there is none. */
char *path_find_loosely(const char *folder, const char *name);

bool make_folders(const char *folder);
char *make_temporary_folder(Problem *problem);
void remove_tree(const char *path);

/* The bytes of a file or pipe, followed by a NUL. NULL when unreadable or larger than `limit`. */
char *file_read(const char *path, size_t limit, size_t *size, Problem *problem);

/* A file that appears whole or not at all. A device or a pipe, and "-" for standard output, are
 * written directly. */
typedef struct {
    FILE *stream;
    char *path;
    char *temporary;
} OutputFile;

bool output_open(OutputFile *output, const char *path, Problem *problem);
bool output_commit(OutputFile *output, Problem *problem);
void output_abandon(OutputFile *output);

/* Whether output_open would succeed; for failing before any long work. */
bool output_possible(const char *path, Problem *problem);
bool file_write(const char *path, const void *bytes, size_t size, Problem *problem);

/* The copy can be run if the original can. */
bool file_copy(const char *from, const char *to, Problem *problem);

#endif
