#include "common/text_file.h"
#include "run/key_names.h"
#include "run/script.h"
#include "run/script_writer.h"
#include "suite.h"

#include <GL/freeglut.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static Script script;
static Problem problem;

static bool parse(const char *text)
{
    StringList lines = {0};
    script_free(&script);
    bool valid =
        text_lines(text, strlen(text), &lines) && script_parse("s", &lines, &script, &problem);
    list_free(&lines);
    return valid;
}

static const char *const mistakes[][2] = {
    {"click 5", "s:1: click needs X and Y"},
    {"click 1.5 2", "s:1: click needs X and Y in whole pixels, not \"1.5\""},
    {"click lft 1 2", "s:1: click needs left, middle or right"},
    {"\n# note\nclick 1 2 3", "s:3: click has a word too many: \"3\""},
    {"drag 1 2 3", "s:1: drag needs X and Y"},
    {"key #", "s:1: key needs a Latin-1 character"},
    {"key F13", "not \"F13\""},
    {"type \u20ac", "s:1: GLUT has no key for \"\u20ac\""},
    {"menu \"Red", "s:1: a quotation mark is not closed"},
    {"wait 1.5", "s:1: wait needs whole frames or a time"},
    {"wait -1", "not \"-1\""},
    {"wait 1,5s", "not \"1,5s\""},
    {"resize 0x10", "s:1: resize needs a size"},
    {"resize 99999 10", "s:1: resize needs a size"},
    {"wheel left", "s:1: wheel needs up or down"},
    {"window 0", "s:1: window needs the window's number"},
};

TEST_LOOP(a_bad_line_is_named_with_its_cause, COUNT_OF(mistakes))
{
    ck_assert(!parse(mistakes[iteration][0]));
    ck_assert_msg(strstr(problem.text, mistakes[iteration][1]), "%s", problem.text);
}

TEST(waits_are_frames_unless_they_have_a_unit)
{
    ck_assert(parse("wait 3\nWAIT 4 Frames\nwait 250ms\nwait 1.5 S"));
    ck_assert(script.steps[0].kind == STEP_WAIT_FRAMES && script.steps[0].amount == 3);
    ck_assert(script.steps[1].kind == STEP_WAIT_FRAMES && script.steps[1].amount == 4);
    ck_assert(script.steps[2].kind == STEP_WAIT_TIME && script.steps[2].amount == 250000000);
    ck_assert(script.steps[3].kind == STEP_WAIT_TIME && script.steps[3].amount == 1500000000);
}

TEST(an_accent_after_its_letter_makes_one_key)
{
    ck_assert(parse("key e\u0301\ntype N\u0303\nmenu Cafe\u0301\nscreenshot e\u0301.png"));
    ck_assert_int_eq(script.count, 6);
    ck_assert_int_eq(script.steps[0].event.code, 0xe9);
    ck_assert_int_eq(script.steps[2].event.code, 0xd1);
    ck_assert_str_eq(script.text + script.steps[4].text, "Caf\u00e9");
    ck_assert_str_eq(script.text + script.steps[5].text, "e\u0301.png");
}

static bool survives_recording(InputEvent event)
{
    char *text;
    size_t size;
    ScriptWriter writer;
    script_writer_start(&writer, open_memstream(&text, &size));
    script_writer_add(&writer, &(Message){MESSAGE_INPUT, .event = event});
    script_writer_finish(&writer);
    fclose(writer.stream);
    bool valid = parse(text) && script.count == 1;
    free(text);
    const InputEvent *read = valid ? &script.steps[0].event : NULL;
    return read && read->kind == event.kind && read->code == event.code &&
           read->modifiers == event.modifiers;
}

TEST(every_key_and_button_reads_back_as_it_was_recorded)
{
    for (int code = 0; code < 256; code++) {
        for (int held = 0; held < 16; held++) {
            InputEvent event = {INPUT_KEY, 1, code, true, .modifiers = held};
            bool valid = survives_recording(event);
            event.kind = INPUT_SPECIAL;
            if ((code >= GLUT_KEY_F1 && code <= GLUT_KEY_F12) ||
                (code >= GLUT_KEY_LEFT && code <= GLUT_KEY_SUPER_R))
                valid &= survives_recording(event);
            event.kind = INPUT_BUTTON;
            if (code < BUTTON_COUNT)
                valid &= survives_recording(event);
            if (!valid)
                ck_abort_msg("code %d with modifiers %d", code, held);
        }
    }
}

/* The fuzz target aborts on a step that the player could not use. */
TEST(jumbled_words_give_steps_or_a_message)
{
    static const char *const words[] = {
        "\nkey ", "\nclick ", "\ndrag ", "\nmenu ", "\nwait ", "\ntype ", "\nwheel ", "\nresize ",
        "ctrl+",  "right ",   "\"",      "\\",      "#",       ",",       "1 ",       "32768 ",
        "-",      "button15", "code",    "x",       "s",       "\u201c",  "\xff",     "."};
    uint32_t seed = 1;
    for (int round = 0; round < 20000; round++) {
        char text[128];
        size_t length = 0;
        for (uint32_t count = random_bits(&seed) % 7, i = 0; i < count; i++)
            length +=
                sprintf(text + length, "%s", words[random_bits(&seed) % (i ? COUNT_OF(words) : 8)]);
        LLVMFuzzerTestOneInput((const uint8_t *)text, length);
    }
}
