/* Unpacks zip, tar, 7z and rar files. */
#ifndef ARCHIVES_H
#define ARCHIVES_H

#include "common/support.h"

/* How much has been unpacked so far, of how much may be. */
typedef struct {
    long megabyte_limit, entry_limit;
    long long bytes, entries;
} Allowance;

typedef enum { UNPACKED, UNPACK_UNREADABLE, UNPACK_OVER_LIMIT, UNPACK_SYSTEM_FAILED } Unpacking;

bool is_archive(const char *path);

/* Makes only plain files and folders, all inside the new `folder`. */
typedef Unpacking Unpack(const char *archive, const char *folder, Allowance *allowance,
                         Problem *problem);
Unpack archive_unpack;

#endif
