/* On Windows a long has 32 bits, and programs that read pictures rely on it. */
#ifndef FILE_FIELDS_H
#define FILE_FIELDS_H

#include "tokens.h"

/* Makes an int of each long that is a field of a BMP header, or is read from a file as four bytes,
 * or stands behind a typedef of DWORD or LONG. */
void repair_file_fields(Tokens *tokens);

#endif
