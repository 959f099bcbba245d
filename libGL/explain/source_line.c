#include "explain/source_line.h"

#include "support/base.h"

#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_FRAMES = 32, ADDRESSES_A_RUN = 64, PATH_ROOM = 1024 };

/* A loaded executable or library. */
typedef struct {
    uintptr_t address, base;
    const char *path; /* empty for the executable; NULL if the address is in none */
} Module;

static int match_module(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    Module *module = data;
    for (int i = 0; i < info->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &info->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD &&
            module->address - (info->dlpi_addr + segment->p_vaddr) < segment->p_memsz) {
            module->base = info->dlpi_addr;
            module->path = info->dlpi_name;
            return true;
        }
    }
    return false;
}

static Module module_of(const void *address)
{
    Module module = {.address = (uintptr_t)address};
    dl_iterate_phdr(match_module, &module);
    return module;
}

bool is_in_program(const void *address)
{
    /* The sanitizers' own backtrace puts a frame before ours. */
    static const char *const others[] = {"libGL.",  "libGLU.",    "libglut.",   "libOpenGL.",
                                         "libGLX.", "libEGL.",    "libOSMesa.", "libchalkgl-",
                                         "libasan", "libtsan.so", "libclang_rt"};
    const char *path = address ? module_of(address).path : NULL;
    if (!path)
        return false;
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strncmp(name, others[i], strlen(others[i])) == 0)
            return false;
    return true;
}

Origin origin_of_call(const void *caller)
{
    if (is_in_program(caller))
        return (Origin){caller, NULL};
    void *frames[MOST_FRAMES];
    int count = backtrace(frames, MOST_FRAMES);
    for (int i = 1; i < count; i++)
        if (is_in_program(frames[i]))
            return (Origin){frames[i], frames[i - 1]};
    return (Origin){0};
}

/* Its output, or NULL. It gets no environment, so none of our preloads and no debuginfod. */
static FILE *start_addr2line(char *const *arguments, pid_t *process)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    bool has_started = false;
    if (posix_spawn_file_actions_init(&actions) == 0) {
        has_started =
            posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) == 0 &&
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) ==
                0 &&
            posix_spawnp(process, arguments[0], &actions, NULL, arguments, (char *[]){NULL}) == 0;
        posix_spawn_file_actions_destroy(&actions);
    }
    close(ends[1]);
    FILE *output = has_started ? fdopen(ends[0], "r") : NULL;
    if (!output)
        close(ends[0]);
    return output;
}

/* Two lines: the function, then "file:line", with ?? for what is unknown. */
static void read_answer(FILE *output, SourceLine *line)
{
    char *text = NULL;
    size_t room = 0;
    if (getline(&text, &room, output) > 0 && text[0] != '?')
        snprintf(line->function, sizeof line->function, "%.*s", (int)strcspn(text, "\n"), text);
    char *colon = getline(&text, &room, output) > 0 ? strrchr(text, ':') : NULL;
    line->line = colon ? (int)strtol(colon + 1, NULL, 10) : 0;
    if (line->line > 0)
        snprintf(line->file, sizeof line->file, "%.*s", (int)(colon - text), text);
    free(text);
}

/* Looks up as many of the addresses as lie in the first one's module, and returns how many. */
static int find_in_one_module(const void *const *addresses, int count, SourceLine *lines)
{
    enum { OPTIONS = 4 };
    Module module = module_of(addresses[0]);
    char path[PATH_ROOM] = "", offsets[ADDRESSES_A_RUN][sizeof "ffffffffffffffff"];
    if (!module.path)
        return 1;
    if (module.path[0])
        snprintf(path, sizeof path, "%s", module.path);
    else if (readlink("/proc/self/exe", path, sizeof path - 1) < 0)
        return 1;
    char *arguments[OPTIONS + ADDRESSES_A_RUN + 1] = {"addr2line", "-fC", "-e", path};
    int taken = 0;
    for (;
         taken < min_int(count, ADDRESSES_A_RUN) && module_of(addresses[taken]).path == module.path;
         taken++) {
        /* A return address is just past its call. */
        snprintf(offsets[taken], sizeof *offsets, "%jx",
                 (uintmax_t)((uintptr_t)addresses[taken] - 1 - module.base));
        arguments[OPTIONS + taken] = offsets[taken];
    }
    pid_t process = 0;
    FILE *output = start_addr2line(arguments, &process);
    for (int i = 0; output && i < taken; i++)
        read_answer(output, &lines[i]);
    if (output)
        fclose(output);
    while (process > 0 && waitpid(process, NULL, 0) < 0 && errno == EINTR)
        continue;
    return max_int(taken, 1);
}

void source_lines_find(const void *const *addresses, int count, SourceLine *lines)
{
    for (int done = 0; done < count;)
        done += find_in_one_module(addresses + done, count - done, lines + done);
}

const char *source_short_name(const char *path)
{
    char folder[PATH_ROOM];
    size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    if (length && strncmp(path, folder, length) == 0 && path[length] == '/')
        path += length + 1;
    return strncmp(path, "./", 2) == 0 ? path + 2 : path;
}
