#include "script_writer.h"

#include "common/text_file.h"
#include "key_names.h"

#include <inttypes.h>

void script_writer_start(ScriptWriter *writer, FILE *stream)
{
    *writer = (ScriptWriter){.stream = stream, .window = 1};
    fputs("# Play this with: chalkgl run --input FILE PROGRAM\n", stream);
}

static void write_move(ScriptWriter *writer, const InputEvent *event)
{
    fputs("move ", writer->stream);
    if (event->kind == INPUT_MOTION && event->modifiers) {
        modifiers_print(event->modifiers, writer->stream);
        fputc(' ', writer->stream);
    }
    fprintf(writer->stream, "%d %d\n", event->x, event->y);
}

/* Puts the pointer where the event happened. True if the event's own line is to do that. */
static bool follow_pointer(ScriptWriter *writer, const InputEvent *event)
{
    bool moved = event->x != writer->x || event->y != writer->y;
    writer->x = event->x;
    writer->y = event->y;
    if (event->kind == INPUT_MOTION || (moved && event->kind != INPUT_BUTTON))
        write_move(writer, event);
    return moved && event->kind == INPUT_BUTTON;
}

static void write_key_or_button(ScriptWriter *writer, const InputEvent *event, bool whole)
{
    bool with_point = follow_pointer(writer, event);
    if (event->kind == INPUT_BUTTON) {
        fputs(whole ? "click " : event->down ? "press " : "release ", writer->stream);
        button_print(event, writer->stream);
    } else {
        fputs(whole ? "key " : event->down ? "keydown " : "keyup ", writer->stream);
        key_print(event, writer->stream);
    }
    if (with_point)
        fprintf(writer->stream, " %d %d", event->x, event->y);
    fputc('\n', writer->stream);
}

static void write_menu(FILE *stream, const char *labels)
{
    bool is_utf8 = utf8_valid(labels);
    fputs("menu \"", stream);
    for (const unsigned char *at = (const unsigned char *)labels; *at; at++) {
        if (*at == '"' || *at == '\\')
            fputc('\\', stream);
        if (is_utf8 || *at < ' ')
            fputc(*at < ' ' ? ' ' : *at, stream);
        else
            utf8_put(*at, stream);
    }
    fputs("\"\n", stream);
}

void script_writer_finish(ScriptWriter *writer)
{
    if (writer->is_holding)
        write_key_or_button(writer, &writer->held, false);
    writer->is_holding = false;
}

static bool releases(const InputEvent *event, const InputEvent *press)
{
    return !event->down && event->kind == press->kind && event->code == press->code &&
           event->modifiers == press->modifiers && event->window == press->window &&
           event->x == press->x && event->y == press->y;
}

void script_writer_add(ScriptWriter *writer, const Message *message)
{
    const InputEvent *event = &message->event;
    /* How long a key is held matters only while something is moving. */
    if (writer->is_holding && !message->animating && releases(event, &writer->held)) {
        write_key_or_button(writer, event, true);
        writer->is_holding = false;
        return;
    }
    script_writer_finish(writer);
    if (message->time > writer->time) {
        fprintf(writer->stream, "wait %" PRId64 "ms\n", (message->time - writer->time) / NS_PER_MS);
        writer->time = message->time;
    }
    if (event->window != writer->window) {
        fprintf(writer->stream, "window %d\n", event->window);
        writer->window = event->window;
        writer->x = writer->y = 0;
    }
    switch (event->kind) {
    case INPUT_RESIZE: fprintf(writer->stream, "resize %dx%d\n", event->x, event->y); break;
    case INPUT_CLOSE: fputs("close\n", writer->stream); break;
    case INPUT_MOTION: follow_pointer(writer, event); break;
    case INPUT_MENU:
        follow_pointer(writer, event);
        write_menu(writer->stream, message->text);
        break;
    default:
        writer->is_holding = event->down && !message->animating;
        writer->held = *event;
        if (!writer->is_holding)
            write_key_or_button(writer, event, false);
    }
}
