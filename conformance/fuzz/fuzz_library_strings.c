/* The text that the libraries parse. Each line of the input is an argument of glutInit, a geometry,
 * a display string, a menu's label and a list of extensions. The whole is a script's way to a menu
 * entry, and an answer from addr2line. */
#include "capture_hooks.h"
#include "cc/course/glew.h"
#include "explain/source_line.c" /* NOLINT(bugprone-suspicious-include) */

#include <GL/freeglut.h>

enum { LINE_LIMIT = 16 };

static const GlutControls *controls;

static void attach(const GlutControls *offered)
{
    controls = offered;
}

static void do_nothing(void)
{
}

static void observe(const InputEvent *event, const char *labels, bool animating)
{
    (void)event;
    (void)labels;
    (void)animating;
}

/* Stands in for the library that `chalkgl run` preloads. The main loop never runs. */
const CaptureHooks *chalkgl_capture_hooks(void)
{
    static const CaptureHooks hooks = {.attach = attach,
                                       .before_callback = do_nothing,
                                       .before_closing = do_nothing,
                                       .observe = observe};
    return &hooks;
}

static void start(void)
{
    stderr = fopen("/dev/null", "we"); /* for GLUT's warnings */
    setenv("CHALKGL_HEADLESS", "1", true);
    glutInitWindowSize(8, 8);
    glutCreateWindow("fuzz");
    if (!stderr || !controls)
        abort();
}

static void read_as_arguments(char *const *lines, int count)
{
    char *words[LINE_LIMIT + 3] = {"fuzz"};
    for (int i = 0; i < count; i++) {
        glutInit(&(int){3}, (char *[]){"fuzz", "-geometry", lines[i], NULL});
        words[i + 1] = lines[i];
    }
    words[count + 1] = "value"; /* a flag without one ends the program */
    int left = count + 2;
    glutInit(&left, words);
    if (left < 1 || words[left])
        abort();
}

static void on_entry(int value)
{
    if (value < 0 || value >= LINE_LIMIT)
        abort();
}

/* Each of the two menus leads to the other once: more, and every search runs to its limit. */
static void choose_from_menus(char *const *labels, int count, const char *wanted)
{
    int menus[] = {glutCreateMenu(on_entry), glutCreateMenu(on_entry)};
    for (int i = 0; i < count; i++) {
        glutSetMenu(menus[i % 2]);
        if (i / 2 != 1)
            glutAddMenuEntry(labels[i], i);
        else
            glutAddSubMenu(labels[i], menus[1 - i % 2]);
    }
    glutSetMenu(menus[0]);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    const InputEvent choice = {.kind = INPUT_MENU};
    controls->inject(&choice, wanted);
    if (count > 0 && controls->inject(&choice, labels[0]) != NULL)
        abort();
    glutDestroyMenu(menus[0]);
    glutDestroyMenu(menus[1]);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!controls)
        start();
    char *whole = strndup((const char *)bytes, size), *copy = strndup((const char *)bytes, size);
    if (!whole || !copy)
        abort();
    char *lines[LINE_LIMIT];
    int count = 0;
    for (char *rest = copy; rest && count < LINE_LIMIT; count++) {
        lines[count] = strdup(strsep(&rest, "\n")); /* apart, so that an overrun shows */
        if (!lines[count])
            abort();
        glutInitDisplayString(lines[count]);
        glutExtensionSupported(lines[count]);
        glewIsSupported(lines[count]);
        gluCheckExtension((const GLubyte *)lines[0], (const GLubyte *)lines[count]);
    }
    read_as_arguments(lines, count);
    choose_from_menus(lines, count, whole);
    read_answers(whole, 2, (SourceLine[2]){0});
    for (int i = 0; i < count; i++)
        free(lines[i]);
    free(copy);
    free(whole);
    return 0;
}
