/* Where ChalkGL's files are. They are found from the command's own place, so a build tree works
 * as it stands and an installed prefix can be moved. All are absolute and never freed. */
#ifndef LOCATIONS_H
#define LOCATIONS_H

const char *location_of_command(void);   /* P/bin/chalkgl */
const char *location_of_libraries(void); /* P/lib/chalkgl, or build/lib */
const char *location_of_data(void);      /* P/share/chalkgl, or build/share/chalkgl */

#endif
