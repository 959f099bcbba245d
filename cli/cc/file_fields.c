#include "file_fields.h"

#include <string.h>

static const char header_fields[] =
    "bfSize bfOffBits biSize biWidth biHeight biCompression biSizeImage biXPelsPerMeter "
    "biYPelsPerMeter biClrUsed biClrImportant";

/* The `name` of each fread(&image->name, 4, 1, ...). */
static StringList read_as_four_bytes(const Tokens *tokens)
{
    StringList names = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (!token_is(token, "fread") ||
            !token_is(token_after(tokens, token_after(tokens, token)), "&"))
            continue;
        while (token && !token_is(token, ", ;"))
            token = token_after(tokens, token);
        const Token *size = token_after(tokens, token);
        const Token *count = token_after(tokens, token_after(tokens, size));
        if ((token_is(size, "4") && token_is(count, "1")) ||
            (token_is(size, "1") && token_is(count, "4")))
            list_add_once(&names, token_before(tokens, token)->text);
    }
    return names;
}

void repair_file_fields(Tokens *tokens)
{
    StringList read = read_as_four_bytes(tokens);
    bool reads_bitmaps = false;
    for (size_t i = 0; i < tokens->count; i++)
        reads_bitmaps |= token_is(&tokens->items[i], "bfOffBits");
    for (size_t i = 0; i < tokens->count; i++) {
        Token *type = &tokens->items[i];
        if (!token_is(type, "long") || type->in_directive ||
            token_is(token_before(tokens, type), "long"))
            continue;
        const Token *name = token_after(tokens, type);
        bool has_int = token_is(name, "int");
        name = has_int ? token_after(tokens, name) : name;
        if (name && token_is(token_after(tokens, name), "; , =") &&
            (token_is(name, header_fields) || list_has(&read, name->text) ||
             (reads_bitmaps && token_is(name, "DWORD LONG"))))
            string_replace(&type->replacement, string_copy(has_int ? "    " : "int "));
    }
    list_free(&read);
}
