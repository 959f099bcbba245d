/* Tells sources by their names and their text. */
#ifndef LANGUAGES_H
#define LANGUAGES_H

#include <stdbool.h>

/* File name endings, for has_extension. */
#define SOURCE_EXTENSIONS ".c .cc .cp .cpp .cxx .c++"
#define HEADER_EXTENSIONS ".h .hh .hpp .hxx .h++ .inl"
#define PROJECT_EXTENSIONS ".cbp .vcxproj .vcproj .dsp .sln .dev"

typedef enum { LANGUAGE_UNKNOWN, LANGUAGE_C, LANGUAGE_CXX } Language;

/* By its name, in which a last ".txt" does not count. */
Language language_of(const char *path);
bool is_header(const char *path);

/* Whether it is named as a source, or else is plain text with a line that begins "#include". */
bool looks_like_source(const char *path);

/* By the one file alone, without its headers. */
bool seems_to_define_main(const char *path);

#endif
