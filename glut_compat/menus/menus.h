/* Menus: the program's lists (menu.c), the one that has popped up (popup.c), its pixels (paint.c)
 * and finding an entry by its labels (search.c). They are drawn without GL. */
#ifndef MENUS_H
#define MENUS_H

#include "core.h"
#include "fonts/fonts.h"

/* Submenus may form a loop, so there is a limit to how far they are followed. */
enum { MENU_DEPTH_LIMIT = 16, NO_ROW = -1 };

typedef struct {
    char *label;
    int value;
    bool is_submenu; /* and `value` is its identifier */
} MenuEntry;

typedef struct Menu {
    int id;
    MenuEntry *entries;
    int count;
    const BitmapFont *font;
    Callback on_choice, on_destroy;
    void *data;
    struct Menu *next;
} Menu;

/* One open level of a pop-up. */
typedef struct {
    Menu *menu;
    Rect area; /* in the top-level window's coordinates */
    int highlighted;
    uint32_t *pixels;
} Panel;

/* The fonts are Latin-1, but today's editors save labels as UTF-8. Both are understood. */
static inline int label_next_character(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    bool is_pair = (bytes[0] & 0xfe) == 0xc2 && (bytes[1] & 0xc0) == 0x80;
    *text += is_pair ? 2 : 1;
    return is_pair ? (bytes[0] & 3) << 6 | (bytes[1] & 0x3f) : bytes[0];
}

Menu *menu_by_id(int id);
Menu *menu_behind(const MenuEntry *entry); /* NULL unless it leads to a submenu */
int menu_current_count(void);
void menu_report_status(GlutWindow *window, int status, int x, int y);
void menu_choose(GlutWindow *window, Menu *menu, int row, int x, int y);
void menus_destroy_all(void);

/* Chooses as a user at (x, y) would. Gives NULL, or why not. */
const char *menu_choose_by_labels(GlutWindow *window, const char *labels, int x, int y);

bool popup_is_open(void);
bool popup_take_input(GlutWindow *window, const InputEvent *event); /* true if it was for a menu */
void popup_menu_changed(const Menu *menu);
void popup_forget_menu(const Menu *menu);
void popup_forget_window(const GlutWindow *window);
const Panel *popup_panel(const GlutWindow *top_level, int level); /* NULL past the last */

void panel_measure(Panel *panel);
int panel_row_top(const Panel *panel, int row); /* from the top of the first row */
int panel_row_at(const Panel *panel, int y);
void panel_paint(Panel *panel);

#endif
