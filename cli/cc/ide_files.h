/* Reads the project files of Code::Blocks, Visual Studio and Dev-C++. It opens no other file. */
#ifndef IDE_FILES_H
#define IDE_FILES_H

#include "common/support.h"

/* Paths have plain slashes, and are relative to the project file unless they were absolute. */
typedef struct {
    StringList files;  /* that are compiled; of a solution, its projects */
    StringList as_cxx; /* those of them that are C++ whatever their names say */
    StringList include_folders;
    StringList definitions; /* NAME or NAME=VALUE, without those that mean Windows */
    bool wants_cxx20;
} IdeFile;

/* The extension of `name` tells the format. Free the result whatever this gives. */
bool ide_file_parse(const char *name, const char *bytes, size_t size, IdeFile *file,
                    Problem *problem);
void ide_file_free(IdeFile *file);

#endif
