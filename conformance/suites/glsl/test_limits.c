/* Sources that are too large or too deep fail with the limit named, on a small stack. */
#include "sources.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
enum { STACK_SIZE = 1 << 20 };
#else
enum { STACK_SIZE = 128 << 10 };
#endif

/* `open` and `close` are each printed `count` times. In `open`, @ is the count so far and $ one
 * more. */
typedef struct {
    const char *start, *open, *middle, *close, *end;
    int count;
    const char *message; /* NULL if it links */
} Pattern;

#define IN_MAIN V330 "uniform int u; void main() { int x = u; "
#define RESULT "; gl_Position = vec4(x); }"

static const Pattern patterns[] = {
    {V330, "// 32 bytes of harmless comment\n", "", "", "", 70000, "2097152 bytes of source"},
    {V330, ";;;;;;;;;;", "", "", "", 60000, "500000 tokens"},
    {IN_MAIN, "(", "x", ")", RESULT, 100000, "100 levels of nesting"},
    {IN_MAIN, "{", "", "}", RESULT, 100000, "100 levels of nesting"},
    {IN_MAIN, "- ", "x", "", RESULT, 100000, "100 levels of nesting"},
    {IN_MAIN, "x = ", "x", "", RESULT, 100000, "100 levels of nesting"},
    {IN_MAIN, "abs(", "x", ")", RESULT, 100000, "100 levels of nesting"},
    {IN_MAIN, "for (;;) ", "", "", RESULT, 50000, "100 levels of nesting"},
    {IN_MAIN "ivec2(x)", ".yx", "", "", RESULT, 100000, "100 levels of nesting"},
    {"", "struct { ", "", "", "", 100000, "100 levels of nesting"},
    {V330, "#if 1\n", "", "#endif\n", "", 1000, "100 levels of nesting"},
    {V330 "#if ", "(", "1", ")", "\n#endif\n", 100000, "100 levels of nesting"},
    {V330 "#define F(x) x\n", "F(", "", ")", "", 1000, "32 macro calls inside each other"},
    {V330 "#define M0\n", "#define M$ M@ M@\n", "M40", "", "", 40,
     "500000 tokens of macro expansion"},
    {V330 "#define P(x) x##x\n#define F(x) P(x)\n", "F(", "a", ")", "", 20, "1024 characters"},
    {V330 "float a[2000000000];", "", "", "", "", 0, "65536 components in an array"},
    {V330 "mat4 a[]; void main() { a[2147483647]; }", "", "", "", "", 0, "65536 components"},
    {V330 "struct S0 { mat4 m; };", "struct S$ { S@ a, b; };", "", "", "", 40, "65536 components"},
    {V330 "struct S0 { int i; };", "struct S$ { S@ a; };", "", "", "", 40, "16 structures"},
    {V330 "void f0() {}", "void f$() { f@(); f@(); }", "", "", "", 40, "operations after inlining"},
    {V330 "void f0() {}", "void f$() { f@(); }", "", "", "", 20000, "64 calls inside each other"},
    {V330 "int f0(int x) { return x; }", "int f$(int x) { return abs(abs(abs(abs(f@(x))))); }",
     "uniform int u; void main() { f60(u); }", "", "", 60, "256 levels of nesting after inlining"},
    {V330 "int f0(int x) { return x; }",
     "int f$(int x) { if (x > 0) for (;;) x = f@(x); return 0; }",
     "uniform int u; void main() { f60(u); }", "", "", 60, "256 levels of nesting after inlining"},
    {IN_MAIN "float a[60000], b[60000];", "a = b;", "", "", RESULT, 1000, "limit"},

    /* Long is not deep. */
    {IN_MAIN "x = u", " + u", "", "", RESULT, 20000, NULL},
    {IN_MAIN, "if (u == @) x = $; else ", "", "", RESULT, 2000, NULL},
    {IN_MAIN "switch (u) {", "case @: x = $; break;", "}", "", RESULT, 2000, NULL},
    {V330 "#define M0 void main() {}\n", "#define M$ M@\n", "M20000", "", "", 20000, NULL},
    {IN_MAIN "x = ", "abs(", "x", ")", RESULT, 95, NULL},
    {IN_MAIN, "if (u > @) {", "x++;", "}", RESULT, 95, NULL},
};

static char *expand(const Pattern *pattern)
{
    char *source = NULL;
    size_t size;
    FILE *file = open_memstream(&source, &size);
    ck_assert_ptr_nonnull(file);
    fputs(pattern->start, file);
    for (int i = 0; i < pattern->count; i++)
        for (const char *p = pattern->open; *p; p++)
            if (*p == '@' || *p == '$')
                fprintf(file, "%d", i + (*p == '$'));
            else
                fputc(*p, file);
    fputs(pattern->middle, file);
    for (int i = 0; i < pattern->count; i++)
        fputs(pattern->close, file);
    fputs(pattern->end, file);
    fclose(file);
    return source;
}

/* Gives the log. */
static void *build(void *source)
{
    const GlslUnit *unit = compile(STAGE_VERTEX, source, &strict);
    return (void *)(unit->is_compiled ? link_sources((Sources){.vertex = source})->log : unit->log);
}

TEST_LOOP(a_limit_is_named_on_a_small_stack, COUNT_OF(patterns))
{
    char *source = expand(&patterns[iteration]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_t thread;
    void *log;
    ck_assert_int_eq(pthread_create(&thread, &attributes, build, source), 0);
    pthread_join(thread, &log);
    free(source);
    if (patterns[iteration].message)
        ASSERT_HAS((const char *)log, patterns[iteration].message);
    else
        ck_assert_str_eq(log, "");
}

TEST(emitting_costs_nothing_for_globals_that_are_not_outputs)
{
    char *globals =
        expand(&(Pattern){V330 "layout(points) in; layout(points, max_vertices = 1) out;",
                          "float g@;", "void main() {", "EmitVertex();", "}", 3000, NULL});
    link_well((Sources){V330 "void main() {}", .geometry = globals});
    free(globals);
}
