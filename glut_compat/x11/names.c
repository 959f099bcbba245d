/* What the desktop calls a window, and whose it is. */
#include "x11.h"

#include <X11/Xatom.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_TITLE = 4096, LAST_LATIN_1 = 0xff, LAST_UNICODE = 0x10ffff };

typedef struct {
    unsigned char bytes[2 * LONGEST_TITLE];
    int length;
} Text;

/* The length of the UTF-8 character at `text`, or 0 if it is not one. */
static int decode(const unsigned char *text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = *text < 0x80 ? 1 : *text < 0xc0 ? 0 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
    *character = length == 1 ? *text : *text & 0xff >> length;
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        *character = *character << 6 | (text[i] & 0x3f);
    }
    bool is_surrogate = (*character & ~0x7ffU) == 0xd800;
    return *character < least[length] || *character > LAST_UNICODE || is_surrogate ? 0 : length;
}

static void append(Text *text, const unsigned char *bytes, int length)
{
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

/* Bytes that are not UTF-8 are taken for Latin-1. False if Latin-1 cannot hold the title. */
static bool convert(const unsigned char *title, Text *utf8, Text *latin_1)
{
    bool fits = true;
    utf8->length = latin_1->length = 0;
    for (int at = 0; title[at] && at < LONGEST_TITLE - 4;) {
        uint32_t character;
        int length = decode(title + at, &character);
        if (length) {
            append(utf8, title + at, length);
        } else {
            character = title[at];
            append(utf8, (unsigned char[]){0xc0 | character >> 6, 0x80 | (character & 0x3f)}, 2);
        }
        fits &= character <= LAST_LATIN_1;
        latin_1->bytes[latin_1->length++] = character;
        at += length ? length : 1;
    }
    return fits;
}

static void set_text(GlutWindow *window, Atom property, Atom type, const Text *text)
{
    XChangeProperty(server.display, xid_of(window), property, type, 8, PropModeReplace, text->bytes,
                    text->length);
}

void x11_set_title(GlutWindow *window, const char *title, bool of_icon)
{
    static Text utf8, latin_1;
    Atom utf8_type = server.atoms[ATOM_UTF8_STRING];
    bool fits = convert((const unsigned char *)title, &utf8, &latin_1);
    set_text(window, of_icon ? XA_WM_ICON_NAME : XA_WM_NAME, fits ? XA_STRING : utf8_type,
             fits ? &latin_1 : &utf8);
    set_text(window, server.atoms[of_icon ? ATOM_NET_WM_ICON_NAME : ATOM_NET_WM_NAME], utf8_type,
             &utf8);
}

/* With both of these, the desktop can offer to end a program that has hung. */
void x11_name_owner(GlutWindow *window)
{
    char host[HOST_NAME_MAX + 1] = "";
    if (gethostname(host, sizeof host - 1) != 0)
        return;
    XChangeProperty(server.display, xid_of(window), XA_WM_CLIENT_MACHINE, XA_STRING, 8,
                    PropModeReplace, (unsigned char *)host, (int)strlen(host));
    long process = getpid();
    XChangeProperty(server.display, xid_of(window), server.atoms[ATOM_NET_WM_PID], XA_CARDINAL, 32,
                    PropModeReplace, (unsigned char *)&process, 1);
}
