/* The names inside archives, which come from any system and are not to be trusted. */
#ifndef ARCHIVE_NAMES_H
#define ARCHIVE_NAMES_H

/* A relative path in UTF-8, with plain slashes and without "." or "..". It is empty for an entry
 * that is hidden or is litter. The caller frees it. */
char *archive_name_clean(const char *raw);

#endif
