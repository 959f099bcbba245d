/* Tells the user, through ChalkGL's warnings, of camera arguments that cannot give a picture. */
#ifndef GLU_CAMERA_CHECKS_H
#define GLU_CAMERA_CHECKS_H

#include <stdbool.h>

void check_ortho(double left, double right, double bottom, double top);
void check_perspective(double fovy, double aspect, double near, double far);

/* `arguments` holds eye, centre and up. The flags tell which axes of the camera have a length. */
void check_look_at(const double arguments[9], bool has_direction, bool has_side);

#endif
