/* The warnings for mistakes that are certain at the moment they are made. */
#include "api/command.h"
#include "explain/watch.h"
#include "state/arrays.h"

#include <stdio.h>
#include <string.h>

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

void explain_warn(const char *id, const char *message)
{
    if (id && message)
        give_warning(id, NULL, "%s", message);
}

static const char *fix_for(GLenum error, const char *function)
{
    bool is_matrix = strstr(function, "Matrix");
    if (error == GL_STACK_OVERFLOW)
        return is_matrix ? "Give every glPushMatrix a glPopMatrix, in the same matrix mode."
                         : "Give every push a pop.";
    if (error == GL_STACK_UNDERFLOW)
        return is_matrix
                   ? "Give every glPopMatrix a glPushMatrix before it, in the same matrix mode."
                   : "Give every pop a push before it.";
    if (strcmp(function, "glBegin") == 0 && error == GL_INVALID_ENUM)
        return "Nothing is drawn: use GL_POINTS, GL_LINES, GL_TRIANGLES or the like.";
    if (strcmp(function, "glFrustum") == 0)
        return "The call is ignored. It takes left, right, bottom, top, near and far, with near "
               "and far both positive.";
    if (strcmp(function, "glOrtho") == 0)
        return "The call is ignored. It takes left, right, bottom, top, near and far, as in "
               "glOrtho(0, width, 0, height, -1, 1).";
    if (error == GL_OUT_OF_MEMORY)
        return "Some drawing or data is lost: use smaller images or less geometry.";
    return error == GL_INVALID_ENUM || error == GL_INVALID_VALUE
               ? "The call is ignored: correct that argument."
               : "The call is ignored: correct that, or remove the call.";
}

/* Older GLEWs ask a core context for its extension string, and are often compiled into the program.
 * Without symbols, the program gets the benefit of the doubt. */
static bool may_be_in_glew(const void *caller)
{
    static const void *known;
    static bool answer;
    explain_lock();
    if (caller != known) {
        SourceLine place = {0};
        source_lines_find(&caller, 1, &place);
        const char *name = place.function + (place.function[0] == '_');
        known = caller;
        answer = !*name || starts_with(name, "glew") || starts_with(name, "glxew");
    }
    bool is_in_glew = answer;
    explain_unlock();
    return is_in_glew;
}

/* Toolkits find out what there is by asking, and expect some questions to fail. */
static bool is_toolkits_question(const Context *ctx, const char *function)
{
    return (starts_with(function, "glGet") || starts_with(function, "glIs")) &&
           (is_in_system_library(ctx->call.caller) ||
            (ctx->is_core && strcmp(function, "glGetString") == 0 &&
             may_be_in_glew(ctx->call.caller)));
}

/* One slip with shaders makes many calls fail. The errors of a family share one message. */
typedef struct {
    const char *words; /* in the error's cause */
    const char *id, *fix;
    bool follows_failed_build;
} ErrorFamily;

static const ErrorFamily families[] = {
    {"failed to link", "shader-build",
     "Check GL_COMPILE_STATUS and GL_LINK_STATUS, and mend what the logs say.", true},
    {"has not been linked", "shader-build", "Call glLinkProgram first.", true},
    {"no program is in use", "shader-uniform-program", "The value is lost.", true},
    {"has no uniform at location", "shader-uniform-location",
     "A location belongs to one program: call glUseProgram with that one first.", true},
    {"the type of `", NULL, "The value is lost: use the glUniform that matches the declaration.",
     false},
    {"but takes the number of a texture unit", NULL, "For GL_TEXTURE0, give 0.", false},
    {NO_ARRAY_OBJECT, "array-setup",
     "Call them before setting up any attribute, and bind the object again to draw.", false},
    {"no buffer is bound to GL_ARRAY_BUFFER", "array-setup", "Call glBindBuffer first.", false},
    {"the attribute's index is -1", "array-setup-index",
     "Check its spelling, and that the vertex shader reads it.", true},
    {"has no GL_ELEMENT_ARRAY_BUFFER", "array-indices", ELEMENT_BUFFER_ADVICE, false},
};

/* False if the error has no family. */
static bool explain_in_family(Context *ctx, GLenum error, const char *function, const char *cause)
{
    char id[64], text[MESSAGE_ROOM];
    if (error == GL_INVALID_FRAMEBUFFER_OPERATION &&
        describe_incomplete_framebuffer(ctx, text, sizeof text)) {
        snprintf(id, sizeof id, "framebuffer-%x", hash_text(text, strlen(text)));
        give_error(id, ctx->call.caller, "%s in %s: %s", enum_name(error), function, text);
        return true;
    }
    const ErrorFamily *family = NULL;
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (strstr(cause, families[i].words))
            family = &families[i];
    if (!family)
        return false;
    if (family->follows_failed_build) {
        builds_report(&ctx->watch->checks.failures);
        if (message_was_given("shader-build"))
            return true;
    }
    snprintf(id, sizeof id, "shader-uniform-%x", hash_text(cause, strlen(cause)));
    give_error(family->id ? family->id : id, ctx->call.caller, "%s in %s: %s. %s", enum_name(error),
               function, cause, family->fix);
    return true;
}

void explain_error(Context *ctx, GLenum error, const char *cause, va_list values)
{
    Watch *watch = ctx->watch;
    if (!watch)
        return;
    const char *function = ctx->call.function ? ctx->call.function : "a GL call";
    if (watch->has_refused_begin && strcmp(function, "glEnd") == 0) {
        watch->has_refused_begin = false;
        return;
    }
    if (is_toolkits_question(ctx, function))
        return;
    char text[MESSAGE_ROOM / 2], id[96], listed[96];
    if (ctx->list.depth > 0) {
        snprintf(listed, sizeof listed, "%s, which %s runs from a display list",
                 ctx->list.command < COMMAND_COUNT ? command_name(ctx->list.command) : "a command",
                 function);
        function = listed;
    }
    vsnprintf(text, sizeof text, cause, values);
    if (strcmp(text, NOT_INSIDE_BEGIN) == 0) {
        give_error("missing-end", ctx->call.caller,
                   "GL_INVALID_OPERATION in %s: it is not allowed between glBegin and glEnd, and "
                   "is ignored. Add the missing glEnd before it, or move it before glBegin.",
                   function);
        return;
    }
    if (strstr(text, BEYOND_CHALKGL)) {
        bool is_function = error == GL_INVALID_OPERATION;
        snprintf(id, sizeof id, "beyond-%.80s", is_function ? function : text);
        give_error(id, ctx->call.caller, "%s does nothing: %s.", function, text);
        return;
    }
    if (explain_in_family(ctx, error, function, text))
        return;
    watch->has_refused_begin |= strcmp(function, "glBegin") == 0;
    snprintf(id, sizeof id, "error-%.30s-%x-%p", function, error, ctx->call.caller);
    give_error(id, ctx->call.caller, "%s in %s: %s. %s", enum_name(error), function, text,
               fix_for(error, function));
}

void warn_of_unfinished(const Context *ctx, const char *occasion)
{
    if (ctx->divert & DIVERT_INSIDE_BEGIN)
        give_warning("missing-end", ctx->call.caller,
                     "%s between glBegin and glEnd, so the primitive is never drawn. Add the "
                     "missing glEnd.",
                     occasion);
    else if (ctx->divert & DIVERT_COMPILING && ctx->list.mode == GL_COMPILE)
        give_warning("missing-end-list", message_nowhere,
                     "%s while display list %u is still being compiled, so all drawing goes into "
                     "the list and none to the window. Add the missing glEndList.",
                     occasion, ctx->list.name);
}

void explain_no_context(const char *function)
{
    if (explain_level() == EXPLAIN_NOTHING || strcmp(function, "glGetError") == 0)
        return;
    if (!any_context_was_watched()) {
        give_warning("no-context", NULL,
                     "%s is called before a window exists, and does nothing. Move it after "
                     "glutCreateWindow, or after the context is made current.",
                     function);
        return;
    }
    /* Toolkits ask, and destructors tidy up, without knowing whether there is a context. */
    static const char *const harmless[] = {"glGet", "glIs", "glDelete", "glFlush", "glFinish"};
    for (size_t i = 0; i < COUNT_OF(harmless); i++)
        if (starts_with(function, harmless[i]))
            return;
    if (any_context_is_watched())
        give_warning("no-current-context", NULL,
                     "%s is called on a thread that has no current context, and does nothing. Draw "
                     "from the thread that made the window, or make a context current first.",
                     function);
}

void explain_stray_vertex(const Context *ctx)
{
    if (ctx->watch && !ctx->watch->has_refused_begin)
        give_warning("stray-vertex", NULL,
                     "glVertex is called outside glBegin and glEnd, and draws nothing. Put "
                     "glBegin(GL_POINTS), or another mode, before it and glEnd after it.");
}

void explain_missing_vertices(const Context *ctx)
{
    if (!ctx->watch)
        return;
    ShaderChecks *checks = &ctx->watch->checks;
    if (ctx->is_core || ctx->array.object->enabled >> ATTRIB_GENERIC0 ||
        (checks->has_built && !checks->has_used_program &&
         !ctx->array.arrays[ATTRIB_POSITION].pointer)) {
        builds_report(&checks->failures);
        warn_of_no_program(ctx);
        return;
    }
    const VertexArray *array = &ctx->array.arrays[ATTRIB_POSITION];
    give_warning("no-vertex-array", ctx->call.caller,
                 "%s draws nothing, because there is no vertex array. Call %s"
                 "glEnableClientState(GL_VERTEX_ARRAY) first.",
                 ctx->call.function, array->pointer || array->buffer ? "" : "glVertexPointer and ");
}

static void explain_texture(const Context *ctx, const Texture *texture)
{
    const TextureParameters *parameters = &texture->parameters;
    const char *target = enum_name(texture_kinds[texture->kind].target);
    int base = min_int(parameters->base_level, MAX_TEXTURE_LEVELS - 1);
    const TextureLevel *level = &texture->levels[0][base];
    if (texture_base_is_complete(texture))
        give_warning("texture-mipmaps", ctx->call.caller,
                     "texture %u (%dx%d) is incomplete, so this is drawn without it: its "
                     "GL_TEXTURE_MIN_FILTER is %s, which needs a full set of mipmaps. Call "
                     "glTexParameteri(%s, GL_TEXTURE_MIN_FILTER, GL_LINEAR), or use "
                     "gluBuild2DMipmaps.",
                     texture->name, level->width, level->height,
                     enum_name(parameters->sampling.min_filter), target);
    else if (texture_level_has_texels(texture->kind, level))
        give_warning("texture-faces", ctx->call.caller,
                     "cube map %u is incomplete, so this is drawn without it. Give all six faces "
                     "an image of one size, %dx%d, and one format.",
                     texture->name, level->width, level->height);
    else if (texture->name) /* binding texture 0 is a common way of turning texturing off */
        give_hint("texture-empty", ctx->call.caller,
                  "%s is on, but texture %u has no image at level %d, so this is drawn without it. "
                  "Call glTexImage2D after glBindTexture, and check that the file was read.",
                  target, texture->name, base);
}

void explain_incomplete_textures(const Context *ctx)
{
    if (!ctx->watch || ctx->render_mode != GL_RENDER)
        return;
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        const TextureUnit *unit = &ctx->texture.units[i];
        int kind = FIXED_TEXTURE_KINDS - 1;
        SampledTexture sampled;
        while (kind >= 0 && !unit->enabled[kind])
            kind--;
        if (kind >= 0 && !texture_unit_resolve(unit, kind, &sampled))
            explain_texture(ctx, unit->bound[kind]);
    }
}
