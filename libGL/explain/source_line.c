#include "explain/source_line.h"

#include "support/base.h"
#include "support/memory.h"

#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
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

/* Python and its kin call through libffi, so that one speaks for the user. */
bool is_in_system_library(const void *address)
{
    const char *path = address ? module_of(address).path : NULL;
    const char *name = path ? strrchr(path, '/') : NULL;
    if (!name || strncmp(name, "/libffi", strlen("/libffi")) == 0 || !is_in_program(address))
        return false;
    static const char *const toolkits[] = {"/libSDL",   "/libglfw", "/libGLEW",
                                           "/libepoxy", "/libQt",   "/libsfml"};
    for (size_t i = 0; i < COUNT_OF(toolkits); i++)
        if (strncmp(name, toolkits[i], strlen(toolkits[i])) == 0)
            return true;
    return strncmp(name, "/lib", 4) == 0 &&
           (strncmp(path, "/usr/lib", 8) == 0 || strncmp(path, "/lib", 4) == 0);
}

void find_callers(const void *address, const void *callers[MOST_CALLERS])
{
    void *frames[MOST_FRAMES];
    int count = backtrace(frames, MOST_FRAMES), at = 0;
    while (at < count && frames[at] != address)
        at++;
    for (int i = 0; i < MOST_CALLERS && ++at < count && is_in_program(frames[at]); i++)
        callers[i] = frames[at];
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

/* It gets no environment, so none of our preloads and no debuginfod. */
static void run_into(int output, char *const *arguments)
{
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return;
    pid_t process;
    bool has_started =
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
        posix_spawnp(&process, arguments[0], &actions, NULL, arguments, (char *[]){NULL}) == 0;
    posix_spawn_file_actions_destroy(&actions);
    while (has_started && waitpid(process, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* What the command prints, to be freed; or NULL. It goes by way of a file in memory, because the
 * program's signals would interrupt reading a pipe, and its children could hold one open. */
static char *output_of(char *const *arguments)
{
    int output = memfd_create("chalkgl", MFD_CLOEXEC);
    if (output < 0)
        return NULL;
    run_into(output, arguments);
    off_t size = lseek(output, 0, SEEK_END);
    char *text = size > 0 ? memory_zeroed(size + 1) : NULL;
    if (text && pread(output, text, size, 0) != size)
        text[0] = '\0';
    close(output);
    return text;
}

/* A line each for the address, the function and "file:line", with ?? for what is unknown. The
 * file's name may hold colons and line ends of its own. */
static void read_answer(const char *answer, SourceLine *line)
{
    const char *function = strchr(answer, '\n');
    const char *file = function ? strchr(++function, '\n') : NULL;
    if (!file)
        return;
    if (function[0] != '?')
        snprintf(line->function, sizeof line->function, "%.*s", (int)(file - function), function);
    const char *colon = strrchr(++file, ':');
    line->line = colon ? max_int((int)strtol(colon + 1, NULL, 10), 0) : 0;
    if (line->line)
        snprintf(line->file, sizeof line->file, "%.*s", (int)(colon - file), file);
}

static void read_answers(char *text, int count, SourceLine *lines)
{
    for (int i = 0; text && i < count; i++) {
        char *next = strstr(text, "\n0x");
        if (next)
            *next++ = '\0';
        read_answer(text, &lines[i]);
        text = next;
    }
}

/* Under an emulator only the link's text names the program. If that has been rebuilt or deleted
 * since it started, only the link itself still leads to it. */
static void find_executable(char path[PATH_ROOM])
{
    ssize_t length = readlink("/proc/self/exe", path, PATH_ROOM - 1);
    path[length > 0 ? length : 0] = '\0';
    if (access(path, R_OK) != 0 || length == PATH_ROOM - 1)
        snprintf(path, PATH_ROOM, "/proc/%d/exe", getpid());
}

/* Looks up as many of the addresses as lie in the first one's module, and returns how many. */
static int find_in_one_module(const void *const *addresses, int count, SourceLine *lines)
{
    enum { OPTIONS = 4 };
    Module module = module_of(addresses[0]);
    char path[PATH_ROOM], offsets[ADDRESSES_A_RUN][sizeof "ffffffffffffffff"];
    if (!module.path)
        return 1;
    if (module.path[0])
        snprintf(path, sizeof path, "%s", module.path);
    else
        find_executable(path);
    char *arguments[OPTIONS + ADDRESSES_A_RUN + 1] = {"addr2line", "-afC", "-e", path};
    int taken = 0;
    for (;
         taken < min_int(count, ADDRESSES_A_RUN) && module_of(addresses[taken]).path == module.path;
         taken++) {
        /* A return address is just past its call. */
        snprintf(offsets[taken], sizeof *offsets, "%jx",
                 (uintmax_t)((uintptr_t)addresses[taken] - 1 - module.base));
        arguments[OPTIONS + taken] = offsets[taken];
    }
    char *answers = taken ? output_of(arguments) : NULL;
    read_answers(answers, taken, lines);
    free(answers);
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
