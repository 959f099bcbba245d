/* A manifest: what to build, how to run it, and the picture it should give. */
#ifndef MANIFEST_H
#define MANIFEST_H

#include "common/compare.h"

typedef enum {
    KEY_SOURCE,
    KEY_PROGRAM,
    KEY_SUBMISSION,
    KEY_SUBMISSIONS,
    KEY_SOLUTION,
    KEY_FILES,
    KEY_FLAGS,
    KEY_ARGS,
    KEY_INPUT,
    KEY_STDIN,
    KEY_STDIN_TEXT,
    KEY_DATA,
    KEY_FRAMES,
    KEY_SIZE,
    KEY_REFERENCE,
    KEY_TOLERANCE,
    KEY_PIXELS,
    KEY_SHIFT,
    KEY_POINTS,
    KEY_TIMEOUT,
    KEY_BUILD_TIMEOUT,
    KEY_MEMORY,
    KEY_OUTPUT_LIMIT,
    KEY_COUNT
} Key;

typedef struct {
    const char *value; /* as written; NULL or empty when not set */
    size_t line;       /* 0 when it came from the command line */
} Setting;

typedef struct {
    const char *name;
    size_t line;
    Setting settings[KEY_COUNT];

    long frames; /* 0 leaves these to `chalkgl run` and the program */
    int width, height;
    Tolerance tolerance;
    double points;
    double seconds, build_seconds, memory_mb, output_mb;
} Entry;

typedef struct {
    const char *path; /* for messages */
    Entry *entries;
    size_t count;
    StringList strings; /* owns what the entries point to */
} Manifest;

/* Reads no file. Each of `overrides` is KEY=VALUE, and holds for every entry. Free the manifest
 * whatever the result. */
bool manifest_parse(const char *path, const StringList *lines, const StringList *overrides,
                    Manifest *manifest, Problem *problem);
void manifest_free(Manifest *manifest);

/* Whether KEY=VALUE would do as an override. */
bool manifest_check_override(const char *text, Problem *problem);

bool entry_has(const Entry *entry, Key key);
bool entry_has_submissions(const Entry *entry); /* one, or a class */

/* A setting as one text or as words, with {name} filled in. */
char *entry_text(const Entry *entry, Key key);
StringList entry_words(const Entry *entry, Key key);

/* Puts the setting's file and line before the problem. Always false. */
bool manifest_blame(const Manifest *manifest, const Entry *entry, Key key, Problem *problem);

#endif
