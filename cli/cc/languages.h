/* File name endings, for has_extension. */
#ifndef LANGUAGES_H
#define LANGUAGES_H

#define SOURCE_EXTENSIONS ".c .cc .cp .cpp .cxx .c++"
#define HEADER_EXTENSIONS ".h .hh .hpp .hxx .h++ .inl"

#endif
