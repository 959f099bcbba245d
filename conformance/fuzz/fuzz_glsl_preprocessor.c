/* Preprocesses bytes to their end, with no parser to stop at the first syntax error. */
#include "glsl/preprocess/preprocess.h"
#include "words.h"

#include <string.h>

static const char *const words[] = {
    "\n#define A ",
    "\n#define B ",
    "\n#define F(x) ",
    "\n#define G(x, y) ",
    "\n#undef A\n",
    "\n#if ",
    "\n#ifdef ",
    "\n#elif ",
    "\n#else\n",
    "\n#endif\n",
    "\n#line ",
    "\n#version ",
    "\n#extension all : ",
    "\n#pragma ",
    "\\\n",
    "\r\n",
    " A ",
    " B ",
    " F(",
    " G(",
    " x ",
    " y ",
    ", ",
    ")",
    "(",
    "##",
    " defined ",
    " __LINE__ ",
    " 330 ",
    " 0x7fffffffffffffff ",
    " - ",
    " / ",
    " << ",
    " && ",
    "/*",
    "*/",
    "\xef\xbb\xbf",
    "\xe5\x85\x89",
};

static void read_all(Compiler *c, const char *source)
{
    static jmp_buf escape;
    c->pool->escape = &escape;
    if (setjmp(escape))
        return;
    preprocess_begin(c, source, strlen(source));
    do {
        preprocess_next(c, &c->token);
        if (c->token.kind != TOKEN_END && c->token.at.offset >= strlen(c->source))
            abort();
    } while (c->token.kind != TOKEN_END);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *source = spell("", data, size, words, COUNT_OF(words), "");
    Unit unit = {.dialect.version = 110};
    Compiler c = {&unit, &unit.pool, &unit.dialect, .function = &unit.initializers};
    read_all(&c, source);
    if (c.error_count && !strstr(c.log.chars, "): error: "))
        abort();
    pool_free(&unit.pool);
    free(source);
    return 0;
}
