#include "submissions.h"

#include "archives.h"
#include "cc/languages.h"
#include "cc/leftovers.h"
#include "common/files.h"

#include <stdlib.h>
#include <string.h>

enum { CLASS_MEGABYTES = 16384, CLASS_ENTRIES = 1000000 };

/* One name in the class's folder. */
typedef struct {
    const char *name;
    char *path;
    PlatformName parsed;
} Item;

static bool holds_program(const char *path)
{
    if (!is_folder(path))
        return is_archive(path) || seems_to_define_main(path);
    StringList files = folder_files(path);
    bool holds = false;
    for (size_t i = 0; !holds && i < files.count; i++)
        holds = holds_program(files.items[i]);
    list_free(&files);
    return holds;
}

/* What a file that is no student's work is, or NULL. A document under a student's name is work. */
static const char *paperwork(const char *path)
{
    if (is_folder(path) || is_archive(path) || looks_like_source(path))
        return NULL;
    const char *name = path_name(path);
    if (strcasestr(name, "receipt"))
        return "a receipt";
    if (strncasecmp(name, "index.", strlen("index.")) == 0 || has_extension(name, ".html .htm"))
        return "an index page";
    if (strncasecmp(name, "readme", strlen("readme")) == 0 ||
        has_extension(name,
                      ".txt .md .csv .tsv .xls .xlsx .ods .xml .json .yml .yaml .ini .log .url"))
        return "a list or a note";
    return NULL;
}

/* The folder around them all that an archive often has, or NULL. */
static char *wrapping_folder(const char *folder)
{
    StringList names = folder_names(folder);
    char *only = names.count == 1 ? path_join(folder, names.items[0]) : NULL;
    list_free(&names);
    PlatformName own = platform_name_parse(only ? path_name(only) : "");
    names = only && !own.platform ? folder_names(only) : (StringList){0};
    size_t programs = 0;
    bool is_project = false;
    for (size_t i = 0; i < names.count; i++) {
        char *path = path_join(only, names.items[i]);
        PlatformName parsed = platform_name_parse(names.items[i]);
        is_project |= !parsed.platform && has_extension(path, PROJECT_EXTENSIONS);
        programs += parsed.platform || (names.count == 1 && is_folder(path))
                        ? 2
                        : programs < 2 && holds_program(path);
        platform_name_free(&parsed);
        free(path);
    }
    if (programs < 2 || is_project)
        string_replace(&only, NULL);
    platform_name_free(&own);
    list_free(&names);
    return only;
}

static bool same_student(const PlatformName *first, const PlatformName *second)
{
    return first->platform && first->platform == second->platform &&
           strcmp(first->student, second->student) == 0 && strcmp(first->id, second->id) == 0;
}

/* cs_101_1_ann.c and cs_101_2_bob.c only look like one student's files from Canvas. That shows when
 * one such student would have all of the programs, or three or more and most of them. */
static void doubt_canvas(Item *items, size_t count)
{
    bool *is_program = must_allocate(count, sizeof(bool));
    size_t programs = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        is_program[i] = items[i].parsed.platform == CANVAS &&
                        !is_named_as_leftover(items[i].parsed.file) && holds_program(items[i].path);
        size_t own = 0;
        for (size_t k = 0; k <= i; k++)
            own += is_program[k] && same_student(&items[i].parsed, &items[k].parsed);
        programs += is_program[i];
        most = own > most ? own : most;
    }
    bool doubted = (most > 1 && most == programs) || (most > 2 && 2 * most > programs);
    for (size_t i = 0; doubted && i < count; i++)
        if (items[i].parsed.platform == CANVAS)
            items[i].parsed.platform = PLATFORM_NONE;
    free(is_program);
}

/* Each of Blackboard's attempts is whole. Brightspace adds files, and may replace some. */
static bool is_superseded(const Item *items, size_t count, const Item *item)
{
    for (const Item *other = items; other < items + count; other++)
        if (same_student(&item->parsed, &other->parsed) && !other->parsed.aside &&
            strcmp(other->parsed.attempt, item->parsed.attempt) > 0 &&
            (item->parsed.platform == BLACKBOARD ||
             strcmp(other->parsed.file, item->parsed.file) == 0))
            return true;
    return false;
}

static Submission *add_submission(Class *class, const char *name, const char *student,
                                  const char *id)
{
    class->submissions = array_grow(class->submissions, class->count, sizeof(Submission));
    Submission *submission = &class->submissions[class->count++];
    submission->name = string_copy(name);
    submission->student = string_copy(student);
    submission->id = string_copy(id);
    return submission;
}

/* "ann" of "ann.c", "ann.c.txt" and "ann.tar.gz", but all of "ann.lee". */
static char *without_extensions(const char *name)
{
    char *stem = string_copy(name);
    while (has_extension(stem, SOURCE_EXTENSIONS
                         " " HEADER_EXTENSIONS
                         " .txt .zip .rar .7z .tar .gz .tgz .bz2 .xz .zst .pdf .docx"))
        stem[path_extension(stem) - stem] = '\0';
    return stem;
}

static void add_whole(Class *class, const char *name, const char *path)
{
    char *student = is_folder(path) ? string_copy(name) : without_extensions(name);
    list_add(&add_submission(class, name, student, "")->parts, path);
    free(student);
}

static void add_part(Class *class, const Item *item)
{
    const PlatformName *parsed = &item->parsed;
    bool is_whole = !*parsed->file;
    Submission *submission = NULL;
    for (Submission *each = class->submissions;
         !is_whole && each < class->submissions + class->count; each++)
        if (each->platform == parsed->platform && each->part_names.count &&
            strcmp(each->student, parsed->student) == 0 && strcmp(each->id, parsed->id) == 0)
            submission = each;
    if (!submission) {
        char *name = string_format("%s%s%s", parsed->student, *parsed->id ? "_" : "", parsed->id);
        submission =
            add_submission(class, is_whole ? item->name : name, parsed->student, parsed->id);
        submission->platform = parsed->platform;
        free(name);
    }
    list_add(&submission->parts, item->path);
    if (!is_whole)
        list_add(&submission->part_names, parsed->file);
}

/* ann.h belongs to ann.c, and common.h to everyone. */
static void share_header(Class *class, const char *path)
{
    char *stem = without_extensions(path_name(path));
    bool owned = false;
    for (size_t i = 0; i < class->count; i++)
        owned |= strcasecmp(class->submissions[i].student, stem) == 0;
    for (size_t i = 0; i < class->count; i++)
        if (!owned || strcasecmp(class->submissions[i].student, stem) == 0)
            list_add(&class->submissions[i].shared_headers, path);
    free(stem);
}

/* Two students of one name, or ann.c beside ann.zip, stay apart in the marks. */
static void tell_namesakes_apart(Class *class)
{
    bool *clashes = must_allocate(class->count, sizeof(bool));
    for (size_t i = 0; i < class->count; i++)
        for (size_t k = 0; k < i; k++)
            if (strcmp(class->submissions[i].student, class->submissions[k].student) == 0)
                clashes[i] = clashes[k] = true;
    for (size_t i = 0; i < class->count; i++)
        if (clashes[i])
            string_replace(&class->submissions[i].student, string_copy(class->submissions[i].name));
    free(clashes);
}

static void sort_items(Class *class, const Item *items, size_t count)
{
    for (const Item *item = items; item < items + count; item++) {
        const char *aside = item->parsed.platform ? item->parsed.aside : paperwork(item->path);
        if (!aside && is_superseded(items, count, item))
            aside = "an earlier attempt";
        if (!item->parsed.platform && is_header(item->name))
            continue;
        if (aside)
            list_take(&class->passed_over, string_format("%s: %s", item->name, aside));
        else if (item->parsed.platform)
            add_part(class, item);
        else
            add_whole(class, item->name, item->path);
    }
    for (const Item *item = items; item < items + count; item++)
        if (!item->parsed.platform && is_header(item->name))
            share_header(class, item->path);
    tell_namesakes_apart(class);
}

static bool is_among(const char *path, const StringList *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        if (same_file(path, paths->items[i]))
            return true;
    return false;
}

bool class_read(const char *path, const char *spare_folder, const StringList *ours, Class *class,
                Problem *problem)
{
    *class = (Class){.path = string_copy(path), .folder = string_copy(path)};
    if (!is_folder(path)) {
        Allowance allowance = {.megabyte_limit = CLASS_MEGABYTES, .entry_limit = CLASS_ENTRIES};
        if (archive_unpack(path, spare_folder, &allowance, problem) != UNPACKED)
            return false;
        string_replace(&class->folder, string_copy(spare_folder));
        for (char *inner; (inner = wrapping_folder(class->folder));)
            string_replace(&class->folder, inner);
    }
    StringList names = folder_names(class->folder);
    Item *items = must_allocate(names.count, sizeof(Item));
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        char *inner = path_join(class->folder, names.items[i]);
        if (is_litter(names.items[i]) || (is_file(inner) && is_among(inner, ours)))
            free(inner);
        else
            items[count++] = (Item){names.items[i], inner, platform_name_parse(names.items[i])};
    }
    for (size_t i = 0; i < count; i++) /* Canvas makes no folders */
        if (items[i].parsed.platform == CANVAS && is_folder(items[i].path))
            items[i].parsed.platform = PLATFORM_NONE;
    doubt_canvas(items, count);
    sort_items(class, items, count);
    for (size_t i = 0; i < count; i++) {
        free(items[i].path);
        platform_name_free(&items[i].parsed);
    }
    free(items);
    list_free(&names);
    return true;
}

void class_of_one(const char *path, Class *class)
{
    *class = (Class){.path = string_copy(path), .folder = string_copy(path), .is_one = true};
    char *real = realpath(path, NULL);
    add_whole(class, path_name(real ? real : path), path);
    free(real);
}

void class_free(Class *class)
{
    for (Submission *each = class->submissions; each < class->submissions + class->count; each++) {
        free(each->name);
        free(each->student);
        free(each->id);
        list_free(&each->parts);
        list_free(&each->part_names);
        list_free(&each->shared_headers);
    }
    free(class->submissions);
    free(class->path);
    free(class->folder);
    list_free(&class->passed_over);
}
