#include "script_words.h"

#include <string.h>

static const char BLANKS[] = " \t";

/* Word processors turn straight quotes into these. */
static size_t quote_length(const char *text)
{
    return *text == '"' ? 1 : starts_with(text, "\u201c") || starts_with(text, "\u201d") ? 3 : 0;
}

static const char *read_quoted(const char *text, FILE *word)
{
    bool curly = *text != '"';
    for (text += quote_length(text); *text && !(curly ? quote_length(text) : *text == '"');
         text++) {
        text += text[0] == '\\' && (text[1] == '"' || text[1] == '\\');
        fputc(*text, word);
    }
    return *text ? text + quote_length(text) : NULL;
}

bool script_split_words(const char *text, StringList *words, Problem *problem)
{
    while (*(text += strspn(text, BLANKS)) && *text != '#') {
        char *word;
        size_t size;
        FILE *stream = must_have(open_memstream(&word, &size));
        if (quote_length(text))
            text = read_quoted(text, stream);
        else
            text += fwrite(text, 1, strcspn(text, BLANKS), stream);
        fclose(stream);
        list_take(words, must_have(word));
        if (!text)
            return problem_set(problem, "a quotation mark is not closed");
    }
    return true;
}
