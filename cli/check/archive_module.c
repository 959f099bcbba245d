/* archive_unpack itself. It writes the files by hand, so that no link or device is ever made. */
#include "archive_names.h"
#include "archives.h"
#include "common/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_SIZE = 1 << 16, FOLDER_DEPTH_LIMIT = 32 };

typedef struct {
    struct archive *reader;
    bool opened; /* libarchive crashes if asked about passwords before that */
    const char *path;
    const char *folder; /* NULL while the archive is only measured */
    Allowance *allowance;
    Problem *problem;
} Job;

static Unpacking unreadable(const Job *job)
{
    const char *cause = archive_error_string(job->reader);
    if (job->opened && archive_read_has_encrypted_entries(job->reader) > 0)
        cause = "it needs a password";
    problem_set(job->problem, "cannot unpack %s: %s", path_name(job->path),
                cause ? cause : "it is damaged");
    return UNPACK_UNREADABLE;
}

static Unpacking over_limit(const Job *job, const char *verb, long limit, const char *unit)
{
    problem_set(job->problem, "%s %s more than %ld %s", path_name(job->path), verb, limit, unit);
    return UNPACK_OVER_LIMIT;
}

static Unpacking charge(const Job *job, long long bytes)
{
    Allowance *allowance = job->allowance;
    if (bytes > ((long long)allowance->megabyte_limit << 20) - allowance->bytes)
        return over_limit(job, "unpacks to", allowance->megabyte_limit, "MB");
    allowance->bytes += bytes > 0 ? bytes : 0;
    return UNPACKED;
}

/* A name that cannot be had here costs only its own file. */
static Unpacking not_written(const Job *job)
{
    if (errno == ENAMETOOLONG || errno == EISDIR || errno == ENOTDIR || errno == EEXIST ||
        errno == ENOENT)
        return UNPACKED;
    problem_set(job->problem, "cannot unpack %s: %s", path_name(job->path), strerror(errno));
    return UNPACK_SYSTEM_FAILED;
}

/* The sizes that an archive declares may be false, so the bytes are counted again. */
static Unpacking write_data(const Job *job, const char *target, mode_t mode)
{
    int file = open(target, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, mode);
    if (file < 0)
        return not_written(job);
    Unpacking result = UNPACKED;
    char block[BLOCK_SIZE];
    for (la_ssize_t size;
         !result && (size = archive_read_data(job->reader, block, sizeof block));) {
        result = size < 0 ? unreadable(job) : charge(job, size);
        errno = ENOSPC; /* which a short write leaves unsaid */
        if (!result && write(file, block, (size_t)size) != size)
            result = not_written(job);
    }
    close(file);
    return result;
}

static Unpacking write_entry(const Job *job, struct archive_entry *entry, const char *name)
{
    char *target = path_join(job->folder, name), *parent = path_folder(target);
    const char *raw = archive_entry_pathname(entry), *twin = archive_entry_hardlink(entry);
    bool is_empty_folder = ends_with(raw, "\\") && archive_entry_size(entry) == 0;
    Unpacking result = UNPACKED;
    if (archive_entry_filetype(entry) == AE_IFDIR || is_empty_folder) {
        make_folders(target);
    } else if (twin) { /* a second name of a file that came earlier, and so is in the folder */
        char *original = archive_name_clean(twin);
        string_replace(&original, path_join(job->folder, original));
        struct stat status;
        bool exists = stat(original, &status) == 0 && S_ISREG(status.st_mode);
        result = charge(job, exists ? status.st_size : 0); /* each is copied for the run */
        if (exists && !result && make_folders(parent) && link(original, target) != 0)
            result = not_written(job);
        free(original);
    } else if (archive_entry_filetype(entry) == AE_IFREG) {
        result = make_folders(parent)
                     ? write_data(job, target, archive_entry_perm(entry) & 0100 ? 0755 : 0644)
                     : not_written(job);
    }
    free(target);
    free(parent);
    return result;
}

static Unpacking take_entry(const Job *job, struct archive_entry *entry)
{
    const char *raw = archive_entry_pathname(entry);
    char *name = archive_name_clean(raw ? raw : "");
    long depth = 0;
    for (const char *slash = name; (slash = strchr(slash, '/')); slash++)
        depth++;
    Unpacking result = UNPACKED;
    if (++job->allowance->entries > job->allowance->entry_limit)
        result = over_limit(job, "has", job->allowance->entry_limit, "files");
    else if (depth > FOLDER_DEPTH_LIMIT)
        result = over_limit(job, "has folders", FOLDER_DEPTH_LIMIT, "deep");
    else if (*name)
        result =
            job->folder ? write_entry(job, entry, name) : charge(job, archive_entry_size(entry));
    free(name);
    return result;
}

/* Only formats that hold their own data, and filters that start no other program. */
static struct archive *new_reader(void)
{
    struct archive *reader = must_have(archive_read_new());
    archive_read_support_format_zip(reader);
    archive_read_support_format_tar(reader);
    archive_read_support_format_7zip(reader);
    archive_read_support_format_rar(reader);
    archive_read_support_format_rar5(reader);
    archive_read_support_filter_gzip(reader);
    archive_read_support_filter_bzip2(reader);
    archive_read_support_filter_xz(reader);
    archive_read_support_filter_zstd(reader);
    return reader;
}

static Unpacking walk(Job job)
{
    job.reader = new_reader();
    job.opened = archive_read_open_filename(job.reader, job.path, BLOCK_SIZE) == ARCHIVE_OK;
    Unpacking result = job.opened ? UNPACKED : unreadable(&job);
    struct archive_entry *entry;
    for (int status;
         !result && (status = archive_read_next_header(job.reader, &entry)) != ARCHIVE_EOF;)
        result = status == ARCHIVE_OK || status == ARCHIVE_WARN ? take_entry(&job, entry)
                                                                : unreadable(&job);
    archive_read_free(job.reader);
    return result;
}

__attribute__((visibility("default"))) Unpack chalkgl_unpack;

/* It is measured first, so that one past its limits fails before anything is written. */
Unpacking chalkgl_unpack(const char *archive, const char *folder, Allowance *allowance,
                         Problem *problem)
{
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(unicode); /* libarchive gives names in the locale's encoding */
    Allowance trial = *allowance;
    Job job = {.path = archive, .folder = folder, .allowance = allowance, .problem = problem};
    Unpacking result = walk((Job){.path = archive, .allowance = &trial, .problem = problem});
    if (!result)
        result = make_folders(folder) ? walk(job) : not_written(&job);
    uselocale(before);
    if (unicode)
        freelocale(unicode);
    return result;
}
