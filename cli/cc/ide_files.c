#include "ide_files.h"

#include "common/files.h"
#include "common/text_file.h"

#include <ctype.h>
#include <expat.h>
#include <stdlib.h>
#include <string.h>

/* The file that is being described. */
typedef struct {
    char *path;
    bool excluded, as_cxx;
    bool has_targets, in_first_target;
} Item;

typedef struct {
    IdeFile *file;
    Item item;
    char *first_target;  /* of Code::Blocks; only that one is built */
    char *configuration; /* of Visual Studio, likewise */
    int depth, item_depth, skipped_depth;
    char *text;
} Reader;

static char *trimmed(const char *text)
{
    static const char edges[] = " \t\r\n\"";
    text += strspn(text, edges);
    size_t length = strlen(text);
    while (length && strchr(edges, text[length - 1]))
        length--;
    return string_part(text, length);
}

static char *plain_path(const char *text)
{
    static const char *const here[] = {"$(ProjectDir)", "$(MSBuildProjectDirectory)",
                                       "$(PROJECT_DIR)", "$(MSBuildThisFileDirectory)",
                                       "$(SolutionDir)"};
    char *path = trimmed(text);
    for (size_t i = 0; i < COUNT_OF(here); i++)
        string_substitute(&path, here[i], "./");
    string_substitute(&path, "\\", "/");
    string_substitute(&path, "//", "/");
    while (starts_with(path, "./") && path[2])
        string_replace(&path, string_copy(path + 2));
    return path;
}

static void finish_item(Reader *reader)
{
    Item *item = &reader->item;
    if (item->path && *item->path && !item->excluded &&
        (!item->has_targets || item->in_first_target)) {
        list_add_once(&reader->file->files, item->path);
        if (item->as_cxx)
            list_add(&reader->file->as_cxx, item->path);
    }
    free(item->path);
    *item = (Item){0};
}

static void start_item(Reader *reader, const char *path)
{
    finish_item(reader);
    reader->item.path = plain_path(path);
    reader->item_depth = reader->depth;
}

static void add_include_folders(IdeFile *file, const char *text)
{
    StringList folders = {0};
    list_add_parts(&folders, text, ";");
    for (size_t i = 0; i < folders.count; i++)
        list_take(&file->include_folders, plain_path(folders.items[i]));
    list_free(&folders);
}

/* Names that begin with '_' are the compiler's: _WIN32, _DEBUG, _MBCS. */
static void add_definition(IdeFile *file, const char *text)
{
    text += strspn(text, " \t\r\n");
    char *name = string_part(text, strcspn(text, "= \t\r\n"));
    if (isalpha((unsigned char)*name) && !strstr(text, "$(") && !ends_with(name, "_STATIC") &&
        !is_one_of(name, "WIN32 WIN64 WINDOWS WINVER UNICODE") && !strchr(text, '\n'))
        list_add_once(&file->definitions, text);
    free(name);
}

static void add_definitions(IdeFile *file, const char *text)
{
    StringList definitions = {0};
    list_add_parts(&definitions, text, ";");
    for (size_t i = 0; i < definitions.count; i++)
        add_definition(file, definitions.items[i]);
    list_free(&definitions);
}

/* A project's other options are for its own machine, and are not to be trusted with ours. */
static void add_options(IdeFile *file, const char *text)
{
    char *spaced = string_copy(text);
    string_substitute(&spaced, "_@@_", " "); /* Dev-C++'s line end */
    string_substitute(&spaced, "\\\"", "\"");
    StringList options = {0};
    list_add_words(&options, spaced);
    for (size_t i = 0; i < options.count; i++) {
        const char *option = options.items[i];
        if (starts_with(option, "-D"))
            add_definition(file, option + strlen("-D"));
        else if (starts_with(option, "-I"))
            add_include_folders(file, option + strlen("-I"));
        file->wants_cxx20 |= starts_with(option, "-std=") && strstr(option, "++2");
    }
    list_free(&options);
    free(spaced);
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcasecmp(attributes[0], name) == 0)
            return attributes[1];
    return NULL;
}

static bool attribute_is(const char **attributes, const char *name, const char *wanted)
{
    const char *value = attribute(attributes, name);
    return value && wanted && strcasecmp(value, wanted) == 0;
}

static void open_code_blocks(Reader *reader, const char *element, const char **attributes)
{
    const char *value;
    bool is_target = strcmp(element, "Target") == 0 && (value = attribute(attributes, "title"));
    if (is_target && !reader->first_target) {
        reader->first_target = string_copy(value);
    } else if (is_target || is_one_of(element, "Linker ResourceCompiler")) {
        reader->skipped_depth = reader->depth;
    } else if (strcmp(element, "Unit") == 0 && (value = attribute(attributes, "filename"))) {
        start_item(reader, value);
    } else if (strcmp(element, "Option") == 0 && reader->item.path) {
        reader->item.excluded |=
            attribute_is(attributes, "compile", "0") || attribute_is(attributes, "link", "0");
        reader->item.as_cxx |= attribute_is(attributes, "compilerVar", "CPP");
        reader->item.has_targets |= attribute(attributes, "target") != NULL;
        reader->item.in_first_target |= attribute_is(attributes, "target", reader->first_target);
    } else if (strcmp(element, "Add") == 0 && (value = attribute(attributes, "option"))) {
        add_options(reader->file, value);
    } else if (strcmp(element, "Add") == 0 && (value = attribute(attributes, "directory"))) {
        add_include_folders(reader->file, value);
    }
}

static void open_visual_studio(Reader *reader, const char *element, const char **attributes)
{
    const char *condition = attribute(attributes, "Condition");
    /* Visual Studio 2008 and older have <File RelativePath>. */
    const char *value =
        attribute(attributes, strcmp(element, "File") == 0 ? "RelativePath" : "Include");
    if (condition && reader->configuration && strstr(condition, "$(Platform)") &&
        strstr(condition, "$(Configuration)") && !strcasestr(condition, reader->configuration)) {
        reader->skipped_depth = reader->depth;
    } else if (strcmp(element, "ProjectConfiguration") == 0 && value && !reader->configuration) {
        reader->configuration = string_copy(value);
    } else if (is_one_of(element, "ClCompile File") && value) {
        start_item(reader, value);
    } else if (strcmp(element, "FileConfiguration") == 0) {
        reader->item.excluded |= attribute_is(attributes, "ExcludedFromBuild", "true");
    } else if ((value = attribute(attributes, "AdditionalIncludeDirectories"))) {
        add_include_folders(reader->file, value);
    }
}

/* The two formats share no element's name. */
static void on_open(void *data, const char *element, const char **attributes)
{
    Reader *reader = data;
    reader->depth++;
    string_replace(&reader->text, string_copy(""));
    if (!reader->skipped_depth)
        open_code_blocks(reader, element, attributes);
    if (!reader->skipped_depth)
        open_visual_studio(reader, element, attributes);
}

static void on_text(void *data, const char *text, int length)
{
    enum { LONGEST_VALUE = 1 << 14 };
    Reader *reader = data;
    if (strlen(reader->text) < LONGEST_VALUE)
        string_replace(&reader->text, string_format("%s%.*s", reader->text, length, text));
}

static void take_value(Reader *reader, const char *element, const char *value)
{
    if (strcmp(element, "ExcludedFromBuild") == 0 && reader->item.path)
        reader->item.excluded |= strcasecmp(value, "true") == 0;
    else if (strcmp(element, "CompileAs") == 0 && reader->item.path)
        reader->item.as_cxx |= strcasecmp(value, "CompileAsCpp") == 0;
    else if (is_one_of(element, "AdditionalIncludeDirectories IncludePath"))
        add_include_folders(reader->file, value);
    else if (strcmp(element, "PreprocessorDefinitions") == 0)
        add_definitions(reader->file, value);
    else if (strcmp(element, "LanguageStandard") == 0)
        reader->file->wants_cxx20 |= is_one_of(value, "stdcpp20 stdcpp23 stdcpplatest");
}

static void on_close(void *data, const char *element)
{
    Reader *reader = data;
    const char *value = reader->text + strspn(reader->text, " \t\n");
    for (size_t end = strlen(reader->text); end && isspace((unsigned char)reader->text[end - 1]);)
        reader->text[--end] = '\0';
    if (!reader->skipped_depth)
        take_value(reader, element, value);
    if (reader->depth == reader->skipped_depth)
        reader->skipped_depth = 0;
    if (reader->depth-- == reader->item_depth)
        finish_item(reader);
    *reader->text = '\0';
}

/* The lines are UTF-8 by now, whatever the file's declaration says. */
static bool read_xml(Reader *reader, const char *name, const StringList *lines, Problem *problem)
{
    XML_Parser parser = must_have(XML_ParserCreate("UTF-8"));
    XML_SetUserData(parser, reader);
    XML_SetElementHandler(parser, on_open, on_close);
    XML_SetCharacterDataHandler(parser, on_text);
    bool valid = true, begun = false;
    size_t blank_lines = 0;
    for (size_t i = 0; valid && i < lines->count; i++) {
        const char *line = lines->items[i] + (begun ? 0 : strspn(lines->items[i], " \t"));
        begun |= *line != '\0';
        blank_lines += !begun;
        valid = !begun || (XML_Parse(parser, line, (int)strlen(line), false) &&
                           XML_Parse(parser, "\n", 1, false));
    }
    valid = (valid && XML_Parse(parser, "", 0, true)) ||
            problem_set(problem, "%s:%zu: the project file is damaged: %s", name,
                        blank_lines + (size_t)XML_GetCurrentLineNumber(parser),
                        XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    return valid;
}

/* Project("{KIND}") = "Name", "Path", "{ID}" */
static void read_solution_line(Reader *reader, const char *line)
{
    StringList fields = {0};
    if (strncasecmp(line, "Project(", strlen("Project(")) == 0)
        list_add_parts(&fields, line, "\"");
    for (size_t i = 0; i < fields.count; i++)
        if (has_extension(fields.items[i], ".vcxproj .vcproj"))
            start_item(reader, fields.items[i]);
    list_free(&fields);
}

/* Dev-C++'s sections and keys, and the SOURCE= lines of Visual C++ 6. */
static void read_settings_line(Reader *reader, const char *line, bool *in_unit)
{
    const char *equals = strchr(line, '=');
    if (*line == '[') {
        finish_item(reader);
        *in_unit = strncasecmp(line, "[Unit", strlen("[Unit")) == 0;
    } else if (starts_with(line, "# PROP Exclude_From_Build 1")) {
        reader->item.excluded = true;
    }
    if (!equals)
        return;
    char *key = string_part(line, strcspn(line, " \t=")), *value = trimmed(equals + 1);
    string_replace(&key, string_lowered(key));
    if (strcmp(key, "source") == 0)
        start_item(reader, value);
    else if (*in_unit && strcmp(key, "filename") == 0)
        string_replace(&reader->item.path, plain_path(value));
    else if (*in_unit && is_one_of(key, "compile link"))
        reader->item.excluded |= strcmp(value, "0") == 0;
    else if (*in_unit && strcmp(key, "compilecpp") == 0)
        reader->item.as_cxx = strcmp(value, "1") == 0;
    else if (strcmp(key, "includes") == 0)
        add_include_folders(reader->file, value);
    else if (is_one_of(key, "compiler cppcompiler"))
        add_options(reader->file, value);
    free(key);
    free(value);
}

bool ide_file_parse(const char *name, const char *bytes, size_t size, IdeFile *file,
                    Problem *problem)
{
    *file = (IdeFile){0};
    StringList lines;
    if (!text_lines(bytes, size, &lines))
        return problem_set(problem, "%s is not a text file", name);
    Reader reader = {.file = file};
    bool is_xml = has_extension(name, ".cbp .vcxproj .vcproj"), in_unit = false;
    bool valid = !is_xml || read_xml(&reader, name, &lines, problem);
    for (size_t i = 0; !is_xml && i < lines.count; i++) {
        const char *line = lines.items[i] + strspn(lines.items[i], " \t");
        if (has_extension(name, ".sln"))
            read_solution_line(&reader, line);
        else
            read_settings_line(&reader, line, &in_unit);
    }
    finish_item(&reader);
    free(reader.first_target);
    free(reader.configuration);
    free(reader.text);
    list_free(&lines);
    return valid;
}

void ide_file_free(IdeFile *file)
{
    list_free(&file->files);
    list_free(&file->as_cxx);
    list_free(&file->include_folders);
    list_free(&file->definitions);
}
