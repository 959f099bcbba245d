/* Reads bytes as an input script, and checks what the player relies on in the steps. */
#include "common/text_file.h"
#include "run/script.h"

#include <stdlib.h>
#include <string.h>

static void check_step(const Script *script, const Step *step)
{
    bool has_text = step->text < script->text_size &&
                    memchr(script->text + step->text, 0, script->text_size - step->text);
    int codes = step->event.kind == INPUT_BUTTON ? BUTTON_COUNT : 256;
    if (!has_text || step->amount < 0 || step->event.code < 0 || step->event.code >= codes)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    StringList lines = {0};
    if (text_lines((const char *)data, size, &lines)) {
        Script script;
        Problem problem;
        if (!script_parse("fuzz", &lines, &script, &problem) && !starts_with(problem.text, "fuzz:"))
            abort();
        for (size_t i = 0; i < script.count; i++)
            check_step(&script, &script.steps[i]);
        script_free(&script);
    }
    list_free(&lines);
    return 0;
}
