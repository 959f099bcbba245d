/* Finds the entry that a script names, as in "Colours > Red" or just "Red". */
#include "menus.h"

#include <stdio.h>
#include <string.h>

/* Bounds the search of menus that contain themselves. */
enum { VISIT_LIMIT = 100000, MESSAGE_SIZE = 400 };

typedef struct {
    bool loose; /* letter case and accents do not count */
    int visits;
    Menu *menu;
    int row;
} Search;

/* Passes over spacing, and in a loose match over combining accents too. */
static const char *skip_ignored(const char *text, bool loose)
{
    for (;; text += 2) {
        text += strspn(text, " \t\r\n");
        if (!loose || text[0] != '\xcc' || (text[1] & 0xc0) != 0x80)
            return text;
    }
}

static int fold(int letter, bool loose)
{
    /* Latin-1's letters from 0xc0, and again from 0xe0, without their accents. */
    static const char plain[] = "aaaaaa.ceeeeiiii.nooooo..uuuuy..";
    if (loose && letter >= 0xc0 && plain[letter & 0x1f] != '.')
        return plain[letter & 0x1f];
    return loose && letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* What follows `label` at the start of `text`, or NULL. */
static const char *after_label(const char *text, const char *label, bool loose)
{
    while (*(label = skip_ignored(label, loose))) {
        text = skip_ignored(text, loose);
        if (fold(label_next_character(&text), loose) != fold(label_next_character(&label), loose))
            return NULL;
    }
    return skip_ignored(text, loose);
}

/* The leading labels may be left out; a match that starts in this menu wins. */
static bool find(Search *search, Menu *menu, const char *text, int depth)
{
    if (!menu || depth == MENU_DEPTH_LIMIT)
        return false;
    for (int row = 0; row < menu->count && ++search->visits < VISIT_LIMIT; row++) {
        const MenuEntry *entry = &menu->entries[row];
        const char *rest = after_label(text, entry->label, search->loose);
        if (rest && !*rest && !entry->is_submenu) {
            search->menu = menu;
            search->row = row;
            return true;
        }
        if (rest && *rest &&
            find(search, menu_behind(entry), rest + (*rest == '>' || *rest == '/'), depth + 1))
            return true;
    }
    for (int row = 0; row < menu->count && search->visits < VISIT_LIMIT; row++)
        if (find(search, menu_behind(&menu->entries[row]), text, depth + 1))
            return true;
    return false;
}

/* The menus of the window under the pointer come first, then those of its relatives. */
static GlutWindow *find_owner(Search *search, GlutWindow *pointed, const char *labels)
{
    GlutWindow *top = window_top_level(pointed);
    for (GlutWindow *window = pointed, *next = top; window && window_is_within(window, top);
         window = next, next = next ? next->next : NULL)
        for (int button = 0; button < BUTTON_COUNT && !window->doomed; button++)
            if (find(search, menu_by_id(window->menus[button]), labels, 0))
                return window;
    return NULL;
}

static const char *describe_failure(const GlutWindow *window, const char *labels)
{
    static char message[MESSAGE_SIZE];
    size_t length = snprintf(message, sizeof message, "no menu has the entry \"%.100s\"", labels);
    const char *separator = "; this window's has ";
    for (int button = 0; button < BUTTON_COUNT; button++) {
        const Menu *menu = menu_by_id(window->menus[button]);
        for (int row = 0; menu && row < menu->count && length < sizeof message; row++) {
            length +=
                snprintf(message + length, sizeof message - length, "%s\"%s\"%s", separator,
                         menu->entries[row].label, menu->entries[row].is_submenu ? " > ..." : "");
            separator = ", ";
        }
    }
    return message;
}

const char *menu_choose_by_labels(GlutWindow *window, const char *labels, int x, int y)
{
    Search search = {0};
    popup_forget_window(window_top_level(window));
    menu_report_status(window, GLUT_MENU_IN_USE, x, y);
    GlutWindow *owner = find_owner(&search, window, labels);
    if (!owner) {
        search = (Search){.loose = true};
        owner = find_owner(&search, window, labels);
    }
    if (!owner)
        return describe_failure(window, labels);
    menu_choose(owner, search.menu, search.row, x, y);
    return NULL;
}
