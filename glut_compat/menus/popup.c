/* The open menu and its submenus. An entry is chosen by releasing a button over it, so a drag and
 * a pair of clicks both work. */
#include "menus.h"

#include <stdio.h>
#include <stdlib.h>

enum { ESCAPE = 27, DRAG_THRESHOLD = 3, LABELS_SIZE = 1024 };

static struct {
    GlutWindow *owner; /* NULL when no menu is open */
    Panel panels[MENU_DEPTH_LIMIT];
    int depth;
    Rect bounds;            /* where panels may go */
    int screen_x, screen_y; /* of the top-level window */
    int start_x, start_y, x, y;
    bool may_choose;       /* the user has pointed at an entry since the menu opened */
    unsigned buttons_kept; /* pressed for the menu, so the program must not hear their release */
} popup;

bool popup_is_open(void)
{
    return popup.owner;
}

const Panel *popup_panel(const GlutWindow *top_level, int level)
{
    bool is_painted = level < popup.depth && popup.panels[level].pixels;
    return is_painted && window_is_within(popup.owner, top_level) ? &popup.panels[level] : NULL;
}

static void show_panel(int level)
{
    Panel *panel = &popup.panels[level];
    panel_paint(panel);
    Rect on_screen = panel->area;
    on_screen.x += popup.screen_x;
    on_screen.y += popup.screen_y;
    if (toolkit.backend->show_panel)
        toolkit.backend->show_panel(popup.owner, level, on_screen, panel->pixels);
}

static void close_panels(int kept)
{
    while (popup.depth > kept) {
        free(popup.panels[--popup.depth].pixels);
        if (toolkit.backend->hide_panel)
            toolkit.backend->hide_panel(popup.depth);
    }
    if (!kept)
        popup.owner = NULL;
}

/* A panel starts at `start` if it fits, and otherwise ends at `end`. */
static int place(int start, int end, int size, int low, int room)
{
    int at = start + size <= low + room ? start : end - size;
    return at < low ? (start < low + room - size ? start : low + (room > size ? room - size : 0))
                    : at;
}

static void open_panel(Menu *menu, Rect beside)
{
    Panel *panel = &popup.panels[popup.depth];
    *panel = (Panel){.menu = menu, .highlighted = NO_ROW};
    panel_measure(panel);
    Rect bounds = popup.bounds;
    int bottom = popup.depth ? bounds.y + bounds.height : beside.y;
    panel->area.x =
        place(beside.x + beside.width, beside.x, panel->area.width, bounds.x, bounds.width);
    panel->area.y = place(beside.y, bottom, panel->area.height, bounds.y, bounds.height);
    show_panel(popup.depth++);
}

static void highlight(int level, int row)
{
    Panel *panel = &popup.panels[level];
    if (panel->highlighted == row)
        return;
    close_panels(level + 1);
    panel->highlighted = row;
    show_panel(level);
    Menu *submenu = row == NO_ROW ? NULL : menu_behind(&panel->menu->entries[row]);
    if (submenu && popup.depth < MENU_DEPTH_LIMIT) {
        Rect beside = panel->area;
        beside.y += panel_row_top(panel, row);
        open_panel(submenu, beside);
    }
}

/* The topmost panel under the pointer, or -1. */
static int level_under_pointer(void)
{
    int level = popup.depth - 1;
    while (level >= 0 && !rect_contains(popup.panels[level].area, popup.x, popup.y))
        level--;
    return level;
}

static void follow_pointer(void)
{
    int level = level_under_pointer();
    int row = level < 0 ? NO_ROW : panel_row_at(&popup.panels[level], popup.y);
    if (row != NO_ROW)
        highlight(level, row);
    if (row == NO_ROW || level < popup.depth - 1)
        highlight(popup.depth - 1, NO_ROW);
    popup.may_choose |= level >= 0 && (abs(popup.x - popup.start_x) > DRAG_THRESHOLD ||
                                       abs(popup.y - popup.start_y) > DRAG_THRESHOLD);
}

static void pointer_in(const GlutWindow *window, int *x, int *y)
{
    window_origin(window, x, y);
    *x = popup.x - *x;
    *y = popup.y - *y;
}

static void open_popup(GlutWindow *window, Menu *menu)
{
    /* The program may bring the menu up to date before it is shown. */
    int id = menu->id, x, y;
    pointer_in(window, &x, &y);
    menu_report_status(window, GLUT_MENU_IN_USE, x, y);
    menu = menu_by_id(id);
    if (!menu || window->doomed) {
        menu_report_status(window, GLUT_MENU_NOT_IN_USE, x, y);
        return;
    }

    const GlutWindow *top = window_top_level(window);
    toolkit.backend->locate(top, &popup.screen_x, &popup.screen_y);
    /* Only what lies over the window can be seen in a screenshot. */
    popup.bounds =
        toolkit.backend->show_panel && !toolkit.capture
            ? (Rect){-popup.screen_x, -popup.screen_y, toolkit.screen_width, toolkit.screen_height}
            : (Rect){0, 0, top->area.width, top->area.height};
    popup.owner = window;
    popup.start_x = popup.x;
    popup.start_y = popup.y;
    popup.may_choose = false;
    open_panel(menu, (Rect){popup.x, popup.y, 0, 0});
}

static void dismiss(void)
{
    GlutWindow *owner = popup.owner;
    int x, y;
    pointer_in(owner, &x, &y);
    close_panels(0);
    menu_report_status(owner, GLUT_MENU_NOT_IN_USE, x, y);
}

static void observe_choice(int last_level)
{
    char labels[LABELS_SIZE];
    size_t length = 0;
    for (int level = 0; level <= last_level && length < sizeof labels; level++) {
        const Panel *panel = &popup.panels[level];
        length += snprintf(labels + length, sizeof labels - length, "%s%s", level ? " > " : "",
                           panel->menu->entries[panel->highlighted].label);
    }
    InputEvent event = {INPUT_MENU, .x = popup.start_x, .y = popup.start_y};
    event_observe(window_top_level(popup.owner), event, labels);
}

static void release_button(void)
{
    int level = level_under_pointer();
    if (!popup.may_choose)
        return;
    if (level < 0) {
        dismiss();
        return;
    }
    Menu *menu = popup.panels[level].menu;
    int row = popup.panels[level].highlighted;
    if (row == NO_ROW || menu->entries[row].is_submenu)
        return;
    GlutWindow *owner = popup.owner;
    int x, y;
    pointer_in(owner, &x, &y);
    observe_choice(level);
    close_panels(0);
    menu_choose(owner, menu, row, x, y);
}

static bool take_button(GlutWindow *window, const InputEvent *event)
{
    unsigned bit = 1U << event->code;
    bool is_wheel = event->code == BUTTON_WHEEL_UP || event->code == BUTTON_WHEEL_DOWN;
    if (!event->down) {
        bool kept = popup.buttons_kept & bit;
        popup.buttons_kept &= ~bit;
        if (kept && popup.owner && !is_wheel)
            release_button();
        return kept;
    }
    Menu *attached = menu_by_id(window->menus[event->code]);
    bool taken = popup.owner || attached;
    popup.buttons_kept = taken ? popup.buttons_kept | bit : popup.buttons_kept & ~bit;
    if (!popup.owner && attached)
        open_popup(window, attached);
    else if (popup.owner && !is_wheel && level_under_pointer() < 0)
        dismiss();
    else if (popup.owner && !is_wheel)
        popup.may_choose = true;
    return taken;
}

bool popup_take_input(GlutWindow *window, const InputEvent *event)
{
    if (popup.owner && event->kind == INPUT_KEY && event->code == ESCAPE && event->down) {
        dismiss();
        return true;
    }
    if (event->kind != INPUT_MOTION && (event->kind != INPUT_BUTTON || event->code >= BUTTON_COUNT))
        return false;
    if (popup.owner && window_top_level(popup.owner) != window_top_level(window))
        dismiss();

    window_origin(window, &popup.x, &popup.y);
    popup.x += event->x;
    popup.y += event->y;
    if (popup.owner)
        follow_pointer();
    return event->kind == INPUT_BUTTON ? take_button(window, event) : popup.owner != NULL;
}

static int level_showing(const Menu *menu)
{
    for (int level = 0; level < popup.depth; level++)
        if (popup.panels[level].menu == menu)
            return level;
    return -1;
}

void popup_menu_changed(const Menu *menu)
{
    int level = level_showing(menu);
    if (level < 0)
        return;
    close_panels(level + 1);
    popup.panels[level].highlighted = NO_ROW;
    panel_measure(&popup.panels[level]);
    show_panel(level);
    follow_pointer();
}

/* The program did not ask for a callback here, so its current window stays. */
static void dismiss_unasked(void)
{
    int current = glutGetWindow();
    dismiss();
    if (window_by_id(current))
        glutSetWindow(current);
}

void popup_forget_menu(const Menu *menu)
{
    int level = level_showing(menu);
    if (level == 0)
        dismiss_unasked();
    else if (level > 0)
        close_panels(level);
}

void popup_forget_window(const GlutWindow *window)
{
    if (window_is_within(popup.owner, window))
        dismiss_unasked();
}
