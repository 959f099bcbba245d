/* Writes the inspector's page: page/inspector.html, with each @@NAME@@ in it filled in. */
#include "explain/inspector/recording.h"
#include "state/error.h"
#include "support/memory.h"

#include <dlfcn.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const unsigned char page_html[] = {
#include "generated/inspector_html.inc"
};
static const unsigned char page_style[] = {
#include "generated/inspector_css.inc"
};
static const unsigned char page_script[] = {
#include "generated/inspector_js.inc"
};

/* The distinct places in the program that steps come from. */
typedef struct {
    const void **addresses; /* sorted */
    SourceLine *lines;
    int count;
} Places;

static int compare_addresses(const void *a, const void *b)
{
    uintptr_t first = *(const uintptr_t *)a, second = *(const uintptr_t *)b;
    return (first > second) - (first < second);
}

static bool find_places(const Recording *recording, Places *places)
{
    const size_t each = 1 + MOST_CALLERS, steps = recording_step_count(recording) * each;
    places->addresses = memory_allocate((steps + 1) * sizeof *places->addresses);
    if (!places->addresses)
        return false;
    for (size_t i = 0; i < steps; i++) {
        const Step *step = recording_step(recording, i / each);
        places->addresses[i] = i % each ? step->callers[i % each - 1] : step->origin.program;
    }
    qsort(places->addresses, steps, sizeof *places->addresses, compare_addresses);
    for (size_t i = 0; i < steps; i++)
        if (i == 0 || places->addresses[i] != places->addresses[places->count - 1])
            places->addresses[places->count++] = places->addresses[i];
    places->lines = memory_zeroed((places->count + 1) * sizeof *places->lines);
    if (places->lines)
        source_lines_find(places->addresses, places->count, places->lines);
    return places->lines;
}

static void add_source_text(Bytes *json, const SourceLine *place)
{
    enum { LONGEST_LINE = 160 };
    struct stat status;
    bool is_file = place->line > 0 && stat(place->file, &status) == 0 && S_ISREG(status.st_mode);
    FILE *file = is_file ? fopen(place->file, "re") : NULL;
    char *text = NULL;
    size_t room = 0;
    int line = 0;
    while (file && line < place->line && getline(&text, &room, file) > 0)
        line++;
    if (text && line == place->line) {
        char *start = text + strspn(text, " \t");
        size_t length = strcspn(start, "\r\n");
        start[length < LONGEST_LINE ? length : LONGEST_LINE] = '\0';
        bytes_add_string(json, start);
    } else {
        bytes_add_string(json, "");
    }
    free(text);
    if (file)
        fclose(file);
}

static void add_places(Bytes *json, const Places *places)
{
    for (int i = 0; i < places->count; i++) {
        const SourceLine *place = &places->lines[i];
        const char *slash = strrchr(place->file, '/');
        bytes_print(json, "%s{\"line\":%d,\"file\":", i ? "," : "", place->line);
        bytes_add_string(json, slash ? slash + 1 : place->file);
        bytes_print(json, ",\"function\":");
        bytes_add_string(json, place->function);
        bytes_print(json, ",\"text\":");
        add_source_text(json, place);
        bytes_print(json, "}");
    }
}

static void add_canvases(Bytes *json, const Recording *recording)
{
    for (int i = 0; i < recording->canvas_count; i++) {
        const Canvas *canvas = &recording->canvases[i];
        bytes_print(json,
                    "%s{\"width\":%d,\"layerHeight\":%d,\"layers\":%d,\"hasColor\":%d,"
                    "\"isWindow\":%d,\"hasDepth\":%d,"
                    "\"isMultisampled\":%d,\"firstPatch\":%zu,\"lastPatch\":%td}",
                    i ? "," : "", canvas->width, canvas->height, canvas->layers, canvas->has_color,
                    canvas->is_window, canvas->has_depth, canvas->is_multisampled,
                    canvas->first_patch,
                    canvas->has_last_patch ? (ptrdiff_t)canvas->last_patch : -1);
    }
}

static void add_counts(Bytes *json, const char *name, const uint64_t *counts, int length)
{
    bytes_print(json, ",\"%s\":[", name);
    for (int i = 0; i < length; i++)
        bytes_print(json, "%s%" PRIu64, i ? "," : "", counts[i]);
    bytes_print(json, "]");
}

static const char *function_of(const Step *step)
{
    Dl_info symbol;
    if (step->origin.library && dladdr(step->origin.library, &symbol) && symbol.dli_sname)
        return symbol.dli_sname;
    return step->function ? step->function : "";
}

static ptrdiff_t place_number(const Places *places, const void *address)
{
    const void **place =
        bsearch(&address, places->addresses, places->count, sizeof address, compare_addresses);
    return place - places->addresses;
}

static void add_step(Bytes *json, const Recording *recording, size_t index, const Places *places)
{
    const Step *step = recording_step(recording, index);
    bytes_print(json, "%s{\"function\":", index ? ",\n" : "");
    bytes_add_string(json, function_of(step));
    bytes_print(
        json,
        ",\"kind\":%d,\"mode\":%u,\"place\":%td,\"canvas\":%d,\"cleared\":%u,"
        "\"depthTest\":%d,\"writesDepth\":%d,\"writesColor\":%d,\"at\":[%zu,%zu,%zu,%zu,%zu]",
        step->kind, step->mode, place_number(places, step->origin.program), step->canvas,
        step->cleared, step->tests_depth ? step->depth_comparison : -1, step->writes_depth,
        step->writes_color, step->views, step->vertices, step->primitives, step->fragments,
        step->patches);
    uint64_t callers[MOST_CALLERS];
    for (int i = 0; i < MOST_CALLERS; i++)
        callers[i] = place_number(places, step->callers[i]);
    add_counts(json, "callers", callers, MOST_CALLERS);
    add_counts(json, "primitives", step->tally.primitives, PRIMITIVE_FATES);
    add_counts(json, "fragments", step->tally.fragments, FRAGMENT_FATES);
    bool is_last = index + 1 == recording_step_count(recording);
    size_t end = is_last ? recording->changes.size : step[1].changes;
    bytes_print(json, ",\"changes\":[");
    if (end > step->changes)
        bytes_add(json, recording->changes.data + step->changes, end - step->changes);
    bytes_print(json, "],\"hasVertexShader\":%d,\"mayDiscard\":%d", step->has_vertex_shader,
                step->may_discard);
    end = is_last ? recording->shadings.size : step[1].shading;
    if (end > step->shading) {
        bytes_print(json, ",\"shading\":");
        bytes_add(json, recording->shadings.data + step->shading, end - step->shading);
    }
    bytes_print(json, "}");
}

static bool describe_frame(Bytes *json, const Recording *recording)
{
    Places places = {0};
    bool has_places = find_places(recording, &places);
    if (has_places) {
        bytes_print(json, "{\"number\":%ld,\"program\":", recording->number);
        bytes_add_string(json, program_invocation_short_name);
        bytes_print(json, ",\"cutBy\":");
        bytes_add_string(json, recording->cut_by ? recording->cut_by : "");
        bytes_print(json, ",\"places\":[");
        add_places(json, &places);
        bytes_print(json, "],\"canvases\":[");
        add_canvases(json, recording);
        bytes_print(json, "],\"isLittleEndian\":%s,\"codes\":[\n",
                    __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "true" : "false");
        bytes_add(json, recording->codes.data, recording->codes.size);
        bytes_print(json, "],\"steps\":[\n");
        for (size_t i = 0; i < recording_step_count(recording); i++)
            add_step(json, recording, i, &places);
        bytes_print(json, "]}");
    }
    free(places.addresses);
    free(places.lines);
    return has_places && !json->has_failed;
}

static void write_base64(FILE *file, const Bytes *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->size; at += 3) {
        size_t count = bytes->size - at < 3 ? bytes->size - at : 3;
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)bytes->data[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            putc_unlocked(i <= count ? digits[group >> (18 - 6 * i) & 63] : '=', file);
    }
}

static void write_page(FILE *file, const Recording *recording, const Bytes *json)
{
    const struct {
        const char *marker;
        const Bytes *bytes;
        bool is_binary;
    } parts[] = {
        {"@@STYLE@@", &(Bytes){.data = (uint8_t *)page_style, .size = sizeof page_style}, false},
        {"@@FRAME@@", json, false},
        {"@@VIEWS@@", &recording->views, true},
        {"@@VERTICES@@", &recording->vertices, true},
        {"@@PRIMITIVES@@", &recording->primitives, true},
        {"@@FRAGMENTS@@", &recording->fragments, true},
        {"@@PATCHES@@", &recording->patches, true},
        {"@@INPUTS@@", &recording->inputs, true},
        {"@@CONSTANTS@@", &recording->constants.bytes, true},
        {"@@TEXELS@@", &recording->texels.bytes, true},
        {"@@SCRIPT@@", &(Bytes){.data = (uint8_t *)page_script, .size = sizeof page_script}, false},
    };
    const unsigned char *rest = page_html, *end = page_html + sizeof page_html;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        size_t length = strlen(parts[i].marker);
        const unsigned char *marker = memmem(rest, end - rest, parts[i].marker, length);
        fwrite(rest, 1, marker - rest, file);
        if (parts[i].is_binary)
            write_base64(file, parts[i].bytes);
        else
            fwrite(parts[i].bytes->data, 1, parts[i].bytes->size, file);
        rest = marker + length;
    }
    fwrite(rest, 1, end - rest, file);
}

static bool write_file(const char *path, const char *mode, const Recording *recording,
                       const Bytes *json)
{
    FILE *file = fopen(path, mode);
    if (!file)
        return false;
    write_page(file, recording, json);
    bool is_written = !ferror(file);
    return fclose(file) == 0 && is_written;
}

/* A file appears whole or not at all; a link or a device is written through. */
static bool replace_file(const char *path, const Recording *recording, const Bytes *json)
{
    struct stat status;
    char *draft;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_file(path, "we", recording, json);
    int folder_length = strrchr(path, '/') ? (int)(strrchr(path, '/') - path) + 1 : 0;
    if (asprintf(&draft, "%.*s.chalkgl-page-%d", folder_length, path, getpid()) < 0)
        return false;
    bool is_written = write_file(draft, "wex", recording, json) && rename(draft, path) == 0;
    int cause = errno;
    if (!is_written && cause != EEXIST)
        unlink(draft);
    free(draft);
    errno = cause;
    return is_written;
}

bool page_write(const Recording *recording, const char *path)
{
    Bytes json = {0};
    bool has_memory = recording_is_whole(recording) && describe_frame(&json, recording);
    errno = ENOMEM;
    bool is_written = has_memory && replace_file(path, recording, &json);
    bytes_free(&json);
    return is_written;
}
