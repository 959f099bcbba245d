/* The style and the script of the HTML report. */
#ifndef REPORT_PAGE_H
#define REPORT_PAGE_H

extern const char report_style[], report_script[];

#endif
