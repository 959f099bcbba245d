#include "menus.h"

#include <stdlib.h>

/* Rows are as tall as freeglut's, so that instructions that give pixels work on both. */
enum { BORDER = 2, ROW_GAP = 2, MARGIN = 10, ARROW_ROOM = 18, ARROW_SIZE = 5, SIDE_LIMIT = 4096 };

static const uint32_t PAPER = 0xfff6f6f4, EDGE = 0xff70747a, INK = 0xff1c1e22;
static const uint32_t HIGHLIGHT = 0xff2f66c8, HIGHLIGHTED_INK = 0xffffffff;

static int row_height(const Menu *menu)
{
    return menu->font->height + ROW_GAP;
}

static const BitmapGlyph *next_glyph(const BitmapFont *font, const char **text)
{
    int code = label_next_character(text);
    return &font->glyphs[code < ' ' ? ' ' : code];
}

void panel_measure(Panel *panel)
{
    const Menu *menu = panel->menu;
    int widest = 0;
    for (int row = 0; row < menu->count; row++) {
        int width = menu->entries[row].is_submenu ? ARROW_ROOM : 0;
        for (const char *text = menu->entries[row].label; *text && width < SIDE_LIMIT;)
            width += next_glyph(menu->font, &text)->advance;
        widest = width > widest ? width : widest;
    }
    panel->area.width = widest + 2 * MARGIN;
    panel->area.height =
        clamp_int(menu->count, 0, SIDE_LIMIT / row_height(menu)) * row_height(menu) + 2 * BORDER;
}

int panel_row_top(const Panel *panel, int row)
{
    return row * row_height(panel->menu);
}

int panel_row_at(const Panel *panel, int y)
{
    y -= panel->area.y + BORDER;
    return y >= 0 && y < panel->area.height - 2 * BORDER ? y / row_height(panel->menu) : NO_ROW;
}

static void fill(Panel *panel, Rect part, uint32_t colour)
{
    Rect whole = {0, 0, panel->area.width, panel->area.height};
    for (int y = part.y; y < part.y + part.height; y++)
        for (int x = part.x; x < part.x + part.width; x++)
            if (rect_contains(whole, x, y))
                panel->pixels[y * whole.width + x] = colour;
}

static void paint_label(Panel *panel, const char *text, int baseline, uint32_t ink)
{
    const BitmapFont *font = panel->menu->font;
    for (int pen = MARGIN; *text && pen < panel->area.width;) {
        const BitmapGlyph *glyph = next_glyph(font, &text);
        int left = pen + glyph->left, bottom = baseline - 1 - glyph->bottom;
        for (int y = 0; y < glyph->height; y++)
            for (int x = 0; x < glyph->width; x++)
                if (glyph_has_ink(font, glyph, x, y))
                    fill(panel, (Rect){left + x, bottom - y, 1, 1}, ink);
        pen += glyph->advance;
    }
}

static void paint_row(Panel *panel, int row)
{
    const Menu *menu = panel->menu;
    int width = panel->area.width, height = row_height(menu), top = BORDER + row * height;
    uint32_t ink = row == panel->highlighted ? HIGHLIGHTED_INK : INK;
    if (row == panel->highlighted)
        fill(panel, (Rect){BORDER, top, width - 2 * BORDER, height}, HIGHLIGHT);
    paint_label(panel, menu->entries[row].label, top + height - ROW_GAP / 2 - menu->font->descent,
                ink);
    for (int i = 0; menu->entries[row].is_submenu && i < ARROW_SIZE; i++)
        fill(panel, (Rect){width - MARGIN - i, top + height / 2 - i, 1, 2 * i + 1}, ink);
}

void panel_paint(Panel *panel)
{
    int width = panel->area.width, height = panel->area.height;
    free(panel->pixels);
    panel->pixels = NULL; /* running out of memory exits, which may take a screenshot */
    panel->pixels = allocate_or_die((size_t)width * height * sizeof *panel->pixels);
    fill(panel, (Rect){0, 0, width, height}, EDGE);
    fill(panel, (Rect){1, 1, width - 2, height - 2}, PAPER);
    for (int row = 0; panel_row_top(panel, row) < height - 2 * BORDER; row++)
        paint_row(panel, row);
}
