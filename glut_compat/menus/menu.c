#include "menus.h"

#include <stdlib.h>
#include <string.h>

static Menu *menus, *current;
static int last_id;

Menu *menu_by_id(int id)
{
    Menu *menu = menus;
    while (menu && menu->id != id)
        menu = menu->next;
    return menu;
}

Menu *menu_behind(const MenuEntry *entry)
{
    return entry->is_submenu ? menu_by_id(entry->value) : NULL;
}

int menu_current_count(void)
{
    return current ? current->count : 0;
}

void menu_report_status(GlutWindow *window, int status, int x, int y)
{
    if (toolkit.current != window && !window->doomed)
        window_select(window);
    callback_call(toolkit.menu_state, 1, &status);
    callback_call(toolkit.menu_status, 3, (int[]){status, x, y});
}

/* The status callback comes first, and may change or destroy the menu. */
void menu_choose(GlutWindow *window, Menu *menu, int row, int x, int y)
{
    int id = menu->id, value = menu->entries[row].value;
    menu_report_status(window, GLUT_MENU_NOT_IN_USE, x, y);
    menu = menu_by_id(id);
    if (!menu || window->doomed)
        return;
    glutSetWindow(window->id);
    current = menu;
    callback_call(menu->on_choice, 1, &value);
}

static int create_menu(Callback on_choice)
{
    current = allocate_or_die(sizeof *current);
    *current =
        (Menu){.id = ++last_id, .font = &font_helvetica_18, .on_choice = on_choice, .next = menus};
    menus = current;
    return current->id;
}

int glutCreateMenu(void (*callback)(int))
{
    return create_menu(PLAIN_CALLBACK(callback));
}

int glutCreateMenuUcall(void (*callback)(int, void *), void *user_data)
{
    return create_menu(DATA_CALLBACK(callback, user_data));
}

void glutDestroyMenu(int menu)
{
    Menu **link = &menus;
    while (*link && (*link)->id != menu)
        link = &(*link)->next;
    Menu *doomed = *link;
    if (!doomed)
        return;
    *link = doomed->next;
    popup_forget_menu(doomed);

    int before = glutGetMenu();
    current = doomed;
    callback_call(doomed->on_destroy, 0, NULL);
    current = menu_by_id(before);

    for (int i = 0; i < doomed->count; i++)
        free(doomed->entries[i].label);
    free(doomed->entries);
    free(doomed);
}

void menus_destroy_all(void)
{
    while (menus)
        glutDestroyMenu(menus->id);
    last_id = 0;
}

int glutGetMenu(void)
{
    return current ? current->id : 0;
}

void glutSetMenu(int menu)
{
    Menu *found = menu_by_id(menu);
    if (found)
        current = found;
}

static bool has_item(int item)
{
    return current && item >= 1 && item <= current->count;
}

static void set_entry(int item, const char *label, int value, bool is_submenu)
{
    if (!has_item(item))
        return;
    size_t size = label ? strlen(label) + 1 : 1;
    char *copy = memcpy(allocate_or_die(size), label ? label : "", size);
    free(current->entries[item - 1].label);
    current->entries[item - 1] = (MenuEntry){copy, value, is_submenu};
    popup_menu_changed(current);
}

static void add_entry(const char *label, int value, bool is_submenu)
{
    if (!current) {
        explain_mistake("glut-no-menu", "a menu entry was added before any glutCreateMenu.");
        return;
    }
    MenuEntry *entries = realloc(current->entries, (current->count + 1) * sizeof *entries);
    if (!entries)
        report_fatal("there is no memory for a menu entry");
    entries[current->count++] = (MenuEntry){0};
    current->entries = entries;
    set_entry(current->count, label, value, is_submenu);
}

void glutAddMenuEntry(const char *label, int value)
{
    add_entry(label, value, false);
}

void glutAddSubMenu(const char *label, int subMenu)
{
    add_entry(label, subMenu, true);
}

void glutChangeToMenuEntry(int item, const char *label, int value)
{
    set_entry(item, label, value, false);
}

void glutChangeToSubMenu(int item, const char *label, int value)
{
    set_entry(item, label, value, true);
}

void glutRemoveMenuItem(int item)
{
    if (!has_item(item))
        return;
    MenuEntry *entry = &current->entries[item - 1];
    free(entry->label);
    memmove(entry, entry + 1, (current->count - item) * sizeof *entry);
    current->count--;
    popup_menu_changed(current);
}

static void attach(GlutWindow *window, int button, int menu)
{
    if (window && button >= 0 && button < BUTTON_COUNT)
        window->menus[button] = menu;
}

void glutAttachMenu(int button)
{
    attach(window_in_use(__func__), button, glutGetMenu());
}

void glutDetachMenu(int button)
{
    attach(window_in_use(__func__), button, 0);
}

void glutSetMenuFont(int menuID, void *font)
{
    Menu *menu = menu_by_id(menuID);
    const BitmapFont *glyphs = bitmap_font_of(font);
    if (!glyphs) {
        report_warning("glutSetMenuFont needs a bitmap font");
    } else if (menu) {
        menu->font = glyphs;
        popup_menu_changed(menu);
    }
}

void *glutGetMenuData(void)
{
    return current ? current->data : NULL;
}

void glutSetMenuData(void *data)
{
    if (current)
        current->data = data;
}

void glutMenuDestroyFunc(void (*callback)(void))
{
    if (current)
        current->on_destroy = PLAIN_CALLBACK(callback);
}

void glutMenuDestroyFuncUcall(void (*callback)(void *), void *user_data)
{
    if (current)
        current->on_destroy = DATA_CALLBACK(callback, user_data);
}
