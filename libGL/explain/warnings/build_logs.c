#include "explain/warnings/build_logs.h"

#include "explain/warnings/message.h"
#include "explain/warnings/shader_file.h"
#include "explain/warnings/shader_text.h"
#include "glsl/dialect.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LOG_ROOM = 1400, MOST_LINES = 12 };

/* A link that fails for a shader that did not compile has nothing to add. */
static bool note_link(FailedBuild *failure, const Program *program)
{
    for (int i = 0; i < program->shader_count; i++)
        if (program->shaders[i]->unit && !program->shaders[i]->unit->is_compiled)
            return false;
    if (program->is_linked || !program->log)
        return false;
    failure->log = text_retain(program->log);
    for (int i = 0; i < min_int(program->shader_count, STAGE_COUNT); i++)
        failure->sources[i] = text_retain(program->shaders[i]->compiled_source);
    return true;
}

static bool note_compile(FailedBuild *failure, const ShaderObject *shader)
{
    if (shader->unit->is_compiled)
        return false;
    failure->unit = glsl_unit_retain(shader->unit);
    failure->sources[0] = text_retain(shader->compiled_source);
    return true;
}

static void release_failure(FailedBuild *failure)
{
    glsl_unit_release(failure->unit);
    text_release(failure->log);
    for (int i = 0; i < STAGE_COUNT; i++)
        text_release(failure->sources[i]);
}

void builds_note_check(FailedBuilds *failures, GLuint name)
{
    explain_lock();
    int kept = 0;
    for (int i = 0; i < failures->count; i++)
        if (failures->items[i].name == name)
            release_failure(&failures->items[i]);
        else
            failures->items[kept++] = failures->items[i];
    failures->count = kept;
    explain_unlock();
}

/* Indents the log's first lines, and turns "0:12(3):" into the file's name and its own line. */
static void quote_log(char text[LOG_ROOM], const char *log, const ShaderFile *file)
{
    text[0] = '\0';
    for (int lines = 0; *log && lines < MOST_LINES; lines++) {
        char *rest;
        long number = file && strncmp(log, "0:", 2) == 0 ? strtol(log + 2, &rest, 10) : 0;
        append_text(text, LOG_ROOM, "\n    ");
        if (number > 0 && number > file->lines_before) {
            append_text(text, LOG_ROOM, "%s:%ld", file->path, number - file->lines_before);
            log = rest;
        }
        int length = (int)strcspn(log, "\n");
        append_text(text, LOG_ROOM, "%.*s", length, log);
        log += length + (log[length] == '\n');
    }
    if (*log)
        append_text(text, LOG_ROOM, "\n    ...");
}

/* A failure in the user's terms. */
typedef struct {
    char files[MESSAGE_ROOM]; /* " (a.vert, a.frag)", or empty */
    char log[LOG_ROOM];
    bool has_empty_source;
} Account;

static Account account_of(const FailedBuild *failure)
{
    Account account = {0};
    char *files = account.files;
    ShaderFile file;
    bool has_lines = false;
    for (int i = 0; i < STAGE_COUNT; i++) {
        const SharedText *source = failure->sources[i];
        account.has_empty_source |= source && !source->chars[strspn(source->chars, " \t\r\n")];
        if (source && shader_file_find(source, &file)) {
            append_text(files, MESSAGE_ROOM, "%s%s", files[0] ? ", " : " (", file.path);
            has_lines = failure->unit && !source_mentions(source, "line", "#");
        }
    }
    if (files[0])
        append_text(files, MESSAGE_ROOM, ")");
    quote_log(account.log, failure->unit ? failure->unit->log : failure->log->chars,
              has_lines ? &file : NULL);
    return account;
}

/* `chalkgl check` gives this line as the reason for a wrong picture, whatever the program does with
 * the log. The file is made only once. */
static void save_first_error(const FailedBuild *failure)
{
    int callers_errno = errno;
    const char *path = getenv("CHALKGL_SHADER_ERROR");
    int file = path ? open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600) : -1;
    if (file >= 0) {
        Account account = account_of(failure);
        const char *line = strstr(account.log, "error: ");
        line = line ? memrchr(account.log, '\n', line - account.log) : account.log;
        line += strspn(line, "\n ");
        char text[MESSAGE_ROOM] = "";
        if (failure->unit)
            append_text(text, sizeof text, "its %s shader does not compile",
                        stage_name(failure->unit->stage));
        else
            append_text(text, sizeof text, "its shaders do not link");
        append_text(text, sizeof text, "%s: %.*s",
                    account.has_empty_source ? " (a source is empty)" : "",
                    (int)strcspn(line, "\n"), line);
        if (write(file, text, strlen(text)) < 0)
            unlink(path);
        close(file);
    }
    errno = callers_errno;
}

void builds_note(FailedBuilds *failures, const Context *ctx, const GlslObject *object)
{
    FailedBuild failure = {.name = object->name};
    builds_note_check(failures, object->name); /* a new attempt replaces the last */
    if (!(object->is_program ? note_link(&failure, (const Program *)object)
                             : note_compile(&failure, (const ShaderObject *)object)))
        return;
    explain_lock();
    save_first_error(&failure);
    bool has_own_warning = failure.unit && failure.unit->missing_feature;
    if (failures->count < MOST_FAILED_BUILDS && !has_own_warning) {
        failure.caller = origin_of_call(ctx->call.caller).program;
        failures->items[failures->count++] = failure;
    } else {
        release_failure(&failure);
    }
    explain_unlock();
}

static void report(const FailedBuild *failure)
{
    char id[32];
    Account account = account_of(failure);
    const char *empty =
        account.has_empty_source ? " A shader's source is empty: was its file found?" : "";
    const void *caller = failure->caller ? failure->caller : message_nowhere;
    snprintf(id, sizeof id, "shader-build-%u", failure->name);
    if (failure->unit)
        give_warning(id, caller,
                     "%s shader %u%s failed to compile, and GL_COMPILE_STATUS is never checked.%s "
                     "Its log:%s",
                     stage_name(failure->unit->stage), failure->name, account.files, empty,
                     account.log);
    else
        give_warning(id, caller,
                     "program %u%s failed to link, and GL_LINK_STATUS is never checked.%s Its "
                     "log:%s",
                     failure->name, account.files, empty, account.log);
}

void builds_report(FailedBuilds *failures)
{
    explain_lock();
    FailedBuilds taken = *failures; /* a debug callback may come back here */
    failures->count = 0;
    for (int i = 0; i < taken.count; i++) {
        report(&taken.items[i]);
        release_failure(&taken.items[i]);
    }
    explain_unlock();
}
