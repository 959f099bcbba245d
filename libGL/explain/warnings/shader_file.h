/* GL is given a shader's text, never its file. This finds a file nearby that holds that text. */
#ifndef EXPLAIN_WARNINGS_SHADER_FILE_H
#define EXPLAIN_WARNINGS_SHADER_FILE_H

#include "state/shared_text.h"

enum { SHADER_PATH_ROOM = 400 };

typedef struct {
    char path[SHADER_PATH_ROOM];
    int lines_before; /* that the program put in front of the file's, such as a #version */
} ShaderFile;

/* It reads folders and files, so it is slow. */
bool shader_file_find(const SharedText *source, ShaderFile *found);

#endif
