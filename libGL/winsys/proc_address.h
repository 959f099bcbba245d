#ifndef WINSYS_PROC_ADDRESS_H
#define WINSYS_PROC_ADDRESS_H

/* The address of a gl, glX, egl or OSMesa function, or NULL. */
void *proc_address(const char *name);

#endif
