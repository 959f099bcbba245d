#include "settings.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

float wild_number(uint32_t *seed)
{
    static const float wild[] = {NAN,      INFINITY, -INFINITY, 3e38f,  -3e38f, 0x1p31f,
                                 -0x1p31f, 0x1p24f,  -1e-9f,    1e-42f, -0.0f,  1};
    return PICK(seed, wild);
}

uint32_t hash_words(const void *words, size_t size)
{
    uint32_t hash = 0, word;
    for (size_t at = 0; at < size; at += sizeof word) {
        memcpy(&word, (const char *)words + at, sizeof word);
        hash = (hash << 5 | hash >> 27) * 31 + word;
    }
    return hash;
}

void expect_same_at_every_setting(int group, void (*open)(void), uint32_t (*hash_case)(int number))
{
    static const char *const settings[][2] = {
        {"CHALKGL_FAST_PATHS", "0"},
        {"CHALKGL_FAST_PATHS", "1"},
#ifdef __x86_64__
        {"CHALKGL_SIMD", "sse2"},
#endif
    };
    const int first = group * CASES_A_GROUP;
    uint32_t(*hashes)[CASES_A_GROUP] =
        mmap(NULL, COUNT_OF(settings) * sizeof *hashes, PROT_READ | PROT_WRITE,
             MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    ck_assert(hashes != MAP_FAILED);
    for (int s = 0; s < COUNT_OF(settings); s++) {
        /* In a process of its own, since the settings are read once. */
        pid_t child = fork();
        ck_assert_int_ge(child, 0);
        if (child == 0) {
            setenv(settings[s][0], settings[s][1], 1);
            open();
            for (int i = 0; i < CASES_A_GROUP; i++)
                hashes[s][i] = hash_case(first + i);
            _exit(0);
        }
        int status;
        waitpid(child, &status, 0);
        ck_assert_int_eq(status, 0);
        for (int i = 0; i < CASES_A_GROUP; i++)
            ck_assert_msg(hashes[s][i] == hashes[0][i], "case %d differs with %s=%s", first + i,
                          settings[s][0], settings[s][1]);
    }
}
