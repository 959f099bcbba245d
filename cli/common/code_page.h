/* Text that names its own code page, in a comment such as "# encoding: gbk". */
#ifndef CODE_PAGE_H
#define CODE_PAGE_H

/* The name in the first such comment, in lower case, or NULL. The caller frees it. */
char *code_page_declared(const char *text);

/* The text as UTF-8. NULL when the code page is unknown, or the text is not in it. */
char *code_page_decode(const char *text, const char *name);

/* The same, for a text whose comment names the code page. */
char *code_page_convert(const char *text, const char *name);

#endif
