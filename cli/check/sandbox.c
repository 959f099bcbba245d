#include "sandbox.h"

#include "common/files.h"
#include "common/locations.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/landlock.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel may be newer than its headers here. */
enum { ACCESS_OF_VERSION_1 = (1 << 13) - 1, ACCESS_REFER = 1 << 13, ACCESS_TRUNCATE = 1 << 14 };
enum { SCOPE_SIGNALS = 1 << 1 };
typedef struct {
    uint64_t files, network, scopes;
} Handled;

#define READ_FILE (LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_EXECUTE)
#define WRITE_FILE (LANDLOCK_ACCESS_FS_WRITE_FILE | ACCESS_TRUNCATE)
#define READ (READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR)

/* No symbolic links, pipes or devices: the check itself reads and writes there afterwards. */
#define WRITE                                                                                      \
    (WRITE_FILE | LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_MAKE_DIR |                      \
     LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR | ACCESS_REFER)

static const char system_folders[] = "/usr /bin /sbin /lib /lib32 /lib64 /libx32 /etc /opt /proc "
                                     "/sys /nix/store /gnu/store /snap /var/cache/fontconfig";
static const char harmless_devices[] = "/dev/null /dev/zero /dev/full /dev/random /dev/urandom";
static const char path_variables[] = "LD_LIBRARY_PATH LD_PRELOAD LIBRARY_PATH CPATH C_INCLUDE_PATH "
                                     "CPLUS_INCLUDE_PATH LIBGL_DRIVERS_PATH";

const char *sandbox_shortfall(void)
{
    bool files = landlock_version() > 0, calls = seccomp_is_available();
    if (files && calls)
        return NULL;
    if (calls)
        return "this kernel has no Landlock, so submissions are not confined to their own files: "
               "they can read the solution, and read or change all that you can";
    if (files)
        return "this kernel has no seccomp filters, so submissions are only partly confined: they "
               "can use the network, and change the permissions of your files";
    return "this kernel has neither Landlock nor seccomp filters, so submissions are not confined: "
           "they can do all that you can";
}

static void add_rule(const Sandbox *sandbox, const char *path, uint64_t access)
{
    int file = sandbox->ruleset == NO_RULESET ? -1 : open(path, O_PATH | O_NOFOLLOW | O_CLOEXEC);
    struct stat status;
    if (file < 0)
        return;
    if (fstat(file, &status) == 0 && !S_ISLNK(status.st_mode)) {
        access &= sandbox->handled & (S_ISDIR(status.st_mode) ? access : READ_FILE | WRITE_FILE);
        struct landlock_path_beneath_attr rule = {.allowed_access = access, .parent_fd = file};
        syscall(SYS_landlock_add_rule, sandbox->ruleset, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    }
    close(file);
}

/* Landlock can only allow, so a folder that holds a secret is allowed a name at a time. */
static void allow_around(const Sandbox *sandbox, const char *path, uint64_t access,
                         const StringList *secrets)
{
    bool holds_secret = false;
    for (size_t i = 0; !holds_secret && i < secrets->count; i++)
        holds_secret =
            path_is_within(secrets->items[i], path) && strcmp(secrets->items[i], path) != 0;
    if (!holds_secret) {
        add_rule(sandbox, path, access);
        return;
    }
    StringList names = folder_names(path);
    for (size_t i = 0; i < names.count; i++) {
        char *inner = path_join(path, names.items[i]);
        if (!list_has(secrets, inner))
            allow_around(sandbox, inner, access, secrets);
        free(inner);
    }
    list_free(&names);
}

static void allow(const Sandbox *sandbox, const char *path, uint64_t access,
                  const StringList *secrets)
{
    char *real = realpath(path, NULL);
    if (real)
        allow_around(sandbox, real, access, secrets);
    free(real);
}

void sandbox_allow_own(const Sandbox *sandbox, const char *path)
{
    allow(sandbox, path, READ, &sandbox->secrets->of_others);
}

void sandbox_allow_listing(const Sandbox *sandbox, const char *folder)
{
    allow(sandbox, folder, LANDLOCK_ACCESS_FS_READ_DIR, &(StringList){0});
}

/* With a listing, a header is found in any letter case. */
void sandbox_allow_named(const Sandbox *sandbox, const char *path)
{
    allow(sandbox, path, READ, &sandbox->secrets->all);
    if (is_folder(path))
        sandbox_allow_listing(sandbox, path);
}

void sandbox_allow_devices(const Sandbox *sandbox, const char *path)
{
    allow(sandbox, path, READ | WRITE_FILE, &(StringList){0});
}

void sandbox_allow_arguments(const Sandbox *sandbox, const StringList *arguments)
{
    static const char *const prefixes[] = {
        "-I", "-L", "-B", "-iquote", "-isystem", "-idirafter", "-include", "-imacros", "@"};
    StringList parts = {0};
    for (size_t i = 0; i < arguments->count; i++) {
        list_add(&parts, arguments->items[i]);
        list_add_parts(&parts, arguments->items[i], ",=\"");
    }
    for (size_t i = 0; i < parts.count; i++) {
        const char *path = parts.items[i];
        for (size_t k = 0; k < COUNT_OF(prefixes) && path == parts.items[i]; k++)
            path += starts_with(path, prefixes[k]) ? strlen(prefixes[k]) : 0;
        if (path[strspn(path, "/")]) /* a lone "/" is an operator, not the whole machine */
            sandbox_allow_named(sandbox, path);
    }
    list_free(&parts);
}

static void allow_system(const Sandbox *sandbox, const char *paths, const char *separators)
{
    StringList each = {0};
    list_add_parts(&each, paths ? paths : "", separators);
    for (size_t i = 0; i < each.count; i++)
        allow(sandbox, each.items[i], READ, &sandbox->secrets->of_system);
    list_free(&each);
}

/* A compiler in PREFIX/bin has its parts in the folders beside that. */
static void allow_tool(const Sandbox *sandbox, const char *name)
{
    static const char *const parts[] = {"bin", "lib", "lib64", "libexec", "include"};
    StringList folders = {0};
    list_add_parts(&folders, strchr(name, '/') || !getenv("PATH") ? "." : getenv("PATH"), ":");
    char *real = NULL;
    for (size_t i = 0; !real && i < folders.count; i++) {
        char *path = path_join(folders.items[i], name);
        real = is_file(path) ? realpath(path, NULL) : NULL;
        free(path);
    }
    char *folder = real && !starts_with(real, "/usr/") ? path_folder(real) : NULL;
    for (size_t i = 0; folder && ends_with(folder, "/bin") && i < COUNT_OF(parts); i++) {
        char *part = string_format("%s/../%s", folder, parts[i]);
        allow_system(sandbox, part, "");
        free(part);
    }
    allow_system(sandbox, real, "");
    free(folder);
    free(real);
    list_free(&folders);
}

static void allow_environment(const Sandbox *sandbox)
{
    StringList words = {0};
    list_add_words(&words, path_variables);
    for (size_t i = 0; i < words.count; i++)
        allow_system(sandbox, getenv(words.items[i]), ":");
    list_free(&words);
    list_add_words(&words, getenv("CC") ? getenv("CC") : "cc");
    list_add_words(&words, getenv("CXX") ? getenv("CXX") : "c++");
    for (size_t i = 0; i < words.count; i++)
        allow_tool(sandbox, words.items[i]);
    list_free(&words);
}

bool sandbox_open(Sandbox *sandbox, const Secrets *secrets, const char *scratch, Problem *problem)
{
    int version = landlock_version();
    Handled handled = {
        .files = ACCESS_OF_VERSION_1 | (version >= 2 ? ACCESS_REFER : 0) |
                 (version >= 3 ? ACCESS_TRUNCATE : 0),
        .scopes = version >= LANDLOCK_WITH_SIGNAL_SCOPE ? SCOPE_SIGNALS : 0,
    };
    *sandbox = (Sandbox){NO_RULESET, handled.files, secrets, false};
    if (!version)
        return true;
    sandbox->ruleset = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
    if (sandbox->ruleset < 0)
        return problem_set(problem, "cannot make a sandbox: %s", strerror(errno));
    allow_system(sandbox, system_folders, " ");
    allow_system(sandbox, location_of_command(), "");
    allow_system(sandbox, location_of_libraries(), "");
    allow_system(sandbox, location_of_data(), "");
    allow_environment(sandbox);
    StringList devices = {0};
    list_add_words(&devices, harmless_devices);
    for (size_t i = 0; i < devices.count; i++)
        sandbox_allow_devices(sandbox, devices.items[i]);
    list_free(&devices);
    add_rule(sandbox, scratch, READ | WRITE);
    return true;
}
