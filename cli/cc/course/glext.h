/* Mesa's <GL/gl.h> includes <GL/glext.h>, which cannot come first. */
#include <GL/gl.h>
